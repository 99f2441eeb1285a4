#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <queue>
#include <utility>
#include <variant>
#include <vector>

#include "src/contagion/cascade.hpp"
#include "src/contagion/choice.hpp"
#include "src/contagion/time/timed_outbreak.hpp"

// Reverse sets on the summed contacts know nothing of who meets whom before the horizon. And where
// cascades are small, nearly all reverse sets lie far from any good source, and are wasted. So this
// runs outbreaks forwards, from each candidate alone, and greedily covers the most of what they
// reach. That is affordable just where it matters: where the outbreaks are small.

namespace collinf::detail {

class ForwardSearch {
 public:
  /// Of one sample and one vertex each. They are numbered in 32 bits, and take a bit each.
  static constexpr std::size_t most_cells = std::size_t{1} << 28U;

  struct Effort {
    double work;            ///< For the final samples. Each round of screening takes half as much.
    double enough_samples;  ///< The screening ends once each that is left can have so many.
    double screened;        ///< It starts with so many times the candidates that it leaves.
  };

  ForwardSearch(const Model& model, const Choice& choice, std::uint64_t seed, Effort effort,
                Monitor& monitor)
      : model_(model),
        choice_(choice),
        monitor_(monitor),
        work_(effort.work),
        enough_samples_(effort.enough_samples),
        screened_(effort.screened),
        random_(seed),
        nobody_(model, {}),
        workers_(monitor.threads(), model.timing
                                        ? Worker{TimedOutbreak(model, &model.sampler(monitor))}
                                        : Worker{Cascade(model.sampler(monitor))}) {}

  /// `others` are the sources of another search, which stay candidates throughout. The screening
  /// starts with those of the highest `promise`. It returns none if outbreaks are too large for a
  /// few samples from each.
  VertexList choose(VertexSpan others, const Buffer<double>& promise) {
    pool_.assign(others.begin(), others.begin() + std::min(std::ssize(others), std::ptrdiff_t{8}));
    draw(fewest_samples, false);
    const double least_pool = 3.0 * static_cast<double>(others.size());
    if (least_pool * fewest_samples * run_work_ > work_) return {};
    pool_ = choice_.candidates();
    keep_best(promise, std::max(least_pool, screened_ * work_ / (enough_samples_ * run_work_)));
    while (static_cast<double>(pool_.size()) >
           std::max(least_pool, work_ / (enough_samples_ * run_work_))) {
      const Buffer<double> reaches = choice_.per_cost(draw(samples_for(work_ / 2), false));
      keep_best(reaches, std::max(least_pool, static_cast<double>(pool_.size()) / 4));
    }
    pool_.insert(pool_.end(), others.begin(), others.end());
    std::sort(pool_.begin(), pool_.end());
    pool_.erase(std::unique(pool_.begin(), pool_.end()), pool_.end());
    const std::size_t samples =
        std::min<std::size_t>(samples_for(work_), 1 + most_cells / model_.size());
    draw(samples, true);
    return choice_.spend(cover(samples), promise);
  }

 private:
  struct alignas(64) Worker {
    std::variant<Cascade, TimedOutbreak> outbreak;
    std::size_t work = 0;
  };

  static constexpr std::size_t fewest_samples = 4;

  [[nodiscard]] std::size_t samples_for(double work) const {
    return static_cast<std::size_t>(std::clamp(
        work / (run_work_ * static_cast<double>(pool_.size())), 1.0 * fewest_samples, 1e4));
  }

  void keep_best(const Buffer<double>& scores, double count) {
    std::stable_sort(pool_.begin(), pool_.end(),
                     [&](Vertex a, Vertex b) { return scores[a] > scores[b]; });
    pool_.resize(static_cast<std::size_t>(std::min(count, static_cast<double>(pool_.size()))));
  }

  template <class Visit>
  void for_each_case(Sample sample, Vertex source, Worker& worker, const Visit& visit) const {
    if (auto* timed = std::get_if<TimedOutbreak>(&worker.outbreak)) {
      timed->run(sample, {&source, 1}, true, nobody_, 0);
      worker.work += timed->work();
      for (const TimedOutbreak::Case& one : timed->cases()) visit(one.vertex);
      return;
    }
    auto& cascade = std::get<Cascade>(worker.outbreak);
    cascade.clear();
    cascade.touch(source);
    for (std::size_t i = 0; i < cascade.touched().size(); ++i) {
      visit(cascade.touched()[i]);
      cascade.transmit_from(sample, cascade.touched()[i]);
    }
    worker.work += cascade.touched().size();
  }

  // Returns the total reach of each vertex of the pool.
  Buffer<double> draw(std::size_t samples, bool keeps_cells) {
    Buffer<double> reaches(model_.size());
    cells_.assign(pool_.size(), {});
    const std::uint64_t series = random_.next();
    parallel_for(monitor_, pool_.size(), 1 + pool_.size() / 256,
                 [&](std::size_t i, std::size_t end, std::size_t index) {
                   Worker& worker = workers_[index];
                   for (; i < end; ++i) {
                     double reach = 0;
                     VertexList cells;
                     for (std::size_t sample = 0; sample < samples; ++sample) {
                       for_each_case({series, sample}, pool_[i], worker, [&](Vertex vertex) {
                         reach += model_.value(vertex);
                         if (keeps_cells)
                           cells.push_back(static_cast<Vertex>(sample * model_.size() + vertex));
                       });
                     }
                     reaches[pool_[i]] = reach;
                     cells_[i].assign(cells.begin(), cells.end());
                   }
                 });
    std::size_t work = 0;
    for (Worker& worker : workers_) work += std::exchange(worker.work, 0);
    run_work_ = share(work, samples * pool_.size());
    return reaches;
  }

  // Gains only fall, so a candidate is looked at again only when its old one leads.
  VertexList cover(std::size_t samples) {
    const CostTable& costs = choice_.budget().costs;
    VertexSet covered(samples * model_.size());
    const auto entry = [&](std::size_t i) {
      double gain = 0;
      for (const Vertex cell : cells_[i])
        gain += covered.contains(cell) ? 0 : model_.value(cell % model_.size());
      monitor_.tick(cells_[i].size());
      return std::pair(gain / costs.relative_cost(pool_[i]), ~i);
    };
    std::priority_queue<std::pair<double, std::size_t>> queue;
    for (std::size_t i = 0; i < pool_.size(); ++i) queue.push(entry(i));
    VertexList sources;
    for (BudgetLeft left(costs, choice_.budget().limit); !queue.empty() && !left.is_used_up();) {
      const std::size_t i = ~queue.top().second;
      queue.pop();
      if (const auto now = entry(i); !queue.empty() && now < queue.top()) {
        queue.push(now);
      } else if (left.take(pool_[i])) {
        sources.push_back(pool_[i]);
        for (const Vertex cell : cells_[i]) covered.insert(cell);
      }
    }
    return sources;
  }

  const Model& model_;
  const Choice& choice_;
  Monitor& monitor_;
  double work_;
  double enough_samples_;
  double screened_;
  Random random_;
  Doses nobody_;
  std::vector<Worker> workers_;
  VertexList pool_;
  std::vector<VertexList> cells_;  // That each of the pool reaches.
  double run_work_ = 1;
};

}  // namespace collinf::detail
