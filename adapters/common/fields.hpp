#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "collinf/collinf.hpp"

// The fields of each result. R and Python make their results from these rows, and read a stored
// one back by them. Each function calls `visit(name, field)`.

namespace collinf::common {

template <class Given, class Result>
concept Is = std::derived_from<std::remove_const_t<Given>, Result>;

template <class Field>
concept Numbers = std::is_same_v<Field, std::vector<typename Field::value_type>> &&
    std::is_arithmetic_v<typename Field::value_type>;

void for_each_field(Is<Damage> auto& result, const auto& visit) {
  visit("lost", result.lost);
  visit("bound", result.bound);
  visit("total_value", result.total_value);
  visit("piece_of", result.piece_of);
}

/// For a plain dismantling, only an empty description. Values come after the counts under the same
/// names, and so take their place.
void for_each_of_any(Is<Damage> auto& result, const auto& visit) {
  visit("description", result.description);
  if (result.total_value == 0 && result.description.empty()) return;
  for_each_field(result, visit);
  if (result.largest_value.empty()) return;
  visit("largest_component", result.largest_value);
  visit("second_largest", result.second_value);
  visit("pairs", result.pairs_value);
  visit("max_component", result.max_value);
}

void for_each_field(Is<Dismantling> auto& result, const auto& visit) {
  visit("largest_component", result.largest_component);
  visit("area", result.area);
  visit("max_component", result.max_component);
  visit("converged", result.converged);
  visit("mu", result.mu);
  visit("cost", result.cost);
  visit("pairs", result.pairs);
  visit("cuts_reinserted_order", result.cuts_reinserted_order);
  visit("proved_best", result.proved_best);
  visit("cuts_nothing_off", result.cuts_nothing_off);
  visit("fell_back_on_hda", result.fell_back_on_hda);
  visit("notes", result.notes);
  visit("method", result.method);
  visit("radius", result.radius);
  visit("mode", result.mode);
  visit("score", result.score);
  for_each_of_any(result.damage, visit);
}

void for_each_field(Is<Curve> auto& result, const auto& visit) {
  visit("largest_component", result.largest_component);
  visit("second_largest", result.second_largest);
  visit("area", result.area);
  visit("cost", result.cost);
  visit("pairs", result.pairs);
  for_each_of_any(result.damage, visit);
}

void for_each_field(Is<Propagation> auto& result, const auto& visit) {
  visit("eigenvalue", result.eigenvalue);
  visit("ci_p", result.ci_p);
  visit("ci_in", result.ci_in);
  visit("ci_out", result.ci_out);
}

/// Its course has rows of its own.
void for_each_field(Is<Simulation> auto& result, const auto& visit) {
  visit("expected_size", result.expected_size);
  visit("standard_error", result.standard_error);
  visit("probability", result.probability);
  visit("sizes", result.sizes);
  visit("large_size", result.large_size);
  visit("large_chance", result.large_chance);
  visit("description", result.description);
}

/// A course's long table has a row for each of these at each time.
inline constexpr std::array<std::string_view, 4> course_states{"susceptible", "latent",
                                                               "infectious", "recovered"};

/// In the order of `course_states`.
auto compartments_of(Is<Course> auto& result) {
  return std::array{&result.susceptible, &result.latent, &result.infectious, &result.recovered};
}

/// The mean of a state has its name, and the band that name with "_low" and "_high".
void for_each_field(Is<Course> auto& result, const auto& visit) {
  visit("time", result.time);
  for (std::size_t i = 0; auto* compartment : compartments_of(result)) {
    const std::string state(course_states[i++]);
    visit(state.c_str(), compartment->mean);
    visit((state + "_low").c_str(), compartment->low);
    visit((state + "_high").c_str(), compartment->high);
  }
  visit("peaks", result.peaks);
  visit("peak_times", result.peak_times);
  visit("peak", result.peak);
  visit("large_peak", result.large_peak);
  visit("peak_time", result.peak_time);
  visit("unit", result.unit);
}

void for_each_field(Is<Outbreak> auto& result, const auto& visit) {
  visit("probability", result.probability);
  visit("expected_size", result.expected_size);
  visit("converged", result.converged);
  visit("description", result.description);
}

void for_each_field(Is<Vaccination> auto& result, const auto& visit) {
  visit("cases", result.cases);
  visit("error_before", result.error_before);
  visit("error_after", result.error_after);
  visit("beats_chance", result.beats_chance);
  visit("best_spent", result.best_spent);
  visit("best_cases", result.best_cases);
  visit("unseen_cases", result.unseen_cases);
  visit("unseen_degree_cases", result.unseen_degree_cases);
  visit("summary", result.summary);
  visit("cost", result.cost);
}

void for_each_field(Is<Spreaders> auto& result, const auto& visit) {
  visit("reach", result.reach);
  visit("standard_error", result.standard_error);
  visit("guarantee", result.guarantee);
  visit("reach_error", result.reach_error);
  visit("best_spent", result.best_spent);
  visit("best_reach", result.best_reach);
  visit("summary", result.summary);
  visit("cost", result.cost);
}

void for_each_field(Is<Trajectory> auto& result, const auto& visit) {
  visit("spent", result.spent);
  visit("value", result.value);
  visit("low", result.low);
  visit("high", result.high);
}

/// The columns of a result's table after the rank, the vertex and its degree: those of these fields
/// that it has, but the cost only if costs were given. Each has an entry after each vertex is
/// chosen. All but the score have one before any too, which the table leaves out.
inline constexpr std::array<std::string_view, 10> step_columns{
    "largest_component", "second_largest", "lambda", "cases", "reach", "lost", "cost", "pairs",
    "reach_error",       "score"};

/// Whether a column is simulated, so that only its first digits are worth printing.
inline bool is_estimate(std::string_view column) {
  return column == "cases" || column == "reach" || column == "reach_error" || column == "outbreak";
}

}  // namespace collinf::common
