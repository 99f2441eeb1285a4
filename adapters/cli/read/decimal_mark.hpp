#pragma once

#include <cstddef>
#include <string_view>

namespace collinf::cli {

/// Watches the numbers in one column of a table, since "1,234" may be a fraction or a thousand.
class DecimalMark {
 public:
  explicit DecimalMark(char separator = ' ') : separator_(separator) {}

  /// False if an earlier number had the other mark.
  bool accepts(std::string_view number, std::size_t line) {
    const std::size_t at = number.find_first_of(".,");
    if (at == std::string_view::npos) return true;
    if (mark_ != 0 && mark_ != number[at]) return false;
    if (mark_ == 0) first_line_ = line;
    mark_ = number[at];
    // Spreadsheets use semicolons just where the decimal mark is a comma.
    const bool is_expected = (mark_ == ',') == (separator_ == ';');
    const bool may_group = at >= 1 && at <= 3 && number.size() == at + 4 && number.front() != '0';
    is_certain_ |= is_expected || !may_group;
    return true;
  }

  /// The first line with a mark, if none has shown that it is decimal; otherwise 0.
  [[nodiscard]] std::size_t doubtful_line() const { return is_certain_ ? 0 : first_line_; }

 private:
  char separator_;
  char mark_ = 0;
  bool is_certain_ = false;
  std::size_t first_line_ = 0;
};

}  // namespace collinf::cli
