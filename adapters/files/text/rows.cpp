#include "files/text/rows.hpp"

#include <algorithm>
#include <utility>

#include "files/errors.hpp"
#include "files/words.hpp"

namespace collinf::files {

Rows::Rows(const Text& text, Dialect dialect, Position start)
    : source_(text),
      text_(text.view()),
      grid_(text.grid ? &*text.grid : nullptr),
      extent_(text.extent()),
      dialect_(std::move(dialect)),
      row_(start),
      next_(start) {}

bool Rows::next() {
  while (next_with_comments()) {
    if (!is_comment_) return true;
  }
  return false;
}

bool Rows::next_with_comments() {
  while (next_.offset < extent_) {
    if (grid_ != nullptr) {
      take_cells();
    } else {
      split_row();
    }
    while (!fields_.empty() && fields_.back().empty()) fields_.pop_back();
    if (!fields_.empty()) return true;
  }
  return false;
}

void Rows::check_formula(std::size_t column) const {
  if (grid_->rows[row_.offset][grid_->left + column] == Grid::unevaluated) {
    throw FileError(source_.file, place_of(column) +
                                      " has a formula with no stored value; open the workbook in a "
                                      "spreadsheet program, recalculate it and save it");
  }
}

void Rows::take_cells() {
  row_ = {next_.offset, next_.offset + 1};
  next_ = {row_.offset + 1, row_.line + 1};
  const std::vector<Grid::Cell>& cells = grid_->rows[row_.offset];
  fields_.clear();
  for (std::size_t column = grid_->left; column < cells.size(); ++column)
    fields_.emplace_back(grid_->texts[cells[column]]);
  width_ = grid_->width;
}

void Rows::fail(const std::string& problem) const { throw FileError(source_, row_.line, problem); }

bool Rows::ends_field(char byte) const {
  return byte == dialect_.separator || is_break(byte) ||
         (dialect_.separator == ' ' && byte == '\t');
}

void Rows::skip_padding() {
  while (peek() == ' ' || (peek() == '\t' && dialect_.separator != '\t')) ++next_.offset;
}

void Rows::take_line_break() {
  const std::string_view rest = text_.substr(std::min(next_.offset, text_.size()));
  next_.offset += rest.starts_with("\r\n") ? 2U : 1U;
  ++next_.line;
}

void Rows::split_row() {
  row_ = next_;
  fields_.clear();
  if (!unquoted_.empty()) unquoted_.clear();
  const bool by_blanks = dialect_.separator == ' ';
  skip_padding();
  is_comment_ = dialect_.comments.find(peek()) != std::string::npos;
  if (is_comment_)
    is_comment_ = !starts_with_error(text_.substr(std::min(next_.offset, text_.size())));
  bool in_remark = false;
  bool follows_separator = false;
  while (!is_break(peek())) {
    // "1 2 # note": the two ends of an edge, and then a comment.
    in_remark |= by_blanks && !is_comment_ && fields_.size() >= 2 && peek() == '#' &&
                 dialect_.comments.find('#') != std::string::npos;
    const bool is_quoted = peek() == '"' && !is_comment_ && !in_remark;
    const std::string_view field = trimmed(is_quoted ? take_quoted() : take_plain());
    if (!in_remark) fields_.push_back(field);
    follows_separator = !by_blanks && !is_break(peek());
    if (follows_separator) ++next_.offset;
    skip_padding();
  }
  width_ = fields_.size() + (follows_separator ? 1 : 0);
  take_line_break();
}

std::string_view Rows::take_plain() {
  const std::size_t start = next_.offset;
  std::size_t end = start;
  while (end < text_.size() && !ends_field(text_[end])) ++end;
  next_.offset = end;
  return text_.substr(start, end - start);
}

std::string_view Rows::take_quoted() {
  std::string& field = unquoted_.emplace_back();
  const auto at = [&](std::size_t offset) { return offset < text_.size() ? text_[offset] : '\n'; };
  for (++next_.offset;;) {
    if (next_.offset >= text_.size()) fail("opens a quote that is never closed");
    const char byte = peek();
    const bool before_quote = at(next_.offset + 1) == '"';
    // R's write.table escapes a quote with a backslash; but a name may also end in one.
    const char after = at(next_.offset + 2);
    const bool is_escape =
        byte == '\\' && !ends_field(after) && (after != '"' || ends_field(at(next_.offset + 3)));
    if (before_quote && (byte == '"' || is_escape)) {
      field += '"';
      next_.offset += 2;
    } else if (is_break(byte)) {
      field += '\n';
      take_line_break();
    } else {
      ++next_.offset;
      if (byte == '"') break;
      field += byte;
    }
  }
  if (dialect_.separator != ' ') skip_padding();
  if (!ends_field(peek())) fail("has text after the closing quote of " + quote(field));
  return field;
}

void check_formulas(const Text& text) {
  if (!text.grid) return;
  for (Rows rows(text, {}); rows.next();) {
    for (std::size_t column = 0; column < rows.fields().size(); ++column)
      static_cast<void>(rows.at(column));
  }
}

}  // namespace collinf::files
