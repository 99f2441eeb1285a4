#include "files/tables/edge_table.hpp"

#include <algorithm>
#include <optional>
#include <span>
#include <utility>

#include "common/tables/roles.hpp"
#include "common/tables/rows.hpp"
#include "files/errors.hpp"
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
      std::vector<tables::Answer> answers{{{{"names", {}}}, "that is a vertex's name"}};
      if (is_missing_mark(first_))
        answers.insert(answers.begin(), {{{"nobody", {first_}}}, "that stands for no vertex"});
      ask(text, line_, "has " + quote(first_) + " where other rows have integer ids", answers);
    }
    notes.push_back("ids taken as names because of " + quote(first_) + " on " +
                    text.name_of_line(line_));
  }

 private:
  std::size_t integers_ = 0;
  std::size_t damaged_ = 0;
  std::size_t words_ = 0;
  std::string first_;
  std::size_t line_ = 0;
};

/// A name may start with '#', as a hashtag does, and then its row looks like a comment.
void check_comment(const Text& text, const Rows& rows, const TableLayout& layout) {
  const auto& fields = rows.fields();
  const std::string_view first = fields.front();
  const std::size_t needed = std::max(layout.reading.columns[0], layout.reading.columns[1]) + 1;
  if (first.size() < 2 || is_blank(first[1]) || first[1] == first[0] ||
      fields.size() < std::max(needed, layout.fewest_fields) ||
      fields.size() > layout.most_fields ||
      tables::Header({fields.begin(), fields.end()}).pair_naming(tables::NamedPair::Says::ends)) {
    return;
  }
  ask(text, rows.position().line, "may be a comment or an edge from " + quote(first),
      {{{{"comments", {"none"}}}, "it is an edge"},
       {{{"comments", {{first[0]}}}}, "it is a comment"}});
}

void check_width(const Text& text, const Rows& rows, const TableLayout& layout) {
  const std::size_t count = rows.fields().size();
  if (rows.width() >= layout.fewest_fields && count <= layout.most_fields) return;
  if (layout.answers_on_width.empty() || (!layout.header.empty() && count < 2))
    rows.fail("has " + counted(count, "field") + ", but an edge has two ends");
  const std::string others = layout.header.empty()
                                 ? " where most have " + std::to_string(layout.fewest_fields)
                                 : ", more than the header";
  ask(text, rows.position().line,
      text.grid ? "goes on to " + rows.place_of(count - 1) + others
                : "has " + counted(count, "field") +
                      (layout.header.empty()
                           ? " (" + numbered({rows.fields().begin(), rows.fields().end()}) + ")"
                           : "") +
                      others + "; mend it, and quote names that hold the separator",
      layout.answers_on_width);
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

/// Moves to the next row that holds edges; false at the end.
bool next_edge(const Text& text, Rows& rows, const TableLayout& layout) {
  while (rows.next_with_comments()) {
    if (rows.is_comment()) {
      if (!layout.trusts_comments) check_comment(text, rows, layout);
      continue;
    }
    // Files that were joined end to end repeat their header.
    const auto& fields = rows.fields();
    if (std::equal(fields.begin(), fields.end(), layout.header.begin(), layout.header.end()))
      continue;
    check_width(text, rows, layout);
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
        reader_(layout.reading),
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
      network_.warnings.push_back("the table " +
                                  tables::missing_ends(incomplete_rows_, first_gap_));
    weights_.report(network_);
    network_.adopt(std::move(names_));
    figures_.hand_to(network_);
    return std::move(network_);
  }

  // The current row, for `RowReader`.

  [[nodiscard]] std::string_view at(std::size_t column) const { return rows_.at(column); }

  std::size_t vertex(std::string_view name) {
    filling_.text += name;
    filling_.names.push_back({filling_.text.size(), rows_.position().line});
    return filling_.names.size() - 1;
  }

  void edge(std::size_t from, std::size_t to) {
    const tables::Reading& reading = layout_.reading;
    if (layout_.figure != tables::no_column)
      figures_.set(network_.edge_count(), at(layout_.figure), rows_.position().line);
    if (layout_.has_dictionaries) take_from_dictionary(rows_, network_.edge_count(), figures_);
    if (reading.direction_column != tables::no_column) {
      const Direction declared = tables::direction_in(at(reading.direction_column));
      network_.set_direction(declared == Direction::unsaid ? reading.direction : declared);
    }
    network_.add_edge(static_cast<Vertex>(from), static_cast<Vertex>(to));
  }

  void lacks_end(std::size_t column) {
    if (incomplete_rows_++ == 0) first_gap_ = rows_.place_of(column);
  }

  bool has_tie() {
    if (layout_.reading.weight == tables::no_column) return true;
    const std::string_view cell = at(layout_.reading.weight);
    const std::optional<double> tie = weights_.read(cell, rows_.position().line);
    if (!tie)
      rows_.fail("has the weight " + quote(cell) + ", which is neither a number nor a truth value");
    return weights_.keeps(*tie);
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
    while (filling_.names.size() < batch_size && next_edge(text_, rows_, layout_))
      reader_.read(*this);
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

  const Text& text_;
  const TableLayout& layout_;
  const ReadOptions& options_;
  Rows rows_;
  tables::RowReader reader_;
  Figures figures_;
  Weights weights_;
  Network network_;
  TextNames names_;
  Batch filling_;
  OddIds odd_;
  std::size_t incomplete_rows_ = 0;
  std::string first_gap_;
};

}  // namespace

Network read_edge_table(const Text& text, const ReadOptions& options) {
  const TableLayout layout = guess_layout(text, options);
  std::optional<Network> network;
  if (!text.grid) network = read_integer_edges(text, layout, options.threads);
  if (!network) network = NamedEdges(text, layout, options).read();
  if (layout.reading.direction_column == tables::no_column) {
    Direction direction = layout.reading.direction;
    // A comment overrules the roles in a header.
    if (direction_in_comments(text.view()) == Direction::both_ways)
      direction = Direction::both_ways;
    network->set_all_directions(direction);
  }
  network->lists_contacts = layout.reading.lists_contacts;
  network->has_times = layout.reading.has_times;
  network->is_weighted = layout.reading.is_weighted;
  network->notes.insert(network->notes.begin(), layout.notes.begin(), layout.notes.end());
  return std::move(*network);
}

}  // namespace collinf::files
