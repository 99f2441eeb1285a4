#pragma once

#include <cstddef>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "files/bytes/text.hpp"

namespace collinf::files {

/// The start of a line.
struct Position {
  std::size_t offset = 0;  ///< In bytes, or in the rows of a sheet.
  std::size_t line = 1;
};

struct Dialect {
  char separator = ' ';  ///< A space stands for any run of spaces and tabs.
  std::string comments = "#%";
};

/// Splits a text into rows of trimmed fields. Fields may be quoted as in CSV. Lines end in LF, CRLF
/// or CR. Blank rows, and empty fields at a row's end, are passed over. A sheet's rows come as they
/// are, whatever the dialect.
class Rows {
 public:
  Rows(const Text& text, Dialect dialect, Position start = {});

  /// Moves to the next row that is not a comment; false at the end.
  bool next();
  /// Moves to the next row or comment. A comment's fields are split without regard to quotes.
  bool next_with_comments();

  [[nodiscard]] const std::vector<std::string_view>& fields() const { return fields_; }
  /// A field that is about to be used; empty past the row's end. Refuses a formula with no value.
  [[nodiscard]] std::string_view at(std::size_t column) const {
    if (column >= fields_.size()) return {};
    if (grid_ != nullptr) check_formula(column);
    return fields_[column];
  }
  /// "line 7", or in a sheet "cell B7".
  [[nodiscard]] std::string place_of(std::size_t column) const {
    return source_.name_of_cell(row_.line, column);
  }
  /// How many fields the row has with those empty ones at its end.
  [[nodiscard]] std::size_t width() const { return width_; }
  [[nodiscard]] bool is_comment() const { return is_comment_; }
  [[nodiscard]] Position position() const { return row_; }
  [[nodiscard]] Position following() const { return next_; }

  /// Refuses the current row. `problem` continues "line 7 ...".
  [[noreturn]] void fail(const std::string& problem) const;

 private:
  [[nodiscard]] char peek() const {
    return next_.offset < text_.size() ? text_[next_.offset] : '\n';
  }
  [[nodiscard]] bool ends_field(char byte) const;
  void skip_padding();
  void take_line_break();
  void split_row();
  void take_cells();
  void check_formula(std::size_t column) const;
  std::string_view take_plain();
  std::string_view take_quoted();

  const Text& source_;
  std::string_view text_;
  const Grid* grid_;
  std::size_t extent_;
  Dialect dialect_;
  Position row_;
  Position next_;
  bool is_comment_ = false;
  std::size_t width_ = 0;
  std::vector<std::string_view> fields_;
  std::deque<std::string> unquoted_;
};

/// Refuses a sheet that has a formula with no value anywhere.
void check_formulas(const Text& text);

}  // namespace collinf::files
