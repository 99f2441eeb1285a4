#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "collinf/detail/graph/messages/message_graph.hpp"
#include "collinf/detail/graph/prices.hpp"
#include "collinf/detail/support/random.hpp"

namespace collinf::detail {

/// What a neighbour adds to a vertex's field, given its own cavity field and the pair's energy when
/// both are present: the paper's difference of two maxima over the neighbour's spin, simplified.
inline Floats field_from_neighbor(Floats cavity_field, Floats pair_energy) {
  return lesser(at_least(-cavity_field, 0), pair_energy);
}

/// The cavity equations of collective immunization (section III of the paper), with reinforcement.
/// A sweep updates the SIR messages and the zero-temperature fields together.
class Immunization {
 public:
  struct Parameters {
    double mu;
    double beta;
    double gamma;
    const Prices* prices = &plain_prices();  ///< Each vertex's multiple of `mu`.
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
        prices_(graph.slice_count()),
        fields_(graph.slice_count()),
        pressures_(graph.slice_count()),
        messages_(graph.message_count(), {0, 0}),
        scratch_(row_scratch<Row>(graph, monitor)) {
    Random random(seed);
    const double mu = std::clamp(parameters.mu, 1 / huge, huge);
    // Without noise, equivalent vertices would get equal fields and never choose among themselves.
    for (Vertex slot = 0; slot < graph.slot_count(); ++slot) {
      const Vertex vertex = graph.vertex_at(slot);
      const double price = vertex == no_vertex ? mu
                                               : std::clamp(mu * parameters.prices->price(vertex),
                                                            1 / huge, 4 * huge);
      prices_[slot / lanes][slot % lanes] =
          static_cast<float>(price * (1 + noise * (random.uniform() - 0.5)));
    }
    for (std::size_t arc = 0; arc < graph.silent(); ++arc) {
      messages_[arc] = {static_cast<float>(mu * (2 * random.uniform() - 1)), beta_ * gamma_};
    }
  }

  /// Returns whether any vertex changed its state.
  bool sweep(float reinforcement) {
    std::atomic<bool> changed = false;
    graph_.sweep(monitor_, [&](MessageGraph::Slice slice, std::size_t worker) {
      const bool flipped = update(slice, reinforcement, scratch_[worker].data());
      if (flipped && !changed.load(std::memory_order_relaxed)) changed = true;
    });
    return changed;
  }

  [[nodiscard]] float field(Vertex slot) const { return fields_[slot / lanes][slot % lanes]; }
  /// The part of the field that comes from the neighbours: the energy that a removal saves.
  [[nodiscard]] float pressure(Vertex slot) const { return pressures_[slot / lanes][slot % lanes]; }
  [[nodiscard]] float price(Vertex slot) const { return prices_[slot / lanes][slot % lanes]; }
  [[nodiscard]] const Buffer<Message>& messages() const { return messages_; }

 private:
  static constexpr double noise = 0.02;
  static constexpr double huge = 1e18;

  struct Row {
    Floats field;  // Arriving, and then what it adds to the vertex's field.
    Floats risk;   // Arriving.
    Floats sent;   // The chance of infection from earlier rows, and then the risk to send.
  };

  bool update(MessageGraph::Slice slice, float reinforcement, Row* rows) {
    Floats infected = splat(gamma_);
    for (std::size_t i = 0; i < slice.rows; ++i) {
      const auto [field, risk] = FloatPairs::unzip(graph_.gather(messages_, slice.first_row + i));
      rows[i] = {field, risk, infected};
      infected = either(infected, at_least(risk, 0));
    }
    const Floats before = fields_[slice.index];
    Floats pressure{};
    Floats later{};
    for (std::size_t i = slice.rows; i-- > 0;) {
      Row& row = rows[i];
      row.sent = either(row.sent, later) * beta_;
      later = either(later, at_least(row.risk, 0));
      const Floats energy = minus_log1m(either(row.sent, greater(row.risk, -row.risk)));
      row.field = field_from_neighbor(row.field, energy);
      pressure += row.field;
    }
    pressures_[slice.index] = pressure;
    Floats field = pressure - prices_[slice.index] + before * reinforcement;
    field = lesser(at_least(field, static_cast<float>(-huge)), splat(static_cast<float>(huge)));
    fields_[slice.index] = field;
    for (std::size_t i = 0; i < slice.rows; ++i) {
      FloatPairs{field - rows[i].field, field > 0 ? -rows[i].sent : rows[i].sent}.zip_into(
          &messages_[(slice.first_row + i) * lanes]);
    }
    const auto flipped = (field > 0) != (before > 0);
    return (flipped[0] | flipped[1] | flipped[2] | flipped[3]) != 0;
  }

  const MessageGraph& graph_;
  Monitor& monitor_;
  float beta_;
  float gamma_;
  Buffer<Floats> prices_;
  Buffer<Floats> fields_;
  Buffer<Floats> pressures_;
  Buffer<Message> messages_;
  std::vector<std::vector<Row>> scratch_;
};

}  // namespace collinf::detail
