#pragma once

#include <span>

#include "collinf/graph.hpp"
#include "page/layout/point.hpp"

// Places for a graph's vertices, about one to a unit of area. They take O(n log n + m) time, and
// are the same on every machine and for any number of threads, because the only operations on
// numbers are those that IEEE 754 rounds exactly.

namespace collinf::detail::page {

/// Each component is laid out alone, and then they are packed. `strengths` is empty, or has a
/// number from 0 up for each arc in the graph's order, alike both ways. Strong edges are shorter.
Points lay_out(const Graph& graph, std::span<const double> strengths, const Control& control);

/// For a still picture of what some removals leave. In a small graph the pieces gather. In a large
/// one they would mingle, so they are packed apart, with the removed vertices around them.
Points lay_out_pieces(const Graph& graph, std::span<const Vertex> removed, const Control& control);

inline constexpr Vertex most_vertices_drawn_together = 200;

}  // namespace collinf::detail::page
