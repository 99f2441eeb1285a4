#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "src/graph/cost_table.hpp"
#include "src/stages/picks/gains.hpp"
#include "src/support/quota.hpp"

// *Picks* are the vertices removed under a count or budget. Choosing them greedily is nearly
// optimal if each one disconnects something by itself. Local search by swaps also finds vertices
// that disconnect something only when they are removed together.

namespace collinf::detail {

struct SwapMoves {
  double temperature;  ///< The first temperature, in units of what the weakest pick gains.
  double probe_share;  ///< The fraction of moves that look for a cut of several vertices.
};

/// Lowers the harm of the set in a `Gains`, by greedy picks and iterated local
/// search.
template <class Harm>
class Swaps {
 public:
  /// `graph` has every edge of the graphs in `gains`.
  Swaps(Gains<Harm>& gains, const Graph& graph, const CostTable& costs, double limit,
        Random& random)
      : gains_(gains), graph_(graph), costs_(costs), limit_(limit), random_(random) {
    for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
      if (!costs.is_affordable(vertex, limit)) continue;
      candidates_.push_back({vertex, 1 / costs.relative_cost(vertex), costs.cost(vertex)});
      cheapest_ = std::min(cheapest_, costs.cost(vertex));
    }
  }

  /// Spends the rest of the limit greedily, by gain per unit of cost. Gains are recomputed after
  /// each batch, of up to `batch` vertices or 1 / `growth` of those taken so far if that is more.
  void fill(std::size_t batch = 1) {
    for (std::size_t taken = 0, more = 1; more > 0; taken += more) {
      gains_.update();
      more = take_batch(std::max(batch, taken / growth));
    }
  }

  /// Fills the set, and then tries moves that each change a few picks: first putting back each in
  /// turn, then at random. A step of the quota is one vertex visited. `best` is the best set at
  /// every moment, so the search may be abandoned.
  void improve(SwapMoves moves, QuotaLeft quota_left, VertexList& best, Monitor& monitor) {
    fill();
    gains_.update();
    std::int64_t least = harm_ = gains_.harm();
    best = gains_.removed();
    VertexList untried = best;
    const double first_temperature = moves.temperature * least_loss();
    random_.shuffle(untried);
    while (quota_left.goes_on() && least > 0 && !best.empty()) {
      const std::int64_t before = gains_.work();
      const VertexList old = gains_.removed();
      if (untried.empty() && random_.uniform() < moves.probe_share) {
        probe_for_cut();
      } else if (untried.empty()) {
        move_at_random();
      } else {
        if (gains_.is_removed(untried.back())) gains_.put_back(untried.back());
        untried.pop_back();
      }
      if (!refill_is_accepted(first_temperature * (1 - quota_left.done()))) gains_.assign(old);
      if (harm_ < least) {
        least = harm_;
        best = gains_.removed();
      }
      // Looking through the candidates takes about as long as visiting one in eight.
      quota_left.step(static_cast<std::size_t>(gains_.work() - before) + candidates_.size() / 8 +
                      1);
      monitor.report(quota_left.done());
    }
  }

 private:
  struct Candidate {
    Vertex vertex;
    float per_cost;
    double cost;
  };

  // One expensive vertex may cost as much as thousands of cheap ones, and recomputing the gains
  // after each of those would take quadratic time. So picks are added and put back in batches, each
  // 1 / `growth` of the number handled so far.
  static constexpr std::size_t growth = 32;
  // Looking at more picks for the one to put back would take longer than the rest of a move.
  static constexpr std::size_t most_losses = 64;

  [[nodiscard]] double least_loss() {
    const std::vector<std::int64_t> losses = gains_.losses(gains_.removed());
    return losses.empty() ? 0
                          : static_cast<double>(*std::min_element(losses.begin(), losses.end()));
  }

  [[nodiscard]] double left() const { return limit_ - costs_.total(gains_.removed()); }

  // Returns the gain, or 0 if there is no affordable vertex with any. Ties fall at random.
  std::int64_t take_best(double room, bool by_cost = true, Vertex barred = no_vertex) {
    if (room < cheapest_) return 0;
    double highest = 0;
    Vertex choice = no_vertex;
    std::size_t place = random_.below(candidates_.size());
    for (std::size_t seen = 0; seen < candidates_.size(); ++seen) {
      if (++place == candidates_.size()) place = 0;
      const auto [vertex, per_cost, cost] = candidates_[place];
      const double worth = static_cast<double>(gains_.gain(vertex)) * (by_cost ? per_cost : 1);
      if (worth <= highest || cost > room || vertex == barred || gains_.is_removed(vertex))
        continue;
      highest = worth;
      choice = vertex;
    }
    if (choice == no_vertex) return 0;
    gains_.remove(choice);
    return gains_.gain(choice);
  }

  // Returns how many it took.
  std::size_t take_batch(std::size_t most) {
    double room = left();
    std::vector<std::pair<double, Vertex>> ranked;
    for (const auto [vertex, per_cost, cost] : candidates_) {
      if (cost > room || gains_.gain(vertex) <= 0) continue;
      ranked.emplace_back(-static_cast<double>(gains_.gain(vertex)) * per_cost, vertex);
    }
    const auto end = ranked.begin() + static_cast<std::ptrdiff_t>(std::min(most, ranked.size()));
    std::partial_sort(ranked.begin(), end, ranked.end());
    std::size_t taken = 0;
    for (auto next = ranked.begin(); next != end && costs_.cost(next->second) <= room; ++next) {
      room -= costs_.cost(next->second);
      gains_.remove(next->second);
      ++taken;
    }
    return taken;
  }

  Vertex random_pick() { return gains_.removed()[random_.below(gains_.removed().size())]; }

  Vertex random_walk(Vertex vertex, std::uint32_t steps) {
    for (; steps > 0 && graph_.degree(vertex) > 0; --steps) {
      vertex = graph_.neighbors(vertex)[random_.below(graph_.degree(vertex))];
    }
    return vertex;
  }

  // The first vertex of a cut gains nothing alone, so no greedy rule takes it. This removes a
  // random vertex: one or two steps from `pick`, or anywhere. In the second case it may step to a
  // random neighbour, which favours high degrees.
  void take_at_random(Vertex pick) {
    const auto anywhere = [&] { return candidates_[random_.below(candidates_.size())].vertex; };
    // Drawn one by one, since compilers evaluate a call's arguments in different orders.
    const bool is_near = random_.below(2) == 0;
    const std::uint32_t steps = random_.below(2);
    Vertex vertex = is_near ? random_walk(pick, 1 + steps) : random_walk(anywhere(), steps);
    if (!costs_.is_affordable(vertex, limit_)) vertex = anywhere();
    if (!gains_.is_removed(vertex)) gains_.remove(vertex);
  }

  // Puts back a few picks, takes a few others whatever they cost, and then puts back more until the
  // total cost is within the limit again.
  void move_at_random() {
    Vertex last = random_pick();
    const std::uint32_t returns = random_.below(4);
    for (std::uint32_t i = 0; i < returns && !gains_.removed().empty(); ++i) {
      gains_.put_back(last = random_pick());
    }
    const std::size_t old_picks = gains_.removed().size();
    const bool is_by_chance = random_.below(3) > 0;
    if (is_by_chance) take_at_random(last);
    for (std::uint32_t more = is_by_chance ? random_.below(2) : 1 + random_.below(2); more > 0;
         --more) {
      gains_.update();
      take_best(limit_, random_.below(2) == 0, last);
    }
    trim(old_picks);
  }

  // The vertices of a cut gain nothing alone. So this removes many random vertices for a moment; if
  // they include all but one vertex of a cut, that last vertex shows a high gain. It becomes a
  // pick, with the one to three random vertices whose return would add most harm.
  void probe_for_cut() {
    // Too many random removals would break up the piece behind the cut, and so hide the cut's gain.
    // A graph with few cycles breaks up sooner, so it gets fewer.
    const double cycles = share(graph_.edge_count(), graph_.vertex_count()) - 1;
    const double most_share = 0.15 * std::clamp(cycles, 0.01, 1.0);
    VertexList set = gains_.removed();
    const std::size_t old_picks = set.size();
    const double probes = most_share * random_.uniform() * static_cast<double>(candidates_.size());
    for (std::size_t i = 0; static_cast<double>(i) < probes; ++i) {
      const Vertex vertex = candidates_[random_.below(candidates_.size())].vertex;
      if (!gains_.is_removed(vertex)) gains_.remove(vertex);
    }
    gains_.update();
    const std::size_t probed = gains_.removed().size() - old_picks;
    if (take_best(limit_) > 0) set.push_back(gains_.removed().back());
    gains_.update();
    const VertexSpan others = VertexSpan(gains_.removed()).subspan(old_picks, probed);
    std::vector<std::int64_t> losses = gains_.losses(others);
    for (std::size_t more = std::min<std::size_t>(1 + random_.below(3), probed); more > 0; --more) {
      const auto highest = std::max_element(losses.begin(), losses.end());
      set.push_back(others[static_cast<std::size_t>(highest - losses.begin())]);
      *highest = -1;
    }
    gains_.assign(set);
    trim(old_picks);
  }

  // Puts picks back until the total cost is within the limit, first those of a random sample that
  // add the least harm per unit of cost. The first `old_picks` picks go before any newer one.
  void trim(std::size_t old_picks) {
    for (std::size_t returned = 0; left() < 0;) {
      gains_.update();
      const std::size_t batch = 1 + returned / growth;
      VertexList picks = gains_.removed();
      if (old_picks > 0) picks.resize(old_picks);
      random_.shuffle(picks);
      picks.resize(std::min(picks.size(), batch * most_losses));
      const std::vector<std::int64_t> losses = gains_.losses(picks);
      std::vector<std::pair<double, std::size_t>> ranked;
      for (std::size_t i = 0; i < picks.size(); ++i) {
        ranked.emplace_back(static_cast<double>(losses[i]) / costs_.relative_cost(picks[i]), i);
      }
      std::sort(ranked.begin(), ranked.end());
      ranked.resize(std::min(ranked.size(), batch));
      double room = left();
      for (auto next = ranked.begin(); next != ranked.end() && room < 0; ++next, ++returned) {
        gains_.put_back(picks[next->second]);
        room += costs_.cost(picks[next->second]);
        old_picks -= std::min<std::size_t>(old_picks, 1);
      }
    }
  }

  // Spends the rest of the limit greedily, then accepts or rejects the set by Metropolis's rule.
  // The final harm follows from the last pick's gain, so a rejection needs no further `update`.
  bool refill_is_accepted(double temperature) {
    gains_.update();
    const std::int64_t allowed =
        harm_ + static_cast<std::int64_t>(-temperature * std::log1p(-random_.uniform()));
    for (std::size_t taken = 0; taken < growth; ++taken) {
      const std::int64_t gain = take_best(left());
      if (gain == 0) break;
      const std::int64_t rounding = gain >> 20;
      if (left() < cheapest_ && gains_.harm() - gain - rounding > allowed) return false;
      gains_.update();
      if (taken + 1 == growth) fill(2);
    }
    if (gains_.harm() > allowed || gains_.removed().empty()) return false;
    harm_ = gains_.harm();
    return true;
  }

  Gains<Harm>& gains_;
  const Graph& graph_;
  const CostTable& costs_;
  double limit_;
  Random& random_;
  std::vector<Candidate> candidates_;
  double cheapest_ = HUGE_VAL;
  std::int64_t harm_ = 0;  // Of the latest accepted set.
};

}  // namespace collinf::detail
