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

/// A cost or a budget is exact, and rounding could show the one above the other.
std::string price(double cost) { return figure(cost, 10); }

std::string with_error(double value, double error) {
  return figure(value) + (error > 0 ? "&nbsp;&plusmn;&nbsp;" + figure(error, 1) : "");
}

std::string in_vertices(double count) { return amount(count, "vertex", "vertices"); }

/// "34 vertices" or "78 edges": all of the kind that is chosen.
std::string all_items(const Facts& facts) {
  if (facts.cuts == nullptr) return in_vertices(facts.vertex_count);
  return amount(static_cast<double>(facts.cuts->edge_count()), "edge", "edges");
}

std::string no_item(const Facts& facts) { return facts.cuts == nullptr ? "No vertex" : "No edge"; }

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

std::string called(Vertex vertex, const Presentation& presentation) {
  return name_in_a_sentence(presentation.name(vertex));
}

std::string called(Edge edge, const Presentation& presentation) {
  return "<span class=\"edge\">" + called(edge.from, presentation) + "&ndash;" +
         called(edge.to, presentation) + "</span>";
}

/// "Ann, Bo and Cy", or the first few and the number of the others. They are vertices or edges.
template <class Item>
std::string listed(const std::vector<Item>& items, const Presentation& presentation) {
  constexpr std::size_t most_names = 8;
  const std::size_t named = items.size() <= most_names ? items.size() : most_names - 2;
  std::string text;
  for (std::size_t i = 0; i < named; ++i) {
    if (i > 0) text += i + 1 == items.size() ? " and " : ", ";
    text += called(items[i], presentation);
  }
  if (named < items.size()) text += " and " + figure(items.size() - named) + " others";
  return text;
}

VertexList each_once(VertexList vertices) {
  std::sort(vertices.begin(), vertices.end());
  vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
  return vertices;
}

/// "Which 3 of the 34 vertices", or with a budget "Which of the 34 vertices, for at most 50,".
std::string which(const Facts& facts) {
  const std::string of_all = "of the " + all_items(facts);
  if (facts.limits.budget)
    return "Which " + of_all + ", at a cost of at most " + price(*facts.limits.budget) + ",";
  const auto count = static_cast<std::size_t>(facts.limits.count.value_or(0));
  const std::size_t most = facts.cuts == nullptr ? facts.vertex_count : facts.cuts->edge_count();
  return "Which " + figure(std::min(count, most)) + " " + of_all;
}

std::string note_on_kept(const Facts& facts) {
  if (facts.limits.keep.empty()) return "";
  return " " +
         (facts.cuts == nullptr ? listed(each_once(facts.limits.keep), facts.presentation)
                                : listed(facts.cuts->kept, facts.presentation)) +
         " may not be chosen.";
}

/// `otherwise` is the reason if the limits would have allowed something.
std::string why_none(const Facts& facts, const std::string& otherwise) {
  const ChoiceOptions& limits = facts.limits;
  const std::size_t items = facts.cuts == nullptr ? facts.vertex_count : facts.cuts->edge_count();
  if (items == 0) return "the network has none";
  if (limits.count == 0) return "the count is 0";
  if (each_once(limits.keep).size() >= items) return "none may be chosen";
  return otherwise;
}

std::string too_dear(const Facts& facts) {
  return facts.limits.budget
             ? "each that may be chosen costs more than " + price(*facts.limits.budget)
             : "none may be chosen";
}

std::string what_was_chosen(const Facts& facts, const std::string& reason_for_none) {
  const Plan& plan = facts.plan;
  if (plan.vertices.empty())
    return no_item(facts) + ", because " + why_none(facts, reason_for_none) + ".";
  return (plan.vertices.size() > 1 ? "In order: " : "") +
         (facts.cuts == nullptr ? listed(plan.vertices, facts.presentation)
                                : listed(facts.cuts->chosen, facts.presentation)) +
         (plan.cost.empty() ? "." : ", at a cost of " + price(plan.cost.back()) + ".");
}

/// "Removing 6 of 34 vertices leaves", for the verb "leaves".
std::string removing(const Facts& facts, const std::string& verb) {
  if (facts.plan.vertices.empty()) return no_item(facts) + " is removed, which " + verb;
  return "Removing " + figure(chosen_count(facts)) + " of " + all_items(facts) + " " + verb;
}

std::string share_of(double part, double whole) { return percentage(whole > 0 ? part / whole : 0); }

std::string rival_rule(const Facts& facts) {
  if (facts.damage != nullptr) return "the worst single failures";
  return facts.cuts == nullptr ? "highest degree (most neighbours first)"
                               : "highest degree (between the best-connected ends first)";
}

/// `choosing` is such as "Removing", and `verb` "leave" or "reach".
std::string beside_rivals(const Facts& facts, const std::string& choosing,
                          const std::string& verb) {
  const Baselines& all = facts.baselines;
  const auto last = [&](const std::vector<double>& line, double error) {
    return with_error(line.back(), facts.is_simulated() ? error : 0);
  };
  const double gap = std::abs(all.plan.back() - all.degree.back());
  const bool is_tie =
      facts.is_simulated() && gap < 2 * std::hypot(all.plan_error, all.degree_error);
  return " " + choosing + (facts.compares_by_cost() ? " for the same cost" : " as many") + " by " +
         rival_rule(facts) + " would " + verb + " " + last(all.degree, all.degree_error) +
         (is_tie ? ", which the simulation cannot tell from the plan" : "") + "; by chance, " +
         last(all.chance, all.chance_error) + ".";
}

/// "falls from 34 to 5", or "stays at 34".
std::string change_in(const Facts& facts) {
  const std::string before = figure(facts.baselines.plan.front());
  const std::string after = figure(facts.baselines.plan.back());
  return before == after ? "stays at " + after : "falls from " + before + " to " + after;
}

std::string given_order(const Facts& facts) {
  return facts.cuts == nullptr ? "in a given order?" : "as edges are removed in a given order?";
}

/// "no piece larger than 5". The `verb` is "is " or empty.
std::string no_piece_above(double size, const Options& options, const std::string& verb) {
  return "no piece " + verb + (options.values.are_given() ? "worth more than " : "larger than ") +
         figure(size);
}

std::string dismantling_question(const Facts& facts, const Options& options, Origin origin) {
  const std::string network = "this network of " + in_vertices(facts.vertex_count);
  if (origin == Origin::the_user)
    return "How does " + network + " fall apart " + given_order(facts);
  if (origin == Origin::this_method) return "What holds " + network + " together?";
  if (options.count || options.budget) {
    const Method method = options.method.value_or(Method::ci);
    if (method != Method::best)
      return which(facts) + " come first by the method " + std::string(name_of(method)) + "?";
    return which(facts) + " should be removed to " +
           (options.objective == Objective::pairs ? "leave the fewest pairs connected?"
                                                  : "make the largest piece smallest?");
  }
  const double cap = options.values.are_given()
                         ? facts.plan.cap.value_or(facts.baselines.plan.back())
                         : resolve_cap(options.max_component, facts.vertex_count);
  return std::string("Which ") + (options.costs.are_given() ? "cheap" : "few") +
         (facts.cuts == nullptr ? " vertices" : " edges") +
         " hold the network together, so that without them " + no_piece_above(cap, options, "is ") +
         "?";
}

std::string supply_question(const Facts& facts, const Options& options, Origin origin) {
  const VertexList sources = each_once(options.sources.value_or(VertexList()));
  return (sources.empty() ? "There is no source. "
                          : "Supply comes from " + listed(sources, facts.presentation) + ". ") +
         (origin == Origin::the_user ? "How is it lost " + given_order(facts)
                                     : which(facts) + " should be removed to cut off the most " +
                                           (options.values.are_given() ? "value?" : "vertices?"));
}

std::string note_on_bound(const Facts& facts) {
  if (!facts.plan.bound) return "";
  if (*facts.plan.bound <= facts.baselines.plan.back()) return " No set could cut off more.";
  return " No set could cut off more than " + figure(*facts.plan.bound) + ".";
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

std::string figure(double number, int digits) {
  // A half is rounded up, as the page's script does it, and not to even.
  std::string text = rounded(number > 0 ? std::nextafter(number, HUGE_VAL) : 0, digits);
  if (text.find_first_not_of("0123456789.") != std::string::npos) return text;
  for (std::size_t end = std::min(text.find('.'), text.size()); end > 3; end -= 3)
    text.insert(end - 3, 1, ',');
  return text;
}

Sentences dismantling_sentences(const Facts& facts, const Options& options, Origin origin) {
  const double left = facts.baselines.plan.back();
  const bool counts_pairs = facts.baselines.measure == Measure::pairs;
  const std::string outcome = counts_pairs ? amount(left, "pair", "pairs") + " connected"
                                           : no_piece_above(left, options, "");
  const bool is_small_enough =
      (!options.count && !options.budget) || facts.baselines.plan.back() <= (counts_pairs ? 0 : 1);
  const std::string reason = origin == Origin::the_user ? "the order is empty"
                             : is_small_enough          ? "the pieces are small enough as they are"
                                                        : too_dear(facts);
  Sentences text{
      removing(facts, "leaves ") + outcome,
      dismantling_question(facts, options, origin) + note_on_kept(facts),
      what_was_chosen(facts, reason),
      (counts_pairs ? "The number of connected pairs " : "The largest piece ") + change_in(facts)};
  if (facts.damage != nullptr) {
    text.achieved +=
        counts_pairs ? ", which leaves " + share_of(left, facts.baselines.plan.front())
                     : ", which is " + share_of(left, facts.damage->total_value) + " of the whole";
  }
  text.achieved += ".";
  if (options.values.are_given()) text.asked += " A piece's size is the sum of its values.";
  if (facts.vertex_count == 0) text.headline = "The network has no vertices";
  if (facts.plan.vertices.empty()) return text;
  text.achieved += beside_rivals(facts, "Removing", "leave");
  if (origin != Origin::the_user && options.method != Method::best &&
      facts.baselines.degree.back() < left) {
    text.achieved += " The method &ldquo;best&rdquo; may do better.";
  }
  return text;
}

Sentences supply_sentences(const Facts& facts, const Options& options, Origin origin) {
  const Damage& damage = *facts.damage;
  const double lost = damage.lost.back();
  const std::string part = share_of(lost, damage.total_value);
  const bool has_values = options.values.are_given();
  const std::string loss = has_values
                               ? "a value of " + figure(lost) + " of " + figure(damage.total_value)
                               : figure(lost) + " of " + in_vertices(damage.total_value);
  Sentences text{
      removing(facts, "cuts off ") + loss + " (" + part + ")",
      supply_question(facts, options, origin) + note_on_kept(facts),
      what_was_chosen(facts, origin == Origin::the_user
                                 ? "the order is empty"
                                 : "nothing within the limit was found to cut any supply off"),
      "No vertex loses its supply."};
  if (!damage.unsupplied.empty()) {
    text.achieved = "Supply is lost at " + listed(damage.unsupplied, facts.presentation) + ": " +
                    part + " of the " + (has_values ? "value" : "vertices") + " that had it.";
  }
  text.achieved += note_on_bound(facts);
  if (!facts.plan.vertices.empty()) text.achieved += beside_rivals(facts, "Removing", "cut off");
  return text;
}

Sentences vaccination_sentences(const Facts& facts, const Start& start, bool counts_values) {
  const std::string measure = counts_values ? "value of the cases" : "number of cases";
  const bool closes = facts.cuts != nullptr;
  const std::string spent = closes ? amount(chosen_count(facts), "edge", "edges") + " closed"
                                   : amount(chosen_count(facts), "dose", "doses");
  Sentences text{"With " + spent + ", the expected " + measure + " " + change_in(facts),
                 outbreak_start(facts, start) + " " + which(facts) + " should be " +
                     (closes ? "closed?" : "vaccinated?") + note_on_kept(facts),
                 what_was_chosen(facts, too_dear(facts)),
                 "The expected " + measure + " is " +
                     with_error(facts.baselines.plan.back(), facts.plan.last_error) + "."};
  if (!facts.plan.vertices.empty())
    text.achieved += beside_rivals(facts, closes ? "Closing" : "Vaccinating", "leave");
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
                 what_was_chosen(facts, too_dear(facts)),
                 "The expected reach is " +
                     with_error(facts.baselines.plan.back(), facts.plan.last_error) +
                     ", sources included."};
  if (!facts.plan.vertices.empty()) text.achieved += beside_rivals(facts, "Choosing", "reach");
  return text;
}

}  // namespace collinf::detail::page
