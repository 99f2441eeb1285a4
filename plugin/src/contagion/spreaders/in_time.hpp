#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <queue>
#include <utility>
#include <vector>

#include "src/contagion/choice.hpp"
#include "src/contagion/time/timed_outbreak.hpp"

// Reverse sets on the summed contacts know nothing of who meets whom before the horizon. So this
// runs outbreaks forwards, from each candidate alone, and greedily covers the most of what they
// reach. That is affordable just where it matters: where the outbreaks are small.

namespace collinf::detail {

class SourcesInTime {
 public:
  /// `work` is for the final samples, and about half as much again goes into screening.
  SourcesInTime(const Model& model, const Sampler& sampler, const Choice& choice,
                std::uint64_t seed, double work, Monitor& monitor)
      : model_(model),
        choice_(choice),
        monitor_(monitor),
        work_(work),
        random_(seed),
        nobody_(model, {}),
        workers_(monitor.threads(), Worker{TimedOutbreak(model, &sampler)}) {}

  /// `others` are the sources of another search, which stay candidates throughout. It returns none
  /// if outbreaks are too large for a few samples from each.
  VertexList choose(VertexSpan others) {
    const Buffer<double> strengths = choice_.per_cost(strengths_of(model_.arcs));
    pool_.assign(others.begin(), others.begin() + std::min(std::ssize(others), std::ptrdiff_t{8}));
    draw(fewest_samples, false);
    const double least_pool = 3.0 * static_cast<double>(others.size());
    if (least_pool * fewest_samples * run_work_ > work_) return {};
    pool_ = choice_.candidates();
    keep_best(strengths, std::max(least_pool, work_ / (fewest_samples * run_work_)));
    while (static_cast<double>(pool_.size()) >
           std::max(least_pool, work_ / (enough_samples * run_work_))) {
      const Buffer<double> reaches = choice_.per_cost(draw(samples_for(work_ / 4), false));
      keep_best(reaches, std::max(least_pool, static_cast<double>(pool_.size()) / 4));
    }
    pool_.insert(pool_.end(), others.begin(), others.end());
    std::sort(pool_.begin(), pool_.end());
    pool_.erase(std::unique(pool_.begin(), pool_.end()), pool_.end());
    const std::size_t samples =
        std::min<std::size_t>(samples_for(work_), 1 + most_cells / model_.size());
    draw(samples, true);
    return choice_.spend(cover(samples), strengths);
  }

 private:
  struct alignas(64) Worker {
    TimedOutbreak outbreak;
    std::size_t work = 0;
  };

  static constexpr std::size_t fewest_samples = 4;
  // So many give each candidate's reach to about a tenth, and more candidates would gain less.
  static constexpr double enough_samples = 100;
  // Of one sample and one vertex each. They are numbered in 32 bits, and take a bit each.
  static constexpr std::size_t most_cells = std::size_t{1} << 28U;

  [[nodiscard]] std::size_t samples_for(double work) const {
    return static_cast<std::size_t>(std::clamp(
        work / (run_work_ * static_cast<double>(pool_.size())), 1.0 * fewest_samples, 1e4));
  }

  void keep_best(const Buffer<double>& scores, double count) {
    std::stable_sort(pool_.begin(), pool_.end(),
                     [&](Vertex a, Vertex b) { return scores[a] > scores[b]; });
    pool_.resize(static_cast<std::size_t>(std::min(count, static_cast<double>(pool_.size()))));
  }

  // Returns the total reach of each vertex of the pool.
  Buffer<double> draw(std::size_t samples, bool keeps_cells) {
    Buffer<double> reaches(model_.size());
    cells_.assign(pool_.size(), {});
    const std::uint64_t series = random_.next();
    parallel_for(
        monitor_, pool_.size(), 1 + pool_.size() / 256,
        [&](std::size_t i, std::size_t end, std::size_t index) {
          Worker& worker = workers_[index];
          for (; i < end; ++i) {
            for (std::size_t sample = 0; sample < samples; ++sample) {
              worker.outbreak.run({series, sample}, {&pool_[i], 1}, true, nobody_, 0);
              worker.work += worker.outbreak.work();
              reaches[pool_[i]] += worker.outbreak.value();
              for (const TimedOutbreak::Case& one :
                   worker.outbreak.cases().first(keeps_cells ? worker.outbreak.cases().size() : 0))
                cells_[i].push_back(static_cast<Vertex>(sample * model_.size() + one.vertex));
            }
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
  Random random_;
  Doses nobody_;
  std::vector<Worker> workers_;
  VertexList pool_;
  std::vector<VertexList> cells_;  // That each of the pool reaches.
  double run_work_ = 1;
};

}  // namespace collinf::detail
