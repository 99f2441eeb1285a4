#pragma once

#include <cstddef>
#include <string_view>

namespace collinf::cli {

/// "1,234" may be a fraction or a thousand. `mark` is the place of the comma or point.
inline bool may_be_grouped(std::string_view number, std::size_t mark) {
  return mark >= 1 && mark <= 3 && number.size() == mark + 4 && number.front() != '0';
}

/// Watches the numbers in one column of a table for a sign that their mark is decimal.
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
    is_certain_ |= is_expected || !may_be_grouped(number, at);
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
