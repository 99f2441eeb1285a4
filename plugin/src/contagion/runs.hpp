#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "src/contagion/cascade.hpp"
#include "src/contagion/doses.hpp"
#include "src/contagion/epidemic.hpp"
#include "src/contagion/time/course_tally.hpp"

// One run of a simulation, in two ways: by a search from the first cases, and, where that is
// possible, by the components of the whole sample, which average over every start. A third way is
// in time/timed_runner.hpp.

namespace collinf::detail {

struct Run {
  double cases = 0;  ///< Their value, in the runner's unit.
  Vertex size = 0;   ///< Their number in one outbreak.
  std::size_t work = 0;
  std::vector<double> reaches{};  ///< If they are recorded.
  RunCourse course{};             ///< Likewise.
};

/// What runs record is summed as integers, so that the sum does not depend on their order. This
/// stands for certainty, or for the value of all vertices, and a batch's sum must fit.
inline constexpr double full_record = 0x1p50;
inline constexpr std::size_t runs_in_a_batch = 4096;
using RecordSums = std::span<std::int64_t>;

inline std::int64_t as_record(double cases, const Model& model) {
  return cases != 0 ? std::llround(cases / model.total_value * full_record) : 0;
}

/// Records an infection as 1, so that their sum needs no batches.
///
/// Where only some outbreaks take off, the noise is in how many do, and the work is in following
/// those to their ends, which are all much alike. So a run may be the mean of many `outbreaks`.
/// Each is followed until it proves *large*, and the first large one then stands for all of those.
class CascadeRunner {
 public:
  /// An outbreak that has touched so many seldom dies out, unless all are small.
  static constexpr std::size_t large = 256;

  explicit CascadeRunner(const Epidemic& epidemic)
      : epidemic_(&epidemic), cascade_(epidemic.sampler()) {}

  Run run(Sample sample, const Doses& doses, RecordSums records) {
    if (doses.outbreaks == 1) return follow(sample, 1, doses, records);
    Run mean;
    // The run's size is that of its first outbreak.
    const auto add = [&](std::size_t index, std::int64_t weight) {
      const Run run = follow(sample.sibling(index), weight, doses, records);
      const double part = static_cast<double>(weight) / static_cast<double>(doses.outbreaks);
      mean.cases += part * run.cases;
      mean.work += run.work;
      if (index == 0) mean.size = run.size;
      mean.reaches.resize(run.reaches.size());
      for (std::size_t i = 0; i < run.reaches.size(); ++i) mean.reaches[i] += part * run.reaches[i];
    };
    std::size_t first_large = 0;
    std::int64_t large_ones = 0;
    for (std::size_t index = 0; index < doses.outbreaks; ++index) {
      if (!is_large(sample.sibling(index), doses)) {
        add(index, 1);
      } else if (++large_ones == 1) {
        first_large = index;
      }
    }
    if (large_ones > 0) add(first_large, large_ones);
    mean.work += large * static_cast<std::size_t>(large_ones);
    return mean;
  }

 private:
  bool is_large(Sample sample, const Doses& doses) {
    cascade_.clear();
    Random random = sample.general_coins();
    epidemic_->for_each_first_case(random, [&](Vertex vertex) { cascade_.touch(vertex); });
    // A run that records savings ends with every dose taken back.
    const auto falls_ill = [&](Vertex v) {
      return !doses.ranks.empty() || !doses.protects(sample, v);
    };
    while (cascade_.waiting() > 0 && cascade_.touched().size() < large)
      cascade_.step(sample, falls_ill);
    return cascade_.touched().size() >= large;
  }

  // It is recorded `weight` times.
  Run follow(Sample sample, std::int64_t weight, const Doses& doses, RecordSums records) {
    const Model& model = epidemic_->model();
    const bool records_infections = doses.record == Doses::Record::infections;
    Run run;
    const auto count = [&](Vertex vertex) {
      run.cases += model.value(vertex);
      run.size += static_cast<Vertex>(vertex < model.people);
      if (records_infections) records[vertex] += weight;
      return true;
    };
    cascade_.clear();
    blocked_.clear();
    std::size_t given = doses.order.size();
    const auto falls_ill = [&](Vertex vertex) {
      if (!doses.protects(sample, vertex)) return count(vertex);
      if (doses.ranks.empty()) return false;
      if (doses.ranks[vertex] >= given) return count(vertex);
      blocked_.push_back(doses.ranks[vertex]);
      std::push_heap(blocked_.begin(), blocked_.end());
      return false;
    };
    Random random = sample.general_coins();
    epidemic_->for_each_first_case(random, [&](Vertex vertex) {
      cascade_.touch(vertex);
      if (doses.record != Doses::Record::reaches) return;
      cascade_.spread(sample, falls_ill);
      run.reaches.push_back(run.cases);
    });
    cascade_.spread(sample, falls_ill);
    while (!blocked_.empty()) {
      std::pop_heap(blocked_.begin(), blocked_.end());
      given = blocked_.back();
      blocked_.pop_back();
      const double before = run.cases;
      count(doses.order[given]);
      cascade_.transmit_from(sample, doses.order[given]);
      cascade_.spread(sample, falls_ill);
      records[given] += as_record(
          (run.cases - before) * static_cast<double>(weight) / static_cast<double>(doses.outbreaks),
          model);
    }
    run.work = cascade_.touched().size() + 1;
    return run;
  }

  const Epidemic* epidemic_;
  Cascade cascade_;
  VertexList blocked_;  // A heap of the ranks of the doses that have stopped the outbreak.
};

/// For a component of each size, the chance that it holds a first case, as a record. The highest
/// is `full_record`, so that a tiny prevalence keeps its precision.
inline Buffer<std::int64_t> seeding_table(const Epidemic& epidemic) {
  Buffer<std::int64_t> chances(epidemic.size() + std::size_t{1});
  const double highest = epidemic.chance_of_start();
  for (Vertex size = 1; size <= epidemic.size() && highest > 0; ++size) {
    chances[size] = std::llround(epidemic.seeded(size) / highest * full_record);
  }
  return chances;
}

/// Joins the live edges by Rem's union-find, whose links point to lower indices, so that one pass
/// without a branch then finds every root.
class ComponentRunner {
 public:
  ComponentRunner(const Epidemic& epidemic, std::span<const std::int64_t> seeding)
      : epidemic_(&epidemic),
        seeding_(seeding),
        parents_(epidemic.size()),
        sizes_(epidemic.size()) {}

  Run run(Sample sample, const Doses& doses, RecordSums records) {
    const Model& model = epidemic_->model();
    Random random = sample.general_coins();
    find_components(sample, random, doses);
    Run run{.work = static_cast<std::size_t>(epidemic_->percolation()->length())};
    const auto chance = [&](Vertex vertex) { return seeding_[sizes_[parents_[vertex]]]; };
    const Vertex size = model.size();
    if (doses.record == Doses::Record::infections) {
      for (Vertex vertex = 0; vertex < size; ++vertex) {
        records[vertex] += chance(vertex);
        run.cases += static_cast<double>(chance(vertex)) * (model.value(vertex) / full_record);
      }
    } else {
      for (Vertex vertex = 0; vertex < size; ++vertex) {
        run.cases += static_cast<double>(chance(vertex)) * (model.value(vertex) / full_record);
      }
    }
    if (doses.record == Doses::Record::savings) run.cases += take_back(sample, doses, records);
    epidemic_->for_each_first_case(
        random, [&](Vertex first) { run.size += std::exchange(sizes_[root_of(first)], 0); });
    return run;
  }

 private:
  /// A live edge that is closed until the dose of this rank is taken back.
  struct Closed {
    Vertex rank;
    Edge edge;
  };

  static void join(Vertex* parents, Vertex a, Vertex b) {
    for (Vertex above_a = parents[a], above_b = parents[b]; above_a != above_b;) {
      if (above_a < above_b) {
        std::swap(a, b);
        std::swap(above_a, above_b);
      }
      parents[a] = above_b;
      a = above_a;
      above_a = parents[a];
    }
  }

  void find_components(Sample sample, Random& random, const Doses& doses) {
    Vertex* const parents = parents_.data();
    Vertex* const sizes = sizes_.data();
    const Vertex size = epidemic_->size();
    std::iota(parents, parents + size, 0);
    std::fill(sizes, sizes + size, 0);
    closed_.clear();
    const Percolation& percolation = *epidemic_->percolation();
    if (doses.order.empty()) {
      percolation.for_each_live(sample, random, scratch_,
                                [parents](Vertex a, Vertex b) { join(parents, a, b); });
    } else {
      percolation.for_each_live(sample, random, scratch_, [&](Vertex a, Vertex b) {
        if (!doses.protects(sample, a) && !doses.protects(sample, b)) return join(parents, a, b);
        if (doses.ranks.empty()) return;
        const auto rank = [&](Vertex end) {
          return doses.protects(sample, end) ? doses.ranks[end] : no_vertex;
        };
        closed_.push_back({std::min(rank(a), rank(b)), {a, b}});
      });
    }
    for (Vertex vertex = 0; vertex < size; ++vertex) {
      parents[vertex] = parents[parents[vertex]];
      ++sizes[parents[vertex]];
    }
    for (const Vertex vertex : doses.order) {
      if (doses.protects(sample, vertex)) sizes[vertex] = 0;
    }
  }

  Vertex root_of(Vertex vertex) {
    while (parents_[vertex] != vertex) vertex = parents_[vertex] = parents_[parents_[vertex]];
    return vertex;
  }

  // Returns the cases that all the doses saved.
  double take_back(Sample sample, const Doses& doses, RecordSums savings) {
    const Model& model = epidemic_->model();
    values_.assign(model.size(), 0);
    for (Vertex vertex = 0; vertex < model.size(); ++vertex) {
      values_[parents_[vertex]] += model.value(vertex);
    }
    const auto cases = [&](Vertex root) {
      return static_cast<double>(seeding_[sizes_[root]]) / full_record * values_[root];
    };
    std::stable_sort(closed_.begin(), closed_.end(),
                     [](const Closed& a, const Closed& b) { return a.rank < b.rank; });
    double total = 0;
    for (std::size_t rank = doses.order.size(); rank-- > 0;) {
      if (!doses.protects(sample, doses.order[rank])) continue;
      sizes_[doses.order[rank]] = 1;
      double saved = cases(doses.order[rank]);
      for (; !closed_.empty() && closed_.back().rank == rank; closed_.pop_back()) {
        const Vertex a = root_of(closed_.back().edge.from);
        const Vertex b = root_of(closed_.back().edge.to);
        if (a == b) continue;
        const auto [root, child] = sizes_[a] < sizes_[b] ? std::pair(b, a) : std::pair(a, b);
        saved -= cases(root) + cases(child);
        parents_[child] = root;
        sizes_[root] += sizes_[child];
        values_[root] += values_[child];
        saved += cases(root);
      }
      savings[rank] += as_record(saved, model);
      total += saved;
    }
    return total;
  }

  const Epidemic* epidemic_;
  std::span<const std::int64_t> seeding_;
  Buffer<Vertex> parents_;
  Buffer<Vertex> sizes_;   // At each root; 0 for a protected vertex.
  Buffer<double> values_;  // At each root.
  std::vector<Closed> closed_;
  Buffer<Sampler::Trial> scratch_;
};

}  // namespace collinf::detail
