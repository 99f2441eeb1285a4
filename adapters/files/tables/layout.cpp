#include "files/tables/layout.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "common/tables/choose.hpp"
#include "files/errors.hpp"
#include "files/tables/advice.hpp"
#include "files/tables/header.hpp"
#include "files/text/recognise.hpp"

namespace collinf::files {
namespace {

using tables::Doubt;
using tables::Reading;

bool has_open_bracket(const SampleRow& row) {
  const std::string_view name = row.at(0);
  return (name.starts_with('(') && name.find(')') == std::string_view::npos) ||
         (name.starts_with('[') && name.find(']') == std::string_view::npos);
}

/// As in 20, 600 and 1.200. A program that pads fractions with zeros would have written 20.000.
std::optional<std::string_view> point_of_thousands(SampleRows rows, std::size_t column) {
  std::optional<std::string_view> padded;
  bool has_whole = false;
  for (const SampleRow& row : rows) {
    const std::string_view number = row.at(column);
    const std::size_t point = number.find('.');
    if (point == std::string_view::npos ? number.size() > 3
                                        : !tables::may_be_grouped(number, point))
      return {};
    has_whole |= point == std::string_view::npos && !is_zero(number);
    if (point != std::string_view::npos && number.ends_with('0')) padded = number;
  }
  return has_whole ? padded : std::nullopt;
}

/// Whether more than two columns could hold the ends. Only then is a sample from all over the file
/// worth its time, which can be more than a whole search for spreaders takes.
bool has_choice(const TableParts& parts, const ReadOptions& options) {
  const std::size_t width = usual_width(parts.edges);
  if (width != 3) return width > 3;
  const bool is_named =
      options.keeps_listing && parts.header &&
      tables::Header(parts.header->fields).pair_naming(tables::NamedPair::Says::ends) ==
          tables::Pair{0, 1};
  return !options.figure && !is_named;
}

/// Applies the options to a table, and asks the chooser for what they leave open.
class LayoutFinder {
 public:
  LayoutFinder(const Text& text, const Dialect& dialect, const TableParts& parts,
               const ReadOptions& options)
      : text_(text),
        options_(options),
        parts_(parts),
        rows_(has_choice(parts, options) ? spread_rows(text, dialect, parts.start)
                                         : std::vector(parts.edges.begin(), parts.edges.end())),
        table_(table_of(text, rows_)),
        layout_{dialect, parts.start} {
    if (parts.header) layout_.header = parts.header->fields;
    if (parts.titles > 0) layout_.notes.push_back(counted(parts.titles, "title line") + " skipped");
    if (parts.subheadings > 0)
      layout_.notes.push_back(counted(parts.subheadings + 1, "header row"));
  }

  TableLayout find() {
    if (!rows_.empty() && !rows_.front().fields.empty()) {
      name_columns();
      if (!options_.weight.empty()) layout_.weight = column_called(options_.weight, "--weight");
      find_figure();
      // The chooser takes this column for no end.
      table_.weight = layout_.figure != tables::no_column ? layout_.figure : layout_.weight;
      adopt(reading());
      find_weight();
      if (options_.figure) check_is_no_end(layout_.figure, options_.figure->option);
      limit_width();
    }
    describe();
    return std::move(layout_);
  }

 private:
  [[noreturn]] void fail(const std::string& problem) const {
    const SampleRow& top = parts_.header ? *parts_.header : rows_.front();
    throw FileError(text_.file, top.position.line,
                    "has the columns " + numbered(top.fields) + ", and " + problem);
  }

  void name_columns() {
    if (!parts_.header) return;
    if (!text_.grid && usual_width(rows_) == layout_.header.size() + 1 &&
        !are_positions(options_)) {
      // R's write.table gives its row names, which it quotes, no heading.
      const SampleRow& first = rows_.front();
      if (text_.view()[first.position.offset] != '"' || !as_count(first.at(0))) {
        throw FileError(
            text_.file, first.position.line,
            with_advice({"has one field more than the header: " + numbered(first.fields),
                         Doubt::Remedy::choose, likeliest_ends(table_)}));
      }
      table_.names.emplace_back();
    }
    table_.names.insert(table_.names.end(), layout_.header.begin(), layout_.header.end());
  }

  [[nodiscard]] std::size_t column_called(const std::string& word,
                                          const std::string& option) const {
    const bool by_name = option == "--columns" && !are_positions(options_);
    const std::size_t column =
        by_name || !position_of(word) ? index_of(table_.names, word) : *position_of(word);
    // Further rows may be longer, so reading them reports a position that is too high.
    if (column == tables::no_column)
      fail("no header names " + quote(word) + ", as " + option + " asks" +
           (parts_.header ? "" : "; give the column's position"));
    return column;
  }

  [[nodiscard]] Reading reading() const {
    if (is_konect(text_.view(), "bip") && !options_.format) {
      throw FileError(text_.file,
                      "KONECT numbers the two sides of a bipartite network separately, so one id "
                      "names two vertices; pass --format incidence to keep them apart");
    }
    Reading given;
    for (const std::string& word : options_.columns)
      given.columns.push_back(column_called(word, "--columns"));
    if (given.columns.size() == 2) tables::check_edges(table_, given, true);
    if (!given.columns.empty()) return given;
    if (table_.width() < 2 || (is_konect(text_.view()) && !parts_.header))
      return {.columns = {0, 1}, .lists_contacts = table_.width() != 3};
    if (!parts_.header && !options_.format &&
        std::all_of(rows_.begin(), rows_.end(), has_open_bracket)) {
      fail("the separator splits brackets; remove them, quote the names, or pass --separator");
    }
    Reading chosen = tables::choose_columns(table_);
    // The true ends may be formulas that look empty.
    if (!chosen.is_sure()) check_formulas(text_);
    // --format alone has always meant the first two columns, so only a sure choice overrules it.
    if (parts_.header || !options_.format || chosen.is_sure() ||
        chosen.columns == std::vector<std::size_t>{0, 1})
      return chosen;
    return {.columns = {0, 1},
            .doubts = {{"columns 1 and 2 were taken for an edge's ends, but the evidence is mixed",
                        chosen.columns.size() > 2 ? Doubt::Remedy::lists : Doubt::Remedy::choose,
                        chosen.columns}}};
  }

  [[nodiscard]] bool is_settled(Doubt::Remedy remedy) const {
    return (remedy == Doubt::Remedy::weight && options_.has_weights()) ||
           (remedy == Doubt::Remedy::split && options_.split) ||
           (remedy == Doubt::Remedy::two_mode && options_.format == Format::incidence);
  }

  void adopt(const Reading& reading) {
    if (reading.kind == Reading::Kind::unsure) fail(with_advice(reading.doubts.front()));
    layout_.columns = reading.columns;
    layout_.direction = reading.direction;
    if (options_.keeps_listing) layout_.direction_column = reading.direction_column;
    layout_.is_weighted =
        reading.is_weighted || (layout_.header.empty() && !reading.lists_contacts);
    layout_.lists_contacts = reading.lists_contacts && !has_dictionaries();
    layout_.expects_gaps = reading.expects_gaps && !options_.ids_are_names;
    for (const Doubt& doubt : reading.doubts) {
      if (is_settled(doubt.remedy)) continue;
      layout_.warnings.push_back(with_advice(doubt) +
                                 (doubt.remedy == Doubt::Remedy::weight ? "" : advice_on_spaces()));
    }
    layout_.is_numeric = has_integer_ends(rows_.front(), layout_.columns);
    layout_.trusts_comments =
        options_.comments || (layout_.is_numeric && (!parts_.header || parts_.is_comment) &&
                              is_blank(layout_.dialect.separator));
  }

  [[nodiscard]] bool has_dictionaries() const {
    return layout_.dialect.separator == ' ' && rows_.front().at(2).starts_with('{');
  }

  void find_figure() {
    layout_.has_dictionaries = options_.figure && has_dictionaries();
    if (!options_.figure || layout_.has_dictionaries) return;
    layout_.figure = column_called(options_.figure->source, options_.figure->option);
    layout_.figure_name = table_.name(layout_.figure);
    if (layout_.figure_name.empty())
      layout_.figure_name = "column " + std::to_string(layout_.figure + 1);
    if (const auto number = point_of_thousands(rows_, layout_.figure)) {
      layout_.warnings.push_back("the point in " + quote(*number) + " was read as decimal for " +
                                 options_.figure->option + "; remove it if it groups thousands");
    }
  }

  void find_weight() {
    if (options_.min_weight && options_.weight.empty()) layout_.weight = layout_.figure;
    if (options_.min_weight && layout_.weight == tables::no_column) {
      if (table_.width() != 3 || layout_.columns.size() != 2)
        fail("--min-weight needs --weight to say which");
      layout_.weight = 3 - layout_.columns[0] - layout_.columns[1];
    }
    if (layout_.weight != layout_.figure) check_is_no_end(layout_.weight, "--weight");
  }

  void check_is_no_end(std::size_t column, const std::string& option) const {
    const bool is_end = std::count(layout_.columns.begin(), layout_.columns.end(), column) > 0;
    if (is_end || (column != tables::no_column && column >= table_.width())) {
      fail(option + " must be one of those that hold no vertices");
    }
  }

  [[nodiscard]] std::string advice_on_spaces() const {
    const bool has_words = layout_.dialect.separator == ' ' && !is_number(rows_.front().at(0));
    return has_words ? "; quote names that have spaces" : "";
  }

  // What to try when rows differ in length, the likeliest first.
  [[nodiscard]] std::string advice_on_width() const {
    const tables::Columns columns(table_);
    const bool has_relations = columns[1].holds == tables::Profile::Holds::words &&
                               2 * columns[1].uses.size() <= rows_.size() &&
                               columns.overlap({0, 1}).shared + columns.overlap({1, 2}).shared == 0;
    if (has_relations) return "pass --format sif if the second column is a relation";
    const bool may_be_lists =
        columns[0].uses.size() == rows_.size() &&
        std::all_of(rows_.begin(), rows_.end(), [](const SampleRow& row) {
          return row.fields.empty() ||
                 (is_number(row.at(0)) ? as_integer(row.fields.back()).has_value()
                                       : !is_number(row.fields.back()));
        });
    const std::string ends = columns_option(layout_.columns) + " to ignore further fields";
    const std::string lists = "--format adjlist if each row is a vertex and its neighbours";
    return "pass " + (may_be_lists ? lists + ", or " + ends : ends + ", or " + lists) +
           advice_on_spaces();
  }

  void limit_width() {
    // KONECT may leave some rows without a weight, and NetworkX ends each in a dictionary.
    const bool may_be_ragged =
        !options_.columns.empty() || !options_.weight.empty() || is_konect(text_.view()) ||
        (!parts_.header && (options_.format || layout_.columns.size() > 2)) || has_dictionaries();
    if (layout_.columns.size() > 2) layout_.fewest_fields = 1;
    if (may_be_ragged) {
      layout_.most_fields = std::numeric_limits<std::size_t>::max();
    } else if (parts_.header) {
      layout_.most_fields = std::max(table_.names.size(), parts_.header->width);
    } else {
      layout_.fewest_fields = std::max<std::size_t>(usual_width(rows_), 2);
      const auto narrowest = std::min_element(rows_.begin(), rows_.end(),
                                              [](auto& a, auto& b) { return a.width < b.width; });
      // All rows of a sheet are equally wide, which says nothing of the table's own width.
      layout_.most_fields = std::max(layout_.fewest_fields, text_.grid ? 0 : narrowest->width);
      layout_.advice_on_width = advice_on_width();
    }
  }

  void describe() {
    const char separator = layout_.dialect.separator;
    std::string kind = layout_.columns.size() > 2 ? "lists of neighbours" : "edge list";
    if (separator != ' ' && !text_.grid) {
      kind += " separated by " + (separator == '\t' ? "tabs" : quote({&separator, 1}));
    }
    std::string columns = "columns " + std::to_string(layout_.columns.front() + 1) +
                          (layout_.columns.size() > 2 ? " to " : " and ") +
                          std::to_string(layout_.columns.back() + 1);
    if (!parts_.header && options_.columns.empty() && layout_.columns[1] != 1)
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
  tables::Table table_;
  TableLayout layout_;
};

}  // namespace

TableLayout guess_layout(const Text& text, const ReadOptions& options) {
  const Sample sample = sample_table(text, options);
  const TableParts parts = find_header(text, sample, options);
  return LayoutFinder(text, sample.dialect, parts, options).find();
}

}  // namespace collinf::files
