#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <cstddef>
#include <vector>

#include "collinf/outbreak.hpp"
#include "src/contagion/model.hpp"
#include "src/contagion/start.hpp"
#include "src/contagion/words.hpp"
#include "src/graph/components.hpp"
#include "src/graph/messages/message_graph.hpp"
#include "src/graph/subgraph.hpp"
#include "src/support/chances.hpp"
#include "src/support/check_vertices.hpp"

namespace collinf {

namespace detail {

namespace {

/// The paper's SIR messages among the vertices that may be infected.
class SirMessages {
 public:
  /// A vertex in `dosed` is infected, and passes it on, only if its dose fails.
  SirMessages(const MessageGraph& graph, const Model& model, const VertexSet& dosed,
              Monitor& monitor)
      : graph_(graph),
        monitor_(monitor),
        chances_(graph.message_count(), 0),
        first_case_(graph.slot_count(), 0),
        infected_(graph.slot_count()),
        rises_(graph.slot_count()),
        scratch_(monitor.threads(), Buffer<double>(2 * graph.widest() * lanes)) {
    for_each_vertex([&](Vertex slot, Vertex vertex) {
      // The model's arcs are some of the graph's, in the same order.
      std::size_t own = model.arcs.offsets[vertex];
      const std::size_t end = model.arcs.offsets[vertex + 1];
      const double unprotected = dosed.contains(vertex) ? 1 - model.efficacy : 1;
      graph.for_each_arc(slot, [&](MessageGraph::Arc arc) {
        const Vertex head = graph.vertex_at(graph.head(arc));
        while (own < end && model.arcs.heads[own] < head) ++own;
        if (own < end && model.arcs.heads[own] == head)
          chances_[arc] = unprotected * model.arcs.figure(own);
      });
    });
  }

  /// Starts from no infection, where a vertex is a first case with probability
  /// `first_case(vertex)`.
  template <class FirstCase>
  void start(const FirstCase& first_case) {
    for_each_vertex([&](Vertex slot, Vertex vertex) { first_case_[slot] = first_case(vertex); });
    risks_.assign(graph_.message_count(), 0);
  }

  /// Returns whether any message still rose.
  bool sweep() {
    std::atomic<bool> rising = false;
    graph_.sweep(monitor_, [&](auto width, std::size_t slot, std::size_t worker) {
      const bool rose = update<width>(slot, scratch_[worker].data());
      if (rose && !rising.load(std::memory_order_relaxed)) rising = true;
    });
    return rising;
  }

  /// Calls `visit(vertex, probability of infection, whether one of its messages has just risen)`.
  template <class Visit>
  void for_each_outcome(const Visit& visit) const {
    for_each_vertex(
        [&](Vertex slot, Vertex vertex) { visit(vertex, infected_[slot], rises_[slot] > 0); });
  }

 private:
  template <class Visit>
  void for_each_vertex(const Visit& visit) const {
    for (Vertex slot = 0; slot < graph_.slot_count(); ++slot) {
      if (graph_.vertex_at(slot) != no_vertex) visit(slot, graph_.vertex_at(slot));
    }
  }

  // Doubles fill a vector with half as many lanes.
  template <std::size_t Width>
  COLLINF_INLINE bool update(std::size_t slot, double* scratch) {
    constexpr std::size_t half = (Width + 1) / 2;
    using Doubles = Vector<double, half>;
    Doubles any_rise;
    for (const std::size_t end = slot + Width; slot < end; slot += half) {
      const MessageGraph::Rows rows = graph_.rows_of(slot);
      Doubles infected = Doubles::load(&first_case_[slot]);
      for (std::size_t i = 0; i < rows.count; ++i) {
        const Doubles risk = Doubles::gather(graph_.arriving(risks_, rows.arc(i)));
        risk.store(scratch + 2 * i * half);
        infected.store(scratch + (2 * i + 1) * half);
        infected = either(infected, risk);
      }
      infected.store(&infected_[slot]);
      Doubles later;
      Doubles rise;
      for (std::size_t i = rows.count; i-- > 0;) {
        const Doubles sent = Doubles::load(&chances_[rows.arc(i)]) *
                             either(Doubles::load(scratch + (2 * i + 1) * half), later);
        later = either(later, Doubles::load(scratch + 2 * i * half));
        rise = if_less(Doubles::load(&risks_[rows.arc(i)]) * (1 + 1e-12), sent, 1, rise);
        sent.store(&risks_[rows.arc(i)]);
      }
      rise.store(&rises_[slot]);
      any_rise = any_rise + rise;
    }
    return any_rise.sum() > 0;
  }

  const MessageGraph& graph_;
  Monitor& monitor_;
  Buffer<double> chances_;     // beta, for each arc
  Buffer<double> first_case_;  // gamma, for each slot
  Buffer<double> risks_;       // beta (1 - nu(i -> j))
  Buffer<double> infected_;
  Buffer<double> rises_;
  std::vector<Buffer<double>> scratch_;
};

/// Those that may be infected, and their components.
struct Susceptible {
  const Model& model;
  const VertexSet& dosed;
  VertexList members;
  Components components;

  /// Lets the messages rise to their fixed point, and then calls `visit(vertex, probability of
  /// infection)`. Returns false if they were still rising.
  template <class FirstCase, class Visit>
  bool solve(const FirstCase& first_case, const Visit& visit, Monitor& monitor) {
    constexpr std::size_t most_sweeps = 100'000;
    constexpr std::size_t first_look = 64;
    bool is_rising = true;
    for (VertexList open = members; is_rising;) {
      const MessageGraph layout(components.graph(), open, monitor);
      SirMessages messages(layout, model, dosed, monitor);
      messages.start(first_case);
      // A component at its threshold takes thousands of sweeps. Once such are a small part of the
      // whole, they start again by themselves.
      VertexList rest;
      std::size_t sweeps = 0;
      while (rest.empty() && (is_rising = messages.sweep()) && ++sweeps < most_sweeps) {
        monitor.report(share(sweeps, sweeps + 50));
        if (sweeps >= first_look && std::has_single_bit(sweeps))
          rest = still_rising(messages, open);
        if (2 * rest.size() > open.size()) rest.clear();
      }
      const VertexSet goes_on(model.size(), rest);
      messages.for_each_outcome([&](Vertex vertex, double infected, bool /*rose*/) {
        if (!goes_on.contains(vertex)) visit(vertex, infected);
      });
      if (rest.empty()) break;
      open = std::move(rest);
    }
    return !is_rising;
  }

  /// With all others of their components.
  VertexList still_rising(const SirMessages& messages, VertexList open) {
    VertexSet roots(model.size());
    messages.for_each_outcome([&](Vertex vertex, double /*infected*/, bool rose) {
      if (rose) roots.insert(components.sets().find(vertex));
    });
    std::erase_if(open, [&](Vertex v) { return !roots.contains(components.sets().find(v)); });
    return open;
  }
};

/// Lowers the bounds for one first case, drawn from all N vertices.
///
/// The messages need first cases that are independent of each other. If c vertices would infect a
/// given one, they then do so with chance f(c) = 1 - (1 - gamma)^c, and a single first case with
/// chance c / N. Since f is concave, c is at most f(c) S / f(S), where S is the component's size.
/// That holds for any gamma. A tiny one makes it exact on a forest, and one that nearly always
/// starts an outbreak makes it closer where outbreaks are large.
bool bound_one_start(Susceptible& susceptible, std::vector<double>& bounds, Monitor& monitor) {
  Components& components = susceptible.components;
  bool converged = true;
  const std::array first_cases_a_component{1e-12, 3.0};
  for (std::size_t i = 0; i < first_cases_a_component.size(); ++i) {
    const Stage stage(monitor, "passing messages", share(i, 2), share(i + 1, 2));
    const auto gamma = [&](Vertex vertex) {
      return std::min(1.0, first_cases_a_component.at(i) / components.size_around(vertex));
    };
    converged &= susceptible.solve(
        gamma,
        [&](Vertex vertex, double infected) {
          const Vertex size = components.size_around(vertex);
          const double scale = share(size, bounds.size()) / chance_of_any(gamma(vertex), size);
          bounds[vertex] = std::min(bounds[vertex], scale * infected);
        },
        monitor);
  }
  return converged;
}

}  // namespace

}  // namespace detail

Outbreak outbreak(const Contagion& model, const Start& start, std::span<const Vertex> immunized,
                  const Control& control) {
  detail::check_removes_vertices(detail::model_of(model), "the bound on an outbreak");
  if (detail::model_of(model).has_contacts())
    throw std::invalid_argument("the bound is not defined for contacts in time; simulate them");
  const detail::Model& own = detail::model_of(model);
  detail::check_start(start, own.size());
  detail::check_vertices("immunized", immunized, own.size());
  const detail::VertexSet dosed(own.size(), immunized);
  detail::check_immunized(start, dosed);
  detail::Monitor monitor(control);
  const detail::Stage stage(monitor, "passing messages", 0, 1);
  const Graph graph = contacts_of(own, monitor);
  const detail::VertexSpan immune = own.efficacy == 1 ? immunized : detail::VertexSpan();
  detail::Susceptible susceptible{
      own, dosed, detail::all_but(graph, immune), {graph, immune, monitor}};
  const detail::VertexList& members = susceptible.members;
  Outbreak result{.probability = std::vector<double>(own.size()),
                  .description = detail::describe(own.description, start, own.size())};
  std::vector<double>& bounds = result.probability;
  for (const Vertex vertex : members) {
    const Vertex size = susceptible.components.size_around(vertex);
    bounds[vertex] = start.sources      ? 1
                     : start.prevalence ? detail::chance_of_any(*start.prevalence, size)
                                        : detail::share(size, own.size());
  }
  const detail::VertexSet sources(own.size(), detail::sources_in(start));
  result.converged =
      !start.sources && !start.prevalence
          ? bound_one_start(susceptible, bounds, monitor)
          : susceptible.solve(
                [&](Vertex v) { return start.prevalence.value_or(sources.contains(v) ? 1 : 0); },
                [&](Vertex v, double infected) { bounds[v] = std::min(bounds[v], infected); },
                monitor);
  for (const Vertex vertex : members) {
    if (dosed.contains(vertex)) bounds[vertex] *= 1 - own.efficacy;
    result.expected_size += own.value(vertex) * bounds[vertex];
  }
  monitor.report(1);
  return result;
}

}  // namespace collinf
