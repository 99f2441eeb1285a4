// A vertex and then its neighbours: on one line, as CI_HEAP reads; after a colon; or on the lines
// that follow, as in NetworkX's multiline form.
#include <algorithm>
#include <span>
#include <unordered_set>
#include <utility>

#include "read/formats/readers.hpp"
#include "read/lines.hpp"
#include "read/table/sample.hpp"
#include "read/words.hpp"

namespace collinf::cli {
namespace {

constexpr std::size_t sampled_lines = 1000;

Network adjacency_of(Network network, TextNames names) {
  network.notes.insert(network.notes.begin(), "adjacency list");
  network.adopt(std::move(names));
  return network;
}

Network read_plain_lists(const Text& text, const Dialect& dialect, Position start) {
  Network network;
  TextNames names;
  for (Rows rows(text, dialect, start); rows.next();) {
    if (rows.fields().front().empty()) rows.fail("starts with an empty field");
    const Vertex vertex = names.add(rows.fields().front());
    for (const std::string_view neighbor : std::span(rows.fields()).subspan(1)) {
      if (!neighbor.empty()) network.add_edge(vertex, names.add(neighbor));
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

/// Where the colon after a line's vertex is. One inside a word, as in a time, does not count.
std::size_t colon_in(std::string_view line) {
  const std::size_t colon = line.find(':');
  if (colon == 0 || colon == std::string_view::npos) return std::string_view::npos;
  const bool ends_word = colon + 1 == line.size() || is_blank(line[colon + 1]);
  const bool is_first = line.substr(0, colon).find_first_of("\t,;|{") == std::string_view::npos;
  return ends_word && is_first ? colon : std::string_view::npos;
}

/// The counts that may stand above such lists.
bool is_count_line(const Lines& lines) {
  return lines.words().size() <= 2 && as_count(lines.word(0)) && as_count(lines.words().back());
}

bool has_colons(const Text& text) {
  Lines lines(text, "#%");
  if (!lines.next() || (is_count_line(lines) && !lines.next())) return false;
  for (std::size_t line = 0; colon_in(lines.text()) != std::string_view::npos; ++line) {
    if (line == sampled_lines || !lines.next()) return true;
  }
  return false;
}

Network read_colon_lists(const Text& text) {
  Network network;
  TextNames names;
  std::optional<std::uint64_t> promised;
  for (Lines lines(text, "#%"); lines.next();) {
    if (names.size() == 0 && !promised && is_count_line(lines)) {
      promised = as_count(lines.word(0));
      continue;
    }
    const std::size_t colon = colon_in(lines.text());
    if (colon == std::string_view::npos) lines.fail("has no colon after its vertex");
    const std::vector<std::string_view> head =
        split_words(trimmed(lines.text().substr(0, colon)), "");
    if (head.empty() || head.front().empty()) lines.fail("has no vertex before its colon");
    const Vertex vertex = names.add(head.front());
    std::string_view list = trimmed(lines.text().substr(colon + 1));
    if (list.starts_with('[') && list.ends_with(']')) list = list.substr(1, list.size() - 2);
    const bool has_commas = text.view().substr(0, 1U << 16U).find(',') != std::string_view::npos;
    for (const std::string_view neighbor : split_words(list, has_commas ? "," : " \t")) {
      if (!neighbor.empty()) network.add_edge(vertex, names.add(neighbor));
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
  Network network = has_colons(text) ? read_colon_lists(text)
                                     : read_plain_lists(text, sample.dialect, sample.start);
  network.merge_directions();
  return network;
}

std::optional<Network> try_adjacency_list(const Text& text, const ReadOptions& options) {
  if (!options.separator && (has_colons(text) || is_multiline(text)))
    return read_adjacency_list(text, options);
  if (!starts_like_plain_lists(text)) return {};
  Network network = read_plain_lists(text, {}, {});
  if (!network.merge_directions() || network.edge_count() == 0 || network.vertex_count() < 3)
    return {};
  return network;
}

}  // namespace collinf::cli
