#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "src/contagion/doses.hpp"
#include "src/contagion/model.hpp"
#include "src/contagion/time/exponential.hpp"
#include "src/support/min_heap.hpp"

namespace collinf::detail {

/// One outbreak in time, which costs what it reaches. When a vertex is infected, the whole of its
/// illness is drawn from its own coins, and with it the times at which it would infect others. The
/// earliest of those comes next, as in Dijkstra's search (Kiss, Miller and Simon 2017, appendix A).
///
/// Those coins come from the sample's hash, so a sample in time needs no storage either. With
/// contacts, a case's transmissions are a Poisson process in their summed hazard, and the next case
/// comes from a heap. At rates, each arc has an exponential delay, and cases come in batches of the
/// soonest.
class TimedOutbreak {
 public:
  struct Case {
    Vertex vertex;
    std::uint32_t infector;  ///< Its place among the cases; `no_vertex` for a first case.
    double time;             ///< Of its infection, after that of the first.
    double length;           ///< For which it is infectious.
  };

  /// The sampler is the model's, and is needed only to go by generations.
  TimedOutbreak(const Model& model, const Sampler* sampler);

  /// Only the first `given` doses count. Known sources start with the record, and any others at a
  /// random time.
  void run(Sample sample, VertexSpan first_cases, bool are_known, const Doses& doses,
           std::size_t given);

  /// Each comes after its infector. If edges are to be closed, their middles are among them.
  [[nodiscard]] std::span<const Case> cases() const { return cases_; }
  [[nodiscard]] double value() const { return value_; }
  /// Those whose doses stopped an infection.
  [[nodiscard]] VertexSpan protected_ones() const { return protected_; }
  /// In the unit of a run with no time.
  [[nodiscard]] std::size_t work() const;
  [[nodiscard]] const Timing& timing() const { return *timing_; }

 private:
  struct Due {
    double time;
    Vertex vertex;
    std::uint32_t infector;

    bool operator<(const Due& other) const { return time < other.time; }
  };

  /// What one run keeps to.
  struct Terms {
    Sample sample;
    const Doses& doses;
    std::size_t given;
    double start;
    double last;    ///< No infection is later.
    double moment;  ///< Times this close are one, which rounding must not tell apart.
  };

  static constexpr double settled = -HUGE_VAL;

  void spread_in_order(VertexSpan first_cases, const Terms& terms);
  void spread_at_rates(VertexSpan first_cases, const Terms& terms);
  bool falls_ill(const Due& due, const Terms& terms, Random& coins);
  void expose(Vertex vertex, double time);
  void take_soonest();
  void fetch_ahead(std::size_t current) const;
  void transmit_at_rates(double last, Random coins);
  void drop_overtaken_cases();
  void transmit_by_contacts(Vertex tail, double onset, double end, Random coins);
  void follow_stream(std::size_t stream, double cycle, double phase, double end, Random& coins);

  const Model* model_;
  const Timing* timing_;
  const Sampler* sampler_;
  double mean_length_;
  Exponential exponential_;
  Buffer<double> earliest_;  // The time for which each vertex's infection is due.
  MinHeap<Due> agenda_;
  std::vector<Due> waiting_;  // At rates, in place of the agenda, in no order.
  std::vector<Due> soonest_;
  VertexList places_;
  std::vector<Case> cases_;
  VertexList protected_;
  double value_ = 0;
  std::size_t trials_ = 0;
};

}  // namespace collinf::detail
