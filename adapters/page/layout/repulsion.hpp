#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "collinf/adjacency.hpp"
#include "page/layout/point.hpp"
#include "src/support/parallel.hpp"

namespace collinf::detail::page {

/// The forces between charges, which fall with the square of the distance, in O(n log n) time: from
/// afar, all the charges in a cell act as one (Barnes and Hut, 1986).
class Repulsion {
 public:
  Repulsion(const Points& places, const std::vector<double>& charges) {
    sort_along_z_curve(places, charges);
    build_cells();
  }

  /// On each vertex.
  [[nodiscard]] Points forces(Monitor& monitor) const {
    Points found(bodies_.size());
    parallel_for(monitor, bodies_.size(), 512,
                 [&](std::size_t begin, std::size_t end, std::size_t /*worker*/) {
                   for (std::size_t i = begin; i < end; ++i)
                     found[bodies_[i].vertex] = bodies_[i].charge * field_at(i);
                 });
    return found;
  }

 private:
  struct Body {
    std::uint64_t code;
    Vertex vertex;
    Point place;
    double charge;
  };

  /// The bodies from `begin` up to `end`. A cell that is split is followed by its halves.
  struct Cell {
    std::size_t begin;
    std::size_t end;
    Point centre{};
    double charge = 0;
    double squared_reach = 0;  ///< From further away than this, the cell acts as one charge.
    bool is_split = false;
  };

  static constexpr unsigned bits_of_an_axis = 24;
  static constexpr std::size_t most_in_a_leaf = 8;

  /// Puts a zero before each bit.
  static std::uint64_t spread_bits(double coordinate) {
    auto bits = static_cast<std::uint64_t>(coordinate);
    bits = (bits | bits << 16U) & 0x0000FFFF0000FFFFU;
    bits = (bits | bits << 8U) & 0x00FF00FF00FF00FFU;
    bits = (bits | bits << 4U) & 0x0F0F0F0F0F0F0F0FU;
    bits = (bits | bits << 2U) & 0x3333333333333333U;
    return (bits | bits << 1U) & 0x5555555555555555U;
  }

  // In this order, the bodies of any cell of a quadtree are consecutive.
  void sort_along_z_curve(const Points& places, const std::vector<double>& charges) {
    const Box box(places);
    grain_ = std::max(box.longer_side(), 1e-9) / ((1U << bits_of_an_axis) - 1);
    bodies_.reserve(places.size());
    for (Vertex vertex = 0; vertex < places.size(); ++vertex) {
      const Point cell = 1 / grain_ * (places[vertex] - box.low);
      bodies_.push_back({spread_bits(cell.x) << 1U | spread_bits(cell.y), vertex, places[vertex],
                         charges[vertex]});
    }
    std::sort(bodies_.begin(), bodies_.end(), [](const Body& a, const Body& b) {
      return std::pair(a.code, a.vertex) < std::pair(b.code, b.vertex);
    });
  }

  void build_cells() {
    first_cell_from_.assign(bodies_.size() + 1, 0);
    for (std::vector<Cell> waiting{{0, bodies_.size()}}; !waiting.empty();) {
      Cell cell = waiting.back();
      waiting.pop_back();
      measure(cell);
      const std::uint64_t differing = bodies_[cell.begin].code ^ bodies_[cell.end - 1].code;
      cell.is_split = cell.end - cell.begin > most_in_a_leaf && differing != 0;
      if (cells_.empty() || cells_.back().begin != cell.begin)
        first_cell_from_[cell.begin] = cells_.size();
      cells_.push_back(cell);
      if (!cell.is_split) continue;
      std::size_t middle = cell.begin;
      while ((bodies_[middle].code & std::bit_floor(differing)) == 0) ++middle;
      waiting.push_back({middle, cell.end});
      waiting.push_back({cell.begin, middle});
    }
    first_cell_from_.back() = cells_.size();
  }

  void measure(Cell& cell) const {
    // A cell acts as one from twice its radius, where the error is a few percent.
    constexpr double squared_radii = 4;
    for (std::size_t i = cell.begin; i < cell.end; ++i) {
      cell.charge += bodies_[i].charge;
      cell.centre += bodies_[i].charge * bodies_[i].place;
    }
    cell.centre = 1 / cell.charge * cell.centre;
    for (std::size_t i = cell.begin; i < cell.end; ++i) {
      const Point gap = bodies_[i].place - cell.centre;
      cell.squared_reach = std::max(cell.squared_reach, squared_radii * dot(gap, gap));
    }
  }

  [[nodiscard]] Point field_at(std::size_t body) const {
    const Point place = bodies_[body].place;
    Point field;
    // The grain keeps a body's push on itself, or on one in the same place, at zero.
    const auto add = [&](Point gap, double charge) {
      const double square = dot(gap, gap) + grain_ * grain_;
      field += charge / (square * std::sqrt(square)) * gap;
    };
    for (std::size_t next = 0; next < cells_.size();) {
      const Cell& cell = cells_[next];
      const Point gap = place - cell.centre;
      if (dot(gap, gap) > cell.squared_reach + grain_ * grain_) {
        add(gap, cell.charge);
      } else if (cell.is_split) {
        ++next;
        continue;
      } else {
        for (std::size_t i = cell.begin; i < cell.end; ++i)
          add(place - bodies_[i].place, bodies_[i].charge);
      }
      next = first_cell_from_[cell.end];
    }
    return field;
  }

  double grain_ = 0;  // The side of the finest cell.
  std::vector<Body> bodies_;
  std::vector<Cell> cells_;
  std::vector<std::size_t> first_cell_from_;  // For each body that starts a cell.
};

}  // namespace collinf::detail::page
