#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <vector>

namespace collinf::detail {

struct Item {
  double cost;
  std::int64_t gain;
  std::uint32_t id;
};

/// Items of much gain within a capacity; all have positive cost and gain. Those far better or worse
/// for their cost than the first that does not fit are decided greedily, and the few around it
/// exactly.
inline std::vector<Item> pack(std::vector<Item> items, double capacity) {
  constexpr std::size_t half_core = 24;
  constexpr std::size_t most_states = 1024;
  std::sort(items.begin(), items.end(), [](const Item& a, const Item& b) {
    const double first = static_cast<double>(a.gain) / a.cost;
    const double second = static_cast<double>(b.gain) / b.cost;
    return first != second ? first > second : a.id < b.id;
  });
  std::size_t fitting = 0;
  for (double left = capacity; fitting < items.size() && items[fitting].cost <= left; ++fitting) {
    left -= items[fitting].cost;
  }
  const std::size_t first = fitting - std::min(fitting, half_core);
  const std::size_t end = std::min(items.size(), first + 2 * half_core);
  struct State {
    double cost;
    std::int64_t gain;
    std::uint64_t taken;
  };
  // By rising cost, and each gains more than the one before.
  std::vector<State> states{{0, 0, 0}};
  for (std::size_t i = 0; i < first; ++i) capacity -= items[i].cost;
  std::vector<State> all;
  for (std::size_t i = first; i < end && states.size() < most_states; ++i) {
    all = states;
    for (const State& state : states) {
      if (state.cost + items[i].cost > capacity) break;
      all.push_back({state.cost + items[i].cost, state.gain + items[i].gain,
                     state.taken | std::uint64_t{1} << (i - first)});
    }
    std::inplace_merge(all.begin(), all.begin() + std::ssize(states), all.end(),
                       [](const State& a, const State& b) {
                         return a.cost != b.cost ? a.cost < b.cost : a.gain > b.gain;
                       });
    states.clear();
    for (const State& state : all) {
      if (states.empty() || state.gain > states.back().gain) states.push_back(state);
    }
  }
  std::vector<Item> packed(items.begin(), items.begin() + static_cast<std::ptrdiff_t>(first));
  for (std::size_t i = first; i < end; ++i) {
    if (((states.back().taken >> (i - first)) & 1U) != 0) packed.push_back(items[i]);
  }
  return packed;
}

}  // namespace collinf::detail
