#pragma once

#include <cstddef>

#include "src/contagion/model.hpp"
#include "src/contagion/sampler.hpp"

namespace collinf::detail {

/// Who is vaccinated, and what a run is to record beside its cases.
struct Doses {
  enum class Record {
    nothing,
    infections,  ///< Who falls ill.
    /// What each dose saves after those before it. The run takes the doses back from the last to
    /// the first, so its cases are those without any.
    savings,
    reaches,      ///< What each source reaches together with those before it. Only with sources.
    descendants,  ///< The value of each case and all that it leads to. Only in time.
    course,       ///< Who falls ill, and how many are in each state when. Only in time.
  };

  Doses(const Model& model, VertexSpan vertices, Record wanted = Record::nothing)
      : order(vertices.begin(), vertices.end()),
        members(model.size(), vertices),
        efficacy(model.efficacy),
        record(wanted),
        ranks(wanted == Record::savings ? model.size() : 0, no_vertex) {
    for (Vertex i = 0; i < order.size() && !ranks.empty(); ++i) ranks[order[i]] = i;
  }

  [[nodiscard]] bool protects(Sample sample, Vertex vertex) const {
    return members.contains(vertex) && sample.dose_works(vertex, efficacy);
  }

  [[nodiscard]] bool records_infections() const {
    return record == Record::infections || record == Record::course;
  }

  VertexList order;
  VertexSet members;
  double efficacy;
  Record record;
  Buffer<Vertex> ranks;  ///< Only for savings.
  /// So many outbreaks make one run; see `CascadeRunner`.
  std::size_t outbreaks = 1;
};

}  // namespace collinf::detail
