#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "src/stages/cap.hpp"
#include "src/stages/damage/pieces.hpp"
#include "src/stages/damage/structure.hpp"
#include "src/support/figures.hpp"

namespace collinf::detail {

namespace {

struct Subdivided {
  const Lines& lines;
  Vertex first_middle;

  [[nodiscard]] std::size_t vertex_count() const { return first_middle + lines.size(); }

  template <class Visit>
  void for_each_edge(const Visit& visit) const {
    for (Vertex line = 0; line < lines.size(); ++line) {
      visit(lines.ends(line).from, first_middle + line);
      visit(lines.ends(line).to, first_middle + line);
    }
  }
};

// A decimal number in binary is off by less than this share.
constexpr double binary_error = 1e-12;

/// The least power of ten that makes all values whole, if their sum then fits; else all that fits.
double factor_for(const std::vector<double>& values, double total) {
  const double room = 0x1p30 - static_cast<double>(values.size());
  double factor = 1;
  for (const double value : values) {
    while (factor * total <= room &&
           std::abs(value * factor - std::round(value * factor)) > binary_error * value * factor)
      factor *= 10;
  }
  return factor * total <= room ? factor : std::min(room / total, 1e300);
}

}  // namespace

Structure::Structure(const EdgeSource& edges, const Options& options, Monitor& monitor)
    : vertex_count(edges.vertex_count),
      removes_edges(options.remove == Remove::edges),
      has_values(options.values.are_given()),
      has_costs(options.costs.are_given()),
      sources(options.sources),
      graph(graph_from(build_lists(edges, monitor))),
      values(has_values ? checked_costs(graph, options.values, "values")
                        : std::vector<double>(vertex_count, 1)),
      total_value(std::accumulate(values.begin(), values.end(), 0.0)),
      size_of_one(factor_for(values, total_value)) {
  VertexList kept = sources.value_or(VertexList());
  check_vertices("sources", kept, vertex_count);
  if (removes_edges) {
    lines = Lines(edges, Lines::Repeats::separate, monitor);
    graph = graph_from(build_lists(EdgeSource(Subdivided{lines, vertex_count}), monitor));
    kept = lines.middles_of("keep", options.keep, vertex_count, true);
    for (Vertex vertex = 0; vertex < vertex_count; ++vertex) kept.push_back(vertex);
  } else {
    kept.insert(kept.end(), options.keep.begin(), options.keep.end());
  }
  costs = {graph,
           removes_edges ? lines.costs_of(options.costs, vertex_count)
                         : checked_costs(graph, options.costs),
           kept, monitor};
  values.resize(graph.vertex_count());
  VertexList sizes;
  // Upwards, so that a set that meets the cap in sizes meets it in values.
  for (const double value : values)
    sizes.push_back(static_cast<Vertex>(std::ceil(value * size_of_one * (1 - binary_error))));
  costs.set_sizes(graph, std::move(sizes), monitor);
}

VertexList Structure::nodes_of(const std::string& argument, VertexSpan items) const {
  if (removes_edges) return lines.middles_of(argument, items, vertex_count, false);
  check_distinct(argument, items, vertex_count);
  return {items.begin(), items.end()};
}

VertexList Structure::items_of(VertexList nodes) const {
  return removes_edges ? lines.edges_of(std::move(nodes), vertex_count) : nodes;
}

double Structure::total_cost() const {
  Sum total;
  for (Vertex node = first_item(); node < graph.vertex_count(); ++node) total.add(costs.cost(node));
  return total.value();
}

double Structure::cap_for(const Options& options, Monitor& monitor) const {
  VertexList removable;
  for (Vertex node = 0; node < graph.vertex_count(); ++node) {
    if (!costs.is_kept(node)) removable.push_back(node);
  }
  Pieces kept(*this, removable, monitor);
  Vertex heaviest = 0;
  for (Vertex vertex = 0; vertex < vertex_count; ++vertex) {
    if (kept.value_around(vertex) > kept.value_around(heaviest)) heaviest = vertex;
  }
  const double least = vertex_count > 0 ? kept.value_around(heaviest) : 0;
  const std::optional<double> given = options.max_component;
  double cap = resolve_cap(given, vertex_count);
  if (has_values)
    cap = !given       ? cap / std::max(vertex_count, 1U) * total_value
          : *given < 1 ? *given * total_value
                       : std::min(*given, total_value);
  if (!given || least <= cap * (1 + binary_error)) return std::max(cap, least);
  throw VertexError("no removals can meet max_component " + rounded(cap, 7) + ": vertex ", heaviest,
                    " and whatever must stay joined to it have a size of " + rounded(least, 7));
}

Vertex Structure::size_within(double value) const {
  return std::max(costs.least_cap(),
                  static_cast<Vertex>(std::min(value * size_of_one * (1 + binary_error), 0x1p30)));
}

}  // namespace collinf::detail
