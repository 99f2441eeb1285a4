// A table with an edge in each row.
#include <algorithm>
#include <optional>
#include <span>
#include <utility>

#include "errors.hpp"
#include "read/figures.hpp"
#include "read/formats/readers.hpp"
#include "read/recognise.hpp"
#include "read/table/integer_edges.hpp"
#include "read/table/layout.hpp"
#include "tables/matrix.hpp"

namespace collinf::cli {
namespace {

/// Watches for the few ids that are not integers in a list where the others are.
class OddIds {
 public:
  void see(std::string_view name, std::size_t line) {
    if (as_integer(name)) {
      ++integers_;
      return;
    }
    const bool is_damage = is_missing_mark(name) || is_number(name);
    ++(is_damage ? damaged_ : words_);
    if (first_.empty()) {
      first_ = name;
      line_ = line;
    }
  }

  void report(const Text& text, std::vector<std::string>& notes) const {
    if (first_.empty() || integers_ <= damaged_ + words_) return;
    if (words_ == 0) {
      throw FileError(text.file, line_,
                      "has " + quote(first_) +
                          " where other lines have integer ids; mend it, or "
                          "pass --names if it is a vertex's name");
    }
    notes.push_back("ids taken as names because of " + quote(first_) + " on line " +
                    std::to_string(line_));
  }

 private:
  std::size_t integers_ = 0;
  std::size_t damaged_ = 0;
  std::size_t words_ = 0;
  std::string first_;
  std::size_t line_ = 0;
};

/// A name may start with '#', as a hashtag does, and then its row looks like a comment.
void check_comment(const Rows& rows, const TableLayout& layout) {
  const auto& fields = rows.fields();
  const std::string_view first = fields.front();
  const std::size_t needed = std::max(layout.columns[0], layout.columns[1]) + 1;
  if (first.size() < 2 || is_blank(first[1]) || first[1] == first[0] ||
      fields.size() < std::max(needed, layout.fewest_fields) ||
      fields.size() > layout.most_fields ||
      tables::Header({fields.begin(), fields.end()}).pair_naming(tables::NamedPair::Says::ends)) {
    return;
  }
  rows.fail("may be a comment or an edge from " + quote(first) +
            "; pass --comments none to read "
            "it, or --comments '" +
            first[0] + "' to skip it");
}

void check_width(const Rows& rows, const TableLayout& layout) {
  const std::size_t count = rows.fields().size();
  if (rows.width() >= layout.fewest_fields && count <= layout.most_fields) return;
  const std::string found = "has " + counted(count, "field");
  if (!layout.header.empty() && count > layout.most_fields) {
    rows.fail(found +
              ", more than the header; quote names that hold the separator, or pass --columns");
  }
  if (layout.advice_on_width.empty()) {
    rows.fail(found + ", but an edge has two ends");
  }
  rows.fail(found + " (" + numbered({rows.fields().begin(), rows.fields().end()}) +
            ") where most have " + std::to_string(layout.fewest_fields) + "; mend it, or " +
            layout.advice_on_width);
}

std::string_view field_at(const Rows& rows, std::size_t column) {
  return column < rows.fields().size() ? rows.fields()[column] : std::string_view();
}

bool has_tie(const Rows& rows, const TableLayout& layout, const ReadOptions& options) {
  if (layout.weight == tables::no_column) return true;
  const std::optional<double> tie = tables::as_tie(field_at(rows, layout.weight));
  if (!tie)
    rows.fail("has the weight " + quote(field_at(rows, layout.weight)) +
              ", which is neither a number nor a truth value");
  return options.keeps(*tie);
}

/// Offers the entries of a dictionary such as {'weight': 3, 'kind': 'work'}.
void take_from_dictionary(const Rows& rows, std::size_t edge, Figures& figures) {
  for (std::size_t i = 2; i + 1 < rows.fields().size(); ++i) {
    std::string_view key = rows.fields()[i];
    if (!key.ends_with("':")) continue;
    key.remove_suffix(2);
    if (!figures.offer(key.substr(key.find('\'') + 1))) continue;
    std::string_view value = rows.fields()[i + 1];
    // NumPy's numbers print as np.float64(0.5).
    value.remove_prefix(value.find('(') + 1);
    figures.set(edge, value.substr(0, value.find_first_of(",})")), rows.position().line);
  }
}

/// Adds an edge of the current row, with what the row says of it.
void add_edge(const Rows& rows, const TableLayout& layout, detail::Edge edge, Network& network,
              Figures& figures) {
  if (layout.figure != tables::no_column)
    figures.set(network.edge_count(), field_at(rows, layout.figure), rows.position().line);
  if (layout.has_dictionaries) take_from_dictionary(rows, network.edge_count(), figures);
  if (layout.direction != tables::no_column) {
    const bool is_undirected = lowercase(field_at(rows, layout.direction)) == "undirected";
    network.set_direction(is_undirected ? Direction::both_ways : Direction::one_way);
  }
  network.add_edge(edge.from, edge.to);
}

/// Moves to the next row that holds edges; false at the end.
bool next_edge(Rows& rows, const TableLayout& layout) {
  while (rows.next_with_comments()) {
    if (rows.is_comment()) {
      if (!layout.trusts_comments) check_comment(rows, layout);
      continue;
    }
    // Files that were joined end to end repeat their header.
    const auto& fields = rows.fields();
    if (std::equal(fields.begin(), fields.end(), layout.header.begin(), layout.header.end()))
      continue;
    check_width(rows, layout);
    return true;
  }
  return false;
}

Network read_named_edges(const Text& text, const TableLayout& layout, const ReadOptions& options) {
  Network network;
  TextNames names;
  OddIds odd;
  Figures figures(text, options, layout.dialect.separator);
  if (layout.figure != tables::no_column) figures.call(layout.figure_name);
  const bool is_two_mode = options.format == Format::incidence;
  Rows rows(text, layout.dialect, layout.start);
  const auto end_in = [&](std::size_t column) {
    const std::string_view name = field_at(rows, column);
    if (name.empty()) rows.fail("has no vertex in column " + std::to_string(column + 1));
    const std::size_t known = names.size();
    if (is_two_mode)
      return names.add(tables::two_mode_name(column == layout.columns[0] ? 0 : 1, name));
    const Vertex vertex = names.add(name);
    if (names.size() > known) odd.see(name, rows.position().line);
    return vertex;
  };
  while (next_edge(rows, layout)) {
    const Vertex from = end_in(layout.columns[0]);
    const bool is_edge = has_tie(rows, layout, options);
    for (const std::size_t column : std::span(layout.columns).subspan(1)) {
      if (layout.columns.size() > 2 && tables::is_absent(field_at(rows, column))) continue;
      const Vertex to = end_in(column);
      if (is_edge) add_edge(rows, layout, {from, to}, network, figures);
    }
  }
  if (!options.ids_are_names) odd.report(text, network.notes);
  network.adopt(std::move(names));
  figures.hand_to(network);
  return network;
}

}  // namespace

Network read_edge_table(const Text& text, const ReadOptions& options) {
  const TableLayout layout = guess_layout(text, options);
  std::optional<Network> network;
  if (options.format != Format::incidence)
    network = read_integer_edges(text, layout, options.threads);
  if (!network) network = read_named_edges(text, layout, options);
  if (is_konect(text.view(), "asym")) network->set_all_directions(Direction::one_way);
  if (is_konect(text.view(), "sym")) network->set_all_directions(Direction::both_ways);
  network->notes.insert(network->notes.begin(), layout.notes.begin(), layout.notes.end());
  network->warnings.insert(network->warnings.end(), layout.warnings.begin(), layout.warnings.end());
  return std::move(*network);
}

}  // namespace collinf::cli
