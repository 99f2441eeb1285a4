#include "page/sentences.hpp"

#include <algorithm>
#include <cmath>

#include "page/document.hpp"
#include "src/contagion/words.hpp"
#include "src/stages/cap.hpp"

namespace collinf::detail::page {
namespace {

std::string amount(double count, const std::string& one, const std::string& many) {
  const std::string number = figure(count);
  return number + " " + (number == "1" ? one : many);
}

std::string in_vertices(double count) { return amount(count, "vertex", "vertices"); }

double chosen_count(const Facts& facts) { return static_cast<double>(facts.plan.vertices.size()); }

std::string name_in_a_sentence(std::string name) {
  // The table has it whole. The cut falls before the first byte of a character.
  std::size_t most_bytes = 48;
  if (name.size() > most_bytes) {
    while (most_bytes > 0 && (static_cast<unsigned char>(name[most_bytes]) & 0xC0U) == 0x80U)
      --most_bytes;
    name = name.substr(0, most_bytes) + "...";
  }
  return "<bdi>" + escape_html(name) + "</bdi>";
}

/// "Ann, Bo and Cy", or the first few and the number of the others.
std::string listed(const std::vector<Vertex>& vertices, const Presentation& presentation) {
  constexpr std::size_t most_names = 8;
  const std::size_t named = vertices.size() <= most_names ? vertices.size() : most_names - 2;
  std::string text;
  for (std::size_t i = 0; i < named; ++i) {
    if (i > 0) text += i + 1 == vertices.size() ? " and " : ", ";
    text += name_in_a_sentence(presentation.name(vertices[i]));
  }
  if (named < vertices.size()) text += " and " + figure(vertices.size() - named) + " others";
  return text;
}

/// "Which 3 of the 34 vertices", or with a budget "Which of the 34 vertices, for at most 50,".
std::string which(const Facts& facts) {
  const std::string of_all = "of the " + in_vertices(facts.vertex_count);
  if (facts.limits.budget)
    return "Which " + of_all + ", at a cost of at most " + figure(*facts.limits.budget) + ",";
  const double count = static_cast<double>(facts.limits.count.value_or(0));
  return "Which " + figure(std::min<double>(count, facts.vertex_count)) + " " + of_all;
}

std::string note_on_kept(const Facts& facts) {
  std::vector<Vertex> kept = facts.limits.keep;
  std::sort(kept.begin(), kept.end());
  kept.erase(std::unique(kept.begin(), kept.end()), kept.end());
  return kept.empty() ? "" : " " + listed(kept, facts.presentation) + " may not be chosen.";
}

std::string what_was_chosen(const Facts& facts) {
  const Plan& plan = facts.plan;
  if (plan.vertices.empty()) return "No vertex.";
  return (plan.vertices.size() > 1 ? "In order: " : "") +
         listed(plan.vertices, facts.presentation) +
         (plan.cost.empty() ? "." : ", at a cost of " + figure(plan.cost.back()) + ".");
}

/// `choosing` is such as "Removing", and `verb` "leave" or "reach".
std::string beside_rivals(const Facts& facts, const std::string& choosing,
                          const std::string& verb) {
  return " " + choosing + (facts.compares_by_cost() ? " for the same cost" : " as many") +
         " by highest degree (most neighbours first) would " + verb + " " +
         figure(facts.baselines.degree.back()) + "; by chance, " +
         figure(facts.baselines.chance.back()) + ".";
}

/// "falls from 34 to 5", or "stays at 34".
std::string change_in(const Facts& facts) {
  const std::string before = figure(facts.baselines.plan.front());
  const std::string after = figure(facts.baselines.plan.back());
  return before == after ? "stays at " + after : "falls from " + before + " to " + after;
}

std::string dismantling_question(const Facts& facts, const Options& options, Origin origin) {
  const std::string network = "this network of " + in_vertices(facts.vertex_count);
  if (origin == Origin::the_user) return "How does " + network + " fall apart in a given order?";
  if (origin == Origin::this_method) return "What holds " + network + " together?";
  if (options.count || options.budget) {
    const Method method = options.method.value_or(Method::ci);
    if (method != Method::best)
      return which(facts) + " come first by the method " + std::string(name_of(method)) + "?";
    return which(facts) + " should be removed to " +
           (options.objective == Objective::pairs ? "leave the fewest pairs connected?"
                                                  : "make the largest piece smallest?");
  }
  return std::string("Which ") + (options.costs.are_given() ? "cheap" : "few") +
         " vertices hold the network together, so that without them no piece is larger than " +
         figure(std::size_t{resolve_cap(options.max_component, facts.vertex_count)}) + "?";
}

std::string outbreak_start(const Facts& facts, const Start& start) {
  if (start.prevalence) {
    return "Each vertex is a first case with probability " + rounded(*start.prevalence) + ".";
  }
  if (!start.sources) return "An outbreak starts at a random vertex.";
  if (start.sources->empty()) return "There is no first case.";
  return "An outbreak starts at " + listed(*start.sources, facts.presentation) + ".";
}

}  // namespace

std::string figure(double number) {
  // A half is rounded up, as the page's script does it, and not to even.
  std::string text = rounded(number > 0 ? std::nextafter(number, HUGE_VAL) : 0);
  if (text.find_first_not_of("0123456789") != std::string::npos) return text;
  for (std::size_t end = text.size(); end > 3; end -= 3) text.insert(end - 3, 1, ',');
  return text;
}

Sentences dismantling_sentences(const Facts& facts, const Options& options, Origin origin) {
  const double left = facts.baselines.plan.back();
  const bool counts_pairs = facts.baselines.measure == Measure::pairs;
  const std::string outcome = counts_pairs ? amount(left, "pair", "pairs") + " connected"
                                           : "no piece larger than " + figure(left);
  Sentences text{"Removing " + figure(chosen_count(facts)) + " of " +
                     in_vertices(facts.vertex_count) + " leaves " + outcome,
                 dismantling_question(facts, options, origin) + note_on_kept(facts),
                 what_was_chosen(facts),
                 (counts_pairs ? "The number of connected pairs " : "The largest piece ") +
                     change_in(facts) + "."};
  if (facts.plan.vertices.empty()) {
    text.headline = facts.vertex_count == 0 ? "The network has no vertices"
                                            : "No vertex is removed, which leaves " + outcome;
    return text;
  }
  text.achieved += beside_rivals(facts, "Removing", "leave");
  if (origin != Origin::the_user && options.method != Method::best &&
      facts.baselines.degree.back() < left) {
    text.achieved += " The method &ldquo;best&rdquo; may do better.";
  }
  return text;
}

Sentences vaccination_sentences(const Facts& facts, const Start& start, bool counts_values) {
  const std::string measure = counts_values ? "value of the cases" : "number of cases";
  Sentences text{"With " + amount(chosen_count(facts), "dose", "doses") + ", the expected " +
                     measure + " " + change_in(facts),
                 outbreak_start(facts, start) + " " + which(facts) + " should be vaccinated?" +
                     note_on_kept(facts),
                 what_was_chosen(facts),
                 "The expected " + measure + " is " + figure(facts.baselines.plan.back()) + "."};
  if (!facts.plan.vertices.empty()) text.achieved += beside_rivals(facts, "Vaccinating", "leave");
  return text;
}

Sentences spreader_sentences(const Facts& facts, bool counts_values) {
  const std::string reach = figure(facts.baselines.plan.back());
  const std::string reached =
      counts_values ? "a value of " + reach : reach + " of " + in_vertices(facts.vertex_count);
  Sentences text{"From " + amount(chosen_count(facts), "source", "sources") +
                     ", a message reaches " + reached + " on average",
                 which(facts) + " should start a message, for it to reach the most" +
                     (counts_values ? " value?" : "?") + note_on_kept(facts),
                 what_was_chosen(facts), "The expected reach is " + reach + ", sources included."};
  if (!facts.plan.vertices.empty()) text.achieved += beside_rivals(facts, "Choosing", "reach");
  return text;
}

}  // namespace collinf::detail::page
