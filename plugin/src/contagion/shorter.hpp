#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "src/contagion/choice.hpp"

// Doses and sources are chosen as a team, so the first rows of a long answer can be far weaker than
// the answer for that many. Each result therefore tells what a few smaller limits could achieve.

namespace collinf::detail {

struct ShorterChoice {
  double limit;
  std::optional<VertexList> set{};  ///< None if it is no better than the head of the full answer.
  double outcome = 0;               ///< Of the set, on fresh runs.
};

/// The standard error that suffices for those, as a share.
inline constexpr double error_of_shorter = 0.02;

struct BestFound {
  std::vector<double> spent;
  std::vector<double> outcome;
  std::string words{};  ///< A line on the heads that are over a tenth behind, if there are any.
};

/// `outcome` has an entry before the order and after each of its vertices. `noun` is what those
/// are: a source raises it, and anything else lowers it.
inline BestFound best_found(const Choice& choice, VertexSpan order,
                            const std::vector<double>& outcome,
                            const std::vector<ShorterChoice>& shorter, const std::string& noun) {
  const bool are_doses = noun != "source";
  const std::vector<double> spent = choice.costs_along(order);
  BestFound best{{0}, {outcome.front()}};
  const auto add = [&](double cost, double figure) {
    if (cost == best.spent.back() && figure == best.outcome.back()) return;
    best.spent.push_back(cost);
    best.outcome.push_back(figure);
  };
  for (const auto& [limit, set, own] : shorter) {
    const std::size_t head = choice.head_within(order, limit).size();
    const double theirs = outcome[head];
    if (!set || (are_doses ? own >= theirs : own <= theirs)) {
      add(spent[head], theirs);
      continue;
    }
    add(choice.costs_along(*set).back(), own);
    if (are_doses ? theirs <= 1.1 * own : theirs >= 0.9 * own) continue;
    best.words +=
        (best.words.empty() ? "\nAsk for fewer, rather than take the first rows: " : "; ") +
        choice.in_words(*set, noun) + (are_doses ? " can leave " : " can reach ") + rounded(own) +
        ", not " + rounded(theirs);
  }
  add(spent.back(), outcome.back());
  if (!best.words.empty()) best.words += '.';
  return best;
}

}  // namespace collinf::detail
