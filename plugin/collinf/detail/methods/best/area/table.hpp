#pragma once

#include "collinf/detail/methods/best/area/windows.hpp"
#include "collinf/detail/methods/best/driver.hpp"
#include "collinf/detail/methods/best/size/table.hpp"

namespace collinf::detail {

/// On a graph without bottlenecks, the smallest set for the cap also has about the least area.
inline void shrink_the_set(LeastArea& best, const Turn& turn) {
  SmallestSet smallest(best.problem, best.answer.order);
  drive(smallest, operators_for(smallest, false), turn);
  best.offer_start(smallest.answer());
}

/// The constants were tuned on the networks of `bench areas`. A change to the first window outdates
/// all that follows it, so that is settled first.
inline Operators<LeastArea> operators_for(const LeastArea& best, bool is_loose) {
  constexpr double window = 0.04;
  const double room = best.problem.options.room;
  return {
      {"ci", start_from(ci_strategy), Role::opening, 0, 0, is_loose},
      {"hda", start_from(hda_strategy), Role::opening, 0, 0, !best.problem.prices.are_even()},
      {"bpd", start_from(bpd_strategy), Role::opening, 0, 0.12, !is_loose && room > 7},
      {"separating", start_from(separator_strategy), Role::opening},
      {"nesting separators", on_each_chain(cut_from_the_top), Role::opening},
      {"shrinking the set", shrink_the_set, Role::opening, 0.1, 0, room > 10},
      {"annealing the first window", solving(Window::first, Solver::annealing), Role::repeated,
       0.12, window},
      {"separating the first window", solving(Window::first, Solver::separator), Role::repeated,
       0.04, window},
      {"annealing a window", solving(Window::any, Solver::annealing), Role::repeated, 0.16, window},
      {"separating a window", solving(Window::any, Solver::separator), Role::repeated, 0.04,
       window},
  };
}

}  // namespace collinf::detail
