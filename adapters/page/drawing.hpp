#pragma once

#include <optional>
#include <span>
#include <string>

#include "collinf/contagion.hpp"
#include "collinf/options.hpp"
#include "page/chances.hpp"
#include "page/coordinates.hpp"
#include "page/cuts.hpp"
#include "page/json.hpp"

namespace collinf::detail::page {

struct Drawing {
  std::optional<JsonObject> data{};  ///< A `Drawing` of assets/data.js; none for a large graph.
  std::string caption{};             ///< What it leaves out.
};

/// With the pieces that an order of removals leaves at each step, and the options' values and
/// sources. The order is that of `cuts`, if there are any.
Drawing drawing_of_pieces(const Graph& graph, std::span<const Vertex> order, const Cuts* cuts,
                          const Options& options, const std::optional<Coordinates>& coordinates,
                          const Control& control);

struct Shading {
  std::string title{};
  StepChances chances{};
  std::vector<Vertex> first_cases{};
  bool shades_chosen = false;  ///< Since a dose may fail.
};

Drawing drawing_of_chances(const Contagion& model, const Shading& shading,
                           const std::optional<Coordinates>& coordinates, const Control& control);

}  // namespace collinf::detail::page
