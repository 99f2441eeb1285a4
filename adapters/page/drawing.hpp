#pragma once

#include <optional>
#include <span>
#include <string>

#include "collinf/contagion.hpp"
#include "page/chances.hpp"
#include "page/coordinates.hpp"
#include "page/json.hpp"

namespace collinf::detail::page {

struct Drawing {
  std::optional<JsonObject> data{};  ///< A `Drawing` of assets/data.js; none for a large graph.
  std::string caption{};             ///< What it leaves out.
};

/// With the pieces that an order of removals leaves at each step.
Drawing drawing_of_pieces(const Graph& graph, std::span<const Vertex> order,
                          const std::optional<Coordinates>& coordinates, const Control& control);

struct Shading {
  std::string title{};
  StepChances chances{};
  std::vector<Vertex> first_cases{};
};

/// `contacts` is the simple graph under the model.
Drawing drawing_of_chances(const Contagion& model, const Graph& contacts, const Shading& shading,
                           const std::optional<Coordinates>& coordinates, const Control& control);

}  // namespace collinf::detail::page
