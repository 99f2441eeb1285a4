#include "read/table/layout.hpp"

#include <algorithm>
#include <limits>
#include <optional>

#include "errors.hpp"
#include "read/recognise.hpp"
#include "read/table/evidence.hpp"
#include "read/table/header.hpp"
#include "read/words.hpp"

namespace collinf::cli {
namespace {

std::string columns_option(Columns columns) {
  return "--columns " + std::to_string(columns[0] + 1) + "," + std::to_string(columns[1] + 1);
}

bool has_open_bracket(const SampleRow& row) {
  const std::string_view name = row.at(0);
  return (name.starts_with('(') && name.find(')') == std::string_view::npos) ||
         (name.starts_with('[') && name.find(']') == std::string_view::npos);
}

/// Chooses the two columns of the edges' ends, and how wide a row may be.
class ColumnChooser {
 public:
  ColumnChooser(const Text& text, const Dialect& dialect, const TableParts& parts,
                const ReadOptions& options)
      : text_(text),
        options_(options),
        parts_(parts),
        rows_(usual_width(parts.edges) > 2 ? spread_rows(text, dialect, parts.start)
                                           : std::vector(parts.edges.begin(), parts.edges.end())),
        evidence_(rows_),
        layout_{dialect, parts.start} {
    if (parts.header) layout_.header = parts.header->fields;
    if (parts.titles > 0) layout_.notes.push_back(counted(parts.titles, "title line") + " skipped");
  }

  TableLayout choose() {
    if (!rows_.empty()) choose_columns();
    describe();
    return std::move(layout_);
  }

 private:
  [[noreturn]] void fail(const SampleRow& row, const std::string& problem) const {
    throw FileError(text_.file, row.position.line, problem);
  }

  // A header's names decide where they can, and the evidence where they cannot.
  [[nodiscard]] Columns columns_under_header() const {
    if (are_positions(options_)) return given_or_first_columns(options_);
    const std::size_t shift = has_row_names() ? 1 : 0;
    const auto shifted = [&](Columns columns) {
      return Columns{columns[0] + shift, columns[1] + shift};
    };
    if (const auto named = named_ends(*parts_.header, options_)) return shifted(*named);
    if (!options_.columns.empty()) {
      fail(*parts_.header, "names the columns " + numbered(layout_.header) +
                               ", and not both of those that --columns asks for");
    }
    std::vector<std::size_t> candidates;
    for (std::size_t column = 0; column < layout_.header.size(); ++column) {
      if (!names_attribute(layout_.header[column])) candidates.push_back(column + shift);
    }
    const bool is_pair = layout_.header.size() == 2 || usual_width(rows_) == 2;
    if (is_pair && !names_attribute(parts_.header->at(1))) return shifted({0, 1});
    if (candidates.size() == 2) return {candidates[0], candidates[1]};
    candidates.resize(std::min(candidates.size(), Evidence::most_columns));
    const Overlap best = evidence_.strongest(candidates);
    std::optional<Columns> gappy;
    for (const Columns named : paired_names(layout_.header)) {
      const Columns pair = shifted(named);
      const Overlap overlap = evidence_.overlap(pair);
      const bool leads =
          pair[0] == candidates.front() || (pair[0] == candidates[1] && overlap.shared > 0);
      if (2 * overlap.shared < best.shared || !(leads || overlap.is_strong())) continue;
      if (!evidence_.has_gaps(pair[0]) && !evidence_.has_gaps(pair[1])) return pair;
      if (!gappy) gappy = pair;
    }
    if (gappy) return *gappy;
    const Verdict verdict = evidence_.judge();
    if (best.shared > 0 && verdict.is_clear && verdict.columns == best.columns) return best.columns;
    fail(*parts_.header,
         "names the columns " + numbered(layout_.header) +
             "; say which two hold an edge's ends with --columns A,B" +
             (best.shared > 0 ? ", most likely " + columns_option(best.columns) : ""));
  }

  /// R's write.table gives its row names, which it quotes, no heading.
  [[nodiscard]] bool has_row_names() const {
    if (usual_width(rows_) != layout_.header.size() + 1) return false;
    const bool is_quoted = text_.view()[rows_.front().position.offset] == '"';
    if (is_quoted && as_count(rows_.front().at(0))) return true;
    fail(rows_.front(), "has one field more than the header: " + numbered(rows_.front().fields) +
                            "; " +
                            advice(evidence_.counts_rows(0) && evidence_.overlap({1, 2}).shared > 0
                                       ? Columns{1, 2}
                                       : evidence_.judge().columns));
  }

  [[nodiscard]] static std::string advice(Columns likeliest) {
    return "pass " + columns_option(likeliest) +
           " if those hold an edge's ends, or else the two that do";
  }

  // What to try when rows differ in length, the likeliest first.
  [[nodiscard]] std::string advice_on_width() const {
    if (evidence_.has_relations()) return "pass --format sif if the second column is a relation";
    const std::string columns =
        columns_option(evidence_.judge().columns) + " to ignore further fields";
    const bool has_words = layout_.dialect.separator == ' ' && !is_number(rows_.front().at(0));
    const std::string lists = "--format adjlist if each row is a vertex and its neighbours";
    return (evidence_.may_be_adjacency_list() ? "pass " + lists + ", or " + columns
                                              : "pass " + columns + ", or " + lists) +
           (has_words ? "; quote names that have spaces" : "");
  }

  [[nodiscard]] Columns columns_by_evidence() {
    if (std::all_of(rows_.begin(), rows_.end(), has_open_bracket)) {
      fail(rows_.front(),
           "has brackets that the separator splits; remove them, quote the names, or pass "
           "--separator");
    }
    const auto is_usual = [width = usual_width(rows_)](const SampleRow& row) {
      return row.fields.size() == width;
    };
    const Verdict verdict = evidence_.judge();
    // Rows of another length get a message of their own.
    if (verdict.is_clear ||
        (!may_be_ragged() && !std::all_of(rows_.begin(), rows_.end(), is_usual))) {
      return verdict.columns;
    }
    std::string choices = advice(verdict.columns);
    if (evidence_.may_be_adjacency_list()) {
      const std::string lists = "--format adjlist if each row is a vertex and its neighbours";
      const bool is_likelier = usual_width(rows_) > 3 && evidence_.overlap({0, 3}).is_strong();
      choices = is_likelier ? "pass " + lists + ", or " + choices : choices + ", or " + lists;
    }
    if (layout_.dialect.separator == ' ' && !is_number(rows_.front().at(2)))
      choices += "; quote names that have spaces";
    fail(rows_.front(), "has the columns " + numbered(rows_.front().fields) +
                            ", and it is unclear which are vertices; " + choices);
  }

  [[nodiscard]] bool is_from_konect() const {
    return is_konect(text_.view(), "sym") || is_konect(text_.view(), "asym") ||
           is_konect(text_.view(), "bip");
  }

  /// KONECT may leave some rows without a weight, and NetworkX ends each in a dictionary.
  [[nodiscard]] bool may_be_ragged() const {
    return !options_.columns.empty() || is_from_konect() || (!parts_.header && options_.format) ||
           (layout_.dialect.separator == ' ' && rows_.front().at(2).starts_with('{'));
  }

  void choose_columns() {
    if (is_konect(text_.view(), "bip") && !options_.format) {
      throw FileError(text_.file,
                      "KONECT numbers the two sides of a bipartite network separately, so one id "
                      "names two vertices; pass --format incidence to keep them apart");
    }
    if (parts_.header) {
      layout_.columns = columns_under_header();
      layout_.most_fields =
          std::max(layout_.header.size(),
                   usual_width(rows_) == layout_.header.size() + 1 ? layout_.header.size() + 1 : 0);
    } else if (options_.columns.empty() || are_positions(options_)) {
      const bool is_given = !options_.columns.empty() || is_from_konect();
      layout_.columns = is_given ? given_or_first_columns(options_) : guess_columns();
      layout_.fewest_fields = layout_.most_fields = std::max<std::size_t>(usual_width(rows_), 2);
      layout_.advice_on_width = advice_on_width();
    } else {
      throw FileError(text_.file, "no header names both " + quote(options_.columns[0]) + " and " +
                                      quote(options_.columns[1]) + ", as --columns asks");
    }
    if (may_be_ragged()) {
      layout_.fewest_fields = 2;
      layout_.most_fields = std::numeric_limits<std::size_t>::max();
    }
    layout_.is_numeric = has_integer_ends(rows_.front(), layout_.columns);
    layout_.trusts_comments =
        options_.comments || (layout_.is_numeric && (!parts_.header || parts_.is_comment) &&
                              is_blank(layout_.dialect.separator));
  }

  // --format alone has always meant the first two columns, so only clear evidence overrules it.
  [[nodiscard]] Columns guess_columns() {
    if (!options_.format) return columns_by_evidence();
    const Verdict verdict = evidence_.judge();
    if (verdict.is_clear) return verdict.columns;
    layout_.warnings.push_back("it is unclear which columns are vertices; " +
                               advice(verdict.columns));
    return {0, 1};
  }

  void describe() {
    const char separator = layout_.dialect.separator;
    std::string kind = "edge list";
    if (separator != ' ') {
      kind += " separated by " + (separator == '\t' ? "tabs" : quote({&separator, 1}));
    }
    const auto [from, to] = layout_.columns;
    std::string columns = "columns " + std::to_string(from + 1) + " and " + std::to_string(to + 1);
    if (!parts_.header && options_.columns.empty() && to != 1)
      columns += " (they share their names)";
    const std::string header =
        parts_.header ? "header on line " + std::to_string(parts_.header->position.line)
                      : "no header";
    layout_.notes.insert(layout_.notes.begin(), {kind, header, columns});
  }

  const Text& text_;
  const ReadOptions& options_;
  const TableParts& parts_;
  std::vector<SampleRow> rows_;
  Evidence evidence_;
  TableLayout layout_;
};

}  // namespace

TableLayout guess_layout(const Text& text, const ReadOptions& options) {
  const Sample sample = sample_table(text, options);
  const TableParts parts = find_header(text, sample, options);
  return ColumnChooser(text, sample.dialect, parts, options).choose();
}

}  // namespace collinf::cli
