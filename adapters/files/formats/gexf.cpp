// GEXF, Gephi's format. Nested nodes are vertices like any other. An edge whose number changes over
// time is listed once for each value.
#include <map>
#include <utility>

#include "files/bytes/xml.hpp"
#include "files/errors.hpp"
#include "files/formats/declared.hpp"
#include "files/formats/readers.hpp"
#include "files/tables/figures.hpp"

namespace collinf::files {
namespace {

class GexfReader : public XmlReader {
 public:
  GexfReader(const Text& text, const ReadOptions& options)
      : XmlReader(text, "GEXF"), vertices("GEXF", options), figures(text, options) {
    // Gephi leaves out a weight of 1.
    if (options.figure && is_one_of(lowercase(options.figure->source), {"weight", "3"}))
      figures.set_default("1");
  }

  Declared vertices;
  Figures figures;
  bool has_graph = false;

 private:
  /// NetworkX writes a user's attribute called "type" here too, and such a word says nothing.
  static Direction direction_of(std::optional<std::string_view> type, Direction otherwise) {
    if (type == "directed") return Direction::one_way;
    return type == "undirected" || type == "mutual" ? Direction::both_ways : otherwise;
  }

  void open(std::string_view element) override {
    if (element == "graph" && parent() == "gexf") {
      has_graph = true;
      usual_direction_ = direction_of(attribute("defaultedgetype"), Direction::both_ways);
    } else if (element == "node") {
      vertices.declare(required("id"));
      node_ = vertices.mention(required("id"));
      vertices.set(*node_, Naming::label, attribute("label").value_or(""));
    } else if (element == "edge") {
      open_edge();
    } else {
      open_for_nodes(element);
      if (figures.are_wanted()) open_for_figures(element);
    }
  }

  /// GEXF 1.0 has "id" for "for".
  [[nodiscard]] std::string attribute_of_value() const {
    return std::string(attribute("for").value_or(attribute("id").value_or("")));
  }

  void open_for_nodes(std::string_view element) {
    if (element == "attributes") {
      declares_for_edges_ = attribute("class") == "edge";
    } else if (element == "attribute") {
      const std::string id(attribute("id").value_or(""));
      last_title_ = (declares_for_edges_ ? titles_ : node_titles_)[id] =
          attribute("title").value_or(id);
    } else if (element == "position" && node_) {
      for (const char* axis : {"x", "y"})
        vertices.set_attribute(*node_, axis, attribute(axis).value_or(""));
    } else if (element == "attvalue" && node_ && node_titles_.contains(attribute_of_value())) {
      vertices.set_attribute(*node_, node_titles_.at(attribute_of_value()),
                             attribute("value").value_or(""));
    }
  }

  void open_edge() {
    const Vertex source = vertices.mention(required("source"));
    edge_ = {source, vertices.mention(required("target"))};
    vertices.set_direction(direction_of(attribute("type"), usual_direction_));
    vertices.add_edge(edge_.from, edge_.to);
    node_.reset();
    is_in_edge_ = true;
    has_figure_ = false;
    const auto weight = attribute("weight");
    if (weight && figures.offer_weight()) figures.set(vertices.last_edge(), *weight);
    for (const char* name : {"start", "timestamp"}) {
      const auto time = attribute(name);
      if (time && figures.offer(name)) figures.set(vertices.last_edge(), *time);
    }
  }

  /// Gephi keeps weights over time under the id "weight", whatever their title.
  bool is_figure(const std::string& id) {
    return figures.offer(titles_.contains(id) ? titles_[id] : id) ||
           (id == "weight" && figures.offer_weight());
  }

  void open_for_figures(std::string_view element) {
    if (element == "attribute") {
      declares_figure_ =
          declares_for_edges_ && is_figure(std::string(attribute("id").value_or("")));
    } else if (element == "attvalue" && is_in_edge_ && is_figure(attribute_of_value())) {
      if (std::exchange(has_figure_, true)) vertices.add_edge(edge_.from, edge_.to);
      figures.set(vertices.last_edge(), required("value"));
    }
  }

  void close(std::string_view element, std::string_view content) override {
    if (element == "edge") is_in_edge_ = false;
    if (element == "node") node_.reset();
    if (declares_figure_ && element == "default") figures.set_default(content);
    if (!declares_for_edges_ && element == "default") vertices.set_default(last_title_, content);
  }

  Direction usual_direction_ = Direction::both_ways;
  std::map<std::string, std::string> titles_;  // Of the edges' attributes, by id.
  std::map<std::string, std::string> node_titles_;
  std::string last_title_;
  detail::Edge edge_{};         // The last.
  std::optional<Vertex> node_;  // That is open.
  bool declares_for_edges_ = false;
  bool declares_figure_ = false;
  bool is_in_edge_ = false;
  bool has_figure_ = false;
};

}  // namespace

Network read_gexf(const Text& text, const ReadOptions& options) {
  GexfReader reader(text, options);
  reader.parse();
  if (!reader.has_graph) throw FileError(text.file, "cannot be read as GEXF: it has no graph");
  Network network = std::move(reader.vertices).finish();
  reader.figures.hand_to(network);
  return network;
}

}  // namespace collinf::files
