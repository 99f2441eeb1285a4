#pragma once

#include <optional>
#include <string>
#include <vector>

namespace collinf {

/// What an order of doses achieves, measured on runs that the search did not see.
struct Protection {
  /// The expected cases, or their value, before any dose and after each. The last is what
  /// `simulate` gives for the whole plan with the same seed, unless there was a time limit.
  std::vector<double> cases{};
  double error_before = 0;  ///< The standard error of the first of those,
  double error_after = 0;   ///< and of the last.
  /// False if no plan did measurably better than doses given at random. The plan is then that of a
  /// simple rule, such as the most contact.
  bool beats_chance = true;
  std::string summary{};  ///< The model, the start and the outcome, in a few lines of words.
  /// The first rows of a plan may do far worse than a plan for so few. These are the counts or
  /// costs of a few such plans, from none to this one, and the fewest cases that were found for
  /// each.
  std::vector<double> best_spent{};
  std::vector<double> best_cases{};
  /// With contacts in time, of two days or more: the cases that a plan for one half of the record
  /// leaves on the other half, and those that highest degree leaves there. Each is the mean of both
  /// ways round.
  std::optional<double> unseen_cases{};
  std::optional<double> unseen_degree_cases{};
};

}  // namespace collinf
