#include "files/tables/layout.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "common/tables/choose.hpp"
#include "files/errors.hpp"
#include "files/tables/header.hpp"
#include "files/text/recognise.hpp"

namespace collinf::files {
namespace {

using tables::Question;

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
    if (number.find(',') != std::string_view::npos) return {};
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
    if (parts.has_counts) layout_.notes.emplace_back("a line of counts skipped");
    if (parts.subheadings > 0)
      layout_.notes.push_back(counted(parts.subheadings + 1, "header row"));
  }

  TableLayout find() {
    if (!rows_.empty() && !rows_.front().fields.empty()) {
      name_columns();
      find_figure();
      choose_reading();
      limit_width();
    }
    describe();
    return std::move(layout_);
  }

 private:
  void name_columns() {
    if (!parts_.header) return;
    if (!text_.grid && usual_width(rows_) == layout_.header.size() + 1 &&
        !are_positions(options_)) {
      // R's write.table gives its row names, which it quotes, no heading.
      const SampleRow& first = rows_.front();
      if (text_.view()[first.position.offset] != '"' || !as_count(first.at(0))) {
        ask(text_, first.position.line, "has one field more than the header",
            {tables::as_ends(table_, likeliest_ends(table_))}, table_);
      }
      table_.names.emplace_back();
    }
    table_.names.insert(table_.names.end(), layout_.header.begin(), layout_.header.end());
  }

  void choose_reading() {
    tables::Instructions given = options_.table;
    // The lists of KONECT and NetworkX have no header, but always the same columns.
    const bool is_known =
        table_.width() < 2 || ((is_konect(text_.view()) || has_dictionaries()) && !parts_.header);
    if (is_known) given.insert({{"columns", {"1", "2"}}, {"split", {"none"}}});
    if (is_known && !options_.has_weights()) given["weight"] = {"none"};
    if (is_konect(text_.view(), "bip")) given.insert({"format", {"incidence"}});
    if (!given.contains("columns") && !parts_.header && !options_.format &&
        std::all_of(rows_.begin(), rows_.end(), has_open_bracket)) {
      throw Question(
          "the separator splits brackets; remove them, quote the names, or pass --separator", {},
          table_);
    }
    tables::Reading& reading = layout_.reading;
    try {
      reading = tables::choose_columns(table_, given);
    } catch (const Question&) {
      // The true ends may be formulas that look empty.
      check_formulas(text_);
      throw;
    }
    if (is_known) reading.lists_contacts = table_.width() != 3;
    if (!options_.keeps_listing) reading.direction_column = tables::no_column;
    reading.is_weighted |= !parts_.header && !reading.lists_contacts;
    reading.lists_contacts &= !has_dictionaries();
    reading.expects_gaps &= !options_.ids_are_names;
    if (std::count(reading.columns.begin(), reading.columns.end(), layout_.figure) > 0 ||
        (layout_.figure != tables::no_column && layout_.figure >= table_.width()))
      throw Question(options_.figure->option + " must be one of the columns that hold no vertices",
                     {}, table_);
    layout_.is_numeric = has_integer_ends(rows_.front(), reading.columns);
    layout_.trusts_comments =
        options_.comments || (layout_.is_numeric && (!parts_.header || parts_.is_comment) &&
                              is_blank(layout_.dialect.separator));
  }

  [[nodiscard]] bool has_dictionaries() const {
    return layout_.dialect.separator == ' ' && rows_.front().at(2).starts_with('{');
  }

  void find_figure() {
    table_.has_figures = options_.figure.has_value();
    layout_.has_dictionaries = options_.figure && has_dictionaries();
    if (!options_.figure || layout_.has_dictionaries) return;
    table_.figure = layout_.figure = tables::column_for(table_, options_.figure->source);
    layout_.figure_name = table_.name(layout_.figure);
    if (layout_.figure_name.empty())
      layout_.figure_name = "column " + std::to_string(layout_.figure + 1);
    if (const auto number = point_of_thousands(rows_, layout_.figure)) {
      throw FileError(text_.file, options_.figure->option + " finds " + quote(*number) +
                                      " among whole numbers; remove the point if it groups "
                                      "thousands, or the last 0 if it is decimal");
    }
  }

  // The likeliest first.
  [[nodiscard]] std::vector<tables::Answer> answers_on_width() const {
    const tables::Columns columns(table_);
    const bool has_relations = columns[1].holds == tables::Holds::words &&
                               2 * columns[1].uses.size() <= rows_.size() &&
                               columns.overlap({0, 1}).shared + columns.overlap({1, 2}).shared == 0;
    const bool may_be_lists =
        columns[0].uses.size() == rows_.size() &&
        std::all_of(rows_.begin(), rows_.end(), [](const SampleRow& row) {
          return row.fields.empty() ||
                 (is_number(row.at(0)) ? as_integer(row.fields.back()).has_value()
                                       : !is_number(row.fields.back()));
        });
    tables::Names ends;
    for (const std::size_t column : layout_.reading.columns)
      ends.push_back(table_.word_for(column));
    std::vector<tables::Answer> answers{{{{"columns", ends}}, "further fields do not matter"}};
    if (parts_.header) return answers;
    answers.insert(may_be_lists ? answers.begin() : answers.end(),
                   {{{"format", {"adjlist"}}}, "each row is a vertex and its neighbours"});
    if (has_relations && !text_.grid)
      answers.insert(answers.begin(), {{{"format", {"sif"}}}, "the second column is a relation"});
    return answers;
  }

  void limit_width() {
    // KONECT may leave some rows without a weight, and NetworkX ends each in a dictionary.
    const bool may_be_ragged = options_.table.contains("columns") || !options_.weight().empty() ||
                               is_konect(text_.view()) ||
                               (!parts_.header && (options_.format || has_lists())) ||
                               has_dictionaries();
    if (has_lists()) layout_.fewest_fields = 1;
    if (may_be_ragged) {
      layout_.most_fields = std::numeric_limits<std::size_t>::max();
      return;
    }
    layout_.answers_on_width = answers_on_width();
    if (parts_.header) {
      layout_.most_fields = std::max(table_.names.size(), parts_.header->width);
    } else {
      layout_.fewest_fields = std::max<std::size_t>(usual_width(rows_), 2);
      const auto narrowest = std::min_element(rows_.begin(), rows_.end(),
                                              [](auto& a, auto& b) { return a.width < b.width; });
      // All rows of a sheet are equally wide, which says nothing of the table's own width.
      layout_.most_fields = std::max(layout_.fewest_fields, text_.grid ? 0 : narrowest->width);
    }
  }

  [[nodiscard]] bool has_lists() const {
    return layout_.reading.columns.size() > 2 * layout_.reading.parts &&
           layout_.reading.keys.empty();
  }

  void describe() {
    const tables::Reading& reading = layout_.reading;
    const char separator = layout_.dialect.separator;
    std::string kind = has_lists()            ? "lists of neighbours"
                       : reading.keys.empty() ? "edge list"
                                              : "keys and values";
    if (reading.is_two_mode) kind += " of two modes";
    if (separator != ' ' && !text_.grid) {
      kind += " separated by " + (separator == '\t' ? "tabs" : quote({&separator, 1}));
    }
    const auto end_at = [&](std::size_t first) {
      std::string parts;
      for (std::size_t i = 0; i < reading.parts; ++i)
        parts += (i == 0 ? "" : "+") + std::to_string(reading.columns[first + i] + 1);
      return parts;
    };
    std::string columns = "columns " + end_at(0) +
                          (reading.columns.size() > 2 * reading.parts ? " to " : " and ") +
                          end_at(reading.columns.size() - reading.parts);
    if (!parts_.header && !options_.table.contains("columns") && reading.columns[1] != 1)
      columns += " (they share their names)";
    const std::string header = parts_.header
                                   ? "header on " + text_.name_of_line(parts_.header->position.line)
                                   : "no header";
    layout_.notes.insert(layout_.notes.begin(), {kind, header, columns});
    if (reading.weight != tables::no_column && !options_.has_weights())
      layout_.notes.push_back("no edge where " + table_.title(reading.weight) + " is 0");
    if (!reading.nobody.empty())
      layout_.notes.push_back("nobody meant by " + listed(reading.nobody));
    if (reading.totals != tables::no_column) layout_.notes.emplace_back("totals skipped");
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
