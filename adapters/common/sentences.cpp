#include "common/sentences.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>

#include "src/contagion/words.hpp"

namespace collinf::common {
namespace {

using detail::percentage;
using detail::rounded;
using detail::with_decimals;
using std::to_string;

std::string call_named(const std::string& command, const Setting& setting) {
  return setting.is_tool ? "collinf " + command : "ci_" + command + "()";
}

/// A result of the first releases has no description.
Lines lines_in(const std::string& description) {
  Lines lines;
  std::istringstream text(description);
  for (std::string line; std::getline(text, line);) lines.push_back(line);
  return lines;
}

template <class Figure>
std::string first_to_last(const std::vector<Figure>& figures) {
  return to_string(figures.front()) + " -> " + to_string(figures.back());
}

template <class Result>
Lines removal_lines(const Result& result, const Setting& setting, const std::string& by,
                    const std::string& cap) {
  if (!result.damage.description.empty()) return lines_in(result.damage.description);
  const std::size_t removed = result.largest_component.size() - 1;
  Lines lines{to_string(removed) + " of " + to_string(setting.vertex_count) + " vertices (" +
                  percentage(static_cast<double>(removed) / std::max(setting.vertex_count, 1U)) +
                  ") removed by " + by,
              "Largest component: " + first_to_last(result.largest_component) + cap};
  if (setting.total_cost) {
    lines.push_back("Cost: " + rounded(result.cost.back(), 12) + " of " +
                    rounded(*setting.total_cost, 12));
  }
  if (!result.pairs.empty()) lines.push_back("Connected pairs: " + first_to_last(result.pairs));
  lines.push_back("Area under the curve: " + rounded(result.area, 4));
  return lines;
}

void note_ignored(Lines& lines, const Setting& setting) {
  if (!setting.has_direction && !setting.has_weights) return;
  const std::string ignored = !setting.has_weights    ? "direction was"
                              : setting.has_direction ? "direction and weights were"
                                                      : "weights were";
  lines.push_back("The edges' " + ignored + " ignored; " + call_named("vaccinate", setting) +
                  " and " + call_named("spreaders", setting) + " can use " +
                  (setting.has_weights ? "them." : "it."));
}

std::string expected(const std::string& figure, const Setting& setting) {
  return setting.has_values
             ? "value of the cases: " + figure
             : "outbreak: " + figure + " of " + to_string(setting.vertex_count) + " vertices";
}

}  // namespace

Lines sentences(const Dismantling& result, const Setting& setting) {
  std::string method(name_of(result.method));
  if (result.method == Method::ci) method += " at radius " + to_string(result.radius);
  if (result.mode != Mode::all)
    method += result.mode == Mode::out ? ", along the arcs" : ", against the arcs";
  Lines lines =
      removal_lines(result, setting, method, " (cap " + to_string(result.max_component) + ")");
  if (result.mu) {
    lines.push_back("mu: " + rounded(*result.mu) +
                    (result.converged ? ", converged" : ", not converged"));
  }
  lines.insert(lines.end(), result.notes.begin(), result.notes.end());
  Setting ignored = setting;
  ignored.has_direction = setting.has_direction && result.mode == Mode::all;
  note_ignored(lines, ignored);
  return lines;
}

Lines sentences(const Curve& result, const Setting& setting) {
  Lines lines = removal_lines(result, setting, "a given order", "");
  note_ignored(lines, setting);
  return lines;
}

Lines sentences(const Simulation& result, const Setting& setting) {
  Lines lines = lines_in(result.description);
  lines.push_back(
      "Expected " +
      expected(detail::rounded_to_error(result.expected_size, result.standard_error), setting) +
      " (standard error " + rounded(result.standard_error, 2) + ", " +
      detail::so_many(result.sizes.size(), "run") + ")");
  lines.push_back("Chance of a large outbreak, above " + to_string(result.large_size) + ": " +
                  percentage(result.large_chance));
  return lines;
}

Lines sentences(const Course& result, const Setting& /*setting*/) {
  const std::string time = rounded(result.peak_time);
  const std::string when = result.unit == "generations" ? "in generation " + time
                           : result.unit.empty()        ? "at time " + time
                                                        : "after " + time + " " + result.unit;
  const std::string large =
      result.large_peak == result.peak ? "" : "; in a large outbreak " + rounded(result.large_peak);
  return {"Peak: " + rounded(result.peak) + " infectious at once, on average" + large + ", " +
          when};
}

Lines sentences(const Outbreak& result, const Setting& setting) {
  Lines lines = lines_in(result.description);
  lines.push_back("Upper bound on the expected " +
                  expected(rounded(result.expected_size, 4), setting) +
                  (result.converged ? "" : " (not converged)"));
  lines.push_back("It may be far too high; " + call_named("simulate", setting) +
                  " gives the outbreak itself.");
  return lines;
}

Lines sentences_on_pieces(std::span<const Vertex> pieces) {
  constexpr std::size_t most_listed = 10;
  std::string largest;
  for (const Vertex size : pieces.first(std::min(pieces.size(), most_listed)))
    largest += (largest.empty() ? "" : ", ") + to_string(size);
  return {"Pieces left: " + to_string(pieces.size()) + ", of which single vertices: " +
              to_string(std::count(pieces.begin(), pieces.end(), 1U)),
          "Largest pieces: " + largest};
}

Lines sentences_on_model(const std::string& description, std::size_t vertex_count,
                         std::optional<double> prevalence) {
  Lines lines{"Contagion among " + to_string(vertex_count) + " vertices: " + description + "."};
  if (prevalence) {
    lines.push_back("By default each vertex is a first case with probability " +
                    rounded(*prevalence) + ".");
  }
  return lines;
}

std::vector<std::string> as_estimates(std::span<const double> figures, int digits) {
  double largest = 0;
  for (const double figure : figures) largest = std::max(largest, figure);
  const int whole_digits = largest > 0 ? static_cast<int>(std::floor(std::log10(largest))) + 1 : 1;
  const int decimals = largest >= 1000 ? 0 : std::max(1, digits - whole_digits);
  std::vector<std::string> texts;
  for (const double figure : figures) texts.push_back(with_decimals(figure, decimals));
  return texts;
}

std::string ambiguous_ranking(std::string_view argument, std::string_view as_order,
                              std::string_view as_scores) {
  return std::string(argument) +
         " holds each vertex's number once, so it could be an order of vertices or their scores; "
         "say which with " +
         std::string(as_order) + " or " + std::string(as_scores);
}

}  // namespace collinf::common
