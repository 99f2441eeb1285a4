#include "read/table_header.hpp"

#include <algorithm>
#include <cstdint>

#include "errors.hpp"
#include "read/lookalikes.hpp"
#include "read/words.hpp"

namespace collinf::cli {
namespace {

/// Whether a column holds numbers, or nothing, in every row, and a number in some.
bool holds_numbers(SampleRows rows, std::size_t column) {
  const auto is_numeric = [&](const SampleRow& row) { return is_number(row.at(column)); };
  return std::any_of(rows.begin(), rows.end(), is_numeric) &&
         std::all_of(rows.begin(), rows.end(), [&](const SampleRow& row) {
           return is_numeric(row) || row.at(column).empty() || is_missing_mark(row.at(column));
         });
}

class HeaderFinder {
 public:
  HeaderFinder(const Text& text, const Sample& sample, const ReadOptions& options)
      : text_(text),
        dialect_(sample.dialect),
        options_(options),
        rest_(sample.rows),
        parts_{.start = sample.start} {}

  TableParts find() {
    if (!rest_.empty() && options_.header != false) look_for_header();
    parts_.edges = rest_;
    return parts_;
  }

 private:
  static constexpr std::size_t most_title_rows = 20;

  [[noreturn]] void fail(const SampleRow& row, const std::string& problem) const {
    throw FileError(text_.file, row.position.line, problem);
  }

  [[noreturn]] void fail_on_header(const SampleRow& row) const {
    fail(row, "may be a header or an edge (" + quote(row.at(0)) + ", " + quote(row.at(1)) +
                  "); say which with --header yes or --header no");
  }

  void pass_over(std::size_t count) {
    if (count == 0) return;
    Rows rows(text_, dialect_, rest_[count - 1].position);
    rows.next();
    parts_.start = rows.following();
    rest_ = rest_.subspan(count);
  }

  void take_titles(std::size_t count) {
    parts_.titles = count;
    pass_over(count);
  }

  void take_header(std::size_t titles) {
    take_titles(titles);
    parts_.header = &rest_.front();
    pass_over(1);
  }

  /// How many of a row's two ends stand in those columns of any later, different row.
  [[nodiscard]] int recurring_ends(const SampleRow& row, Columns columns) const {
    std::array<bool, 2> found{};
    Rows rows(text_, dialect_, row.position);
    for (rows.next(); !(found[0] && found[1]) && rows.next();) {
      const auto& fields = rows.fields();
      if (std::equal(fields.begin(), fields.end(), row.fields.begin(), row.fields.end())) continue;
      for (const std::size_t column : columns) {
        if (column >= fields.size()) continue;
        found[0] |= fields[column] == row.at(columns[0]);
        found[1] |= fields[column] == row.at(columns[1]);
      }
    }
    return static_cast<int>(found[0]) + static_cast<int>(found[1]);
  }

  void look_for_header() {
    if (find_named_header()) return;
    take_titles(count_titles());
    if (options_.header == true || is_header(rest_.front(), rest_.subspan(1))) take_header(0);
  }

  bool find_named_header() {
    for (std::size_t i = 0; i < std::min(rest_.size(), most_title_rows); ++i) {
      const std::optional<Columns> columns = named_ends(rest_[i], options_);
      if (!columns) continue;
      const bool may_be_edge = !options_.header && !has_integer_ends(rest_.back(), *columns);
      if (may_be_edge && recurring_ends(rest_[i], *columns) == 2) return false;
      for (const SampleRow& above : rest_.first(i)) {
        if (options_.header || above.at(std::max((*columns)[0], (*columns)[1])).empty()) continue;
        if (has_integer_ends(above, *columns) || recurring_ends(above, *columns) > 0) {
          fail(rest_[i],
               "looks like a header, but edges come before it; move it, or pass --header");
        }
      }
      take_header(i);
      return true;
    }
    return false;
  }

  /// Leading rows of words that cannot be edges or a header, for they have the wrong width.
  [[nodiscard]] std::size_t count_titles() const {
    const std::size_t width = usual_width(rest_);
    const bool is_numeric = has_integer_ends(rest_.back(), given_or_first_columns(options_));
    std::size_t count = 0;
    for (; count + 1 < rest_.size() && count < most_title_rows; ++count) {
      const SampleRow& row = rest_[count];
      if (row.fields.empty() || is_number(row.at(0)) || width < 2) break;
      const bool is_sentence = row.fields.size() == 1 && row.at(0).find(' ') != std::string::npos;
      const bool above_words = !is_number(rest_[count + 1].at(0));
      if (!is_sentence && !(is_numeric && (row.fields.size() == 1 || above_words))) break;
      if (row.fields.size() > 1 && recurring_ends(row, {0, 1}) > 0) break;
    }
    return count;
  }

  /// Judges a first row that has no conventional column names.
  [[nodiscard]] bool is_header(const SampleRow& row, SampleRows below) const {
    if (below.empty() || row.fields.size() < 2) return false;
    if (row.at(0).empty() && dialect_.separator != ' ') return true;  // Above row numbers.
    const Columns ends = given_or_first_columns(options_);
    if (has_integer_ends(row, ends) && has_integer_ends(below.front(), ends)) {
      if (counts_the_rest(text_, dialect_, row)) fail_on_header(row);
      return false;
    }
    if (recurring_ends(row, ends) > 0) return false;
    const auto words = std::count_if(row.fields.begin(), row.fields.end(),
                                     [](const auto& field) { return !is_number(field); });
    for (std::size_t column = 0; column < row.fields.size(); ++column) {
      const bool is_word = !is_number(row.at(column)) && !is_missing_mark(row.at(column));
      if (words >= 2 && is_word && !row.at(column).empty() && holds_numbers(below, column))
        return true;
    }
    const std::string_view first = row.at(ends[0]);
    const bool named_alike = std::any_of(below.begin(), below.end(), [&](const SampleRow& other) {
      return share_stem(other.at(ends[0]), first);
    });
    const bool is_usual = numbered_ends(row.fields) && has_usual_stem(first);
    if (is_usual && !named_alike) return true;
    // Hand-typed examples: v1 v2, or a b.
    if (named_alike && (!is_usual || first.size() == 2)) return false;
    const auto is_letter = [](std::string_view name) {
      return name.size() == 1 && !is_number(name);
    };
    if (is_letter(first) && is_letter(below.front().at(ends[0])) &&
        !are_variables(first, row.at(ends[1]))) {
      return false;
    }
    fail_on_header(row);
  }

  const Text& text_;
  const Dialect& dialect_;
  const ReadOptions& options_;
  SampleRows rest_;
  TableParts parts_;
};

}  // namespace

TableParts find_header(const Text& text, const Sample& sample, const ReadOptions& options) {
  return HeaderFinder(text, sample, options).find();
}

std::optional<Columns> named_ends(const SampleRow& row, const ReadOptions& options) {
  if (options.columns.empty() || are_positions(options)) return conventional_ends(row.fields);
  Columns columns{};
  for (const std::size_t end : {0U, 1U}) {
    const auto found = std::find_if(row.fields.begin(), row.fields.end(), [&](const auto& name) {
      return lowercase(name) == lowercase(options.columns[end]);
    });
    if (found == row.fields.end()) return {};
    columns[end] = static_cast<std::size_t>(found - row.fields.begin());
  }
  return columns;
}

bool are_positions(const ReadOptions& options) {
  return !options.columns.empty() && as_count(options.columns[0]).value_or(0) > 0 &&
         as_count(options.columns[1]).value_or(0) > 0;
}

Columns given_or_first_columns(const ReadOptions& options) {
  if (!are_positions(options)) return {0, 1};
  const auto index = [&](std::size_t end) {
    return static_cast<std::size_t>(
        std::min<std::uint64_t>(*as_count(options.columns[end]), max_line_bytes) - 1);
  };
  return {index(0), index(1)};
}

bool has_integer_ends(const SampleRow& row, Columns columns) {
  return as_integer(row.at(columns[0])) && as_integer(row.at(columns[1]));
}

}  // namespace collinf::cli
