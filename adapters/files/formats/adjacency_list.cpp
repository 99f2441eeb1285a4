// A vertex and then its neighbours: on one line, as CI_HEAP reads; after a colon; or on the lines
// that follow, as in NetworkX's multiline form.
#include <algorithm>
#include <span>
#include <unordered_set>
#include <utility>

#include "files/formats/readers.hpp"
#include "files/tables/sample.hpp"
#include "files/text/lines.hpp"
#include "files/words.hpp"

namespace collinf::files {
namespace {

constexpr std::size_t sampled_lines = 1000;

Network adjacency_of(Network network, TextNames names) {
  network.notes.insert(network.notes.begin(), "adjacency list");
  network.adopt(std::move(names));
  return network;
}

Network read_plain_lists(const Text& text, const Dialect& dialect, Position start,
                         bool has_header) {
  Network network;
  TextNames names;
  Rows rows(text, dialect, start);
  check_formulas(text);
  if (has_header) rows.next();
  while (rows.next()) {
    if (tables::is_gap(rows.at(0), false)) rows.fail("starts with an empty field");
    const Vertex vertex = names.add(rows.fields().front());
    for (const std::string_view neighbor : std::span(rows.fields()).subspan(1)) {
      // Below a header, R fills the short rows with NA.
      if (has_header ? tables::is_absent(neighbor) : tables::is_gap(neighbor, false)) continue;
      network.add_edge(vertex, names.add(neighbor));
    }
  }
  return adjacency_of(std::move(network), std::move(names));
}

// A cheap test that spares edge lists a second reading.
bool starts_like_plain_lists(const Text& text) {
  if (text.view().substr(0, 1U << 16U).find('"') != std::string_view::npos) return false;
  std::unordered_set<std::string> heads;
  bool only_pairs = true;
  for (Rows rows(text, {}); heads.size() < sampled_lines && rows.next();) {
    const auto is_id = [](std::string_view field) {
      return std::all_of(field.begin(), field.end(), is_digit);
    };
    if (!std::all_of(rows.fields().begin(), rows.fields().end(), is_id)) return false;
    if (!heads.emplace(rows.fields().front()).second) return false;
    only_pairs &= rows.fields().size() == 2;
  }
  return !only_pairs;
}

/// Where the mark after a line's vertex is: a colon, but not one inside a word, as in a time; or a
/// colon or tab before a list of integers like 3,7,8.
std::size_t mark_in(std::string_view line) {
  const std::size_t mark = line.find_first_of(":\t");
  if (mark == 0 || mark == std::string_view::npos) return std::string_view::npos;
  const std::string_view head = line.substr(0, mark);
  const std::string_view rest = line.substr(mark + 1);
  if (as_count(head) && rest.find_first_not_of("0123456789,") == std::string_view::npos)
    return mark;
  const bool ends_word = line[mark] == ':' && (rest.empty() || is_blank(rest.front()));
  return ends_word && head.find_first_of(",;|{") == std::string_view::npos ? mark
                                                                           : std::string_view::npos;
}

/// Without the brackets or quotes that Python prints around it.
std::string_view unwrapped(std::string_view text) {
  text = trimmed(text);
  for (const std::string_view pair : {"[]", "{}", "()", "''", "\"\""}) {
    if (text.size() >= 2 && text.front() == pair[0] && text.back() == pair[1])
      return text.substr(1, text.size() - 2);
  }
  return text;
}

/// The counts that may stand above such lists.
bool is_count_line(const Lines& lines) {
  return lines.text().find('\t') == std::string_view::npos && lines.words().size() <= 2 &&
         as_count(lines.word(0)) && as_count(lines.words().back());
}

/// What separates the neighbours in lists after a mark; nothing if the text is not of those.
std::optional<std::string_view> marked_separators(const Text& text) {
  Lines lines(text, "#%");
  if (!lines.next() || (is_count_line(lines) && !lines.next())) return {};
  bool has_commas = false;
  bool has_loose_colons = false;
  for (std::size_t line = 0; mark_in(lines.text()) != std::string_view::npos; ++line) {
    has_commas |= lines.text().find(',') != std::string_view::npos;
    has_loose_colons |= lines.text().find(": ") != std::string_view::npos ||
                        lines.text().find(":\t") != std::string_view::npos;
    if (line < sampled_lines && lines.next()) continue;
    if (has_commas) return ",";
    if (has_loose_colons) return " \t";
    break;
  }
  return {};
}

Network read_marked_lists(const Text& text, std::string_view separators) {
  Network network;
  TextNames names;
  std::optional<std::uint64_t> promised;
  for (Lines lines(text, "#%"); lines.next();) {
    if (names.size() == 0 && !promised && is_count_line(lines)) {
      promised = as_count(lines.word(0));
      continue;
    }
    const std::size_t colon = mark_in(lines.text());
    if (colon == std::string_view::npos) lines.fail("has no colon after its vertex");
    const std::string_view head = trimmed(unwrapped(lines.text().substr(0, colon)));
    if (head.empty()) lines.fail("has no vertex before its colon");
    const Vertex vertex = names.add(head);
    const std::string_view list = trimmed(lines.text().substr(colon + 1));
    const bool is_bracketed = list.find_first_of("[{(") == 0;
    for (const std::string_view word :
         split_words(is_bracketed ? unwrapped(list) : list, separators)) {
      const std::string_view neighbor = trimmed(unwrapped(word));
      if (!neighbor.empty() && neighbor != "set()") network.add_edge(vertex, names.add(neighbor));
    }
  }
  if (promised && *promised != names.size())
    refuse_count(text, "vertices", *promised, names.size());
  return adjacency_of(std::move(network), std::move(names));
}

bool is_multiline(const Text& text) {
  Lines lines(text, "#");
  while (lines.next() && lines.words().size() == 2 && as_count(lines.word(1))) {
    if (lines.word(1) != "0") return lines.next() && lines.word(1).starts_with('{');
  }
  return false;
}

Network read_multiline_lists(const Text& text) {
  Network network;
  TextNames names;
  const auto vertex_on = [&](const Lines& lines) {
    if (lines.word(0).empty()) lines.fail("has an empty name");
    return names.add(lines.word(0));
  };
  for (Lines lines(text, "#"); lines.next();) {
    const std::optional<std::uint64_t> degree = as_count(lines.word(1));
    if (!degree || lines.words().size() != 2)
      lines.fail("should give a vertex and how many neighbours follow");
    const Vertex vertex = vertex_on(lines);
    for (std::uint64_t i = 0; i < *degree; ++i) {
      if (!lines.next() || !lines.word(1).starts_with('{'))
        lines.fail("ends a list of neighbours too soon");
      network.add_edge(vertex, vertex_on(lines));
    }
  }
  return adjacency_of(std::move(network), std::move(names));
}

}  // namespace

Network read_adjacency_list(const Text& text, const ReadOptions& options) {
  if (is_multiline(text)) return read_multiline_lists(text);
  const Sample sample = sample_table(text, options);
  const std::optional<std::string_view> separators = marked_separators(text);
  Network network =
      separators ? read_marked_lists(text, *separators)
                 : read_plain_lists(text, sample.dialect, sample.start, options.header == true);
  network.merge_directions(options);
  return network;
}

std::optional<Network> try_adjacency_list(const Text& text, const ReadOptions& options) {
  if (!options.separator && (marked_separators(text) || is_multiline(text)))
    return read_adjacency_list(text, options);
  if (!starts_like_plain_lists(text)) return {};
  Network network = read_plain_lists(text, {}, {}, false);
  if (!network.merge_directions(options) || network.edge_count() == 0 || network.vertex_count() < 3)
    return {};
  return network;
}

}  // namespace collinf::files
