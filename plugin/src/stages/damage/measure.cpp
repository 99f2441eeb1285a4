#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <iterator>
#include <numeric>
#include <set>
#include <string>
#include <vector>

#include "src/stages/damage/measure.hpp"
#include "src/stages/damage/pieces.hpp"
#include "src/stages/removals.hpp"
#include "src/support/figures.hpp"

namespace collinf::detail {

namespace {

/// So that a sum of loads reads 3607.21, and not 3607.2099999999996.
double to_twelve_digits(double figure) {
  if (!(figure > 1e-10 && figure < 1e11)) return figure;
  const double scale = std::pow(10, 11 - std::floor(std::log10(figure)));
  return std::round(figure * scale) / scale;
}

void measure_supply(const Structure& structure, VertexSpan order, Damage& damage,
                    Monitor& monitor) {
  Pieces pieces(structure, order, monitor);
  damage.lost.resize(order.size() + 1);
  for (std::size_t i = order.size(); i-- > 0;) {
    damage.lost[i + 1] = pieces.merger_for(order[i]).restored;
    pieces.put_back(order[i]);
    monitor.tick(structure.graph.degree(order[i]));
  }
  std::partial_sum(damage.lost.begin(), damage.lost.end(), damage.lost.begin());
  std::transform(damage.lost.begin(), damage.lost.end(), damage.lost.begin(), to_twelve_digits);
  damage.total_value = 0;
  for (Vertex vertex = 0; vertex < structure.vertex_count; ++vertex) {
    if (pieces.has_supply(vertex)) damage.total_value += structure.values[vertex];
  }
}

void measure_pieces(const Structure& structure, VertexSpan order, Damage& damage,
                    Monitor& monitor) {
  Pieces pieces(structure, order, monitor);
  std::multiset<double, std::greater<>> census{0, 0};
  Sum pairs;
  const auto pairs_in = [](double value) { return std::max(0.0, value * (value - 1) / 2); };
  const auto add = [&](Vertex root) {
    pairs.add(pairs_in(*census.insert(pieces.value_around(root))));
  };
  for (Vertex node = 0; node < structure.values.size(); ++node) {
    if (pieces.is_root(node)) add(node);
  }
  for (auto* list : {&damage.largest_value, &damage.second_value, &damage.pairs_value})
    list->resize(order.size() + 1);
  for (std::size_t i = order.size();; --i) {
    damage.largest_value[i] = to_twelve_digits(*census.begin());
    damage.second_value[i] = to_twelve_digits(*std::next(census.begin()));
    damage.pairs_value[i] = to_twelve_digits(pairs.value());
    if (i == 0) return;
    for (const Vertex root : pieces.roots_beside(order[i - 1])) {
      census.erase(census.find(pieces.value_around(root)));
      pairs.add(-pairs_in(pieces.value_around(root)));
    }
    add(pieces.put_back(order[i - 1]));
    monitor.tick(structure.graph.degree(order[i - 1]));
  }
}

void number_pieces(const Structure& structure, VertexSpan order, Damage& damage, Monitor& monitor) {
  Pieces left(structure, order, monitor);
  damage.piece_of.assign(structure.vertex_count, Damage::no_piece);
  if (structure.sources) {
    Pieces whole(structure, {}, monitor);
    for (Vertex vertex = 0; vertex < structure.vertex_count; ++vertex) {
      const bool loses = whole.has_supply(vertex) && !left.has_supply(vertex);
      if (loses) damage.unsupplied.push_back(vertex);
      if (!left.is_removed(vertex))
        damage.piece_of[vertex] = loses ? 1 : left.has_supply(vertex) ? 0 : 2;
    }
    return;
  }
  VertexList present;
  for (Vertex vertex = 0; vertex < structure.vertex_count; ++vertex) {
    if (!left.is_removed(vertex)) present.push_back(vertex);
  }
  std::stable_sort(present.begin(), present.end(),
                   [&](Vertex a, Vertex b) { return left.value_around(a) > left.value_around(b); });
  VertexList numbers(structure.values.size(), no_vertex);
  Vertex count = 0;
  for (const Vertex vertex : present) {
    Vertex& number = numbers[left.root_of(vertex)];
    if (number == no_vertex) number = count++;
    damage.piece_of[vertex] = number;
  }
}

std::string supply_lines(const Structure& structure, const Damage& damage) {
  const double lost = damage.lost.back();
  const std::size_t count = damage.unsupplied.size();
  const std::string of_all = " of " + rounded(damage.total_value, 7);
  const std::string part = " (" + percentage(lost > 0 ? lost / damage.total_value : 0) + ")";
  const std::string what = structure.has_values
                               ? "a value of " + rounded(lost, 7) + of_all + part + ", at " +
                                     std::to_string(count) + (count == 1 ? " vertex" : " vertices")
                               : rounded(lost, 7) + of_all + " vertices" + part;
  return "\nCut off from every source: " + what +
         (damage.bound > lost
              ? "\nNo set could cut off more than " + rounded(damage.bound.value_or(0), 7)
              : "");
}

}  // namespace

Curve measure_damage(const Structure& structure, VertexSpan order, Monitor& monitor) {
  Curve curve{.cost = running_cost(order, structure.costs),
              .damage = {.total_value = structure.total_value}};
  Damage& damage = curve.damage;
  if (structure.sources) {
    const VertexSet is_source(structure.values.size(), *structure.sources);
    for (const Vertex node : order) {
      if (is_source.contains(node))
        throw VertexError("a source is never removed, but vertex ", node,
                          " is in both sources and order");
    }
    measure_supply(structure, order, damage, monitor);
    return curve;
  }
  measure_pieces(structure, order, damage, monitor);
  const double whole = structure.total_cost() * structure.total_value;
  for (std::size_t i = 0; i < order.size() && whole > 0; ++i)
    curve.area += structure.costs.cost(order[i]) * damage.largest_value[i + 1] / whole;
  if (structure.has_values) return curve;
  const auto move_into = [](auto& counts, std::vector<double>& values) {
    for (const double value : std::exchange(values, {}))
      counts.push_back(static_cast<typename std::decay_t<decltype(counts)>::value_type>(value));
  };
  move_into(curve.largest_component, damage.largest_value);
  move_into(curve.second_largest, damage.second_value);
  move_into(curve.pairs, damage.pairs_value);
  return curve;
}

void describe_damage(const Structure& structure, VertexSpan order, const Wording& wording,
                     Curve& curve, Monitor& monitor) {
  Damage& damage = curve.damage;
  number_pieces(structure, order, damage, monitor);
  std::string& text = damage.description;
  text = std::to_string(order.size()) + " of " + std::to_string(structure.item_count()) +
         (structure.removes_edges ? " edges (" : " vertices (") +
         percentage(share(order.size(), std::max(structure.item_count(), 1U))) + ") removed by " +
         wording.chosen_by;
  const auto change = [](const auto& counts, const std::vector<double>& values) {
    return values.empty() ? std::to_string(counts.front()) + " -> " + std::to_string(counts.back())
                          : rounded(values.front(), 7) + " -> " + rounded(values.back(), 7);
  };
  if (structure.sources) {
    text += supply_lines(structure, damage);
  } else {
    text += std::string("\nLargest component") + (structure.has_values ? ", by value: " : ": ") +
            change(curve.largest_component, damage.largest_value) +
            (wording.cap ? " (cap " + rounded(*wording.cap, 7) + ")" : "");
  }
  if (structure.has_costs)
    text +=
        "\nCost: " + rounded(curve.cost.back(), 12) + " of " + rounded(structure.total_cost(), 12);
  if (structure.sources) return;
  if (wording.shows_pairs) text += "\nConnected pairs: " + change(curve.pairs, damage.pairs_value);
  text += "\nArea under the curve: " + rounded(curve.area, 4);
}

Curve damage_curve(const EdgeSource& edges, std::span<const Vertex> order, const Options& options,
                   SameContainers) {
  Monitor monitor(control_of(options));
  const Stage stage(monitor, "measuring components", 0, 1);
  const Structure structure(edges, options, monitor);
  const VertexList nodes = structure.nodes_of("order", order);
  if (nodes.size() < order.size())
    throw std::invalid_argument(
        "the graph lists each edge from both ends, so order must have only one of the two");
  Curve curve = measure_damage(structure, nodes, monitor);
  describe_damage(structure, nodes, {}, curve, monitor);
  monitor.report(1);
  return curve;
}

}  // namespace collinf::detail
