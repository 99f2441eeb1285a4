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

  /// The columns that the header does not name as attributes.
  [[nodiscard]] std::vector<std::size_t> candidate_columns(std::optional<Columns> named,
                                                           std::size_t shift) const {
    std::vector<std::size_t> candidates;
    for (std::size_t column = 0; column < std::min(layout_.header.size(), Evidence::most_columns);
         ++column) {
      const bool was_named = named && (column == (*named)[0] || column == (*named)[1]) &&
                             !evidence_.holds_words(column + shift);
      if (!names_attribute(layout_.header[column]) && !was_named)
        candidates.push_back(column + shift);
    }
    return candidates;
  }

  [[nodiscard]] std::optional<Columns> choose_among(const std::vector<std::size_t>& candidates,
                                                    std::size_t shift,
                                                    const Overlap& judged) const {
    if (candidates.size() < 2) return {};
    const std::optional<Columns> pair = paired_columns(shift, candidates);
    const std::string first = pair ? layout_.header[(*pair)[0] - shift] : "";
    if (pair && (first.size() == 1 || has_usual_stem(first))) return pair;
    const Overlap front = evidence_.overlap({candidates[0], candidates[1]});
    if (judged.is_strong() && judged.share > 1.5 * front.share && judged.loops <= front.loops &&
        judged.columns[0] <= candidates[0])
      return judged.columns;
    if (candidates.size() == 2 ||
        (front.is_strong() && !front.agrees_by_chance(3) && !evidence_.counts_rows(candidates[0]) &&
         front.columns == judged.columns))
      return front.columns;
    return pair;
  }

  // A header's names decide where they can, and the evidence where they cannot.
  [[nodiscard]] Columns columns_under_header() const {
    if (are_positions(options_)) return given_or_first_columns(options_);
    const std::size_t shift = has_row_names() ? 1 : 0;
    const auto shifted = [&](Columns columns) {
      return Columns{columns[0] + shift, columns[1] + shift};
    };
    const std::optional<Columns> named = named_ends(*parts_.header, options_);
    if (named && (!options_.columns.empty() || !belie_their_names(shifted(*named))))
      return shifted(*named);
    if (!options_.columns.empty()) {
      fail(*parts_.header, "names the columns " + numbered(layout_.header) +
                               ", and not both of those that --columns asks for");
    }
    const bool is_pair = layout_.header.size() == 2 || usual_width(rows_) == 2;
    if (is_pair && !names_attribute(parts_.header->at(1))) return shifted({0, 1});
    const Verdict verdict = evidence_.judge();
    const Overlap judged = verdict.is_clear() ? evidence_.overlap(verdict.columns) : Overlap{};
    if (const auto chosen = choose_among(candidate_columns(named, shift), shift, judged))
      return *chosen;
    if (judged.is_strong()) return judged.columns;
    fail(*parts_.header,
         "names the columns " + numbered(layout_.header) +
             "; say which two hold an edge's ends with --columns A,B, most likely " +
             columns_option(verdict.likeliest()));
  }

  /// "From" and "to" may be dates, and "source" may say where a row came from.
  [[nodiscard]] bool belie_their_names(Columns named) const {
    if (usual_width(rows_) < 3 || named == Columns{0, 1}) return false;
    const Overlap first = evidence_.overlap({0, 1});
    const bool are_dates = evidence_.holds_dates(named[0]) && evidence_.holds_dates(named[1]) &&
                           std::min(named[0], named[1]) >= 2 && evidence_.holds_words(0) &&
                           evidence_.holds_words(1);
    return are_dates || (evidence_.overlap(named).shared == 0 && first.is_strong() &&
                         evidence_.holds_words(0) && !first.agrees_by_chance(1));
  }

  /// The first pair named like node1 and node2 that the rows bear out, and without gaps if
  /// possible.
  [[nodiscard]] std::optional<Columns> paired_columns(
      std::size_t shift, const std::vector<std::size_t>& candidates) const {
    std::optional<Columns> gappy;
    for (const Columns named : paired_names(layout_.header)) {
      const Columns pair{named[0] + shift, named[1] + shift};
      const Overlap overlap = evidence_.overlap(pair);
      const bool leads =
          pair[0] == candidates[0] || (pair[0] == candidates[1] && overlap.shared > 0);
      if (!leads && !overlap.is_strong()) continue;
      if (!evidence_.has_gaps(pair[0]) && !evidence_.has_gaps(pair[1])) return pair;
      if (!gappy) gappy = pair;
    }
    return gappy;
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
                                       : evidence_.judge().likeliest()));
  }

  [[nodiscard]] static std::string advice(Columns likeliest) {
    return "pass " + columns_option(likeliest) +
           " if those hold an edge's ends, or else the two that do";
  }

  // What to try when rows differ in length, the likeliest first.
  [[nodiscard]] std::string advice_on_width() const {
    if (evidence_.has_relations()) return "pass --format sif if the second column is a relation";
    const std::string columns =
        columns_option(evidence_.judge().likeliest()) + " to ignore further fields";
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
    Verdict verdict = evidence_.judge();
    const bool may_be_full_names = layout_.dialect.separator == ' ' &&
                                   verdict.columns == Columns{0, 2} && evidence_.holds_words(0) &&
                                   evidence_.holds_words(3);
    if (may_be_full_names) verdict.weight = Verdict::Weight::unclear;
    // Rows of another length get a message of their own.
    if (verdict.weight != Verdict::Weight::unclear ||
        (!may_be_ragged() && !std::all_of(rows_.begin(), rows_.end(), is_usual))) {
      return with_warning(verdict);
    }
    std::string choices = advice(verdict.columns);
    if (evidence_.may_be_adjacency_list()) {
      const std::string lists = "--format adjlist if each row is a vertex and its neighbours";
      const bool is_likelier = evidence_.overlap({0, 1}).is_strong() &&
                               evidence_.overlap({0, usual_width(rows_) - 1}).is_strong() &&
                               (usual_width(rows_) > 3 || evidence_.holds_words(2));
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
    return options_.format ? with_warning(evidence_.judge()) : columns_by_evidence();
  }

  Columns with_warning(const Verdict& verdict) {
    if (verdict.is_clear()) return verdict.columns;
    layout_.warnings.push_back(
        "columns 1 and 2 were taken for the vertices, though the evidence is mixed (" +
        numbered(rows_.front().fields) + "); if that is wrong, " + advice(verdict.columns));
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
