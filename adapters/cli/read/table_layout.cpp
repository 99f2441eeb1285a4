#include "read/table_layout.hpp"

#include <algorithm>
#include <limits>
#include <optional>

#include "errors.hpp"
#include "read/lookalikes.hpp"
#include "read/table_header.hpp"
#include "read/words.hpp"

namespace collinf::cli {
namespace {

/// Chooses the two columns of the edges' ends, and how wide a row may be.
class ColumnChooser {
 public:
  ColumnChooser(const Text& text, const Dialect& dialect, const TableParts& parts,
                const ReadOptions& options)
      : text_(text),
        options_(options),
        rest_(parts.edges),
        header_row_(parts.header),
        layout_{dialect, parts.start} {
    if (header_row_ != nullptr) layout_.header = header_row_->fields;
    if (parts.titles > 0) layout_.notes.push_back(counted(parts.titles, "title line") + " skipped");
  }

  TableLayout choose() {
    if (!rest_.empty() || header_row_ != nullptr) choose_columns();
    describe();
    return std::move(layout_);
  }

 private:
  [[noreturn]] void fail(const SampleRow& row, const std::string& problem) const {
    throw FileError(text_.file, row.position.line, problem);
  }

  [[nodiscard]] Columns columns_under_header(std::size_t shift) const {
    if (are_positions(options_)) return given_or_first_columns(options_);
    std::optional<Columns> columns = named_ends(*header_row_, options_);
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
    if (usual_width(rest_) != layout_.header.size() + 1 || are_positions(options_)) return false;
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
    } else if (options_.columns.empty() || are_positions(options_)) {
      layout_.columns = given_or_first_columns(options_);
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
  SampleRows rest_;
  const SampleRow* header_row_;
  TableLayout layout_;
};

}  // namespace

TableLayout guess_layout(const Text& text, const ReadOptions& options) {
  const Sample sample = sample_table(text, options);
  return ColumnChooser(text, sample.dialect, find_header(text, sample, options), options).choose();
}

}  // namespace collinf::cli
