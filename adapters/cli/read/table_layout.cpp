#include "read/table_layout.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>

#include "errors.hpp"
#include "read/column_names.hpp"
#include "read/lookalikes.hpp"
#include "read/sample.hpp"
#include "read/words.hpp"

namespace collinf::cli {
namespace {

bool has_integer_ends(const SampleRow& row, Columns columns) {
  return as_integer(row.at(columns[0])) && as_integer(row.at(columns[1]));
}

/// Whether a column holds numbers, or nothing, in every row, and a number in some.
bool holds_numbers(SampleRows rows, std::size_t column) {
  const auto is_numeric = [&](const SampleRow& row) { return is_number(row.at(column)); };
  return std::any_of(rows.begin(), rows.end(), is_numeric) &&
         std::all_of(rows.begin(), rows.end(), [&](const SampleRow& row) {
           return is_numeric(row) || row.at(column).empty() || is_missing_mark(row.at(column));
         });
}

class LayoutGuesser {
 public:
  LayoutGuesser(const Text& text, const ReadOptions& options)
      : text_(text), options_(options), sample_(sample_table(text, options)), rest_(sample_.rows) {
    layout_.dialect = sample_.dialect;
    layout_.start = sample_.start;
  }

  TableLayout guess() {
    if (!rest_.empty() && options_.header != false) find_header();
    if (!rest_.empty() || !layout_.header.empty()) choose_columns();
    describe();
    return std::move(layout_);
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
    Rows rows(text_, layout_.dialect, rest_[count - 1].position);
    rows.next();
    layout_.start = rows.following();
    rest_ = rest_.subspan(count);
  }

  void take_titles(std::size_t count) {
    if (count > 0) layout_.notes.push_back(counted(count, "title line") + " skipped");
    pass_over(count);
  }

  void take_header(std::size_t titles) {
    take_titles(titles);
    layout_.header = rest_.front().fields;
    header_row_ = &rest_.front();
    pass_over(1);
  }

  /// How many of a row's two ends stand in those columns of any later, different row.
  [[nodiscard]] int recurring_ends(const SampleRow& row, Columns columns) const {
    std::array<bool, 2> found{};
    Rows rows(text_, layout_.dialect, row.position);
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

  /// The columns that --columns names in a row or, without that option, the conventional ones.
  [[nodiscard]] std::optional<Columns> named_ends(const SampleRow& row) const {
    if (options_.columns.empty() || are_positions()) return conventional_ends(row.fields);
    Columns columns{};
    for (const std::size_t end : {0U, 1U}) {
      const auto found = std::find_if(row.fields.begin(), row.fields.end(), [&](const auto& name) {
        return lowercase(name) == lowercase(options_.columns[end]);
      });
      if (found == row.fields.end()) return {};
      columns[end] = static_cast<std::size_t>(found - row.fields.begin());
    }
    return columns;
  }

  [[nodiscard]] bool are_positions() const {
    return !options_.columns.empty() && as_count(options_.columns[0]).value_or(0) > 0 &&
           as_count(options_.columns[1]).value_or(0) > 0;
  }

  [[nodiscard]] Columns given_or_first_columns() const {
    if (!are_positions()) return {0, 1};
    const auto index = [&](std::size_t end) {
      return static_cast<std::size_t>(
          std::min<std::uint64_t>(*as_count(options_.columns[end]), max_line_bytes) - 1);
    };
    return {index(0), index(1)};
  }

  void find_header() {
    if (find_named_header()) return;
    take_titles(count_titles());
    if (options_.header == true || is_header(rest_.front(), rest_.subspan(1))) take_header(0);
  }

  bool find_named_header() {
    for (std::size_t i = 0; i < std::min(rest_.size(), most_title_rows); ++i) {
      const std::optional<Columns> columns = named_ends(rest_[i]);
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
    const bool is_numeric = has_integer_ends(rest_.back(), given_or_first_columns());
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
    if (row.at(0).empty() && layout_.dialect.separator != ' ') return true;  // Above row numbers.
    const Columns ends = given_or_first_columns();
    if (has_integer_ends(row, ends) && has_integer_ends(below.front(), ends)) {
      if (counts_the_rest(text_, layout_.dialect, row)) fail_on_header(row);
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

  [[nodiscard]] Columns columns_under_header(std::size_t shift) const {
    if (are_positions()) return given_or_first_columns();
    std::optional<Columns> columns = named_ends(*header_row_);
    if (!columns && options_.columns.empty()) refuse_adjacency_matrix(text_, rest_);
    if (!columns && options_.columns.empty()) columns = numbered_ends(layout_.header);
    if (!columns && options_.columns.empty()) columns = only_candidates();
    if (columns) return {(*columns)[0] + shift, (*columns)[1] + shift};

    std::string names;
    for (const std::string& name :
         Fields(layout_.header).first(std::min<std::size_t>(8, layout_.header.size()))) {
      names += (names.empty() ? "" : ", ") + quote(name);
    }
    fail(*header_row_,
         "names the columns " + names + "; say which two hold an edge's ends with --columns A,B");
  }

  [[nodiscard]] std::optional<Columns> only_candidates() const {
    const bool is_pair = layout_.header.size() == 2 || usual_width(rest_) == 2;
    if (is_pair && !names_attribute(header_row_->at(1))) return Columns{0, 1};
    std::vector<std::size_t> candidates;
    for (std::size_t column = 0; column < layout_.header.size(); ++column) {
      if (!names_attribute(layout_.header[column])) candidates.push_back(column);
    }
    if (candidates.size() != 2) return {};
    return Columns{candidates[0], candidates[1]};
  }

  /// R's write.table gives its row names, which it quotes, no heading.
  [[nodiscard]] bool has_row_names() const {
    if (usual_width(rest_) != layout_.header.size() + 1 || are_positions()) return false;
    const bool is_quoted = text_.view()[rest_.front().position.offset] == '"';
    if (is_quoted && as_count(rest_.front().at(0))) return true;
    fail(rest_.front(),
         "has one field more than the header; pass --columns 2,3 if the first is a row's name, or "
         "--columns 1,2 if not");
  }

  /// The first word of a leading comment, where KONECT gives a network's kind.
  [[nodiscard]] std::string_view konect_kind() const {
    if (!text_.view().starts_with('%')) return {};
    const std::string_view line = trimmed(text_.view().substr(1, 8));
    return line.substr(0, line.find_first_of(spaces));
  }

  /// KONECT may leave some rows without a weight, and NetworkX ends each in a dictionary.
  [[nodiscard]] bool may_be_ragged() const {
    return !options_.columns.empty() || konect_kind() == "sym" || konect_kind() == "asym" ||
           (header_row_ == nullptr && options_.format) ||
           (layout_.dialect.separator == ' ' && !rest_.empty() &&
            rest_.front().at(2).starts_with('{'));
  }

  void choose_columns() {
    if (header_row_ != nullptr) {
      const std::size_t shift = has_row_names() ? 1 : 0;
      layout_.columns = columns_under_header(shift);
      layout_.most_fields = layout_.header.size() + shift;
    } else if (options_.columns.empty() || are_positions()) {
      layout_.columns = given_or_first_columns();
      layout_.fewest_fields = layout_.most_fields = std::max<std::size_t>(usual_width(rest_), 2);
      if (options_.columns.empty() && !options_.format &&
          konect_kind().find("sym") == std::string_view::npos) {
        refuse_other_tables(text_, layout_.dialect, rest_);
      }
    } else {
      throw FileError(text_.file, "no header names both " + quote(options_.columns[0]) + " and " +
                                      quote(options_.columns[1]) + ", as --columns asks");
    }
    if (may_be_ragged()) {
      layout_.fewest_fields = 2;
      layout_.most_fields = std::numeric_limits<std::size_t>::max();
    }
    if (konect_kind() == "bip" && !options_.format) {
      throw FileError(text_.file,
                      "KONECT numbers the two sides of a bipartite network separately, so one id "
                      "names two vertices; renumber one side, or pass --format edgelist");
    }
    layout_.is_numeric = !rest_.empty() && has_integer_ends(rest_.front(), layout_.columns);
    layout_.trusts_comments = options_.comments || (layout_.is_numeric && header_row_ == nullptr &&
                                                    is_blank(layout_.dialect.separator));
  }

  void describe() {
    const char separator = layout_.dialect.separator;
    std::string kind = "edge list";
    if (separator != ' ') {
      kind += " separated by " + (separator == '\t' ? "tabs" : quote({&separator, 1}));
    }
    const auto [from, to] = layout_.columns;
    const std::string columns =
        "columns " + std::to_string(from + 1) + " and " + std::to_string(to + 1);
    const std::string header = header_row_ == nullptr
                                   ? "no header"
                                   : "header on line " + std::to_string(header_row_->position.line);
    layout_.notes.insert(layout_.notes.begin(), {kind, header, columns});
  }

  const Text& text_;
  const ReadOptions& options_;
  Sample sample_;
  SampleRows rest_;
  const SampleRow* header_row_ = nullptr;
  TableLayout layout_;
};

}  // namespace

TableLayout guess_layout(const Text& text, const ReadOptions& options) {
  return LayoutGuesser(text, options).guess();
}

}  // namespace collinf::cli
