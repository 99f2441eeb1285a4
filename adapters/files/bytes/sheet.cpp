// The cells of a worksheet, by their types in ECMA-376, part 1, section 18.
#include "files/bytes/sheet.hpp"

#include <unicode/unistr.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <map>
#include <utility>

#include "common/tables/numbers.hpp"
#include "files/bytes/archive.hpp"
#include "files/bytes/xml.hpp"
#include "files/words.hpp"

namespace collinf::files {
namespace {

// Excel's own limits.
constexpr std::size_t most_sheet_rows = std::size_t{1} << 20U;
constexpr std::size_t most_sheet_columns = std::size_t{1} << 14U;

/// Takes an escape such as "_x000D_" off a text, and returns its unit of UTF-16.
std::optional<unsigned> take_escape(std::string_view& text) {
  unsigned unit = 0;
  if (text.size() < 7 || !text.starts_with("_x") || text[6] != '_' ||
      std::from_chars(&text[2], &text[6], unit, 16).ptr != &text[6]) {
    return {};
  }
  text.remove_prefix(7);
  return unit;
}

/// Excel escapes a control character, a true "_x", and sometimes each half of a surrogate pair.
std::string unescaped(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    std::optional<unsigned> code = take_escape(text);
    if (!code) {
      result += text.front();
      text.remove_prefix(1);
      continue;
    }
    std::string_view rest = text;
    if (const unsigned low = take_escape(rest).value_or(0);
        *code >> 10U == 0x36U && low >> 10U == 0x37U) {
      code = 0x10000U + ((*code & 0x3FFU) << 10U) + (low & 0x3FFU);
      text = rest;
    }
    icu::UnicodeString(static_cast<UChar32>(*code == 0 ? 0xFFFDU : *code)).toUTF8String(result);
  }
  return result;
}

class SharedStrings : public XmlReader {
 public:
  explicit SharedStrings(const Text& text) : XmlReader(text, "xlsx") {}

  std::vector<std::string> read() {
    parse();
    return std::move(strings_);
  }

 private:
  void open(std::string_view element) override {
    if (element == "si") strings_.emplace_back();
  }
  // "rPh" holds a guide to the pronunciation.
  void close(std::string_view element, std::string_view content) override {
    if (element == "t" && parent() != "rPh" && !strings_.empty())
      strings_.back() += unescaped(content);
  }

  std::vector<std::string> strings_;
};

/// Whether a number format has a day or a year, outside its literal text and its [brackets]. A time
/// alone may be a duration, which stays a number.
bool shows_date(std::string_view format) {
  for (std::size_t at = 0; at < format.size(); ++at) {
    const char byte = format[at];
    if (byte == 'd' || byte == 'D' || byte == 'y' || byte == 'Y') return true;
    if (byte == '\\' || byte == '_' || byte == '*') ++at;
    if (byte == '"' || byte == '[')
      at = std::min(format.find(byte == '[' ? ']' : '"', at + 1), format.size());
  }
  return false;
}

class DateStyles : public XmlReader {
 public:
  explicit DateStyles(const Text& text) : XmlReader(text, "xlsx") {}

  std::vector<bool> read() {
    parse();
    return std::move(styles_);
  }

 private:
  void open(std::string_view element) override {
    const std::uint64_t id = as_count(attribute("numFmtId").value_or("")).value_or(0);
    if (element == "numFmt" && parent() == "numFmts")
      is_date_[id] = shows_date(attribute("formatCode").value_or(""));
    if (element == "xf" && parent() == "cellXfs") styles_.push_back(is_date_[id]);
  }
  void close(std::string_view /*element*/, std::string_view /*content*/) override {}

  // By a format's id. These are built in.
  std::map<std::uint64_t, bool> is_date_{
      {14, true}, {15, true}, {16, true}, {17, true}, {22, true}};
  std::vector<bool> styles_;
};

/// Of a count of days. Nothing before March 1900, where Excel's calendar is wrong, or after 9999.
std::optional<std::string> date_of(double serial, bool counts_from_1904) {
  namespace chrono = std::chrono;
  if (counts_from_1904) serial += 1462;
  if (!(serial >= 61 && serial < 2'958'466)) return {};
  const std::int64_t seconds = std::llround(serial * 86'400);
  const chrono::year_month_day date(chrono::sys_days(chrono::year(1899) / 12 / 30) +
                                    chrono::days(seconds / 86'400));
  const auto time = static_cast<int>(seconds % 86'400);
  std::array<char, 64> text{};
  std::snprintf(text.data(), text.size(), "%04d-%02u-%02u %02d:%02d:%02d",
                static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                static_cast<unsigned>(date.day()), time / 3600, time / 60 % 60, time % 60);
  return std::string(text.data(), time == 0 ? 10 : 19);
}

/// Of the unit that a letter stands for in a duration.
double seconds_per(char letter) {
  if (letter == 'D') return 86'400;
  if (letter == 'H') return 3600;
  return letter == 'M' ? 60 : 1;
}

/// Of a time such as 12:30:05, or a duration such as PT12H30M. Nothing of any other text.
std::optional<double> seconds_in(const std::string& value) {
  const bool is_duration = value.starts_with('P');
  if (!is_duration && value.find(':') == std::string::npos) return {};
  double seconds = 0;
  double unit = 3600;
  for (std::size_t start = 0, end = 0; start < value.size(); start = end + 1) {
    end = std::min(value.find_first_of("PTDHMS:", start), value.size());
    if (end == start) continue;
    const std::string part = value.substr(start, end - start);
    if (is_duration) unit = seconds_per(value[end]);
    if (!is_number(part)) return {};
    seconds += unit * as_number(part).value_or(0);
    unit /= 60;
  }
  return seconds;
}

/// A cell of ISO 8601, spelt like any other date. A time or a duration alone is a number of days.
std::string from_iso(std::string value) {
  if (value.ends_with('Z')) value.pop_back();
  if (value.size() >= 19 && value[10] == 'T') {
    value[10] = ' ';
    value.resize(value.substr(11, 8) == "00:00:00" ? 10 : 19);
    if (!value.starts_with("1899-12-3")) return value;
    value = value.size() == 10 ? "0:0" : value.substr(11);
  }
  const std::optional<double> seconds = seconds_in(value);
  return seconds ? spelled(*seconds / 86'400) : value;
}

/// Excel stores 1.1 as 1.1000000000000001, which must meet a "1.1" that is stored as text.
std::string shortest(const std::string& stored, double value) {
  if (stored.size() < 16 || value == std::floor(value)) return stored;
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%.15g", value);
  return as_number(text.data()) == value ? text.data() : stored;
}

/// Drops remarks beside a table: words beyond an empty column, with no heading above them.
void drop_side_notes(Grid& grid) {
  std::vector<bool> is_used(grid.left + grid.width);
  std::size_t table_end = 0;
  for (const std::vector<Grid::Cell>& row : grid.rows) {
    if (table_end == 0) table_end = row.size();
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (row[column] == Grid::empty) continue;
      is_used[column] = true;
      if (column >= table_end && tables::as_tie(grid.texts[row[column]])) table_end = column + 1;
    }
  }
  // A title alone in the top row says nothing of the table's width.
  table_end = std::max(table_end, grid.left + 2);
  while (table_end < is_used.size() && is_used[table_end]) ++table_end;
  if (table_end >= is_used.size()) return;
  const auto reaches_past = [&](const auto& row) { return row.size() > table_end; };
  const auto is_filled = [](const auto& row) { return !row.empty(); };
  if (2 * std::count_if(grid.rows.begin(), grid.rows.end(), reaches_past) >
      std::count_if(grid.rows.begin(), grid.rows.end(), is_filled)) {
    return;
  }
  for (std::vector<Grid::Cell>& row : grid.rows) row.resize(std::min(row.size(), table_end));
  grid.width = table_end - grid.left;
}

class SheetReader : public XmlReader {
 public:
  SheetReader(const Text& text, const CellContext& context)
      : XmlReader(text, "xlsx"), text_(text), context_(context), shared_(context.strings.size()) {}

  Grid read() {
    parse();
    // XlsxWriter cannot calculate, so it stores 0 for every formula and leaves the rest to Excel.
    if (context_.asks_to_recalculate && !has_results_) {
      for (const auto& [row, column] : zero_results_) grid_.rows[row][column] = Grid::unevaluated;
    }
    grid_.left = std::min(leftmost_, grid_.width);
    grid_.width -= grid_.left;
    drop_side_notes(grid_);
    return std::move(grid_);
  }

 private:
  struct Stored {
    std::string type{};
    std::uint64_t style = 0;
    std::optional<std::string> value{};
    std::optional<std::string> inline_text{};
    bool has_formula = false;
  };

  // Drawings and extensions have rows and formulas of their own, so each name needs its parent.
  void open(std::string_view element) override {
    if (element == "row" && parent() == "sheetData") {
      const std::uint64_t row = as_count(attribute("r").value_or("")).value_or(row_ + 1);
      if (row <= row_ || row > most_sheet_rows) fail("has a row out of order");
      row_ = static_cast<std::size_t>(row);
      column_ = 0;
    } else if (element == "c" && parent() == "row") {
      open_cell();
    } else if (parent() == "c") {
      cell_.has_formula |= element == "f";
      if (element == "is") cell_.inline_text.emplace();
    }
  }

  void open_cell() {
    std::size_t column = 0;
    for (const char letter : attribute("r").value_or("").substr(0, 4)) {
      if (letter >= 'A' && letter <= 'Z')
        column = 26 * column + static_cast<std::size_t>(letter - 'A' + 1);
    }
    if (column == 0) column = column_ + 1;
    if (row_ == 0 || column <= column_ || column > most_sheet_columns || is_in_cell_)
      fail("has a cell out of order");
    column_ = column;
    is_in_cell_ = true;
    cell_ = {std::string(attribute("t").value_or("n")),
             as_count(attribute("s").value_or("")).value_or(0)};
  }

  void close(std::string_view element, std::string_view content) override {
    if (element == "v" && parent() == "c") cell_.value = unescaped(content);
    if (element == "t" && parent() != "rPh" && cell_.inline_text)
      *cell_.inline_text += unescaped(content);
    if (element != "c" || parent() != "row") return;
    is_in_cell_ = false;
    if (column_ == 0) fail("has a cell out of order");
    if (const Grid::Cell cell = typed_cell(); cell != Grid::empty) place(cell);
  }

  Grid::Cell typed_cell() {
    if (cell_.inline_text) return add_text(*cell_.inline_text);
    const std::string value = cell_.value.value_or("");
    if (trimmed(value).empty()) {
      // A formula's result may be the empty text.
      const bool is_evaluated = cell_.value && cell_.type == "str";
      return cell_.has_formula && !is_evaluated ? Grid::unevaluated : Grid::empty;
    }
    if (cell_.has_formula && value == "0" && cell_.type == "n") {
      zero_results_.emplace_back(row_ - 1, column_ - 1);
    } else {
      has_results_ |= cell_.has_formula;
    }
    if (cell_.type == "s") return shared_text(value);
    if (cell_.type == "b")
      return add_text(is_one_of(lowercase(value), {"0", "false"}) ? "FALSE" : "TRUE");
    if (cell_.type == "e") return add_text(tables::is_error_mark(value) ? value : "#N/A");
    if (cell_.type == "d") return add_text(from_iso(value));
    const std::optional<double> number = cell_.type == "n" ? as_number(value) : std::nullopt;
    if (!number) return add_text(value);
    const bool is_date =
        cell_.style < context_.is_date_style.size() && context_.is_date_style[cell_.style];
    const auto date = is_date ? date_of(*number, context_.counts_from_1904) : std::nullopt;
    return add_text(date ? *date : shortest(value, *number));
  }

  Grid::Cell shared_text(const std::string& value) {
    const std::uint64_t index = as_count(value).value_or(shared_.size());
    if (index >= shared_.size()) fail("refers to a text that the workbook does not have");
    if (shared_[index] == Grid::empty) shared_[index] = add_text(context_.strings[index]);
    return shared_[index];
  }

  Grid::Cell add_text(std::string_view given) {
    std::string text(trimmed(given));
    if (text.empty()) return Grid::empty;
    // A line break is one character, as in a quoted field of a text file.
    for (std::size_t at = text.find('\r'); at != std::string::npos; at = text.find('\r', at))
      text.replace(at, text.compare(at, 2, "\r\n") == 0 ? 2 : 1, 1, '\n');
    grid_.texts.push_back(std::move(text));
    return static_cast<Grid::Cell>(grid_.texts.size() - 1);
  }

  void place(Grid::Cell cell) {
    grid_.rows.resize(row_);
    std::vector<Grid::Cell>& row = grid_.rows.back();
    check_expansion(text_, context_.packed, bytes_ += (column_ - row.size()) * sizeof(cell));
    row.resize(column_);
    row.back() = cell;
    leftmost_ = std::min(leftmost_, column_ - 1);
    grid_.width = std::max(grid_.width, column_);
  }

  const Text& text_;
  const CellContext& context_;
  std::vector<Grid::Cell> shared_;  // The cell for each shared string that has been met.
  Grid grid_;
  std::size_t bytes_ = 0;
  std::size_t leftmost_ = most_sheet_columns;
  std::size_t row_ = 0;     // Counted from 1.
  std::size_t column_ = 0;  // Likewise.
  bool is_in_cell_ = false;
  Stored cell_;
  std::vector<std::pair<std::size_t, std::size_t>> zero_results_;
  bool has_results_ = false;  // Of formulas, other than 0.
};

}  // namespace

std::vector<std::string> read_strings(const Text& part) { return SharedStrings(part).read(); }

std::vector<bool> read_date_styles(const Text& part) { return DateStyles(part).read(); }

Grid read_cells(const Text& part, const CellContext& context) {
  return SheetReader(part, context).read();
}

}  // namespace collinf::files
