#include "read/table/header.hpp"

#include <algorithm>
#include <cstdint>

#include "errors.hpp"
#include "read/lines.hpp"
#include "read/table/evidence.hpp"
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

/// Whether a first row could be the number of vertices and of edges that follow.
bool counts_the_rest(const Text& text, const Dialect& dialect, const SampleRow& row) {
  const std::uint64_t vertices = as_count(row.at(0)).value_or(0);
  const std::uint64_t edges = as_count(row.at(1)).value_or(0);
  // A row takes from 4 to a few dozen bytes, which rules out most files at once.
  if (row.fields.size() != 2 || vertices < 4 || edges < 3 || edges > text.bytes.size() / 4 ||
      edges < text.bytes.size() / 64) {
    return false;
  }
  std::uint64_t found = 0;
  std::uint64_t highest = 0;
  Rows rows(text, dialect, row.position);
  for (rows.next(); found <= edges && highest <= vertices && rows.next(); ++found) {
    for (std::size_t i = 0; i < std::min<std::size_t>(rows.fields().size(), 2); ++i) {
      highest = std::max(highest, as_count(rows.fields()[i]).value_or(0));
    }
  }
  return found == edges && highest <= vertices;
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
    fail(row, "may be a header or an edge (" + numbered(row.fields) +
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
    parts_.header = rest_.front();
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
    if (find_named_header() || find_comment_header()) return;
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

  /// The last comment above the rows, without its mark, if it has a word for each column.
  [[nodiscard]] std::optional<SampleRow> fitting_comment() const {
    SampleRow last;
    for (Rows rows(text_, dialect_, parts_.start);
         rows.next_with_comments() && rows.is_comment();) {
      last = {{rows.fields().begin(), rows.fields().end()}, rows.position()};
    }
    if (last.fields.empty()) return {};
    std::string& first = last.fields.front();
    first = trimmed(first.erase(0, first.find_first_not_of(dialect_.comments)));
    if (first.empty()) last.fields.erase(last.fields.begin());
    // "# time source target" may stand above rows with tabs or commas.
    const bool is_split_alike = last.fields.size() > 1 && dialect_.separator != ' ';
    if (last.fields.size() == 1) {
      const std::vector<std::string_view> words = split_words(last.fields.front(), " ,;");
      last.fields = std::vector<std::string>(words.begin(), words.end());
    }
    if (!last.fields.empty() && is_split_alike)
      last.fields[0].erase(0, last.fields[0].rfind(": ") + 1);
    // "# Format: source -> target"
    const auto lead_in = std::find_if(last.fields.rbegin(), last.fields.rend(),
                                      [](const std::string& word) { return word.ends_with(':'); });
    last.fields.erase(last.fields.begin(), lead_in.base());
    if (!is_split_alike)
      std::erase_if(last.fields,
                    [](const std::string& word) { return letters_and_digits(word).empty(); });
    const bool fits = last.fields.size() == usual_width(rest_) ||
                      (is_split_alike && last.fields.size() > usual_width(rest_));
    if (!fits || std::any_of(last.fields.begin(), last.fields.end(), is_number)) return {};
    return last;
  }

  // Any remark may have as many words as there are columns, so its names must single out two, and
  // the rows must not be against them.
  bool find_comment_header() {
    const std::optional<SampleRow> comment = fitting_comment();
    if (!comment || rest_.front().fields.size() < 2) return false;
    std::optional<Columns> ends = named_ends(*comment, options_);
    const std::vector<Columns> pairs = paired_names(comment->fields);
    if (!ends && !pairs.empty() && (options_.columns.empty() || are_positions(options_)))
      ends = pairs.front();
    const Evidence evidence(rest_);
    const bool is_asked_for = !options_.columns.empty() && !are_positions(options_);
    if (ends && !is_asked_for && evidence.overlap({0, 1}).is_strong() &&
        evidence.overlap({0, 1}).loops == 0 &&
        2 * evidence.overlap(*ends).share < evidence.overlap({0, 1}).share)
      return false;
    bool heads_numbers = false;
    for (std::size_t column = 0; column < comment->fields.size(); ++column)
      heads_numbers |= holds_numbers(rest_, column);
    const bool has_real_header = options_.header == true || (!is_number(rest_.front().at(0)) &&
                                                             holds_numbers(rest_.subspan(1), 0));
    if (has_real_header && !is_asked_for) return false;
    if (!ends && !heads_numbers) return false;
    parts_.start = rest_.front().position;
    if (!ends) return false;
    parts_.header = comment;
    parts_.is_comment = true;
    return true;
  }

  /// Leading rows of words that cannot be edges or a header, for they have the wrong width.
  [[nodiscard]] std::size_t count_titles() const {
    const std::size_t width = usual_width(rest_);
    const bool is_numeric = has_integer_ends(rest_.back(), given_or_first_columns(options_));
    std::size_t count = 0;
    for (; count + 1 < rest_.size() && count < most_title_rows; ++count) {
      const SampleRow& row = rest_[count];
      // Once the columns are given, a lone number above the edges can only be a count.
      const bool is_count = count == 0 && row.fields.size() == 1 && as_count(row.at(0)) &&
                            rest_.size() > 3 && rest_[1].fields.size() > 1 &&
                            !options_.columns.empty();
      if (is_count) continue;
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
    const Columns ends = are_positions(options_) ? given_or_first_columns(options_)
                                                 : Evidence(below).judge().likeliest();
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
    const bool is_usual =
        !paired_names(row.fields).empty() && first.size() > 1 && has_usual_stem(first);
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
