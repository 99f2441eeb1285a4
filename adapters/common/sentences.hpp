#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "collinf/collinf.hpp"

// What the tool, R and Python print of a result, a line each.

namespace collinf::common {

using Lines = std::vector<std::string>;

/// What the sentences need beside the result.
struct Setting {
  Vertex vertex_count = 0;
  std::optional<double> total_cost{};  ///< Of all vertices, if costs were given.
  bool has_direction = false;          ///< The input had one, which the call ignored;
  bool has_weights = false;            ///< or weights.
  bool has_values = false;
  bool is_tool = false;  ///< Other calls are named as its commands, and not as functions.
};

void for_each_field(Setting& setting, const auto& visit) {
  visit("vertex_count", setting.vertex_count);
  visit("total_cost", setting.total_cost);
  visit("has_direction", setting.has_direction);
  visit("has_weights", setting.has_weights);
  visit("has_values", setting.has_values);
}

Lines sentences(const Dismantling& result, const Setting& setting);
Lines sentences(const Curve& result, const Setting& setting);
Lines sentences(const Simulation& result, const Setting& setting);
Lines sentences(const Course& result, const Setting& setting);
Lines sentences(const Outbreak& result, const Setting& setting);

/// `pieces` are the sizes of the components that an order leaves, the largest first.
Lines sentences_on_pieces(std::span<const Vertex> pieces);

Lines sentences_on_model(const std::string& description, std::size_t vertex_count,
                         std::optional<double> prevalence);

/// Simulated figures, each with as many decimals as the largest has within so many digits.
std::vector<std::string> as_estimates(std::span<const double> figures, int digits);

/// Why a ranking that holds each vertex's number once is refused. The last two arguments are the
/// host's code for the two readings.
std::string ambiguous_ranking(std::string_view argument, std::string_view as_order,
                              std::string_view as_scores);

/// What a host says in place of "std::bad_alloc".
inline constexpr const char* out_of_memory =
    "out of memory; free some, or ask for less: a smaller graph, fewer threads, runs or effort";

}  // namespace collinf::common
