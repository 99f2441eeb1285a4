#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "collinf/comparison.hpp"
#include "page/cuts.hpp"
#include "page/page.hpp"

namespace collinf::detail::page {

/// The answer in plain words, as HTML.
struct Sentences {
  std::string headline;
  std::string asked;
  std::string chosen;
  std::string achieved;
};

/// What the sentences of every kind of page tell.
struct Facts {
  Vertex vertex_count;
  const ChoiceOptions& limits;
  const Plan& plan;
  const Baselines& baselines;
  const Presentation& presentation;
  const Cuts* cuts = nullptr;      ///< If the plan is one of edges.
  const Damage* damage = nullptr;  ///< Of a dismantling with edges, values or sources.

  [[nodiscard]] bool is_simulated() const {
    return baselines.measure == Measure::cases || baselines.measure == Measure::reach;
  }

  /// Whether the rivals spend as much as the plan, rather than take as many vertices.
  [[nodiscard]] bool compares_by_cost() const {
    return limits.costs.are_given() && !limits.count && !plan.cost.empty();
  }
};

Sentences dismantling_sentences(const Facts& facts, const Options& options, Origin origin);
Sentences supply_sentences(const Facts& facts, const Options& options, Origin origin);
Sentences vaccination_sentences(const Facts& facts, const Start& start, bool counts_values);
Sentences spreader_sentences(const Facts& facts, bool counts_values);

/// To so many digits, but a large number whole, with commas between thousands.
std::string figure(double number, int digits = 3);
inline std::string figure(std::size_t count) { return figure(static_cast<double>(count)); }

}  // namespace collinf::detail::page
