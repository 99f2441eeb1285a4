#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "src/methods/best/operator.hpp"

namespace collinf::detail {

/// The loop of `best`. It gives turns to a table of operators, most to those that have lately
/// improved the incumbent. Without a time limit it ends once the quota is used or none is gaining,
/// and work is counted by the table, so every machine takes the same turns. With a time limit it
/// goes on until the deadline, and the clock counts the work.
///
/// The opening operators run first, once each. Then each scaled or repeated operator gets its share
/// of the quota. The rest goes, turn by turn, to the one with the most recent gain for its work.
/// The closing operators run last, once each.
///
/// An `Incumbent` has `value()`, which the operators lower; `removals()`, the size of its set; and
/// `is_solved()`. Without a time limit, the search also ends once a share `patience` of the quota
/// has brought no gain at all; more effort has more patience.
template <class Incumbent>
class Driver {
 public:
  Driver(Incumbent& incumbent, const Operators<Incumbent>& table, const Turn& whole,
         double patience)
      : incumbent_(incumbent), whole_(whole), patience_(patience), quota_(whole.quota.rest()) {
    for (const Operator<Incumbent>& row : table) {
      if (!row.applies) continue;
      rows_.push_back({row, {row.name}});
      if (row.role == Role::opening) ++openings_;
      if (row.role == Role::closing) reserved_ += row.share;
    }
  }

  std::vector<Account> run() {
    run_each(Role::opening);
    while (Row* row = most_promising()) take_turn(*row, next_share(*row));
    run_each(Role::closing);
    whole_.monitor.report(last_progress);
    std::vector<Account> accounts;
    for (const Row& row : rows_) accounts.push_back(row.account);
    return accounts;
  }

 private:
  struct Row : Operator<Incumbent> {
    Account account;
    double recent_gain = 0;
  };

  // A gain counts half as much once this share of the quota has gone by.
  static constexpr double half_life = 0.1;
  // At effort 1, a search ends once its recent gains, plus one removal, are below this share of the
  // value. So a set of under 1,000 vertices goes on for as long as the patience lasts.
  static constexpr double least_gain = 0.001;
  // Hosts take a progress of 1 to mean that the call is over, and the answer is not yet in order.
  static constexpr double last_progress = 0.99;

  [[nodiscard]] double spent() const { return quota_.end ? quota_.time_used() : spent_; }
  [[nodiscard]] double left() const { return 1 - reserved_ - spent(); }

  void run_each(Role role) {
    for (Row& row : rows_) {
      const bool has_time = !quota_.end || row.length <= quota_.rest().effort;
      if (row.role == role && has_time && !incumbent_.is_solved()) take_turn(row, row.share);
    }
  }

  // The last twentieth of an operator's share is too little to be worth a turn.
  static bool is_owed(const Row& row) { return row.account.work < 0.95 * row.share; }

  // The share of the quota that the operator's next turn would take; 0 if it cannot have one.
  [[nodiscard]] double next_share(const Row& row) const {
    const Account& past = row.account;
    if (past.turns > 0 && row.is_pointless && row.is_pointless()) return 0;
    if (row.role == Role::scaled) {
      const double length = row.length * std::pow(row.growth, static_cast<double>(past.turns));
      const double share = std::min(length, is_owed(row) ? row.share - past.work : 1);
      return left() < share / 10 ? 0 : std::min(share, left());
    }
    const double share =
        past.turns > 0 ? past.work / static_cast<double>(past.turns) : row.length / quota_.effort;
    return row.role == Role::repeated && share > 0 && share <= left() ? share : 0;
  }

  // First those that have not had their share, and then by recent gain over all work, the next
  // turn's included. So an operator keeps its lead only while it goes on gaining.
  Row* most_promising() {
    if (incumbent_.is_solved()) return nullptr;
    // Where a set is small, gains are whole removals and come seldom. So each operator is credited
    // with a part of one, and a few turns without a gain do not rule it out.
    const double one_removal = share(1, incumbent_.removals());
    double all_gains = one_removal;
    double highest = 0;
    Row* choice = nullptr;
    for (Row& row : rows_) {
      const double next = next_share(row);
      if (next <= 0) continue;
      if (is_owed(row)) return &row;
      all_gains += row.recent_gain;
      const double hope = row.recent_gain + std::max(row.share, next) * one_removal;
      const double promise = hope / (row.account.work + next);
      if (promise <= highest) continue;
      highest = promise;
      choice = &row;
    }
    const double effort = std::max(quota_.effort, 1.0);
    const bool is_gaining =
        all_gains * effort > least_gain && spent_ - last_gain_at_ < patience_ * effort;
    return quota_.end || is_gaining ? choice : nullptr;
  }

  void take_turn(Row& row, double share) {
    const Clock::time_point begin = Clock::now();
    const double value = incumbent_.value();
    const double before = spent();
    // The openings share the first fifth of the progress line, and the quota has the rest.
    const double from = progress_;
    progress_ = row.role == Role::opening
                    ? from + 0.2 / openings_
                    : 0.2 + (last_progress - 0.2) * std::min(before + share, 1.0);
    const Stage stage(whole_.monitor, row.name, from, progress_);
    // Under a time limit, a turn is abandoned once it has taken its own time and half of all that
    // follows. An opening without a share has no other deadline.
    const double of_time_left = share / std::max(1 - before, share + 1e-9);
    whole_.monitor.attempt(overtime_.sooner((1 + of_time_left) / 2).end, [&] {
      row.search(incumbent_, {quota_.times(share).sooner(of_time_left), whole_.random,
                              whole_.monitor, row.account.turns});
    });
    spent_ += share;
    const double work = spent() - before;
    const double gain = value > 0 ? 1 - incumbent_.value() / value : 0;
    for (Row& other : rows_) other.recent_gain *= std::exp2(-work / half_life);
    row.recent_gain += gain;
    if (gain > 0) last_gain_at_ = spent_;
    row.account += {row.name, 1, gain > 0 ? 1U : 0U, work, gain, seconds_since(begin)};
  }

  Incumbent& incumbent_;
  Turn whole_;
  double patience_;
  Quota quota_;
  // Abandoning a turn loses its work, so a time limit may be passed by this much to finish one.
  Quota overtime_ = quota_.sooner(1.06);
  std::vector<Row> rows_;
  double spent_ = 0;         // A share of the quota.
  double last_gain_at_ = 0;  // Likewise.
  double reserved_ = 0;      // The share that the closing operators will need.
  double progress_ = 0;
  int openings_ = 0;
};

template <class Incumbent>
std::vector<Account> drive(Incumbent& incumbent, const Operators<Incumbent>& table,
                           const Turn& whole, double patience = 1) {
  return Driver<Incumbent>(incumbent, table, whole, patience).run();
}

}  // namespace collinf::detail
