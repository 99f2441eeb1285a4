#pragma once

#include <initializer_list>
#include <optional>
#include <utility>
#include <vector>

namespace collinf {

/// Each vertex costs its degree in the whole simple graph.
inline constexpr struct DegreeCosts {
} degree_costs;

/// What removing each vertex costs: by default 1, or `degree_costs`, or a finite number from 0 up
/// for each vertex.
struct Costs {
  Costs() = default;
  Costs(DegreeCosts /*tag*/) : are_degrees(true) {}
  Costs(std::vector<double> by_vertex) : values(std::move(by_vertex)) {}
  Costs(std::initializer_list<double> by_vertex) : values(by_vertex) {}

  [[nodiscard]] bool are_given() const { return are_degrees || values; }

  std::optional<std::vector<double>> values{};
  bool are_degrees = false;
};

}  // namespace collinf
