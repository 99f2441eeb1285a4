#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "src/contagion/choice.hpp"
#include "src/contagion/spreaders/coverage.hpp"
#include "src/support/marks.hpp"

namespace collinf::detail {

/// Changes the sources of a `Coverage` so that they cover more, within a count or budget.
///
/// Few huge sets are drawn, so many vertices are in all of them, and not all of those are sure to
/// start a large cascade. The *score* therefore counts one more such set, an imagined one, which
/// sources are the likelier to cover the more live arcs they have.
class CoverSearch {
 public:
  /// It starts no move after `deadline`.
  CoverSearch(Coverage& coverage, const ReverseSets& sets, const Choice& choice,
              Buffer<double> strengths, std::optional<Clock::time_point> deadline)
      : coverage_(coverage),
        sets_(sets),
        choice_(choice),
        costs_(choice.budget().costs),
        room_(choice.budget().limit),
        deadline_(deadline),
        strengths_(std::move(strengths)),
        is_listed_(strengths_.size()) {}

  [[nodiscard]] double score() const { return coverage_.reach() - imagined_left(); }

  /// Of the differences between the sources and their close rivals, in the latest pass.
  [[nodiscard]] double variance() const { return variance_; }

  /// Spends what is left on the most gain for the cost.
  void fill() { fill_from(choice_.candidates()); }

  /// Starts again, and spends so much on some vertices, by the most gain for the cost. Calls
  /// `before_each()` before it takes one.
  template <class BeforeEach>
  VertexList greedy_order(VertexSpan vertices, double limit, const BeforeEach& before_each) {
    coverage_.clear();
    strength_ = 0;
    room_ = limit;
    fill_from(vertices, no_vertex, before_each);
    return coverage_.sources();
  }

  /// Moves until a pass over all sources gains less than this share of the reach.
  void improve(double tolerance) {
    for (double before = -HUGE_VAL; score() - before > tolerance * coverage_.reach();) {
      before = score();
      journal_.clear();
      make_shortlist();
      replace_sources({}, HUGE_VAL);
      if (costs_.are_even()) continue;
      rank_by_loss();
      for (const Vertex vertex : highest_gains()) {
        if (may_pay_for_itself(vertex)) attempt([&] { force_in(vertex); });
      }
    }
    fill();
  }

  /// Tries to leave a local optimum, within so much work: takes in a vertex of high gain, holds it
  /// while the other sources adapt, and keeps the outcome if it is better.
  void kick(double work) {
    const double end = coverage_.work() + work;
    make_shortlist();
    for (const Vertex vertex : highest_gains()) {
      if (coverage_.work() >= end) break;
      attempt([&] {
        force_in(vertex);
        replace_sources({&vertex, 1}, end);
      });
    }
    fill();
  }

  /// Many vertices cover the same few huge sets, and swaps choose among them by trifles. Two weak
  /// ones may then share what one strong one would cover alone, and no single swap gains. So each
  /// source that alone covers a huge set's worth is chosen again, as if it alone had to cover the
  /// imagined set too. The other sources then adapt to those.
  void strengthen() {
    if (sets_.heaviest() == 1) return;
    make_shortlist();
    VertexList strong;
    bool has_changed = false;
    for (const Vertex source : VertexList(coverage_.sources())) {
      if (is_late() || coverage_.loss(source) < sets_.heaviest_value()) continue;
      forget_rivals();
      for (const Vertex vertex : shortlist_) list(vertex);
      change(source);
      Ranked best{gain(source, sets_.heaviest_value()), source};
      for (const Vertex rival : rivals_) {
        if (coverage_.is_source(rival) || !costs_.is_affordable(rival, room_)) continue;
        best = std::max(best, Ranked{gain(rival, sets_.heaviest_value()), rival}, IsBehind{});
      }
      strong.push_back(best.second);
      change(strong.back());
      has_changed = has_changed || strong.back() != source;
    }
    if (!has_changed) return;
    replace_sources(strong, HUGE_VAL);
    fill();
  }

 private:
  // A vertex is in the imagined set as if this share of its live arcs led to a large cascade.
  static constexpr double leading_share = 0.25;

  using Ranked = std::pair<double, Vertex>;
  struct IsBehind {
    bool operator()(const Ranked& a, const Ranked& b) const {
      return a.first != b.first ? a.first < b.first : a.second > b.second;
    }
  };

  [[nodiscard]] bool is_late() const { return deadline_ && Clock::now() > *deadline_; }

  // The value of the imagined set, times the chance that no source covers it.
  [[nodiscard]] double imagined_left() const {
    return sets_.heaviest_value() * std::exp(-leading_share * strength_);
  }

  // x / (1 + x) is near enough to 1 - exp(-x) to rank by, and much cheaper.
  [[nodiscard]] double gain(Vertex vertex, double imagined) const {
    const double leading = leading_share * strengths_[vertex];
    return coverage_.gain(vertex) + imagined * leading / (1 + leading);
  }

  void change(Vertex vertex) {
    const double sign = coverage_.is_source(vertex) ? -1 : 1;
    room_ -= sign * costs_.cost(vertex);
    strength_ += sign * strengths_[vertex];
    journal_.push_back(vertex);
    if (sign > 0) return coverage_.add(vertex);
    list(vertex);
    coverage_.drop(vertex, [&](Vertex raised) { list(raised); });
  }

  void list(Vertex vertex) {
    if (is_listed_.insert(vertex)) rivals_.push_back(vertex);
  }

  void forget_rivals() {
    is_listed_.clear();
    rivals_.clear();
  }

  // Spends what a move has freed, on the vertices whose gain it has raised and on the head of the
  // shortlist. With thousands of sources, ranking all of that for each move would take most of the
  // time.
  void refill(Vertex barred = no_vertex) {
    constexpr std::size_t fewest_rivals = 64;
    std::size_t listed = 0;
    double cost = 0;
    for (const Vertex vertex : shortlist_) {
      if (listed >= fewest_rivals && cost >= 2 * room_) break;
      if (coverage_.is_source(vertex) || !costs_.is_affordable(vertex, room_)) continue;
      list(vertex);
      ++listed;
      cost += costs_.cost(vertex);
    }
    fill_from(rivals_, barred);
  }

  // Makes a move, and takes it back if it lowers the score.
  template <class Move>
  void attempt(const Move& move) {
    if (is_late()) return;
    const double before = score();
    const std::size_t mark = journal_.size();
    forget_rivals();
    move();
    // Sums in another order may differ in their last digits.
    if (score() >= before - 1e-12 * std::abs(before)) return;
    for (std::size_t i = journal_.size(); i-- > mark;) change(journal_[i]);
    journal_.resize(mark);
  }

  // Gains only fall as sources are added, so one that is stale is still an upper bound.
  template <class BeforeEach = void (*)()>
  void fill_from(
      VertexSpan rivals, Vertex barred = no_vertex, const BeforeEach& before_each = [] {}) {
    const auto is_full = [&] { return room_ < 1 && costs_.are_even(); };
    if (is_full()) return;
    double imagined = imagined_left();
    const auto ranked = [&](Vertex v) {
      return Ranked{gain(v, imagined) / costs_.relative_cost(v), v};
    };
    heap_.clear();
    for (const Vertex vertex : rivals) {
      if (!costs_.is_affordable(vertex, room_) || coverage_.is_source(vertex) || vertex == barred)
        continue;
      heap_.push_back(ranked(vertex));
    }
    std::make_heap(heap_.begin(), heap_.end(), IsBehind{});
    while (!heap_.empty() && !is_full()) {
      std::pop_heap(heap_.begin(), heap_.end(), IsBehind{});
      const Ranked stale = heap_.back();
      heap_.pop_back();
      if (costs_.cost(stale.second) > room_) continue;
      if (const Ranked fresh = ranked(stale.second); fresh.first < stale.first) {
        heap_.push_back(fresh);
        std::push_heap(heap_.begin(), heap_.end(), IsBehind{});
        continue;
      }
      before_each();
      change(stale.second);
      // Any change in this outdates every gain, and thousands of them may tie.
      if (imagined_left() < 0.9 * imagined) imagined = imagined_left();
    }
  }

  template <class Worth>
  VertexList highest(std::size_t count, const Worth& worth) {
    const auto is_ahead = [](const Ranked& a, const Ranked& b) { return IsBehind{}(b, a); };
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

  // Whatever they cost: the most gain for the cost passes over a dear vertex that is worth many
  // cheap ones together.
  VertexList highest_gains() {
    constexpr std::size_t count = 24;
    return highest(count, [&](Vertex vertex) { return coverage_.gain(vertex); });
  }

  void make_shortlist() {
    constexpr std::size_t shortest = 32;
    constexpr std::size_t longest = 1024;
    const double imagined = imagined_left();
    shortlist_ = highest(std::min(shortest + coverage_.sources().size(), longest),
                         [&](Vertex v) { return gain(v, imagined) / costs_.relative_cost(v); });
  }

  std::vector<Coverage::Standing> standings() {
    const double spare = costs_.are_even() ? 0 : room_;
    const auto in_place_of = [&](Vertex source, Vertex rival, double gain) {
      if (costs_.are_even()) return gain;
      const double freed = costs_.cost(source) + spare;
      const bool fits = costs_.is_affordable(rival, freed) && costs_.cost(rival) > 0;
      return fits ? gain * freed / costs_.cost(rival) : 0;
    };
    // By rising cost, those that gain more for it than any cheaper one.
    VertexList leaders = shortlist_;
    std::stable_sort(leaders.begin(), leaders.end(),
                     [&](Vertex a, Vertex b) { return costs_.cost(a) < costs_.cost(b); });
    double best_worth = 0;
    std::erase_if(leaders, [&](Vertex vertex) {
      const double worth = coverage_.gain(vertex) / costs_.relative_cost(vertex);
      if (coverage_.is_source(vertex) || worth <= best_worth) return true;
      best_worth = worth;
      return false;
    });
    return coverage_.standings(in_place_of, [&](Vertex source) {
      double best = 0;
      for (const Vertex rival : leaders)
        best = std::max(best, in_place_of(source, rival, coverage_.gain(rival)));
      return best;
    });
  }

  // Drops each source that is not held in turn, and spends what that frees. It passes over those
  // that nothing could replace.
  void replace_sources(VertexSpan held, double end_of_work) {
    const std::vector<Coverage::Standing> all = standings();
    VertexList weak;
    variance_ = 0;
    for (std::size_t i = 0; i < all.size(); ++i) {
      const Vertex source = coverage_.sources()[i];
      variance_ += all[i].variance;
      const bool may_go = all[i].lead < 0 && (costs_.are_even() || costs_.cost(source) > 0);
      if (may_go && std::find(held.begin(), held.end(), source) == held.end())
        weak.push_back(source);
    }
    for (auto next = weak.begin(); next != weak.end() && coverage_.work() < end_of_work; ++next) {
      attempt([&] {
        change(*next);
        // With costs it may well be the best for its cost, and would then just come back.
        refill(costs_.are_even() ? no_vertex : *next);
      });
    }
  }

  void rank_by_loss() {
    weakest_.clear();
    for (const Vertex source : coverage_.sources())
      weakest_.emplace_back(coverage_.loss(source) / costs_.relative_cost(source), source);
    std::sort(weakest_.begin(), weakest_.end());
  }

  // Whether it alone reaches more than the weakest sources of the same cost add.
  bool may_pay_for_itself(Vertex vertex) {
    double lacking = costs_.cost(vertex) - room_;
    double loss = 0;
    for (auto next = weakest_.begin(); next != weakest_.end() && lacking > 0; ++next) {
      const double cost = costs_.cost(next->second);
      loss += next->first * costs_.relative_cost(next->second) * std::min(1.0, lacking / cost);
      lacking -= cost;
    }
    return coverage_.reach_alone(vertex) > loss;
  }

  // Drops the least loss for the cost until the vertex is paid for, and spends what is then left.
  void force_in(Vertex vertex) {
    if (coverage_.is_source(vertex)) return;
    change(vertex);
    rank_by_loss();
    for (auto next = weakest_.begin(); next != weakest_.end() && room_ < 0; ++next) {
      if (next->second != vertex) change(next->second);
    }
    refill();
  }

  Coverage& coverage_;
  const ReverseSets& sets_;
  const Choice& choice_;
  const CostTable& costs_;
  double room_;  // Of the count or budget.
  std::optional<Clock::time_point> deadline_;
  Buffer<double> strengths_;
  double strength_ = 0;  // Of the sources together.
  double variance_ = 0;
  VertexList journal_;  // The vertices that joined or left, in order.
  VertexList shortlist_;
  VertexList rivals_;
  Marks is_listed_;
  std::vector<Ranked> heap_;
  std::vector<Ranked> weakest_;  // The sources by their loss for the cost, when last ranked.
};

}  // namespace collinf::detail
