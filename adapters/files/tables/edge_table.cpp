#include "files/tables/edge_table.hpp"

#include <algorithm>
#include <optional>
#include <span>
#include <utility>

#include "common/tables/matrix.hpp"
#include "common/tables/roles.hpp"
#include "files/errors.hpp"
#include "files/tables/advice.hpp"
#include "files/tables/figures.hpp"
#include "files/tables/integer_edges.hpp"
#include "files/tables/layout.hpp"
#include "files/tables/weights.hpp"
#include "files/text/recognise.hpp"
#include "src/support/parallel.hpp"

namespace collinf::files {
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
    figures.set(network.edge_count(), rows.at(layout.figure), rows.position().line);
  if (layout.has_dictionaries) take_from_dictionary(rows, network.edge_count(), figures);
  if (layout.direction_column != tables::no_column) {
    const Direction declared = tables::direction_in(rows.at(layout.direction_column));
    network.set_direction(declared == Direction::unsaid ? layout.direction : declared);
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

/// Reads the rows one by one, whatever their names are.
class NamedEdges {
 public:
  NamedEdges(const Text& text, const TableLayout& layout, const ReadOptions& options)
      : text_(text),
        layout_(layout),
        options_(options),
        rows_(text, layout.dialect, layout.start),
        figures_(text, options, layout.dialect.separator),
        weights_(text, options, layout.dialect.separator) {
    if (layout.figure != tables::no_column) figures_.call(layout.figure_name);
  }

  Network read() {
    detail::Monitor monitor({.threads = options_.threads});
    Batch full;
    do {
      detail::parallel_for(monitor, 2, 1, [&](std::size_t task, std::size_t, std::size_t) {
        task == 0 ? fill_batch() : look_up(full);
      });
      for (detail::Edge& edge :
           std::span(network_.edge_blocks.back())
               .subspan(full.first_edge, filling_.first_edge - full.first_edge))
        edge = {full.vertices[edge.from], full.vertices[edge.to]};
      std::swap(full, filling_);
    } while (!full.names.empty());
    if (!options_.ids_are_names) odd_.report(text_, network_.notes);
    if (incomplete_rows_ > 0)
      network_.warnings.push_back(with_advice(tables::missing_ends(incomplete_rows_, first_gap_)));
    weights_.report(network_);
    network_.adopt(std::move(names_));
    figures_.hand_to(network_);
    return std::move(network_);
  }

 private:
  /// Names are looked up in batches, which is several times faster, while the next rows are split.
  /// Until then an edge holds the places of its ends in the batch.
  struct Batch {
    struct Name {
      std::size_t end;  ///< In `text`.
      std::size_t line;
    };

    std::size_t first_edge = 0;
    std::string text;
    std::vector<Name> names;
    std::vector<Vertex> vertices;
  };

  void fill_batch() {
    // Enough to be worth waking a thread for, and few enough to stay in the cache.
    constexpr std::size_t batch_size = 16'384;
    filling_.first_edge = network_.edge_count();
    filling_.text.clear();
    filling_.names.clear();
    while (filling_.names.size() < batch_size && next_edge(rows_, layout_)) {
      if (!add_plain_row()) add_row();
    }
  }

  void look_up(Batch& batch) {
    std::vector<std::string_view> names(batch.names.size());
    for (std::size_t i = 0, start = 0; i < names.size(); start = batch.names[i++].end)
      names[i] = {batch.text.data() + start, batch.names[i].end - start};
    batch.vertices.resize(names.size());
    std::size_t known = names_.size();
    names_.add_all(names, batch.vertices.data());
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (batch.vertices[i] != known) continue;
      ++known;
      odd_.see(names[i], batch.names[i].line);
    }
  }

  /// A quicker way for the usual row, with one name at each end. False for any other.
  bool add_plain_row() {
    const std::vector<std::size_t>& columns = layout_.columns;
    if (columns.size() != 2 || options_.split) return false;
    const std::string_view tail = rows_.at(columns[0]);
    const std::string_view head = rows_.at(columns[1]);
    if (tables::is_gap(tail, layout_.expects_gaps) || tables::is_gap(head, layout_.expects_gaps))
      return false;
    const detail::Edge edge{place_for(tail, columns[0]), place_for(head, columns[1])};
    if (has_tie()) add_edge(rows_, layout_, edge, network_, figures_);
    return true;
  }

  void add_row() {
    find_vertices(layout_.columns[0], tails_);
    const bool is_list = layout_.columns.size() > 2;
    if (is_list && tails_.empty()) note_gap(layout_.columns[0]);
    for (const std::size_t column : std::span(layout_.columns).subspan(1)) {
      if (is_list && tables::is_absent(rows_.at(column))) continue;
      find_vertices(column, heads_);
      if (tails_.empty() || heads_.empty()) {
        if (!is_list) note_gap(tails_.empty() ? layout_.columns[0] : column);
      } else if (has_tie()) {
        add_edges();
      }
    }
  }

  void add_edges() {
    for (const Vertex from : tails_) {
      for (const Vertex to : heads_) add_edge(rows_, layout_, {from, to}, network_, figures_);
    }
  }

  void find_vertices(std::size_t column, std::vector<Vertex>& vertices) {
    vertices.clear();
    const auto add = [&](std::string_view name) {
      if (!tables::is_gap(name, layout_.expects_gaps)) vertices.push_back(place_for(name, column));
    };
    if (!options_.split) return add(rows_.at(column));
    for (const std::string_view name : tables::names_in(rows_.at(column), *options_.split))
      add(name);
  }

  Vertex place_for(std::string_view name, std::size_t column) {
    if (options_.format == Format::incidence) {
      filling_.text += tables::two_mode_name(column == layout_.columns[0] ? 0 : 1, name);
    } else {
      filling_.text += name;
    }
    filling_.names.push_back({filling_.text.size(), rows_.position().line});
    return static_cast<Vertex>(filling_.names.size() - 1);
  }

  void note_gap(std::size_t column) {
    if (incomplete_rows_++ == 0) first_gap_ = rows_.place_of(column);
  }

  bool has_tie() {
    if (layout_.weight == tables::no_column) return true;
    const std::string_view cell = rows_.at(layout_.weight);
    const std::optional<double> tie = weights_.read(cell, rows_.position().line);
    if (!tie)
      rows_.fail("has the weight " + quote(cell) + ", which is neither a number nor a truth value");
    return weights_.keeps(*tie);
  }

  const Text& text_;
  const TableLayout& layout_;
  const ReadOptions& options_;
  Rows rows_;
  Figures figures_;
  Weights weights_;
  Network network_;
  TextNames names_;
  Batch filling_;
  OddIds odd_;
  std::vector<Vertex> tails_;  // Of the current row.
  std::vector<Vertex> heads_;
  std::size_t incomplete_rows_ = 0;
  std::string first_gap_;
};

}  // namespace

Network read_edge_table(const Text& text, const ReadOptions& options) {
  const TableLayout layout = guess_layout(text, options);
  std::optional<Network> network;
  if (options.format != Format::incidence && !text.grid && !options.split)
    network = read_integer_edges(text, layout, options.threads);
  if (!network) network = NamedEdges(text, layout, options).read();
  if (layout.direction_column == tables::no_column) {
    Direction direction = layout.direction;
    if (direction == Direction::unsaid && options.format == Format::incidence)
      direction = Direction::either_way;
    // A comment overrules the roles in a header.
    if (direction_in_comments(text.view()) == Direction::both_ways)
      direction = Direction::both_ways;
    network->set_all_directions(direction);
  }
  network->lists_contacts = layout.lists_contacts;
  network->is_weighted = layout.is_weighted;
  network->notes.insert(network->notes.begin(), layout.notes.begin(), layout.notes.end());
  network->warnings.insert(network->warnings.end(), layout.warnings.begin(), layout.warnings.end());
  return std::move(*network);
}

}  // namespace collinf::files
