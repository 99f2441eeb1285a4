#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <cstddef>
#include <numeric>

#include "collinf/detail/contagion/prevalence.hpp"
#include "collinf/detail/contagion/words.hpp"
#include "collinf/detail/graph/components.hpp"
#include "collinf/detail/graph/messages/message_graph.hpp"
#include "collinf/detail/graph/subgraph.hpp"
#include "collinf/detail/support/chances.hpp"
#include "collinf/detail/support/check_vertices.hpp"
#include "collinf/outbreak.hpp"

namespace collinf {

namespace detail {

/// The paper's SIR messages among the vertices that are not immunized. They start at no infection
/// and rise to the fixed point.
class SirMessages {
 public:
  SirMessages(const MessageGraph& graph, double beta, double gamma, Monitor& monitor)
      : graph_(graph),
        monitor_(monitor),
        beta_(beta),
        gamma_(gamma),
        risks_(graph.message_count(), 0),
        infected_(graph.slot_count()),
        scratch_(monitor.threads(), Buffer<double>(2 * graph.widest() * lanes)) {}

  /// Returns whether any message still rose.
  bool sweep() {
    std::atomic<bool> rising = false;
    graph_.sweep(monitor_, [&](auto width, std::size_t slot, std::size_t worker) {
      const bool rose = update<width>(slot, scratch_[worker].data());
      if (rose && !rising.load(std::memory_order_relaxed)) rising = true;
    });
    return rising;
  }

  [[nodiscard]] double infected(Vertex slot) const { return infected_[slot]; }

 private:
  // Doubles fill a vector with half as many lanes.
  template <std::size_t Width>
  COLLINF_INLINE bool update(std::size_t slot, double* scratch) {
    constexpr std::size_t half = (Width + 1) / 2;
    using Doubles = Vector<double, half>;
    Doubles rise;
    for (const std::size_t end = slot + Width; slot < end; slot += half) {
      const MessageGraph::Rows rows = graph_.rows_of(slot);
      Doubles infected = gamma_;
      for (std::size_t i = 0; i < rows.count; ++i) {
        const Doubles risk = Doubles::gather(graph_.arriving(risks_, rows.arc(i)));
        risk.store(scratch + 2 * i * half);
        infected.store(scratch + (2 * i + 1) * half);
        infected = either(infected, risk);
      }
      infected.store(&infected_[slot]);
      Doubles later;
      for (std::size_t i = rows.count; i-- > 0;) {
        const Doubles sent = beta_ * either(Doubles::load(scratch + (2 * i + 1) * half), later);
        later = either(later, Doubles::load(scratch + 2 * i * half));
        rise = if_less(Doubles::load(&risks_[rows.arc(i)]) * (1 + 1e-12), sent, 1, rise);
        sent.store(&risks_[rows.arc(i)]);
      }
    }
    return rise.sum() > 0;
  }

  const MessageGraph& graph_;
  Monitor& monitor_;
  double beta_;
  double gamma_;
  Buffer<double> risks_;  // beta (1 - nu(i -> j))
  Buffer<double> infected_;
  std::vector<Buffer<double>> scratch_;
};

}  // namespace detail

COLLINF_DECL Outbreak outbreak(const Graph& graph, std::span<const Vertex> immunized, double beta,
                               std::optional<double> gamma, const Control& control) {
  constexpr std::size_t most_sweeps = 100'000;
  detail::check_probability("beta", beta);
  const double prevalence = detail::prevalence_from(gamma, graph);
  detail::check_vertices("immunized", immunized, graph.vertex_count());
  detail::Monitor monitor(control);
  const detail::Stage stage(monitor, "passing messages", 0, 1);
  const detail::MessageGraph layout(graph, detail::all_but(graph, immunized), monitor);
  detail::SirMessages epidemic(layout, beta, prevalence, monitor);
  Outbreak result{std::vector<double>(graph.vertex_count()), 0, false};
  for (std::size_t sweep = 0; sweep < most_sweeps && !result.converged; ++sweep) {
    result.converged = !epidemic.sweep();
    monitor.report(detail::share(sweep, sweep + 50));
  }
  detail::Components components(graph, immunized, monitor);
  for (Vertex slot = 0; slot < layout.slot_count(); ++slot) {
    const Vertex vertex = layout.vertex_at(slot);
    if (vertex == detail::no_vertex) continue;
    result.probability[vertex] = std::min(
        epidemic.infected(slot), detail::chance_of_any(prevalence, components.size_around(vertex)));
  }
  result.expected_size = std::accumulate(result.probability.begin(), result.probability.end(), 0.0);
  result.description = detail::describe(detail::describe({.beta = beta}),
                                        {.prevalence = prevalence}, graph.vertex_count()) +
                       detail::note_on_gamma;
  monitor.report(1);
  return result;
}

}  // namespace collinf
