#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "support/plain_contagion.hpp"
#include "support/plain_cuts.hpp"
#include "sweep/judge.hpp"

// Neither vaccination nor spreaders may lose to a simple rule, nor a plan to a simple cut.

namespace sweep {

/// A question for `vaccinate` or `spreaders`, and the simple rules' answers.
class ContagionContest {
 public:
  ContagionContest(const Edges& edges, const collinf::ContagionOptions& options,
                   collinf::Start start, collinf::ChoiceOptions limit)
      : model_(edges, options),
        start_(std::move(start)),
        limit_(std::move(limit)),
        costs_(edges.size, 1) {
    const Vertices sources = start_.sources.value_or(Vertices());
    std::vector<double> strengths(edges.size);
    std::vector<double> exposed(edges.size);
    for (const auto& [arc, chance] : plain::chances_of(edges, options)) {
      strengths[arc.first] += chance;
      if (std::ranges::count(sources, arc.first) > 0) exposed[arc.second] += chance;
    }
    if (limit_.costs.values) costs_ = *limit_.costs.values;
    add_rule([&](Vertex v) { return strengths[v]; });
    if (limit_.budget) add_rule([&](Vertex v) { return strengths[v] / costs_[v]; });
    if (options.beta >= 0.5) add_cut(edges, sources);
    if (sources.empty()) return;
    add_rule([&](Vertex v) { return exposed[v]; });
    add_rule([&](Vertex v) { return exposed[v] * strengths[v]; });
  }

  [[nodiscard]] Vertices vaccinate(const collinf::Control& control) const {
    return collinf::vaccinate(model_, start_, limit_with(control)).vertices;
  }

  [[nodiscard]] Vertices spreaders(const collinf::Control& control) const {
    return collinf::spreaders(model_, limit_with(control)).vertices;
  }

  void check_doses(const Vertices& doses) const {
    check_limit(doses);
    const collinf::Simulation own = simulate(model_, start_, doses, runs, unseen);
    for (const Vertices& rule : rules_) {
      expect(is_not_above(own, simulate(model_, start_, rule, runs, unseen)),
             "no more cases than a rule leaves");
    }
  }

  void check_sources(const Vertices& sources) const {
    check_limit(sources);
    const collinf::Simulation own = simulate(model_, {.sources = sources}, {}, runs, unseen);
    for (const Vertices& rule : rules_) {
      expect(is_not_above(simulate(model_, {.sources = rule}, {}, runs, unseen), own),
             "no less reach than a rule has");
    }
  }

 private:
  static constexpr std::int64_t runs = 300;
  static constexpr std::uint64_t unseen = 12345;

  // The sweep's low effort cannot tell plans apart that are within a few per cent.
  static bool is_not_above(const collinf::Simulation& low, const collinf::Simulation& high) {
    return low.expected_size <=
           1.02 * high.expected_size + 3 * std::hypot(low.standard_error, high.standard_error);
  }

  [[nodiscard]] double limit() const { return limit_.budget.value_or(limit_.count.value_or(0)); }

  [[nodiscard]] collinf::ChoiceOptions limit_with(const collinf::Control& control) const {
    collinf::ChoiceOptions options = limit_;
    options.threads = control.threads;
    options.cancelled = control.cancelled;
    return options;
  }

  template <class Score>
  void add_rule(const Score& score) {
    Vertices order(costs_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater<>(), score);
    Vertices& set = rules_.emplace_back();
    double left = limit();
    for (const Vertex vertex : order) {
      if (costs_[vertex] > left ||
          (start_.sources && std::ranges::count(*start_.sources, vertex) > 0))
        continue;
      left -= costs_[vertex];
      set.push_back(vertex);
    }
  }

  // Without sources, our own dismantling. With them, the cheapest ring that keeps the outbreak from
  // the far half of the graph, by a plain flow.
  void add_cut(const Edges& edges, const Vertices& sources) {
    if (sources.empty()) {
      rules_.push_back(
          collinf::dismantle(collinf::Graph(edges),
                             {.method = collinf::Method::separator, .count = limit_.count})
              .vertices);
    } else if (const auto ring =
                   plain::ring_round(edges, sources, static_cast<std::size_t>(limit()))) {
      rules_.push_back(*ring);
    }
  }

  void check_limit(const Vertices& set) const {
    double cost = 0;
    for (const Vertex vertex : set) cost += costs_[vertex];
    expect(limit_.budget ? cost <= limit() * (1 + 1e-9) : cost == limit(),
           "the count, or at most the budget");
  }

  collinf::Contagion model_;
  collinf::Start start_;
  collinf::ChoiceOptions limit_;
  std::vector<double> costs_;
  std::vector<Vertices> rules_;
};

}  // namespace sweep
