#include "files/tables/header.hpp"

#include <algorithm>
#include <cstdint>

#include "common/tables/choose.hpp"
#include "files/errors.hpp"
#include "files/text/lines.hpp"

namespace collinf::files {
namespace {

using tables::Pair;
using Says = tables::NamedPair::Says;

/// The columns that --columns names in a row or, without that option, the conventional ones.
std::optional<Pair> named_ends(const SampleRow& row, const ReadOptions& options) {
  if (options.columns.empty() || are_positions(options))
    return tables::Header(row.fields).pair_naming(Says::ends);
  const Pair ends{index_of(row.fields, options.columns[0]),
                  index_of(row.fields, options.columns[1])};
  return std::max(ends[0], ends[1]) == tables::no_column ? std::nullopt : std::optional(ends);
}

/// Whether a row has the name that the edges' figures were asked for by.
bool names_figure(const SampleRow& row, const ReadOptions& options) {
  return options.figure && !is_number(options.figure->source) &&
         index_of(row.fields, options.figure->source) != tables::no_column;
}

bool is_word(std::string_view field) {
  return !is_number(field) && !tables::is_date_or_time(field) && !tables::is_absent(field);
}

/// Whether a column holds numbers or dates, or nothing, in every row, and is not empty.
bool holds_numbers(SampleRows rows, std::size_t column) {
  const auto is_numeric = [&](const SampleRow& row) {
    return is_number(row.at(column)) || tables::is_date_or_time(row.at(column));
  };
  return std::any_of(rows.begin(), rows.end(), is_numeric) &&
         std::all_of(rows.begin(), rows.end(), [&](const SampleRow& row) {
           return is_numeric(row) || tables::is_absent(row.at(column));
         });
}

/// Whether a first row could be the number of vertices and of edges that follow.
bool counts_the_rest(const Text& text, const Dialect& dialect, const SampleRow& row) {
  const std::uint64_t vertices = as_count(row.at(0)).value_or(0);
  const std::uint64_t edges = as_count(row.at(1)).value_or(0);
  // A row takes from 4 to a few dozen bytes, which rules out most files at once.
  if (row.fields.size() != 2 || vertices < 4 || edges < 3 ||
      (!text.grid && (edges > text.bytes.size() / 4 || edges < text.bytes.size() / 64))) {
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
    if (parts_.header && !parts_.is_comment) take_further_headers();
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

  [[nodiscard]] std::optional<Pair> given_ends() const {
    if (!are_positions(options_)) return {};
    return Pair{*position_of(options_.columns[0]), *position_of(options_.columns[1])};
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

  void take_further_headers() {
    // Qualtrics writes the most: three in all.
    for (int i = 0; i < 2 && parts_.header; ++i) {
      const auto kind = tables::second_header(table_of(text_, rest_, parts_.header->fields));
      if (!kind) return;
      const bool is_asked_for =
          (!options_.columns.empty() && !are_positions(options_)) ||
          names_figure(*parts_.header, options_) ||
          (!options_.weight.empty() &&
           index_of(parts_.header->fields, options_.weight) != tables::no_column);
      if (kind == tables::Reading::Kind::header && !is_asked_for) parts_.header = rest_.front();
      ++parts_.subheadings;
      pass_over(1);
    }
  }

  /// How many of a row's two ends stand in those columns of any later, different row.
  [[nodiscard]] int recurring_ends(const SampleRow& row, Pair columns) const {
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
      const std::optional<Pair> columns = named_ends(rest_[i], options_);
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
      std::erase_if(last.fields, [](const std::string& word) {
        return tables::letters_and_digits(word).empty();
      });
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
    const bool is_asked_for = !options_.columns.empty() && !are_positions(options_);
    const std::optional<Pair> ends =
        is_asked_for ? named_ends(*comment, options_)
                     : tables::Header(comment->fields).pair_naming(Says::little);
    if (ends && !is_asked_for) {
      const tables::Table table = table_of(text_, rest_);
      const tables::Columns columns(table);
      const tables::Overlap first = columns.overlap({0, 1});
      if (first.shared >= 3 && first.is_plain && first.loops == 0 &&
          2 * columns.overlap(*ends).share < first.share)
        return false;
    }
    bool heads_numbers = false;
    for (std::size_t column = 0; column < comment->fields.size(); ++column)
      heads_numbers |= holds_numbers(rest_, column);
    const bool has_real_header = options_.header == true || (is_word(rest_.front().at(0)) &&
                                                             holds_numbers(rest_.subspan(1), 0));
    if (has_real_header && !is_asked_for) return false;
    if (!ends && !heads_numbers) return false;
    parts_.start = rest_.front().position;
    if (!ends && !names_figure(*comment, options_)) return false;
    parts_.header = comment;
    parts_.is_comment = true;
    return true;
  }

  /// Leading rows of words that cannot be edges or a header, for they have the wrong width.
  [[nodiscard]] std::size_t count_titles() const {
    const std::size_t width = usual_width(rest_);
    const bool is_numeric = has_integer_ends(rest_.back(), given_ends().value_or(Pair{0, 1}));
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
      const tables::Names& next = rest_[count + 1].fields;
      const bool is_above_header =
          row.fields.size() == 1 && row.width > 1 &&
          (tables::has_heading_words(next) || tables::Header(next).pair_naming(Says::vertices));
      if (!is_sentence && !is_above_header &&
          !(is_numeric && (row.fields.size() == 1 || above_words)))
        break;
      if (row.fields.size() > 1 && recurring_ends(row, {0, 1}) > 0) break;
    }
    return count;
  }

  /// Whether an option asks for a column by a name, which this row must or does hold.
  [[nodiscard]] bool is_named_by_options(const SampleRow& row) const {
    return (!options_.weight.empty() && !position_of(options_.weight)) ||
           names_figure(row, options_);
  }

  [[nodiscard]] Pair ends_in(SampleRows rows) const {
    tables::Table table = table_of(text_, rows);
    if (options_.figure) table.weight = position_of(options_.figure->source).value_or(table.weight);
    const std::vector<std::size_t> likeliest = likeliest_ends(table);
    return given_ends().value_or(Pair{likeliest[0], likeliest[1]});
  }

  /// Judges a first row that has no conventional column names.
  [[nodiscard]] bool is_header(const SampleRow& row, SampleRows below) const {
    const bool names_ends = tables::Header(row.fields).pair_naming(Says::vertices).has_value();
    if (below.empty() || row.fields.size() < 2) return names_ends && row.fields.size() > 2;
    if (row.at(0).empty() && dialect_.separator != ' ') return true;  // Above row numbers.
    if (is_named_by_options(row)) return true;
    const Pair ends = ends_in(below);
    if (has_integer_ends(row, ends) && has_integer_ends(below.front(), ends)) {
      if (counts_the_rest(text_, dialect_, row)) fail_on_header(row);
      return false;
    }
    if (recurring_ends(row, ends) > 0) return false;
    const auto words = std::count_if(row.fields.begin(), row.fields.end(),
                                     [](const auto& field) { return !is_number(field); });
    for (std::size_t column = 0; column < row.fields.size(); ++column) {
      if (words >= 2 && is_word(row.at(column)) && holds_numbers(below, column)) return true;
    }
    if (tables::has_heading_words(row.fields)) return true;
    const std::string_view first = row.at(ends[0]);
    const bool named_alike = std::any_of(below.begin(), below.end(), [&](const SampleRow& other) {
      return tables::stem_of(other.at(ends[0])) == tables::stem_of(first);
    });
    const bool is_usual = first.size() > 1 && names_ends;
    if (is_usual && !named_alike) return true;
    // Hand-typed examples: v1 v2, or a b.
    if (named_alike && (!is_usual || first.size() == 2)) return false;
    const auto is_letter = [](std::string_view name) {
      return name.size() == 1 && !is_number(name);
    };
    if (is_letter(first) && is_letter(below.front().at(ends[0])) &&
        !is_one_of(lowercase(first) + lowercase(row.at(ends[1])), {"xy", "uv", "ij"})) {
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

std::optional<std::size_t> position_of(std::string_view word) {
  const std::uint64_t number = std::min<std::uint64_t>(as_count(word).value_or(0), max_line_bytes);
  return number == 0 ? std::nullopt : std::optional(static_cast<std::size_t>(number - 1));
}

std::size_t index_of(const tables::Names& names, std::string_view name) {
  const auto found = std::find_if(names.begin(), names.end(), [&](const std::string& other) {
    return lowercase(other) == lowercase(name);
  });
  return found == names.end() ? tables::no_column : static_cast<std::size_t>(found - names.begin());
}

bool are_positions(const ReadOptions& options) {
  return !options.columns.empty() &&
         std::all_of(options.columns.begin(), options.columns.end(), position_of);
}

std::vector<std::size_t> likeliest_ends(const tables::Table& table) {
  const std::vector<std::size_t> columns = tables::choose_columns(table).columns;
  return columns.size() == 2 ? columns : std::vector<std::size_t>{0, 1};
}

bool has_integer_ends(const SampleRow& row, std::span<const std::size_t> columns) {
  return as_integer(row.at(columns[0])) && as_integer(row.at(columns[1]));
}

}  // namespace collinf::files
