#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "common/tables/numbers.hpp"
#include "common/times.hpp"
#include "files/tables/network.hpp"

namespace collinf::files {

/// Collects the number on each edge that `ReadOptions::figure` asks for, and does nothing if none
/// is. A reader offers each attribute that it meets, and sets the values of the one that is wanted.
/// Whether a number is in range is for the model to say.
class Figures {
 public:
  /// A table's separator hints at its decimal mark.
  Figures(const Text& text, const ReadOptions& options, char separator = ' ')
      : text_(text), wanted_(options.figure), numbers_(separator) {
    if (wanted_ && wanted_->date_order) dates_.emplace(*wanted_->date_order, "--date-order dmy");
  }

  [[nodiscard]] bool are_wanted() const { return wanted_.has_value(); }

  /// Notes that edges have this attribute, and returns whether it is wanted, in any letter case.
  bool offer(std::string_view name);
  /// The same for a format's one number without a name, which is `weight`, or column 3.
  bool offer_weight();
  /// For a reader that has found the figures by itself.
  void call(std::string name) { name_ = std::move(name); }

  /// Edges count from 0. Without a line, a refusal names the edge's ends.
  void set(std::size_t edge, std::string_view text, std::size_t line = 0);
  void set(std::size_t edge, double value);
  /// For a reader that takes a number's value itself: `hand_to` then checks its decimal mark.
  void check_mark(std::string_view number, std::size_t line) { numbers_.read(number, line); }
  /// For the edges that are never set.
  void set_default(std::string_view text) { default_ = text; }

  /// Gives the figures to a network whose vertices have their names. Throws a `FileError` if no
  /// attribute was the one wanted, or if an edge has no number.
  void hand_to(Network& network);

 private:
  /// The first value that was no number.
  struct Fault {
    std::size_t edge;
    std::string text;
  };

  static constexpr double unset = std::numeric_limits<double>::quiet_NaN();

  [[nodiscard]] std::string problem_with(std::string_view text) const;
  [[noreturn]] void refuse_name() const;
  void settle_dates(Network& network);

  const Text& text_;
  const std::optional<WantedFigure>& wanted_;
  tables::NumberColumn numbers_;
  std::optional<common::DateColumn> dates_;  // If the figures are times.
  std::optional<std::size_t> first_number_;
  std::vector<std::string> offered_;
  std::optional<std::string> name_;  // As the file spells it.
  std::vector<double> values_;
  std::string default_;
  std::optional<Fault> fault_;
  bool has_weights_ = false;
};

}  // namespace collinf::files
