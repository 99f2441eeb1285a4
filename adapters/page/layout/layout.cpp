#include "page/layout/layout.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "page/layout/multilevel.hpp"
#include "page/layout/overlaps.hpp"
#include "page/layout/packing.hpp"
#include "src/graph/subgraph.hpp"
#include "src/support/check_vertices.hpp"

namespace collinf::detail::page {
namespace {

/// Makes springs of a graph's components.
class SpringMaker {
 public:
  SpringMaker(const Graph& graph, std::span<const double> strengths)
      : layout_(graph),
        strengths_(strengths),
        totals_(graph.vertex_count()),
        index_(graph.vertex_count()) {
    // An edge of no strength must still hold its component together. With this share of the most,
    // it comes out about five times as long.
    constexpr double weakest_share = 0.002;
    for (const double strength : strengths) least_ = std::max(least_, weakest_share * strength);
    for (Vertex vertex = 0; vertex < totals_.size(); ++vertex) {
      for (std::size_t arc = layout_.offsets[vertex]; arc < layout_.offsets[vertex + 1]; ++arc)
        totals_[vertex] += strength(arc);
    }
  }

  // Equal springs would crush a dense core into a dot. So an edge is as stiff as its share of the
  // ties of the end that has fewer, and then each vertex is held about as firmly as any other.
  Springs springs_of(VertexSpan members) {
    for (Vertex i = 0; i < members.size(); ++i) index_[members[i]] = i;
    Springs springs{.charges = std::vector<double>(members.size(), 1)};
    for (const Vertex tail : members) {
      for (std::size_t arc = layout_.offsets[tail]; arc < layout_.offsets[tail + 1]; ++arc) {
        const Vertex head = layout_.arcs[arc];
        springs.arcs.append(index_[head], strength(arc) / std::min(totals_[tail], totals_[head]),
                            true);
      }
      springs.arcs.end_list();
    }
    return springs;
  }

 private:
  [[nodiscard]] double strength(std::size_t arc) const {
    return least_ > 0 ? std::max(strengths_[arc], least_) : 1;
  }

  Layout layout_;
  std::span<const double> strengths_;
  double least_ = 0;
  std::vector<double> totals_;
  std::vector<Vertex> index_;
};

/// Turns a drawing so that its principal axis is level, as screens are wide, and scales it to the
/// spread of a disc with a unit of area for each vertex.
void level_and_scale(Points& places) {
  const auto count = static_cast<double>(places.size());
  Point centre;
  for (const Point place : places) centre += 1 / count * place;
  double xx = 0;
  double xy = 0;
  double yy = 0;
  for (Point& place : places) {
    place = place - centre;
    xx += place.x * place.x;
    xy += place.x * place.y;
    yy += place.y * place.y;
  }
  const double eigenvalue = (xx + yy) / 2 + length({(xx - yy) / 2, xy});
  Point axis = xx > yy ? Point{eigenvalue - yy, xy} : Point{xy, eigenvalue - xx};
  if (length(axis) == 0) axis = {1, 0};
  constexpr double two_pi = 6.28;
  axis = count / std::sqrt(two_pi * (xx + yy)) / length(axis) * axis;
  for (Point& place : places) place = {dot(place, axis), dot(place, {-axis.y, axis.x})};
}

/// A few loosely tied vertices may drift so far that, fitted to a screen, all the rest is a dot.
/// This draws in those beyond twice the usual distance from the centre, which no chain or lattice
/// reaches.
void draw_in_outliers(Points& places) {
  double squares = 0;
  for (const Point place : places) squares += dot(place, place);
  const double rim = 2 * std::sqrt(squares / static_cast<double>(places.size()));
  const double fringe = rim / 4;
  for (Point& place : places) {
    const double excess = length(place) - rim;
    if (excess > 0) place = (rim + fringe * excess / (fringe + excess)) / length(place) * place;
  }
}

Points component_layout(SpringMaker& maker, VertexSpan members, Monitor& monitor) {
  if (members.size() == 1) return {{0, 0}};
  if (members.size() == 2) return {{0, 0}, {0.7, 0}};
  const Springs springs = maker.springs_of(members);
  Points places = by_forces(springs, monitor);
  level_and_scale(places);
  draw_in_outliers(places);
  // Half the usual spacing; or less where the edges are short, or a long chain would crumple.
  part_overlaps(places, std::min(1.0, mean_edge_length(springs, places)) / 2, monitor);
  return places;
}

Points packed_layout(const Graph& graph, std::span<const double> strengths, double aspect,
                     Monitor& monitor) {
  const Stage stage(monitor, "drawing", 0, 1);
  SpringMaker maker(graph, strengths);
  Points places(graph.vertex_count());
  std::vector<std::size_t> component_of(places.size());
  Points sizes;
  std::size_t placed = 0;
  for_each_oversized(graph, {}, 0, monitor, [&](const VertexList& members) {
    const Points own = component_layout(maker, members, monitor);
    const Box box(own);
    // The eye takes what is close for connected, so the margin grows with the component.
    const double margin = 0.5 + box.longer_side() / 50;
    for (std::size_t i = 0; i < own.size(); ++i) {
      places[members[i]] = own[i] - box.low + Point{margin, margin};
      component_of[members[i]] = sizes.size();
    }
    sizes.push_back(box.size() + 2 * Point{margin, margin});
    monitor.report(share(placed += members.size(), places.size()));
    return true;
  });
  const Points corners = packed(sizes, aspect);
  for (std::size_t vertex = 0; vertex < places.size(); ++vertex) {
    places[vertex] += corners[component_of[vertex]];
    places[vertex].y *= -1;  // The first shelf is the top one.
  }
  return places;
}

/// The point of the unit circle that is about a share of the way round. Sines differ between
/// libraries, so it goes round a square, at a pace that nearly evens out the angles.
Point on_circle(double share) {
  const double sides = 4 * share;
  const double even = 2 * (sides - std::floor(sides)) - 1;
  const double along = even * (0.78 + 0.22 * even * even);
  const Point half_way = sides - 2 * std::floor(sides / 2) < 1 ? Point{along, -1} : Point{1, along};
  return (sides < 2 ? 1 : -1) / length(half_way) * half_way;
}

/// Rises with the angle of a direction, from 0 to 1, starting where `on_circle` does.
double turn_of(Point direction) {
  const auto [x, y] = direction;
  if (x == 0 && y == 0) return 0;
  if (std::abs(y) >= std::abs(x)) return ((y < 0 ? 1 : 5) - x / y) / 8;
  return ((x > 0 ? 3 : 7) + y / x) / 8;
}

/// Puts the removed vertices in rings around all others, each on the side where its neighbours are.
void surround(const Graph& graph, VertexSpan removed, Points& places) {
  std::vector<std::pair<double, Vertex>> turns;
  for (const Vertex vertex : removed) {
    Point pull;
    for (const Vertex neighbor : graph.neighbors(vertex)) pull += places[neighbor];
    turns.emplace_back(turn_of(pull), vertex);
  }
  std::sort(turns.begin(), turns.end());
  double radius = 0;
  for (const Point place : places) radius = std::max(radius, length(place));
  radius += 2;
  // They are drawn larger than the others, and so stand one and a half units apart.
  const std::size_t rings = turns.size() / static_cast<std::size_t>(4 * radius) + 1;
  for (std::size_t i = 0; i < turns.size(); ++i) {
    places[turns[i].second] =
        (radius + 1.5 * static_cast<double>(i % rings)) * on_circle(share(i, turns.size()));
  }
}

}  // namespace

Points lay_out(const Graph& graph, std::span<const double> strengths, const Control& control) {
  Monitor monitor(control);
  return packed_layout(graph, strengths, 4.0 / 3, monitor);
}

Points lay_out_pieces(const Graph& graph, std::span<const Vertex> removed, const Control& control) {
  check_distinct("order", removed, graph.vertex_count());
  Monitor monitor(control);
  if (graph.vertex_count() <= most_vertices_drawn_together) {
    // Such edges come out about half as long again as the others.
    constexpr double strength_if_cut = 0.2;
    const VertexSet is_removed(graph.vertex_count(), removed);
    std::vector<double> strengths;
    for (Vertex tail = 0; tail < graph.vertex_count(); ++tail) {
      for (const Vertex head : graph.neighbors(tail)) {
        const bool is_cut = is_removed.contains(tail) || is_removed.contains(head);
        strengths.push_back(is_cut ? strength_if_cut : 1);
      }
    }
    return packed_layout(graph, strengths, 1, monitor);
  }
  const VertexList rest = all_but(graph, removed);
  const Points pieces = packed_layout(subgraph(graph, rest, monitor), {}, 1, monitor);
  const Box box(pieces);
  Points places(graph.vertex_count());
  for (std::size_t i = 0; i < rest.size(); ++i)
    places[rest[i]] = pieces[i] - 0.5 * (box.low + box.high);
  surround(graph, removed, places);
  return places;
}

}  // namespace collinf::detail::page
