#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "collinf/contagion_options.hpp"
#include "common/tables/table.hpp"

// The one rule that gives a model's mode, for files, frames and matrices in every host.
// docs/contagion.md states it.

namespace collinf::common::tables {

/// What the rule needs to know of an input, beside its edges.
struct Listing {
  Direction direction = Direction::unsaid;
  std::span<const double> figures{};  ///< One for each edge, if the model takes any.
  std::function<std::string(Vertex)> name{};
  bool are_integers = false;  ///< The names are, and the vertices are numbered in their order.
  /// How the host's user gives a mode: what stands before its word, and after it.
  std::string_view before_mode{};
  std::string_view after_mode{};
};

/// Equal for two lists only if they hold the same arcs with the same figures, in any order, but for
/// a chance of 2^-64. That spares sorting a large matrix.
class ArcSum {
 public:
  void add(std::uint64_t from, std::uint64_t to, double figure) {
    sum_ += mixed(mixed(from << 32U | to) + std::bit_cast<std::uint64_t>(figure));
  }

  bool operator==(const ArcSum&) const = default;

 private:
  // The finaliser of SplitMix64.
  static std::uint64_t mixed(std::uint64_t bits) {
    bits = (bits ^ bits >> 30U) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ bits >> 27U) * 0x94D049BB133111EBU;
    return bits ^ bits >> 31U;
  }

  std::uint64_t sum_ = 0;
};

template <class Edges>
bool is_symmetric(const Edges& edges, std::span<const double> figures) {
  ArcSum forwards;
  ArcSum backwards;
  std::size_t index = 0;
  edges.for_each_edge([&](auto from, auto to) {
    const double figure = index < figures.size() ? figures[index++] : 0;
    forwards.add(static_cast<Vertex>(from), static_cast<Vertex>(to), figure);
    backwards.add(static_cast<Vertex>(to), static_cast<Vertex>(from), figure);
  });
  return forwards == backwards;
}

/// Whether each pair is listed both ways, however often.
template <class Edges>
bool lists_pairs_both_ways(const Edges& edges) {
  std::vector<std::uint64_t> arcs;
  edges.for_each_edge([&](auto from, auto to) {
    arcs.push_back(static_cast<std::uint64_t>(from) << 32U | static_cast<std::uint64_t>(to));
  });
  std::sort(arcs.begin(), arcs.end());
  return std::all_of(arcs.begin(), arcs.end(), [&](std::uint64_t arc) {
    return std::binary_search(arcs.begin(), arcs.end(), std::rotl(arc, 32));
  });
}

/// The mode that was given, or else the default. Throws `std::invalid_argument` with a question if
/// the input could be meant either way.
template <class Edges>
Mode mode_for(std::optional<Mode> given, const Edges& edges, const Listing& listing) {
  if (listing.direction == Direction::both_ways) return Mode::all;
  if (given) return *given;
  if (listing.direction == Direction::one_way) return Mode::out;
  if (listing.direction == Direction::backwards) return Mode::in;
  if (listing.direction == Direction::either_way) return Mode::all;
  if (is_symmetric(edges, listing.figures)) return Mode::all;
  if (listing.direction == Direction::by_cells) return Mode::out;
  // Programs write an undirected edge with its smaller id first. Ten arcs in a row are so by chance
  // once in a thousand times.
  constexpr std::size_t enough_rows = 10;
  std::vector<Vertex> example;
  std::size_t rows = 0;
  bool are_sorted = true;
  edges.for_each_edge([&](auto tail, auto head) {
    const auto from = static_cast<Vertex>(tail);
    const auto to = static_cast<Vertex>(head);
    if (from == to) return;
    if (rows++ == 0) example = {from, to};
    are_sorted =
        are_sorted && (listing.are_integers ? from < to : listing.name(from) < listing.name(to));
  });
  if ((are_sorted && rows >= enough_rows) ||
      (listing.figures.empty() && lists_pairs_both_ways(edges))) {
    return Mode::all;
  }
  const std::string from = quote(listing.name(example[0]));
  const std::string to = quote(listing.name(example[1]));
  const auto option = [&](const char* mode) {
    return std::string(" (").append(listing.before_mode).append(mode).append(listing.after_mode) +
           ")";
  };
  throw std::invalid_argument("the edges do not say which way they transmit. Does it travel from " +
                              from + " to " + to + option("out") + ", from " + to + " to " + from +
                              option("in") + ", or both ways" + option("all") + "?");
}

}  // namespace collinf::common::tables
