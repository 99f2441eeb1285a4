#include "files/tables/integer_edges.hpp"

#include <algorithm>
#include <atomic>
#include <charconv>
#include <cstdint>
#include <limits>
#include <utility>

#include "files/words.hpp"
#include "src/support/parallel.hpp"

namespace collinf::files {
namespace {

struct WideEdge {
  std::uint64_t from;
  std::uint64_t to;
};

std::vector<detail::Edge> narrowed(std::vector<detail::Edge> edges) { return edges; }

std::vector<detail::Edge> narrowed(const std::vector<WideEdge>& wide) {
  std::vector<detail::Edge> edges;
  edges.reserve(wide.size());
  for (const auto [from, to] : wide)
    edges.push_back({static_cast<Vertex>(from), static_cast<Vertex>(to)});
  return edges;
}

template <class Edge>
struct Block {
  std::vector<Edge> edges;
  std::vector<double> figures;
  std::uint64_t lowest = std::numeric_limits<std::uint64_t>::max();
  std::uint64_t highest = 0;
};

/// A field that is a number with no sign and no decimal comma.
std::optional<double> plain_number(std::string_view field, char separator) {
  if (field.empty() || !is_digit(field.front())) return {};
  const char* end = field.data() + field.size();
  std::uint64_t whole = 0;
  if (const auto read = std::from_chars(field.data(), end, whole);
      read.ptr == end && read.ec == std::errc{})
    return static_cast<double>(whole);
  // Between semicolons a point may group thousands.
  if (separator == ';') return {};
#if defined(__cpp_lib_to_chars)
  double value = 0;
  const auto read = std::from_chars(field.data(), end, value);
  return read.ptr == end && read.ec == std::errc{} ? std::optional(value) : std::nullopt;
#else
  return as_real(field);
#endif
}

/// Parses whole lines. The last ends in a line feed, which stops every loop.
template <bool WithFigures>
class LineParser {
 public:
  LineParser(std::string_view lines, const TableLayout& layout)
      : next_(lines.data()),
        end_(lines.data() + lines.size()),
        layout_(layout),
        separator_(layout.dialect.separator) {}

  template <class Edge>
  bool parse_into(Block<Edge>& block) {
    using Id = decltype(Edge::from);
    block.edges.reserve(block.edges.size() +
                        static_cast<std::size_t>(std::count(next_, end_, '\n')));
    if constexpr (WithFigures) block.figures.reserve(block.edges.capacity());
    while (next_ != end_) {
      if (!is_digit(*next_)) {
        if (skip_to_edge()) continue;
        return false;
      }
      std::uint64_t from = 0;
      std::uint64_t to = 0;
      if (!take_id(from) || !take_separator() || !take_id(to) || !take_rest()) return false;
      if constexpr (WithFigures) {
        const std::optional<double> figure = plain_number(std::exchange(figure_, {}), separator_);
        if (!figure) return false;
        block.figures.push_back(*figure);
      }
      block.lowest = std::min({block.lowest, from, to});
      block.highest = std::max({block.highest, from, to});
      block.edges.push_back({static_cast<Id>(from), static_cast<Id>(to)});
    }
    return block.highest <= std::numeric_limits<Id>::max();
  }

 private:
  // Takes padding, a line break or a comment.
  bool skip_to_edge() {
    if (layout_.dialect.comments.find(*next_) != std::string::npos) {
      if (!layout_.trusts_comments && !is_blank(next_[1])) return false;
      if (starts_with_error({next_, end_})) return false;
      while (!is_break(*next_)) ++next_;
    }
    const char byte = *next_++;
    return is_break(byte) || byte == ' ' || (byte == '\t' && separator_ != '\t');
  }

  bool take_id(std::uint64_t& id) {
    const char* first = next_;
    const char* next = first;
    std::uint64_t value = 0;
    for (; is_digit(*next); ++next) value = value * 10 + static_cast<unsigned>(*next - '0');
    id = value;
    next_ = next;
    return next != first && next - first <= 19 && (*first != '0' || next == first + 1);
  }

  bool take_separator() {
    if (separator_ != ' ') return *next_ == separator_ && ++next_ != end_;
    const char* first = next_;
    while (is_blank(*next_)) ++next_;
    return next_ != first;
  }

  // Takes further fields, if the layout allows as many, and the line break.
  bool take_rest() {
    std::size_t fields = 2;
    std::size_t width = 2;
    while (!is_break(*next_)) {
      if (!take_separator()) return false;
      ++width;
      const char* first = next_;
      while (*next_ > '#' && *next_ != separator_) ++next_;
      if (next_ != first) fields = width;
      if (WithFigures && width == layout_.figure + 1) figure_ = {first, next_};
    }
    ++next_;
    return (separator_ == ' ' ? fields : width) >= layout_.fewest_fields &&
           fields <= layout_.most_fields;
  }

  const char* next_;
  const char* end_;
  const TableLayout& layout_;
  char separator_;
  std::string_view figure_;  // The current line's.
};

template <class Edge, bool WithFigures>
std::optional<std::vector<Block<Edge>>> parse_blocks(std::string_view text,
                                                     const TableLayout& layout,
                                                     detail::Monitor& monitor) {
  constexpr std::size_t chunk_bytes = std::size_t{1} << 20U;
  const std::string_view lines = text.substr(0, text.rfind('\n') + 1);
  const auto line_start = [&](std::size_t offset) {
    return offset == 0 ? 0 : lines.find('\n', offset - 1) + 1;
  };
  std::vector<Block<Edge>> blocks(lines.size() / chunk_bytes + 1);
  std::atomic<bool> is_plain = true;
  detail::parallel_for(monitor, lines.size(), chunk_bytes,
                       [&](std::size_t begin, std::size_t end, std::size_t /*worker*/) {
                         const std::size_t first = line_start(begin);
                         LineParser<WithFigures> parser(
                             lines.substr(first, line_start(end) - first), layout);
                         Block<Edge> block;
                         if (is_plain && !parser.parse_into(block)) is_plain = false;
                         blocks[begin / chunk_bytes] = std::move(block);
                       });
  const std::string last = std::string(text.substr(lines.size())) + '\n';
  if (!is_plain || !LineParser<WithFigures>(last, layout).parse_into(blocks.back())) return {};
  return blocks;
}

template <class Edge>
IntegerNames names_in(const std::vector<Block<Edge>>& blocks) {
  Block<Edge> all;
  std::size_t edges = 0;
  for (const Block<Edge>& block : blocks) {
    all.lowest = std::min(all.lowest, block.lowest);
    all.highest = std::max(all.highest, block.highest);
    edges += block.edges.size();
  }
  IntegerNames names(all.lowest, all.highest, 2 * edges);
  for (const Block<Edge>& block : blocks) {
    for (const Edge edge : block.edges) {
      names.insert(edge.from);
      names.insert(edge.to);
    }
  }
  names.number_ids();
  return names;
}

template <class Edge>
std::vector<double> joined_figures(std::vector<Block<Edge>>& blocks) {
  std::size_t count = 0;
  for (const Block<Edge>& block : blocks) count += block.figures.size();
  std::vector<double> figures;
  figures.reserve(count);
  for (Block<Edge>& block : blocks) {
    const std::vector<double> part = std::move(block.figures);
    figures.insert(figures.end(), part.begin(), part.end());
  }
  return figures;
}

template <class Edge>
std::optional<Network> read_with(std::string_view text, const TableLayout& layout,
                                 detail::Monitor& monitor) {
  auto blocks = layout.figure == tables::no_column
                    ? parse_blocks<Edge, false>(text, layout, monitor)
                    : parse_blocks<Edge, true>(text, layout, monitor);
  if (!blocks) return {};
  IntegerNames names = names_in(*blocks);
  Network network;
  if (layout.figure != tables::no_column) {
    network.figures = joined_figures(*blocks);
    network.figure_name = layout.figure_name;
  }
  const bool is_turned = layout.reading.columns[0] == 1;
  network.edge_blocks.resize(blocks->size());
  detail::parallel_for(monitor, blocks->size(), 1, [&](std::size_t i, std::size_t, std::size_t) {
    std::vector<Edge> edges = std::move((*blocks)[i].edges);
    for (Edge& edge : edges) edge = {names.vertex(edge.from), names.vertex(edge.to)};
    if (is_turned) {
      for (Edge& edge : edges) std::swap(edge.from, edge.to);
    }
    network.edge_blocks[i] = narrowed(std::move(edges));
  });
  network.names.table = std::move(names);
  return network;
}

}  // namespace

std::optional<Network> read_integer_edges(const Text& text, const TableLayout& layout,
                                          int threads) {
  const bool is_first_two =
      layout.reading.is_plain() && layout.reading.columns[0] + layout.reading.columns[1] == 1 &&
      layout.reading.direction_column == tables::no_column && !layout.has_dictionaries;
  if (!layout.is_numeric || !is_first_two || is_digit(layout.dialect.separator)) return {};
  const std::string_view rows =
      text.view().substr(std::min(layout.start.offset, text.bytes.size()));
  detail::Monitor monitor({.threads = threads});
  std::optional<Network> network = read_with<detail::Edge>(rows, layout, monitor);
  return network ? std::move(network) : read_with<WideEdge>(rows, layout, monitor);
}

}  // namespace collinf::files
