#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "common/tables/numbers.hpp"
#include "files/tables/network.hpp"

namespace collinf::files {

/// Reads the weights that --weight and --min-weight go by.
class Weights {
 public:
  /// A table's separator hints at its decimal mark.
  Weights(const Text& text, const ReadOptions& options, char separator = ' ')
      : text_(text), least_(options.min_weight()), numbers_(separator) {}

  /// Nothing for what is neither a number nor a truth value.
  std::optional<double> read(std::string_view cell, std::size_t line);

  [[nodiscard]] bool keeps(double tie) const { return tie != 0 && tie >= least_.value_or(tie); }

  /// Warns of strong negative ties and failed formulas that were dropped. Throws a `FileError` if
  /// an edge depends on whether a mark is decimal.
  void report(Network& network) const;

 private:
  const Text& text_;
  std::optional<double> least_;
  tables::NumberColumn numbers_;
  bool marks_matter_ = false;
  std::size_t strong_negatives_ = 0;
  std::size_t errors_ = 0;
  std::size_t first_error_ = 0;  // Its line.
};

}  // namespace collinf::files
