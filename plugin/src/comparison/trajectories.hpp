#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "collinf/comparison.hpp"

// A strategy has a trajectory for each of its orders, its *draws*. These make one of them.

namespace collinf::detail {

inline std::vector<double> values_of(const Curve& curve, Measure measure) {
  const Damage& damage = curve.damage;
  if (measure == Measure::lost) return damage.lost;
  if (!damage.largest_value.empty())
    return measure == Measure::pairs ? damage.pairs_value : damage.largest_value;
  if (measure == Measure::pairs) return {curve.pairs.begin(), curve.pairs.end()};
  return {curve.largest_component.begin(), curve.largest_component.end()};
}

inline std::vector<Trajectory> trajectories_of(const std::vector<Curve>& curves, Measure measure) {
  std::vector<Trajectory> draws;
  draws.reserve(curves.size());
  for (const Curve& curve : curves) draws.push_back({curve.cost, values_of(curve, measure)});
  return draws;
}

/// The value after the last vertex that so much pays for.
inline double value_at(const Trajectory& draw, double spent) {
  // The same costs in another order may add up to a slightly different sum.
  constexpr double tolerance = 1e-10;
  const auto after =
      std::upper_bound(draw.spent.begin() + 1, draw.spent.end(), spent * (1 + tolerance));
  return draw.value[static_cast<std::size_t>(after - draw.spent.begin()) - 1];
}

template <class Item, class Figure>
double mean_of(const std::vector<Item>& items, const Figure& figure) {
  double sum = 0;
  for (const Item& item : items) sum += static_cast<double>(figure(item));
  return sum / static_cast<double>(items.size());
}

/// By linear interpolation, as R and NumPy do by default.
inline double quantile(const std::vector<double>& sorted, double part) {
  const double place = part * static_cast<double>(sorted.size() - 1);
  const auto below = static_cast<std::size_t>(place);
  const double above = sorted[std::min(below + 1, sorted.size() - 1)];
  return sorted[below] + (place - std::floor(place)) * (above - sorted[below]);
}

/// A draw's own standard error is one that all of them share, so their number does not reduce it.
inline double standard_error_of(const std::vector<Trajectory>& draws) {
  const double shared = mean_of(draws, [](const Trajectory& draw) { return draw.standard_error; });
  if (draws.size() == 1) return shared;
  const double mean = mean_of(draws, [](const Trajectory& draw) { return draw.value.back(); });
  double deviation = 0;
  for (const Trajectory& draw : draws) deviation = std::hypot(deviation, draw.value.back() - mean);
  const auto count = static_cast<double>(draws.size());
  return std::hypot(shared, deviation / std::sqrt(count * (count - 1)));
}

/// The mean and the deciles at each amount spent. The first amount stands for no vertex at all,
/// even if some are free.
inline Trajectory average_at(const std::vector<Trajectory>& draws, std::vector<double> amounts) {
  Trajectory mean{.spent = std::move(amounts), .standard_error = standard_error_of(draws)};
  std::vector<double> values(draws.size());
  for (const double spent : mean.spent) {
    std::transform(draws.begin(), draws.end(), values.begin(), [&](const Trajectory& draw) {
      return mean.value.empty() ? draw.value.front() : value_at(draw, spent);
    });
    std::sort(values.begin(), values.end());
    mean.value.push_back(mean_of(values, [](double value) { return value; }));
    mean.low.push_back(quantile(values, 0.1));
    mean.high.push_back(quantile(values, 0.9));
  }
  return mean;
}

/// Where the mean of several draws ends.
enum class Until {
  all_end,    ///< For draws that share a count or budget.
  usual_end,  ///< For draws that go on to the cap, where a few take much longer than most.
};

/// One draw as it is, or the mean of several at even steps.
inline Trajectory average(std::vector<Trajectory> draws, Until until) {
  constexpr std::size_t most_steps = 1000;
  if (draws.size() == 1) return std::move(draws.front());
  double end = 0;
  std::size_t steps = 0;
  bool counts = true;
  for (const Trajectory& draw : draws) {
    end = std::max(end, draw.spent.back());
    steps = std::max(steps, draw.spent.size() - 1);
    counts = counts && draw.spent.back() == static_cast<double>(draw.spent.size() - 1);
  }
  if (until == Until::usual_end) {
    end = mean_of(draws, [](const Trajectory& draw) { return draw.spent.back(); });
  }
  if (counts) steps = static_cast<std::size_t>(end = std::nearbyint(end));
  steps = std::min(steps, most_steps);
  std::vector<double> amounts(steps + 1);
  for (std::size_t i = 1; i <= steps; ++i) {
    const double amount = end * (static_cast<double>(i) / static_cast<double>(steps));
    amounts[i] = counts ? std::round(amount) : amount;
  }
  return average_at(draws, std::move(amounts));
}

}  // namespace collinf::detail
