// METIS: "VERTICES EDGES [FLAGS [WEIGHTS]]", and then line i lists the neighbours of vertex i.
#include <algorithm>

#include "files/errors.hpp"
#include "files/formats/readers.hpp"
#include "files/tables/figures.hpp"
#include "files/text/lines.hpp"
#include "files/words.hpp"

namespace collinf::files {
namespace {

struct MetisHeader {
  std::uint64_t vertices;
  std::uint64_t edges;
  std::size_t leading;  // Numbers before a line's neighbours: the vertex's size and weights.
  std::size_t stride;   // 2 if each neighbour has a weight.
};

std::optional<MetisHeader> take_metis_header(Lines& lines) {
  if (!lines.next() || lines.words().size() < 2 || lines.words().size() > 4) return {};
  const auto is_count = [](std::string_view word) { return as_count(word).has_value(); };
  if (!std::all_of(lines.words().begin(), lines.words().end(), is_count)) return {};
  const std::uint64_t flags = as_count(lines.word(2)).value_or(0);
  const std::uint64_t weights = as_count(lines.word(3)).value_or(1);
  if (flags > 111 || flags % 10 > 1 || flags / 10 % 10 > 1 || weights > max_line_bytes) return {};
  return MetisHeader{*as_count(lines.word(0)), *as_count(lines.word(1)),
                     flags / 100 + flags / 10 % 10 * std::max<std::size_t>(weights, 1),
                     1 + flags % 10};
}

}  // namespace

Network read_metis(const Text& text, const ReadOptions& options) {
  Lines lines(text, "%");
  const std::optional<MetisHeader> header = take_metis_header(lines);
  if (!header)
    throw FileError(
        text.file,
        "cannot be read as METIS: it should start with the numbers of vertices and edges");
  check_claimed_vertices(text, header->vertices);
  Network network{.notes = {"METIS"}};
  network.set_direction(Direction::both_ways);
  Figures figures(text, options);
  const bool takes_weights = header->stride == 2 && figures.offer_weight();
  for (Vertex vertex = 0; vertex < header->vertices && lines.next_even_if_blank(); ++vertex) {
    for (std::size_t i = header->leading; i < lines.words().size(); i += header->stride) {
      if (takes_weights) figures.set(network.edge_count(), lines.word(i + 1), lines.number());
      network.add_edge(vertex, lines.vertex(i, header->vertices));
    }
  }
  if (lines.next())
    lines.fail("is past the last of " + std::to_string(header->vertices) + " vertices");
  if (network.edge_count() != 2 * header->edges) {
    refuse_count(text, "edges", header->edges, network.edge_count() / 2);
  }
  if (!network.merge_directions(options)) {
    throw FileError(text.file,
                    "cannot be read as METIS: not every neighbour lists its vertex back");
  }
  network.names.table = IntegerNames::from_one_to(static_cast<Vertex>(header->vertices));
  figures.hand_to(network);
  return network;
}

std::optional<Network> try_metis(const Text& text, const ReadOptions& options) {
  Lines lines(text, "%");
  const std::optional<MetisHeader> header = take_metis_header(lines);
  if (!header || header->edges < 2 || header->edges > text.bytes.size() / 4 ||
      header->vertices > text.bytes.size()) {
    return {};
  }
  // This spares nearly all edge lists a second reading.
  std::size_t widest = 0;
  std::size_t narrowest = max_line_bytes;
  for (int line = 0; line < 1000 && lines.next_even_if_blank(); ++line) {
    widest = std::max(widest, lines.words().size());
    narrowest = std::min(narrowest, lines.words().size());
  }
  const std::size_t degree = (widest - std::min(widest, header->leading)) / header->stride;
  const bool is_regular = widest == narrowest;
  if (is_regular && degree * header->vertices != 2 * header->edges) return {};
  try {
    ReadOptions plain = options;
    plain.figure.reset();
    Network network = read_metis(text, plain);
    if (!options.figure) return network;
  } catch (const FileError&) {
    if (is_one_of(extension_of(text.file), {"graph", "metis"}) && !is_regular) throw;
    return {};
  }
  // It is METIS, so a fault in its figures is no reason to try other formats.
  return read_metis(text, options);
}

}  // namespace collinf::files
