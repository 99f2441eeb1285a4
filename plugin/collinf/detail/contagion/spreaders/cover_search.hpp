#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "collinf/detail/contagion/choice.hpp"
#include "collinf/detail/contagion/spreaders/coverage.hpp"
#include "collinf/detail/support/marks.hpp"

namespace collinf::detail {

/// Changes the sources of a `Coverage` so that they cover more, within a count or budget.
///
/// Few huge sets are drawn, so many vertices are in all of them, and not all of those are sure to
/// start a large cascade. The *score* therefore counts one more such set, an imagined one, which
/// sources are the likelier to cover the more live arcs they have.
class CoverSearch {
 public:
  CoverSearch(Coverage& coverage, const ReverseSets& sets, const Choice& choice,
              Buffer<double> strengths)
      : coverage_(coverage),
        sets_(sets),
        choice_(choice),
        prices_(choice.spending().prices),
        limit_(choice.spending().limit),
        misses_(std::move(strengths)),
        is_listed_(misses_.size()) {
    // As if one live arc in four led to a large cascade.
    for (double& miss : misses_) miss = 1 / (1 + miss / 4 * (1 + miss / 8));
  }

  [[nodiscard]] double score() const { return coverage_.reach() - imagined_left(); }

  /// Spends what is left on the most gain for the cost.
  void fill() { fill_from(choice_.candidates()); }

  /// Moves until none gains, or a pass over all gains less than this share.
  void improve(double tolerance) {
    for (double before = -HUGE_VAL; score() - before > tolerance * coverage_.reach();) {
      before = score();
      make_shortlist();
      for (const Vertex source : VertexList(coverage_.sources())) try_without(source);
      if (prices_.are_even()) continue;
      for (const Vertex vertex : highest(dear_tries, [&](Vertex v) { return coverage_.gain(v); })) {
        try_with(vertex);
      }
    }
    fill();
  }

  /// Leaves a local optimum, within so much work: takes in a vertex of high gain, holds it while
  /// the other sources adapt, and keeps the outcome if it is better.
  void kick(double work) {
    const double end = coverage_.work() + work;
    make_shortlist();
    shortlist_.insert(shortlist_.end(), coverage_.sources().begin(), coverage_.sources().end());
    for (const Vertex vertex : highest(dear_tries, [&](Vertex v) { return coverage_.gain(v); })) {
      if (coverage_.is_source(vertex)) continue;
      const VertexList before = coverage_.sources();
      const double old_score = score();
      begin_move();
      force_in(vertex);
      for (const Vertex source : VertexList(coverage_.sources())) {
        if (source != vertex && coverage_.work() < end) try_without(source);
      }
      if (score() <= old_score) coverage_.assign(before);
      if (coverage_.work() >= end) break;
    }
    fill();
  }

 private:
  // The most gain for the cost passes over a dear vertex that is worth many cheap ones together.
  // So many of the highest gains are therefore tried, whatever they cost.
  static constexpr std::size_t dear_tries = 24;

  using Ranked = std::pair<double, Vertex>;
  static bool is_behind(const Ranked& a, const Ranked& b) {
    return a.first != b.first ? a.first < b.first : a.second > b.second;
  }

  // The value of the imagined set, times the chance that no source covers it.
  [[nodiscard]] double imagined_left() const {
    double left = sets_.heaviest() * sets_.unit();
    for (const Vertex source : coverage_.sources()) left *= left > 1e-200 ? misses_[source] : 0;
    return left;
  }

  [[nodiscard]] double gain(Vertex vertex, double imagined) const {
    return coverage_.gain(vertex) + imagined * (1 - misses_[vertex]);
  }

  [[nodiscard]] double left() const { return limit_ - prices_.total(coverage_.sources()); }

  // Gains only fall as sources are added, so one that is stale is still an upper bound.
  void fill_from(VertexSpan rivals) {
    double room = left();
    if (room < 1 && prices_.are_even()) return;
    double imagined = imagined_left();
    const auto ranked = [&](Vertex v) { return Ranked{gain(v, imagined) / prices_.price(v), v}; };
    heap_.clear();
    for (const Vertex vertex : rivals) {
      if (prices_.is_affordable(vertex, room) && !coverage_.is_source(vertex))
        heap_.push_back(ranked(vertex));
    }
    std::make_heap(heap_.begin(), heap_.end(), is_behind);
    while (!heap_.empty() && !(room < 1 && prices_.are_even())) {
      std::pop_heap(heap_.begin(), heap_.end(), is_behind);
      const Vertex vertex = heap_.back().second;
      if (prices_.cost(vertex) <= room && is_behind(ranked(vertex), heap_.back())) {
        heap_.back() = ranked(vertex);
        std::push_heap(heap_.begin(), heap_.end(), is_behind);
        continue;
      }
      heap_.pop_back();
      if (prices_.cost(vertex) > room) continue;
      coverage_.add(vertex);
      room -= prices_.cost(vertex);
      imagined *= imagined > 1e-200 ? misses_[vertex] : 0;
    }
  }

  template <class Worth>
  VertexList highest(std::size_t count, const Worth& worth) {
    const auto is_ahead = [](const Ranked& a, const Ranked& b) { return is_behind(b, a); };
    heap_.clear();
    for (const Vertex vertex : choice_.candidates()) {
      const Ranked entry{worth(vertex), vertex};
      if (heap_.size() == count && !is_ahead(entry, heap_.front())) continue;
      if (coverage_.is_source(vertex)) continue;
      heap_.push_back(entry);
      std::push_heap(heap_.begin(), heap_.end(), is_ahead);
      if (heap_.size() <= count) continue;
      std::pop_heap(heap_.begin(), heap_.end(), is_ahead);
      heap_.pop_back();
    }
    std::sort_heap(heap_.begin(), heap_.end(), is_ahead);
    VertexList vertices;
    for (const Ranked& entry : heap_) vertices.push_back(entry.second);
    return vertices;
  }

  // A move then looks only at these, and at the vertices whose gain it raises.
  void make_shortlist() {
    constexpr std::size_t shortest = 32;
    constexpr std::size_t longest = 1024;
    const double imagined = imagined_left();
    shortlist_ = highest(std::min(shortest + coverage_.sources().size(), longest),
                         [&](Vertex v) { return gain(v, imagined) / prices_.price(v); });
  }

  // Returns the score before it.
  double begin_move() {
    is_listed_.clear();
    rivals_ = shortlist_;
    for (const Vertex vertex : rivals_) is_listed_.insert(vertex);
    before_ = coverage_.sources();
    return score();
  }

  void drop(Vertex source) {
    const auto list = [&](Vertex vertex) {
      if (is_listed_.insert(vertex)) rivals_.push_back(vertex);
    };
    list(source);
    coverage_.drop(source, list);
  }

  // Sums in another order may differ in their last digits.
  void end_move(double old_score) {
    if (coverage_.sources() != before_ && score() < old_score - 1e-12 * std::abs(old_score)) {
      coverage_.assign(before_);
    }
  }

  void try_without(Vertex source) {
    if (!coverage_.is_source(source)) return;
    const double old_score = begin_move();
    drop(source);
    // It may well be the best for its cost, and would then just come back.
    if (!prices_.are_even()) std::erase(rivals_, source);
    fill_from(rivals_);
    end_move(old_score);
  }

  void try_with(Vertex vertex) {
    if (coverage_.is_source(vertex)) return;
    const double old_score = begin_move();
    force_in(vertex);
    end_move(old_score);
  }

  // Drops the least loss for the cost until the vertex is paid for, and spends what is then left.
  void force_in(Vertex vertex) {
    coverage_.add(vertex);
    std::vector<Ranked> weakest;
    for (const Vertex source : before_) {
      weakest.emplace_back(coverage_.loss(source) / prices_.price(source), source);
    }
    std::sort(weakest.begin(), weakest.end());
    for (auto next = weakest.begin(); next != weakest.end() && left() < 0; ++next)
      drop(next->second);
    fill_from(rivals_);
  }

  Coverage& coverage_;
  const ReverseSets& sets_;
  const Choice& choice_;
  const Prices& prices_;
  double limit_;
  Buffer<double> misses_;  // The chance that each vertex is not in the imagined set.
  VertexList shortlist_;
  VertexList rivals_;
  VertexList before_;
  Marks is_listed_;
  std::vector<Ranked> heap_;
};

}  // namespace collinf::detail
