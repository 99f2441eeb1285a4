// GraphML, in any namespace. The vertices and edges of nested graphs belong to the whole.
#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "files/bytes/xml.hpp"
#include "files/errors.hpp"
#include "files/formats/declared.hpp"
#include "files/formats/readers.hpp"
#include "files/tables/figures.hpp"
#include "files/words.hpp"

namespace collinf::files {
namespace {

class GraphmlReader : public XmlReader {
 public:
  GraphmlReader(const Text& text, const ReadOptions& options)
      : XmlReader(text, "GraphML"),
        vertices("GraphML", options),
        figures(text, options),
        wanted_(std::max<std::size_t>(options.network, 1)) {}

  Declared vertices;
  Figures figures;
  std::vector<std::string> titles;
  std::size_t nested = 0;

 private:
  struct Node {
    Vertex vertex;
    bool has_drawn_label = false;
  };

  void open(std::string_view element) override {
    // Anything may stand inside data, even elements called node.
    if (data_depth_ > 0) {
      ++data_depth_;
      if (element == "Geometry" && data_is_of_node_) {  // As yEd writes it.
        vertices.set_screen_place(nodes_.back().vertex, attribute("x").value_or(""),
                                  attribute("y").value_or(""));
      }
    } else if (element == "data") {
      data_depth_ = 1;
      data_key_ = attribute("key").value_or("");
      data_is_of_node_ = parent() == "node" && !nodes_.empty();
      data_is_figure_ =
          figures.are_wanted() && parent() == "edge" && is_in_edge_ && is_figure(data_key_);
    } else if (element == "key") {
      declare_key();
    } else if (element == "graph" && parent() == "graphml") {
      titles.emplace_back(attribute("id").value_or(""));
      open_graph();
    } else if (titles.size() == wanted_) {
      open_in_graph(element);
    }
  }

  void open_graph() {
    const std::optional<std::string_view> usual = attribute("edgedefault");
    usual_directions_.push_back(usual == "directed"     ? Direction::one_way
                                : usual == "undirected" ? Direction::both_ways
                                                        : usual_directions_.back());
  }

  void open_edge() {
    const std::optional<std::string_view> directed = attribute("directed");
    vertices.set_direction(!directed                             ? usual_directions_.back()
                           : is_one_of(*directed, {"true", "1"}) ? Direction::one_way
                                                                 : Direction::both_ways);
    const Vertex source = vertices.mention(required("source"));
    vertices.add_edge(source, vertices.mention(required("target")));
    is_in_edge_ = true;
  }

  /// A key that was never declared is its own name.
  bool is_figure(const std::string& key) {
    const auto declared = edge_keys_.find(key);
    return figures.offer(declared == edge_keys_.end() ? key : declared->second);
  }

  void declare_key() {
    static const std::map<std::string_view, Naming> namings{
        {"name", Naming::name}, {"label", Naming::label}, {"id", Naming::id_attribute}};
    last_key_ = attribute("id").value_or("");
    const std::string_view name = attribute("attr.name").value_or(last_key_);
    if (is_one_of(attribute("for").value_or("all"), {"edge", "all"})) {
      edge_keys_[last_key_] = name;
      figures.offer(name);
    }
    if (!is_one_of(attribute("for").value_or("all"), {"node", "all"})) return;
    if (is_one_of(attribute("attr.type").value_or(""), {"int", "long", "float", "double"}))
      numeric_keys_.insert(last_key_);
    node_keys_[last_key_] = name;
    if (namings.contains(name)) keys_[last_key_] = namings.at(name);
    if (is_one_of(name, {"Name", "Label", "LABEL", "NAME"})) keys_[last_key_] = Naming::other_label;
  }

  void open_in_graph(std::string_view element) {
    if (element == "node") {
      vertices.declare(required("id"));
      nodes_.push_back({vertices.mention(required("id"))});
      for (const auto& [naming, value] : defaults_)
        vertices.set(nodes_.back().vertex, naming, value);
    } else if (element == "edge") {
      open_edge();
    } else if (element == "graph") {
      ++nested;
      open_graph();
    } else if (element == "hyperedge") {
      fail(
          "has a hyperedge, and hyperedges are not read; write each as edges between its members, "
          "or as a vertex joined to them");
    } else if (element == "locator") {
      fail("points to a graph in another file, which is not read; save it all in one file");
    }
  }

  void close(std::string_view element, std::string_view content) override {
    if (data_depth_ > 0) {
      --data_depth_;
      if (data_is_of_node_) close_in_data(element, trimmed(after_spaces(content)));
      if (data_is_figure_ && data_depth_ == 0) figures.set(vertices.last_edge(), content);
    } else if (element == "default") {
      if (keys_.contains(last_key_)) defaults_[keys_.at(last_key_)] = content;
      if (node_keys_.contains(last_key_)) vertices.set_default(node_keys_.at(last_key_), content);
      if (edge_keys_.contains(last_key_) && is_figure(last_key_)) figures.set_default(content);
    } else if (element == "edge") {
      is_in_edge_ = false;
    } else if (element == "graph" && usual_directions_.size() > 1) {
      usual_directions_.pop_back();
    } else if (element == "node" && titles.size() == wanted_ && !nodes_.empty()) {
      nodes_.pop_back();
    }
  }

  void close_in_data(std::string_view element, std::string_view content) {
    Node& node = nodes_.back();
    content = content.substr(0, content.find_last_not_of(spaces) + 1);
    if (data_depth_ == 0 && node_keys_.contains(data_key_))
      vertices.set_attribute(node.vertex, node_keys_.at(data_key_), content);
    if (data_depth_ == 0 && keys_.contains(data_key_)) {
      const auto set = numeric_keys_.contains(data_key_) ? &Declared::set_number : &Declared::set;
      (vertices.*set)(node.vertex, keys_.at(data_key_), content);
    } else if (is_one_of(element, {"NodeLabel", "Label.Text"}) && !content.empty() &&
               !std::exchange(node.has_drawn_label, true)) {
      vertices.set(node.vertex, Naming::other_label, content);
    }
  }

  std::size_t wanted_;
  std::map<std::string, Naming> keys_;
  std::map<std::string, std::string> node_keys_;  // Their names, by id.
  std::map<Naming, std::string> defaults_;
  std::set<std::string> numeric_keys_;
  std::string last_key_;
  std::vector<Node> nodes_;
  std::size_t data_depth_ = 0;
  std::string data_key_;
  bool data_is_of_node_ = false;
  std::map<std::string, std::string> edge_keys_;                // Their names, by id.
  std::vector<Direction> usual_directions_{Direction::unsaid};  // Of the graphs that are open.
  bool is_in_edge_ = false;
  bool data_is_figure_ = false;
};

}  // namespace

Network read_graphml(const Text& text, const ReadOptions& options) {
  GraphmlReader reader(text, options);
  reader.parse();
  if (reader.titles.empty())
    throw FileError(text.file, "cannot be read as GraphML: it has no graph");
  Network network = std::move(reader.vertices).finish();
  check_network_choice(text, reader.titles, options);
  reader.figures.hand_to(network);
  if (reader.nested > 0)
    network.notes.push_back(counted(reader.nested, "nested graph") + " included");
  return network;
}

}  // namespace collinf::files
