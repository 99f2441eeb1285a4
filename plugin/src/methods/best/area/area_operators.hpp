#pragma once

#include "src/methods/best/area/windows.hpp"
#include "src/methods/best/driver.hpp"
#include "src/methods/best/size/size_operators.hpp"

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
      {.name = "ci", .search = start_from(ci_strategy), .role = Role::opening, .applies = is_loose},
      {.name = "hda",
       .search = start_from(hda_strategy),
       .role = Role::opening,
       .applies = !best.problem.costs.are_even()},
      {.name = "bpd",
       .search = start_from(bpd_strategy),
       .role = Role::opening,
       .length = 0.12,
       .applies = !is_loose && room > 7},
      {.name = "separating", .search = start_from(separator_strategy), .role = Role::opening},
      {.name = "nesting separators",
       .search = on_each_chain(cut_from_the_top),
       .role = Role::opening},
      {.name = "shrinking the set",
       .search = shrink_the_set,
       .role = Role::opening,
       .share = 0.1,
       .applies = room > 10},
      {.name = "annealing the first window",
       .search = solving(Window::first, Solver::annealing),
       .role = Role::repeated,
       .share = 0.12,
       .length = window},
      {.name = "separating the first window",
       .search = solving(Window::first, Solver::separator),
       .role = Role::repeated,
       .share = 0.04,
       .length = window},
      {.name = "annealing a window",
       .search = solving(Window::any, Solver::annealing),
       .role = Role::repeated,
       .share = 0.16,
       .length = window},
      {.name = "separating a window",
       .search = solving(Window::any, Solver::separator),
       .role = Role::repeated,
       .share = 0.04,
       .length = window},
  };
}

}  // namespace collinf::detail
