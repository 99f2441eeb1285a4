// Cytoscape's SIF: a vertex, a relation and any number of neighbours; or a vertex alone.
#include <utility>

#include "files/formats/readers.hpp"
#include "files/text/lines.hpp"

namespace collinf::files {

Network read_sif(const Text& text, const ReadOptions& /*options*/) {
  // As in Cytoscape, names may hold spaces if the file has any tab.
  const bool has_tabs = text.view().find('\t') != std::string_view::npos;
  Network network{.notes = {"SIF"}};
  TextNames names;
  for (Lines lines(text, "", has_tabs ? "\t" : " "); lines.next();) {
    if (lines.text().starts_with("# ")) continue;
    if (lines.words().size() == 2) {
      lines.fail(
          "has a relation but no neighbour; pass --format edgelist if these are two vertices");
    }
    const auto vertex_at = [&](std::size_t i) {
      if (lines.word(i).empty()) lines.fail("has an empty name");
      return names.add(lines.word(i));
    };
    const Vertex vertex = vertex_at(0);
    for (std::size_t i = 2; i < lines.words().size(); ++i) network.add_edge(vertex, vertex_at(i));
  }
  network.adopt(std::move(names));
  return network;
}

}  // namespace collinf::files
