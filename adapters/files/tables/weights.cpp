#include "files/tables/weights.hpp"

#include "files/errors.hpp"

namespace collinf::files {

std::optional<double> Weights::read(std::string_view cell, std::size_t line) {
  // People write #N/A on purpose where there is no tie.
  if (tables::is_error_mark(cell) && cell != "#N/A" && errors_++ == 0) first_error_ = line;
  const std::optional<double> number = least_ ? numbers_.read(cell, line) : std::nullopt;
  if (!number || !least_) return tables::as_tie(cell);
  if (*least_ > 0 && -*number >= *least_) ++strong_negatives_;
  if (!marks_matter_ && keeps(*number) != keeps(1000 * *number))
    marks_matter_ = tables::as_numeral(cell).value_or(tables::Numeral{}).may_be_grouped;
  return number;
}

void Weights::report(Network& network) const {
  if (const auto& fault = numbers_.fault(); fault && marks_matter_) {
    throw FileError(text_, fault->place,
                    "has the weight " + quote(fault->text) + ", " + fault->reason);
  }
  if (errors_ > 0) {
    network.warnings.push_back("no edge was made of " + counted(errors_, "failed formula") +
                               ", first in " + text_.name_of_line(first_error_));
  }
  if (strong_negatives_ == 0) return;
  network.warnings.push_back("--min-weight dropped " +
                             counted(strong_negatives_, "strong negative tie") +
                             "; to keep ties by their size, save the weights without their signs");
}

}  // namespace collinf::files
