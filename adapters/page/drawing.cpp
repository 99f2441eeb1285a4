#include "page/drawing.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numbers>
#include <numeric>
#include <tuple>
#include <vector>

#include "common/plots.hpp"
#include "page/layout/layout.hpp"
#include "page/sentences.hpp"
#include "src/contagion/model.hpp"
#include "src/graph/components.hpp"
#include "src/graph/cost_table.hpp"
#include "src/graph/subgraph.hpp"

namespace collinf::detail::page {
namespace {

/// Within a square from 0 to 1. On a map, a degree of longitude is as wide as it is at the middle
/// latitude, which keeps a region's shape.
Points in_unit_square(Coordinates given) {
  if (given.are_geographic) given.places = in_one_piece(std::move(given.places));
  // Halved, so that the difference of any two finite numbers is finite.
  for (Point& place : given.places) place = 0.5 * place;
  if (given.are_geographic) {
    const Box half(given.places);
    const double narrowing = std::cos((half.low.y + half.high.y) * std::numbers::pi / 180);
    for (Point& place : given.places) place.x *= narrowing;
  }
  const Box box(given.places);
  const double side = box.longer_side() > 0 ? box.longer_side() : 1;
  for (Point& place : given.places)
    place = {(place.x - box.low.x) / side, (place.y - box.low.y) / side};
  return std::move(given.places);
}

struct DrawnEdge {
  Edge ends;
  double strength;  ///< From 0 to 1.
  double span;      ///< Its length, as a share of the drawing's.
  bool is_needed;
};

/// As many edges as let a browser without a graphics card redraw in about 25 ms: those that are
/// needed, and then the strongest, and of equals the shortest.
void keep_drawable(std::vector<DrawnEdge>& edges, Vertex vertex_count) {
  // Ink is time, measured in edges across the whole drawing. A vertex takes a fifth of such an
  // edge, and starting any edge a fiftieth. A large graph takes longer rather than go without
  // edges.
  const double most_ink = std::max(1300.0, 2200 - 0.2 * vertex_count);
  constexpr double ink_to_start = 0.02;
  std::stable_sort(edges.begin(), edges.end(), [](const DrawnEdge& a, const DrawnEdge& b) {
    return std::tie(b.is_needed, b.strength, a.span) < std::tie(a.is_needed, a.strength, b.span);
  });
  double ink = 0;
  edges.erase(std::find_if(edges.begin(), edges.end(),
                           [&](const DrawnEdge& edge) {
                             ink += ink_to_start + edge.span;
                             return ink > most_ink && !edge.is_needed;
                           }),
              edges.end());
  // Neighbours in this order often share a colour, and each change of colour takes time.
  std::stable_sort(edges.begin(), edges.end(), [](const DrawnEdge& a, const DrawnEdge& b) {
    return a.ends.from < b.ends.from;
  });
}

/// The places and the edges. `strengths` are by arc, from 0 to 1, or empty. `is_needed(from, to)`
/// tells an edge that must be drawn.
template <class IsNeeded>
Drawing outline_of(const Graph& graph, Coordinates coordinates, std::span<const double> strengths,
                   const IsNeeded& is_needed) {
  // Fine enough to part the streets of a town on the map of a continent.
  constexpr double finest = 1e6;
  const Points places = in_unit_square(std::move(coordinates));
  std::vector<double> x;
  std::vector<double> y;
  VertexList degrees;
  std::vector<DrawnEdge> edges;
  std::size_t arc = 0;
  for (Vertex from = 0; from < graph.vertex_count(); ++from) {
    x.push_back(std::round(finest * places[from].x));
    y.push_back(std::round(finest * places[from].y));
    degrees.push_back(graph.degree(from));
    for (const Vertex to : graph.neighbors(from)) {
      const double strength = strengths.empty() ? 1 : strengths[arc++];
      if (from < to)
        edges.push_back(
            {{from, to}, strength, length(places[to] - places[from]), is_needed(from, to)});
    }
  }
  keep_drawable(edges, graph.vertex_count());
  VertexList ends;
  std::vector<double> levels;
  for (const DrawnEdge& edge : edges) {
    ends.insert(ends.end(), {edge.ends.from, edge.ends.to});
    if (!strengths.empty()) levels.push_back(std::round(9 * edge.strength));
  }
  Drawing drawing{JsonObject().add("x", x).add("y", y).add("degrees", degrees)};
  drawing.data->add("ends", ends).add("strengths", levels);
  if (edges.size() < graph.edge_count()) {
    drawing.caption = "To stay quick, the drawing has " + figure(edges.size()) + " of the " +
                      figure(graph.edge_count()) + " edges, favouring the " +
                      (strengths.empty() ? "shortest" : "likeliest to transmit") +
                      ". Every figure counts them all. ";
  }
  return drawing;
}

/// The union-find of putting the removals back, from the last to the first, with the step
/// of each link. It is never compressed, so it tells the pieces at any step in logarithmic time.
struct PieceTree {
  PieceTree(const Graph& graph, VertexSpan order, const Cuts* cuts)
      : parents(graph.vertex_count()), partings(graph.vertex_count()), sets(graph.vertex_count()) {
    std::iota(parents.begin(), parents.end(), 0);
    if (cuts != nullptr) {
      put_edges_back(*cuts);
    } else {
      put_vertices_back(graph, order);
    }
    std::sort(forest.begin(), forest.end());
  }

  void put_edges_back(const Cuts& cuts) {
    const auto last = static_cast<Vertex>(cuts.chosen.size());
    for (const Edge edge : cuts.left) link(edge, last + 1);
    for (Vertex step = last; step > 0; --step) link(cuts.chosen[step - 1], step);
  }

  void put_vertices_back(const Graph& graph, VertexSpan order) {
    VertexSet present(graph.vertex_count());
    const auto put_back = [&](Vertex vertex, std::size_t step) {
      // The largest piece comes first, so that it is the one to keep its root, and so its colour.
      VertexList around(graph.neighbors(vertex).begin(), graph.neighbors(vertex).end());
      std::stable_sort(around.begin(), around.end(), [&](Vertex a, Vertex b) {
        return sets.size(sets.find(a)) > sets.size(sets.find(b));
      });
      for (const Vertex neighbor : around) {
        if (present.contains(neighbor)) link({neighbor, vertex}, static_cast<Vertex>(step));
      }
      present.insert(vertex);
    };
    for (const Vertex vertex : all_but(graph, order)) put_back(vertex, order.size() + 1);
    for (std::size_t step = order.size(); step > 0; --step) put_back(order[step - 1], step);
  }

  void link(Edge edge, Vertex step) {
    const Vertex first = sets.find(edge.from);
    const Vertex second = sets.find(edge.to);
    if (first == second) return;
    const Vertex root = sets.join(first, second);
    const Vertex child = root == first ? second : first;
    parents[child] = root;
    partings[child] = step;
    forest.emplace_back(std::minmax(edge.from, edge.to));
  }

  VertexList parents;
  VertexList partings;
  DisjointSets sets;
  /// The edges that made the links. With these drawn, every piece looks connected at every step.
  std::vector<std::pair<Vertex, Vertex>> forest;
};

/// The arcs of a model from person to person, passing over the middles that closures give it.
struct Ways {
  const Model& model;

  [[nodiscard]] std::size_t vertex_count() const { return model.people; }

  /// Calls `visit(tail, head, probability)`.
  template <class Visit>
  void for_each_way(const Visit& visit) const {
    for (Vertex tail = 0; tail < model.people; ++tail) {
      model.arcs.for_each_arc(tail, [&](Vertex next, double chance) {
        for (const Vertex head :
             next < model.people ? VertexSpan(&next, 1) : model.arcs.neighbors(next)) {
          if (head != tail) visit(tail, head, chance);
        }
      });
    }
  }

  template <class Visit>
  void for_each_edge(const Visit& visit) const {
    for_each_way([&](Vertex tail, Vertex head, double /*chance*/) { visit(tail, head); });
  }

  [[nodiscard]] bool have_direction() const {
    if (!model.lines) return !model.is_symmetric;
    for (Vertex middle = model.people; middle < model.size(); ++middle) {
      if (model.arcs.neighbors(middle).size() == 1) return true;
    }
    return false;
  }
};

/// For each arc of `contacts`, the probability of its likeliest way, as a share of a high one.
/// Empty if all are alike.
std::vector<double> strengths_of(const Ways& ways, const Graph& contacts) {
  std::vector<std::ptrdiff_t> offsets{0};
  for (Vertex vertex = 0; vertex < contacts.vertex_count(); ++vertex)
    offsets.push_back(offsets.back() + contacts.degree(vertex));
  std::vector<double> strengths(static_cast<std::size_t>(offsets.back()));
  const auto raise_to = [&](Vertex from, Vertex to, double chance) {
    const VertexSpan around = contacts.neighbors(from);
    const auto place = std::lower_bound(around.begin(), around.end(), to) - around.begin();
    double& strength = strengths[static_cast<std::size_t>(offsets[from] + place)];
    strength = std::max(strength, chance);
  };
  ways.for_each_way([&](Vertex one, Vertex other, double chance) {
    raise_to(one, other, chance);
    raise_to(other, one, chance);
  });
  if (std::adjacent_find(strengths.begin(), strengths.end(), std::not_equal_to()) ==
      strengths.end())
    return {};
  std::vector<double> sorted = strengths;
  std::sort(sorted.begin(), sorted.end());
  // A few extreme contacts would make all others look alike, so the top twentieth count as 1.
  const double usual_high = sorted[sorted.size() - 1 - sorted.size() / 20];
  const double high = usual_high > sorted.front() ? usual_high : sorted.back();
  for (double& strength : strengths) strength = std::min(strength / high, 1.0);
  return strengths;
}

std::string base64(const std::vector<std::uint8_t>& bytes) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  unsigned bits = 0;
  unsigned waiting = 0;
  for (const std::uint8_t byte : bytes) {
    bits = bits << 8U | byte;
    for (waiting += 8; waiting >= 6; waiting -= 6) text += digits[bits >> (waiting - 6) & 63U];
  }
  if (waiting > 0) text += digits[bits << (6 - waiting) & 63U];
  return text;
}

/// A byte holds the square root of a chance, so that small chances keep their digits.
JsonObject chances_data(const Shading& shading, Vertex vertex_count) {
  const VertexSet is_first_case(vertex_count, shading.first_cases);
  double highest = 0;
  for (const std::vector<double>& chances : shading.chances.by_step) {
    for (Vertex vertex = 0; vertex < vertex_count; ++vertex) {
      if (!is_first_case.contains(vertex)) highest = std::max(highest, chances[vertex]);
    }
  }
  if (highest == 0) highest = 1;
  std::vector<std::uint8_t> levels;
  for (const std::vector<double>& chances : shading.chances.by_step) {
    for (const double chance : chances) {
      levels.push_back(
          static_cast<std::uint8_t>(std::round(255 * std::sqrt(std::min(chance / highest, 1.0)))));
    }
  }
  JsonObject data;
  data.add("title", shading.title).add("steps", shading.chances.steps);
  data.add("ramp", std::vector(common::chance_ramp.begin(), common::chance_ramp.end()));
  data.add("shadesChosen", shading.shades_chosen);
  return data.add("highest", highest).add("levels", base64(levels));
}

}  // namespace

Drawing drawing_of_pieces(const Graph& graph, std::span<const Vertex> order, const Cuts* cuts,
                          const Options& options, const std::optional<Coordinates>& coordinates,
                          const Control& control) {
  const PieceTree tree(graph, order, cuts);
  Drawing drawing = outline_of(
      graph, coordinates ? *coordinates : Coordinates{lay_out(graph, {}, control)}, {},
      [&](Vertex from, Vertex to) {
        return std::binary_search(tree.forest.begin(), tree.forest.end(), std::pair(from, to));
      });
  drawing.data->add("sources", options.sources.value_or(VertexList()))
      .add(options.sources ? "supply" : "pieces",
           JsonObject().add("parents", tree.parents).add("partings", tree.partings));
  if (options.values.are_given()) {
    drawing.data->add("values", checked_costs(graph, options.values, "values"));
    drawing.caption += "A larger dot has more value. ";
  }
  return drawing;
}

Drawing drawing_of_chances(const Contagion& model, const Shading& shading,
                           const std::optional<Coordinates>& coordinates, const Control& control) {
  const Ways ways{model_of(model)};
  const Graph contacts(ways, {.threads = control.threads, .cancelled = control.cancelled});
  const std::vector<double> strengths = strengths_of(ways, contacts);
  // In a school the many brief contacts together outweigh those within a class, and would draw all
  // classes into one ball. Squared, they do not.
  std::vector<double> pulls = strengths;
  for (double& pull : pulls) pull *= pull;
  Drawing drawing = outline_of(
      contacts, coordinates ? *coordinates : Coordinates{lay_out(contacts, pulls, control)},
      strengths, [](Vertex /*from*/, Vertex /*to*/) { return false; });
  drawing.data->add("sources", shading.first_cases)
      .add("chances", chances_data(shading, contacts.vertex_count()));
  if (!strengths.empty()) drawing.caption += "A darker edge is likelier to transmit. ";
  if (ways.have_direction()) drawing.caption += "Edges are drawn without their direction.";
  return drawing;
}

}  // namespace collinf::detail::page
