#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "src/graph/cost_table.hpp"
#include "src/graph/messages/message_graph.hpp"
#include "src/support/chances.hpp"
#include "src/support/random.hpp"

namespace collinf::detail {

/// What a neighbour adds to a vertex's field, given its own cavity field and the pair's energy when
/// both are present: the paper's difference of two maxima over the neighbour's spin, simplified.
template <std::size_t Width>
COLLINF_INLINE Floats<Width> field_from_neighbor(const Floats<Width>& cavity_field,
                                                 const Floats<Width>& pair_energy) {
  return lesser(greater(-cavity_field, 0), pair_energy);
}

/// The cavity equations of collective immunization (section III of the paper), with reinforcement.
/// A sweep updates the SIR messages and the zero-temperature fields together.
///
/// With U(i, k) for the energy of a pair whose vertices are both present, the cavity fields are
///
///     h(i -> j) = -mu + sum over k != j of clamp(-h(k -> i), 0, U(i, k))
///
/// Three things make them converge. The messages and fields change in the same sweep, the price mu
/// varies by up to 1% either way between vertices, and each sweep adds a growing multiple of a
/// vertex's previous field. That multiple is the *reinforcement*.
class Immunization {
 public:
  struct Parameters {
    double mu;
    double beta;
    double gamma;
    const CostTable* costs = &unit_costs();  ///< Each vertex's multiple of `mu`.
  };

  struct Message {
    float field;  ///< h(i -> j): positive if i would rather be removed.
    float risk;   ///< beta (1 - nu(i -> j)); negated while i is removed.
  };

  Immunization(const MessageGraph& graph, Parameters parameters, std::uint64_t seed,
               Monitor& monitor)
      : graph_(graph),
        monitor_(monitor),
        beta_(static_cast<float>(parameters.beta)),
        gamma_(static_cast<float>(std::max(parameters.gamma, 1 / huge))),
        costs_(graph.slot_count()),
        fields_(graph.slot_count()),
        pressures_(graph.slot_count()),
        messages_(graph.message_count(), {0, 0}),
        scratch_(graph, 3, monitor) {
    Random random(seed);
    const double mu = std::clamp(parameters.mu, 1 / huge, huge);
    // Without noise, equivalent vertices would get equal fields and never choose among themselves.
    for (Vertex slot = 0; slot < graph.slot_count(); ++slot) {
      const Vertex vertex = graph.vertex_at(slot);
      const double price =
          vertex == no_vertex
              ? mu
              : std::clamp(mu * parameters.costs->relative_cost(vertex), 1 / huge, 4 * huge);
      costs_[slot] = static_cast<float>(price * (1 + noise * (random.uniform() - 0.5)));
    }
    for (std::size_t arc = 0; arc < graph.silent(); ++arc) {
      messages_[arc] = {static_cast<float>(mu * (2 * random.uniform() - 1)), beta_ * gamma_};
    }
  }

  /// Returns how many vertices changed their state.
  std::size_t sweep(float reinforcement) {
    std::vector<Tally> flips(monitor_.threads());
    graph_.sweep(monitor_, [&](auto width, std::size_t slot, std::size_t worker) {
      flips[worker].count += update<width>(slot, reinforcement, scratch_[worker]);
    });
    std::size_t total = 0;
    for (const Tally& tally : flips) total += tally.count;
    return total;
  }

  [[nodiscard]] float field(Vertex slot) const { return fields_[slot]; }
  /// The part of the field that comes from the neighbours: the energy that a removal saves.
  [[nodiscard]] float pressure(Vertex slot) const { return pressures_[slot]; }
  [[nodiscard]] float price(Vertex slot) const { return costs_[slot]; }
  [[nodiscard]] const Buffer<Message>& messages() const { return messages_; }

 private:
  static constexpr double noise = 0.02;
  static constexpr double huge = 1e18;

  struct alignas(64) Tally {
    std::size_t count = 0;
  };

  template <std::size_t Width>
  COLLINF_INLINE std::size_t update(std::size_t slot, float reinforcement, float* scratch) {
    using F = Floats<Width>;
    const MessageGraph::Rows rows = graph_.rows_of(slot);
    // Arriving, and then what it adds to the vertex's field.
    const auto field_of = [&](std::size_t row) { return scratch + 3 * row * Width; };
    const auto risk_of = [&](std::size_t row) { return field_of(row) + Width; };
    // The chance of infection from earlier rows, and then the risk to send.
    const auto sent_of = [&](std::size_t row) { return field_of(row) + 2 * Width; };
    const F beta = beta_;
    F infected = gamma_;
    for (std::size_t i = 0; i < rows.count; ++i) {
      const auto in = FloatPairs<Width>::gather(graph_.arriving(messages_, rows.arc(i)));
      in.first.store(field_of(i));
      in.second.store(risk_of(i));
      infected.store(sent_of(i));
      infected = either(infected, greater(in.second, 0));
    }
    F pressure;
    F later;
    for (std::size_t i = rows.count; i-- > 0;) {
      const F risk = F::load(risk_of(i));
      const F sent = either(F::load(sent_of(i)), later) * beta;
      later = either(later, greater(risk, 0));
      sent.store(sent_of(i));
      const F part = field_from_neighbor(F::load(field_of(i)),
                                         minus_log1m(either(sent, greater(risk, -risk))));
      part.store(field_of(i));
      pressure = pressure + part;
    }
    pressure.store(&pressures_[slot]);
    const F before = F::load(&fields_[slot]);
    const F unbounded = pressure - F::load(&costs_[slot]) + before * reinforcement;
    const F field = lesser(greater(unbounded, static_cast<float>(-huge)), static_cast<float>(huge));
    field.store(&fields_[slot]);
    Message* const messages = messages_.data();
    for (std::size_t i = 0; i < rows.count; ++i) {
      const F sent = F::load(sent_of(i));
      FloatPairs<Width>{field - F::load(field_of(i)), if_less(0, field, -sent, sent)}.store(
          messages + rows.arc(i));
    }
    const F change = if_less(0, field, 1, 0) - if_less(0, before, 1, 0);
    return static_cast<unsigned>((change * change).sum());
  }

  const MessageGraph& graph_;
  Monitor& monitor_;
  float beta_;
  float gamma_;
  Buffer<float> costs_;
  Buffer<float> fields_;
  Buffer<float> pressures_;
  Buffer<Message> messages_;
  RowScratch scratch_;
};

}  // namespace collinf::detail
