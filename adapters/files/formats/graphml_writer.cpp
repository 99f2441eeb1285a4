#include "files/formats/graphml_writer.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "collinf/summary.hpp"
#include "files/text/escape.hpp"

namespace collinf::files {
namespace {

class GraphmlWriter {
 public:
  void declare(std::string_view key, std::string_view owner, std::string_view name,
               std::string_view type) {
    add(R"(<key id=")", key, R"(" for=")", owner, R"(" attr.name=")", name, R"(" attr.type=")",
        type, "\"/>\n");
  }

  void add_vertices(const VertexNames& names, bool is_directed,
                    std::span<const VertexAttribute> attributes) {
    // igraph and Cytoscape show the name, and Gephi the label.
    for (const char* key : {"name", "label"}) declare(key, "node", key, "string");
    for (const VertexAttribute& attribute : attributes)
      declare(attribute.name, "node", attribute.name, attribute.is_integer ? "int" : "double");
    add("<graph edgedefault=\"", is_directed ? "directed" : "undirected", "\">\n");
    for (Vertex vertex = 0; vertex < names.size(); ++vertex) {
      const std::string name = escape_xml(names.name(vertex));
      add("<node id=\"n", std::to_string(vertex), "\">");
      add_data("name", name);
      add_data("label", name);
      for (const auto& [key, values, is_integer] : attributes) {
        if (std::isnan(values[vertex])) continue;
        add_data(key, is_integer ? spelled(static_cast<std::int64_t>(values[vertex]))
                                 : spelled(values[vertex]));
      }
      add("</node>\n");
    }
  }

  void add_edge(Vertex from, Vertex to, std::string_view figure = {}) {
    add("<edge source=\"n", std::to_string(from), "\" target=\"n", std::to_string(to));
    if (figure.empty()) return add("\"/>\n");
    add("\">");
    add_data("figure", figure);
    add("</edge>\n");
  }

  std::string finish() { return std::move(xml_) + "</graph>\n</graphml>\n"; }

 private:
  template <class... Parts>
  void add(const Parts&... parts) {
    (xml_.append(parts), ...);
  }

  void add_data(std::string_view key, std::string_view value) {
    add(R"(<data key=")", key, "\">", value, "</data>");
  }

  std::string xml_ = R"(<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
)";
};

}  // namespace

VertexAttribute ranks_in(std::span<const Vertex> order, Vertex vertex_count) {
  std::vector<double> ranks(vertex_count);
  for (std::size_t i = 0; i < order.size(); ++i) ranks[order[i]] = static_cast<double>(i + 1);
  return {"rank", std::move(ranks), true};
}

std::vector<VertexAttribute> rank_and_piece(const Graph& graph, std::span<const Vertex> order) {
  std::vector<double> pieces;
  for (const Vertex piece : summarize(graph, order).piece_of)
    pieces.push_back(piece == Summary::removed ? 0 : piece + 1);
  return {ranks_in(order, graph.vertex_count()), {"piece", std::move(pieces), true}};
}

std::string graphml_of(const Graph& graph, const VertexNames& names,
                       std::span<const VertexAttribute> attributes) {
  GraphmlWriter writer;
  writer.add_vertices(names, false, attributes);
  for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    for (const Vertex neighbor : graph.neighbors(vertex)) {
      if (neighbor > vertex) writer.add_edge(vertex, neighbor);
    }
  }
  return writer.finish();
}

std::string graphml_of(const Network& network, bool is_directed,
                       std::span<const VertexAttribute> attributes) {
  GraphmlWriter writer;
  if (network.figures) writer.declare("figure", "edge", escape_xml(network.figure_name), "double");
  writer.add_vertices(network.names, is_directed, attributes);
  std::size_t edge = 0;
  network.for_each_edge([&](Vertex from, Vertex to) {
    writer.add_edge(from, to, network.figures ? spelled((*network.figures)[edge++]) : "");
  });
  return writer.finish();
}

}  // namespace collinf::files
