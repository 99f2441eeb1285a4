#include "files/tables/header.hpp"

#include <algorithm>
#include <cstdint>

#include "common/tables/ends.hpp"
#include "common/tables/headings.hpp"
#include "files/errors.hpp"
#include "files/text/lines.hpp"

namespace collinf::files {
namespace {

using tables::Pair;
using Says = tables::NamedPair::Says;

/// The column that a word numbers from 1.
std::optional<std::size_t> position_of(std::string_view word) {
  const std::size_t column = tables::Table().column_called(word);
  return column == tables::no_column ? std::nullopt : std::optional(column);
}

/// The column that an option names by a heading in this row; or the first part of an id.
std::optional<std::size_t> column_named(const SampleRow& row, std::string_view word) {
  const tables::Table table{.names = row.fields, .is_frame = true};
  for (const std::string_view name : {word, tables::names_in(word, '+').front()}) {
    const std::size_t column = table.column_called(name);
    if (column != tables::no_column && lowercase(row.at(column)) == lowercase(name)) return column;
  }
  return {};
}

bool are_names(const ReadOptions& options) {
  return options.table.contains("columns") && !are_positions(options);
}

/// The columns that --columns names in a row or, without that option, the conventional ones.
std::optional<Pair> named_ends(const SampleRow& row, const ReadOptions& options) {
  if (!are_names(options)) return tables::Header(row.fields).pair_naming(Says::ends);
  const auto from = column_named(row, options.columns()[0]);
  const auto to = column_named(row, options.columns()[1]);
  return from && to ? std::optional(Pair{*from, *to}) : std::nullopt;
}

/// Whether a row has the name that the edges' figures or weights were asked for by.
bool names_figure(const SampleRow& row, const ReadOptions& options) {
  const auto is_there = [&](const std::string& word) {
    return !word.empty() && !is_number(word) && column_named(row, word);
  };
  return (options.figure && is_there(options.figure->source)) || is_there(options.weight());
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

enum class Counts { no, maybe, yes };

/// Whether either number could count the rows of a text, by a pass that is a hundred times faster
/// than reading them. A line that starts with a digit is surely a row, and an empty one surely not.
bool may_count_rows(std::string_view text, std::uint64_t first, std::uint64_t second) {
  constexpr std::size_t block = 255;  // So that the counts fit in bytes, and vectorise well.
  std::uint64_t least = 0;
  std::uint64_t most = 0;
  for (std::size_t start = 1; start < text.size(); start += block) {
    std::uint8_t digits = 0;
    std::uint8_t others = 0;
    for (std::size_t i = start, end = std::min(start + block, text.size()); i < end; ++i) {
      const int starts_line = static_cast<int>(is_break(text[i - 1]));
      digits += static_cast<std::uint8_t>(starts_line & static_cast<int>(is_digit(text[i])));
      others += static_cast<std::uint8_t>(starts_line & static_cast<int>(!is_break(text[i])));
    }
    least += digits;
    most += others;
  }
  return (first >= least && first <= most) || (second >= least && second <= most);
}

bool edge_may_be_counts(const Text& text, const SampleRow& row, std::uint64_t first,
                        std::uint64_t last) {
  // In a tiny file, an edge may well look like the counts.
  if (row.fields.size() < 2 || first < 4 || last < 3) return false;
  // A row takes from 4 to a few dozen bytes, which rules out most files at once.
  return text.grid || (last <= text.bytes.size() / 4 && last >= text.bytes.size() / 64 &&
                       may_count_rows(text.view().substr(row.position.offset), first, last));
}

/// Whether a first row is the number of vertices and of edges that follow, or one of them.
Counts counts_the_rest(const Text& text, const Dialect& dialect, SampleRows sample) {
  const SampleRow& row = sample.front();
  const std::uint64_t first = as_count(row.at(0)).value_or(0);
  const std::uint64_t last = as_count(row.at(row.fields.size() - 1)).value_or(0);
  const bool may_be_edge = row.fields.size() >= usual_width(sample.subspan(1));
  if (row.fields.size() > 2 || first == 0 || last == 0 || sample.size() < 2 ||
      (may_be_edge && !edge_may_be_counts(text, row, first, last)))
    return Counts::no;
  std::uint64_t edges = 0;
  std::uint64_t highest = 0;
  TextNames names;
  const std::uint64_t most = std::max(first, last);
  for (Rows rows(text, dialect, sample[1].position); names.size() <= 2 * most && rows.next();
       ++edges) {
    if (row.fields.size() == 2 && edges > 2 * most) return Counts::no;
    for (std::size_t i = 0; i < std::min<std::size_t>(rows.fields().size(), 2); ++i) {
      highest = std::max(highest, as_count(rows.fields()[i]).value_or(0));
      names.add(rows.fields()[i]);
    }
  }
  const auto fit = [&](std::uint64_t vertex_count, std::uint64_t edge_count) {
    return names.size() == vertex_count &&
           (edges == edge_count || (edges == 2 * edge_count && !may_be_edge));
  };
  if (row.fields.size() == 1)
    return first == edges || first == names.size() ? Counts::yes : Counts::no;
  if (fit(first, last) || fit(last, first)) return Counts::yes;
  // Some vertices may have no edge.
  if (edges != last || highest > first) return Counts::no;
  return may_be_edge ? Counts::maybe : Counts::yes;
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

  [[noreturn]] void ask_about_header(const SampleRow& row, const std::string& problem) const {
    ask(text_, row.position.line, problem,
        {{{{"header", {"yes"}}}, "it is no edge"}, {{{"header", {"no"}}}, "it is one"}});
  }

  [[noreturn]] void ask_about_header(const SampleRow& row) const {
    ask_about_header(row, "may be a header or an edge (" + numbered(row.fields) + ")");
  }

  [[nodiscard]] std::optional<Pair> given_ends() const {
    if (!are_positions(options_)) return {};
    const auto end = [&](std::size_t i) {
      return *position_of(tables::names_in(options_.table.at("columns")[i], '+').back());
    };
    return Pair{end(0), end(1)};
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
      const bool is_asked_for = are_names(options_) || names_figure(*parts_.header, options_);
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
    const Counts counts = options_.header ? Counts::no : counts_the_rest(text_, dialect_, rest_);
    if (counts == Counts::maybe) ask_about_header(rest_.front());
    parts_.has_counts = counts == Counts::yes;
    if (parts_.has_counts) return pass_over(1);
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
          ask_about_header(rest_[i], "looks like a header, but edges come before it");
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
    const bool is_asked_for = are_names(options_);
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
    const auto top = rest_.first(std::min(rest_.size(), most_title_rows));
    const auto full = std::find_if(
        top.begin(), top.end(), [&](const SampleRow& row) { return row.fields.size() >= width; });
    if (full != top.end() &&
        (tables::has_heading_words(full->fields) ||
         tables::Header(full->fields).pair_naming(Says::roles)) &&
        recurring_ends(*full, {0, 1}) == 0)
      return static_cast<std::size_t>(full - top.begin());
    std::size_t count = 0;
    for (; count + 1 < rest_.size() && count < most_title_rows; ++count) {
      const SampleRow& row = rest_[count];
      // Once the columns are given, a lone number above the edges can only be a count.
      const bool is_count = count == 0 && row.fields.size() == 1 && as_count(row.at(0)) &&
                            rest_.size() > 3 && rest_[1].fields.size() > 1 &&
                            options_.table.contains("columns");
      if (is_count) continue;
      if (row.fields.empty() || is_number(row.at(0)) || width < 2) break;
      const bool is_sentence =
          row.fields.size() == 1 && (row.at(0).find(' ') != std::string::npos ||
                                     tables::letters_and_digits(row.at(0)).empty());
      const bool above_words = !is_number(rest_[count + 1].at(0));
      if (!is_sentence && !(is_numeric && (row.fields.size() == 1 || above_words))) break;
      if (row.fields.size() > 1 && recurring_ends(row, {0, 1}) > 0) break;
    }
    return count;
  }

  /// Whether an option asks for a column by a name, which this row must or does hold.
  [[nodiscard]] bool is_named_by_options(const SampleRow& row) const {
    return (!options_.weight().empty() && !position_of(options_.weight())) ||
           names_figure(row, options_);
  }

  [[nodiscard]] Pair ends_in(SampleRows rows) const {
    tables::Table table = table_of(text_, rows);
    if (options_.figure) table.figure = table.column_called(options_.figure->source);
    return given_ends().value_or(likeliest_ends(table));
  }

  /// Judges a first row that has no conventional column names.
  [[nodiscard]] bool is_header(const SampleRow& row, SampleRows below) const {
    const bool names_ends = tables::Header(row.fields).pair_naming(Says::vertices).has_value();
    if (below.empty() || row.fields.size() < 2) return names_ends && row.fields.size() > 2;
    if (row.at(0).empty() && dialect_.separator != ' ') return true;  // Above row numbers.
    if (is_named_by_options(row)) return true;
    const Pair ends = ends_in(below);
    if (has_integer_ends(row, ends) && has_integer_ends(below.front(), ends)) return false;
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
    ask_about_header(row);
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

bool are_positions(const ReadOptions& options) {
  const tables::Names words = options.columns();
  return !words.empty() && std::all_of(words.begin(), words.end(), [](const std::string& word) {
    return position_of(tables::names_in(word, '+').back());
  });
}

Pair likeliest_ends(const tables::Table& table) {
  if (table.width() < 3) return {0, 1};
  try {
    const std::vector<std::size_t> columns = tables::EndChooser(table).choose().columns;
    return columns.size() == 2 ? Pair{columns[0], columns[1]} : Pair{0, 1};
  } catch (const tables::Question& question) {
    const tables::Names& words = question.answers.at(0).instructions.at("columns");
    return {position_of(words[0]).value_or(0), position_of(words[1]).value_or(1)};
  }
}

bool has_integer_ends(const SampleRow& row, std::span<const std::size_t> columns) {
  return as_integer(row.at(columns[0])) && as_integer(row.at(columns[1]));
}

}  // namespace collinf::files
