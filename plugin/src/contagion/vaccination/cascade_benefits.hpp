#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "src/contagion/cascade.hpp"
#include "src/contagion/epidemic.hpp"
#include "src/contagion/strata.hpp"
#include "src/contagion/vaccination/dominators.hpp"

namespace collinf::detail {

/// Measures every vertex's benefit on outbreaks that are searched from their first cases. It stores
/// no sample, and visits only what each reaches.
class CascadeBenefits {
 public:
  CascadeBenefits(const Epidemic& epidemic, const Buffer<double>& strengths, Monitor& monitor)
      : epidemic_(epidemic),
        model_(epidemic.model()),
        monitor_(monitor),
        roots_(root_weights(epidemic, strengths)),
        workers_(monitor.threads(),
                 Worker{Dominators(epidemic.sampler()), Cascade(epidemic.sampler()),
                        Buffer<std::int64_t>(epidemic.size())}) {}

  /// Sets the mean benefits over so many samples, and returns the vertices and arcs that it met.
  double measure(std::size_t count, std::uint64_t seed, VertexSpan doses,
                 Buffer<double>& benefits) {
    // Sums are integers, so that they do not depend on how threads share the samples. They must fit
    // even if every sample reaches every vertex, and counts hundreds of times over.
    const double scale = 0x1p52 / static_cast<double>(count);
    // A call that ran out of time has left its sums.
    if (std::exchange(is_unfinished_, true)) {
      for (Worker& worker : workers_) std::fill(worker.benefits.begin(), worker.benefits.end(), 0);
    }
    const VertexSet is_dosed(model_.size(), doses);
    // A time limit is heeded only between chunks, so one must be short even if outbreaks are large.
    const std::size_t longest_chunk = 1 + (std::size_t{1} << 21U) / std::max(model_.size(), 1U);
    parallel_for(monitor_, count, std::clamp<std::size_t>(count / 32, 1, longest_chunk),
                 [&](std::size_t begin, std::size_t end, std::size_t index) {
                   Vertex root = 0;
                   for (std::size_t i = begin; i < end; ++i) {
                     const Sample sample(seed, i);
                     const double weight = start(sample, i, count, root, workers_[index].listed);
                     add_sample({sample, is_dosed, scale * weight}, workers_[index]);
                   }
                 });
    for (Vertex vertex = 0; vertex < model_.size(); ++vertex) {
      std::int64_t sum = 0;
      for (Worker& worker : workers_) sum += std::exchange(worker.benefits[vertex], 0);
      // A dose that was given got credit only in the samples where it worked. One that might be
      // given got it in all, and would work in this share of them.
      benefits[vertex] =
          static_cast<double>(sum) * 0x1p-52 * (is_dosed.contains(vertex) ? 1 : model_.efficacy);
    }
    is_unfinished_ = false;
    std::size_t work = 0;
    for (Worker& worker : workers_) work += std::exchange(worker.work, 0);
    return static_cast<double>(work);
  }

 private:
  struct Outbreak {
    Sample sample;
    const VertexSet& is_dosed;
    double weight;  // Of the value of all vertices.
  };

  struct alignas(64) Worker {
    Dominators tree;
    Cascade cascade;
    Buffer<std::int64_t> benefits;
    VertexList listed{};
    std::size_t work = 0;
  };

  // A random first case that spreads more is drawn more often, and its sample then counts less. One
  // that transmits to nobody is still a case, so each has some weight.
  static Buffer<double> root_weights(const Epidemic& epidemic, Buffer<double> strengths) {
    if (!epidemic.starts_at_one()) return {};
    strengths.resize(epidemic.people());
    const double mean =
        std::accumulate(strengths.begin(), strengths.end(), 0.0) / epidemic.people();
    for (double& strength : strengths) strength += mean > 0 ? mean / 4 : 1;
    return strengths;
  }

  // Lists the first cases, and returns how much their sample counts. `root` is the last that was
  // drawn.
  double start(Sample sample, std::size_t index, std::size_t count, Vertex& root,
               VertexList& first_cases) const {
    Random random = sample.general_coins();
    first_cases.clear();
    if (!epidemic_.starts_at_one()) {
      epidemic_.for_each_first_case(random, [&](Vertex first) { first_cases.push_back(first); });
      return 1;
    }
    first_cases.push_back(root = roots_.draw(index, count, random, root));
    return roots_.total() / model_.people / roots_.weight(root);
  }

  [[nodiscard]] bool protects(const Outbreak& outbreak, Vertex vertex) const {
    return outbreak.is_dosed.contains(vertex) &&
           outbreak.sample.dose_works(vertex, model_.efficacy);
  }

  void add_sample(const Outbreak& outbreak, Worker& worker) const {
    const auto credit = [&](Vertex vertex, double value) {
      worker.benefits[vertex] +=
          static_cast<std::int64_t>(value / model_.total_value * outbreak.weight);
    };
    worker.tree.search(outbreak.sample, worker.listed, [&](Vertex vertex) {
      return protects(outbreak, vertex) ? -1 : model_.value(vertex);
    });
    worker.work += worker.tree.work();
    const std::span<const Dominators::Node> touched = worker.tree.touched();
    worker.listed.clear();
    for (const Dominators::Node& node : touched) {
      if (!outbreak.is_dosed.contains(node.vertex)) {
        credit(node.vertex, node.saved);
      } else if (protects(outbreak, node.vertex)) {
        worker.listed.push_back(node.vertex);
      }
    }
    if (worker.listed.empty()) return;
    worker.cascade.clear();
    for (const Dominators::Node& node : touched) worker.cascade.touch(node.vertex);
    for (const Vertex dose : worker.listed) {
      worker.cascade.keep_first(touched.size());
      credit(dose,
             released_by(dose, outbreak, touched.size() / worker.listed.size(), worker.cascade));
      worker.work += 1 + (worker.cascade.touched().size() - touched.size()) / 2;
    }
  }

  // What the outbreak would go on to reach through one protected vertex.
  //
  // If the doses hold back a huge outbreak, each alone may release all of it. So a search that has
  // grown well past its share of the sample's work goes on only half of the time, and then counts
  // double, again and again. This "Russian roulette" leaves the mean as it is.
  double released_by(Vertex dose, const Outbreak& outbreak, std::size_t fair_share,
                     Cascade& cascade) const {
    constexpr std::size_t always_affordable = 64;
    constexpr double heaviest = 128;  // So that the sums fit.
    Random roulette(outbreak.sample.coins_of(dose).next());
    const std::size_t before = cascade.touched().size();
    std::size_t limit = always_affordable + 4 * fair_share;
    double value = model_.value(dose);
    double weight = 1;
    for (cascade.transmit_from(outbreak.sample, dose); cascade.waiting() > 0;) {
      if (cascade.touched().size() - before > limit && weight < heaviest) {
        if (roulette.below(2) == 0) break;
        weight *= 2;
        limit *= 2;
      }
      cascade.step(outbreak.sample, [&](Vertex vertex) {
        if (protects(outbreak, vertex)) return false;
        value += weight * model_.value(vertex);
        return true;
      });
    }
    return value;
  }

  const Epidemic& epidemic_;
  const Model& model_;
  Monitor& monitor_;
  Strata roots_;
  std::vector<Worker> workers_;
  bool is_unfinished_ = false;
};

}  // namespace collinf::detail
