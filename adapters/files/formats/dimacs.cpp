// The formats of the DIMACS and PACE challenges: "p KIND VERTICES EDGES", then an edge a line.
#include "files/errors.hpp"
#include "files/formats/readers.hpp"
#include "files/tables/figures.hpp"
#include "files/text/lines.hpp"
#include "files/words.hpp"

namespace collinf::files {

Network read_dimacs(const Text& text, const ReadOptions& options) {
  Lines lines(text, "c%#");
  if (!lines.next() || lines.word(0) != "p" || !as_count(lines.word(2)) ||
      !as_count(lines.word(3))) {
    throw FileError(text.file, "cannot be read as DIMACS: it has no line 'p KIND VERTICES EDGES'");
  }
  const std::uint64_t count = *as_count(lines.word(2));
  const std::uint64_t promised = *as_count(lines.word(3));
  check_claimed_vertices(text, count);
  Network network{.notes = {"DIMACS"}};
  Figures figures(text, options);
  while (lines.next()) {
    if (is_one_of(lines.word(0), {"n", "v", "d", "x"})) continue;  // About vertices and drawing.
    const std::size_t first = is_one_of(lines.word(0), {"e", "a"}) ? 1 : 0;
    const Vertex from = lines.vertex(first, count);
    network.set_direction(lines.word(0) == "a" ? Direction::one_way : Direction::both_ways);
    if (lines.words().size() > first + 2 && figures.offer_weight())
      figures.set(network.edge_count(), lines.word(first + 2), lines.number());
    network.add_edge(from, lines.vertex(first + 1, count));
  }
  // Some collections count each edge from both ends.
  const std::size_t found = network.edge_count();
  if (found < promised && 2 * found != promised) refuse_count(text, "edges", promised, found);
  network.names.table = IntegerNames::from_one_to(static_cast<Vertex>(count));
  figures.hand_to(network);
  return network;
}

}  // namespace collinf::files
