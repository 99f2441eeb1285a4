// Node-link JSON, as NetworkX, D3, Cytoscape, vis.js, graphology, Kumu and JSON Graph Format write
// it; NetworkX's adjacency JSON; and an edge_index.
#include <algorithm>
#include <cmath>
#include <utility>

#include "common/spellings.hpp"
#include "files/errors.hpp"
#include "files/formats/declared.hpp"
#include "files/formats/readers.hpp"
#include "files/tables/edge_table.hpp"
#include "files/tables/figures.hpp"
#include "files/text/json.hpp"
#include "files/words.hpp"

namespace collinf::files {
namespace {

/// The first of these members that an object has, or else that Cytoscape's or graphology's wrapper
/// in it has.
const Json* member_of(const Json& object, std::initializer_list<const char*> keys) {
  if (!object.is_object()) return nullptr;
  for (const char* wrapper : {"", "data", "attributes"}) {
    const auto inner = object.find(wrapper);
    const Json& holder = inner != object.end() ? *inner : object;
    for (const char* key : keys) {
      const auto found = holder.find(key);
      if (found != holder.end() && !found->is_null()) return &*found;
    }
  }
  return nullptr;
}

/// What a graph or an edge says of its direction, in the words of NetworkX, JSON Graph Format,
/// Kumu or graphology.
Direction direction_said_by(const Json& object, Direction otherwise) {
  if (!object.is_object()) return otherwise;
  if (const auto directed = object.find("directed");
      directed != object.end() && directed->is_boolean())
    return directed->get<bool>() ? Direction::one_way : Direction::both_ways;
  if (const auto both = object.find("undirected"); both != object.end() && *both == true)
    return Direction::both_ways;
  if (const auto word = object.find("direction"); word != object.end()) {
    if (*word == "directed") return Direction::one_way;
    if (*word == "undirected" || *word == "mutual") return Direction::both_ways;
  }
  const auto options = object.find("options");
  const Json* type = options == object.end() ? nullptr : member_of(*options, {"type"});
  if (type == nullptr) return otherwise;
  return *type == "undirected" ? Direction::both_ways : Direction::one_way;
}

/// Whether the edges are where a known program puts them, and their ends are called as it does.
bool is_node_link(const Json& root) {
  const Json* edges = root.is_array() ? &root : member_of(root, {"links", "edges", "connections"});
  if (edges == nullptr || member_of(root, {"nodes", "vertices"}) != nullptr)
    return member_of(root, {"nodes", "vertices", "elements", "graph", "edge_index"}) != nullptr;
  return !edges->is_array() || edges->empty() || !edges->front().is_object() ||
         edges->front().contains("data") ||
         (member_of(edges->front(), {"source", "from", "Source", "n1"}) != nullptr &&
          member_of(edges->front(), {"target", "to", "Target", "n2"}) != nullptr);
}

class NodeLinkReader {
 public:
  NodeLinkReader(const Text& text, const JsonFile& file, const ReadOptions& options)
      : text_(text), file_(file), options_(options), figures_(text, options) {}

  Network read() {
    const Json& root = file_.root();
    vertices_.set_direction(usual_direction_ = direction_said_by(root, Direction::unsaid));
    if (const Json* index = member_of(root, {"edge_index"})) {
      if (usual_direction_ == Direction::unsaid) vertices_.set_direction(Direction::by_cells);
      take_arrays_of_figures(root);
      return read_two_rows(*index);
    }
    // Two edges would be no longer than three entries.
    if (root.is_array() && root.size() == 2 && root[0].is_array() && root[0].size() > 3)
      return read_two_rows(root);
    if (const Json* lists = member_of(root, {"adjacency"}))
      return read_lists(member_of(root, {"nodes"}), *lists);
    const Json* graph = &root;
    if (member_of(root, {"links", "edges", "connections", "nodes"}) == nullptr) {
      if (const Json* inner = member_of(root, {"elements", "graph"})) graph = inner;
    }
    const Json* edges =
        graph->is_array() ? graph : member_of(*graph, {"links", "edges", "connections"});
    if (edges == nullptr || !edges->is_array()) {
      fail("it has no array of 'links' or 'edges'; export it with networkx.node_link_data");
    }
    if (const Json* nodes = member_of(*graph, {"nodes", "vertices"})) {
      add_nodes(*nodes);
    } else if (graph->contains("connections") && graph->contains("elements")) {
      is_kumu_ = true;
      add_nodes((*graph)["elements"]);
    }
    // JSON Graph Format's graphs are directed unless they say otherwise.
    if (member_of(root, {"graph"}) == graph && graph->contains("edges") &&
        usual_direction_ == Direction::unsaid) {
      usual_direction_ = Direction::one_way;
    }
    usual_direction_ = direction_said_by(*graph, usual_direction_);
    // NetworkX puts a user's attributes beside an edge's ends, whatever they are called.
    const bool is_from_networkx = root.contains("multigraph");
    file_.for_each_item(*edges, [&](const Json& edge) {
      // Cytoscape may keep nodes and edges in one array.
      if (edges == graph && edge.contains("data") && member_of(edge, {"source"}) == nullptr)
        return add_node(edge, nullptr);
      take_figure(edges_.size(), edge);
      note_direction(edges_.size(), is_from_networkx ? usual_direction_
                                                     : direction_said_by(edge, usual_direction_));
      const auto [source, target] = ends_of(edge);
      edges_.push_back({end_for(*source), end_for(*target)});
    });
    return finish();
  }

 private:
  Vertex end_for(const Json& given) {
    are_positions_ = are_positions_ && given.is_number_unsigned();
    return ends_.add(spelled(given));
  }

  [[nodiscard]] std::vector<Vertex> ends_in(const Json& array) {
    std::vector<Vertex> ends;
    file_.for_each_item(array, [&](const Json& item) { ends.push_back(end_for(item)); });
    return ends;
  }

  /// As PyTorch Geometric holds them.
  Network read_two_rows(const Json& rows) {
    const bool has_two =
        rows.is_array() && rows.size() == 2 && rows[0].is_array() && rows[1].is_array();
    const std::vector<Vertex> tails = has_two ? ends_in(rows[0]) : std::vector<Vertex>();
    const std::vector<Vertex> heads = has_two ? ends_in(rows[1]) : std::vector<Vertex>();
    if (!has_two || tails.size() != heads.size())
      fail("an edge_index must be two arrays of one length");
    for (std::size_t i = 0; i < tails.size(); ++i) edges_.push_back({tails[i], heads[i]});
    return finish();
  }

  /// As `networkx.adjacency_data` writes them.
  Network read_lists(const Json* nodes, const Json& lists) {
    const std::string unfit = "its 'adjacency' must have a list for each of its 'nodes'";
    if (nodes == nullptr || !nodes->is_array() || !lists.is_array()) fail(unfit);
    add_nodes(*nodes);
    const std::vector<Vertex> tails = ends_in(*nodes);
    std::size_t count = 0;
    file_.for_each_item(lists, [&](const Json& list) {
      if (count++ == tails.size()) fail(unfit);
      file_.for_each_item(list, [&](const Json& neighbor) {
        if (member_of(neighbor, {"id"}) == nullptr)
          fail(quote(neighbor.dump()) + " in its 'adjacency' has no id");
        take_figure(edges_.size(), neighbor);
        edges_.push_back({tails[count - 1], end_for(neighbor)});
      });
    });
    if (count < tails.size()) fail(unfit);
    Network network = finish();
    network.merge_directions(options_);
    return network;
  }

  void note_direction(std::size_t index, Direction direction) {
    if (directions_.empty() || directions_.back().direction != direction)
      directions_.push_back({index, direction});
  }

  void set_figure(std::size_t index, const Json& value) {
    if (value.is_number()) return figures_.set(index, value.get<double>());
    figures_.set(index, value.is_string() ? value.get<std::string>() : value.dump());
  }

  /// An edge is an object, or a list of its two ends and then a weight or an object.
  void take_figure(std::size_t index, const Json& edge) {
    if (!figures_.are_wanted() || (edge.is_array() && edge.size() != 3)) return;
    const Json& holder = edge.is_array() ? edge[2] : edge;
    if (!holder.is_object()) {
      if (figures_.offer_weight()) set_figure(index, holder);
      return;
    }
    const auto take = [&](const Json& object) {
      for (const auto& entry : object.items()) {
        if (entry.value().is_object() || is_one_of(entry.key(), {"source", "target"})) continue;
        if (figures_.offer(entry.key())) set_figure(index, entry.value());
      }
    };
    take(holder);
    for (const char* wrapper : {"data", "attributes", "metadata"}) {
      if (holder.contains(wrapper) && holder[wrapper].is_object()) take(holder[wrapper]);
    }
  }

  /// Such as the edge_weight beside an edge_index.
  void take_arrays_of_figures(const Json& root) {
    for (const auto& entry : root.items()) {
      const Json& values = entry.value();
      if (!values.is_array() || entry.key() == "edge_index" || !figures_.offer(entry.key()))
        continue;
      std::size_t index = 0;
      file_.for_each_item(values, [&](const Json& value) { set_figure(index++, value); });
    }
  }

  [[noreturn]] void fail(const std::string& problem) const {
    throw FileError(text_.file, "this is JSON, but not a node-link network: " + problem);
  }

  [[nodiscard]] std::string spelled(const Json& given) const {
    // D3 replaces an edge's ends by the nodes themselves.
    const Json* inner = &given;
    while (const Json* id = member_of(*inner, {"id", "name"})) inner = id;
    const Json& value = *inner;
    if (value.is_string()) {
      if (trimmed(value.get_ref<const std::string&>()).empty()) fail("an id is empty");
      return value.get<std::string>();
    }
    if (value.is_number_unsigned()) return std::to_string(value.get<std::uint64_t>());
    if (value.is_number_float() && std::abs(value.get<double>()) >= 0x1p53) {
      fail("the id " + value.dump() + " is too large to be exact; write ids as strings");
    }
    return as_integer(value.dump()).value_or(value.dump());
  }

  void add_nodes(const Json& nodes) {
    if (!nodes.is_structured()) fail("its nodes are not a list");
    if (nodes.is_array())
      return file_.for_each_item(nodes, [&](const Json& node) { add_node(node, nullptr); });
    for (const auto& entry : nodes.items()) add_node(entry.value(), &entry.key());
  }

  void add_node(const Json& node, const std::string* key) {
    const Json* own =
        node.is_object() ? member_of(node, {is_kumu_ ? "_id" : "id", "id", "key"}) : &node;
    // Kumu's blueprints have only labels, which the connections use.
    if (own == nullptr && is_kumu_) own = member_of(node, {"label"});
    std::string id = own != nullptr ? spelled(*own) : std::to_string(vertices_.size());
    if (key != nullptr) id = *key;
    has_ids_ |= own != nullptr || key != nullptr;
    const std::optional<Vertex> vertex = vertices_.declare(id);
    if (!vertex) fail("two nodes have the id " + quote(id));
    for (const auto& [word, naming] : {std::pair{"name", Naming::name}, {"label", Naming::label}}) {
      const Json* value = member_of(node, {word});
      if (value == nullptr || value->is_structured()) continue;
      const std::string name = value->is_string() ? value->get<std::string>() : value->dump();
      vertices_.set(*vertex, naming, name);
      if (naming == Naming::name && !by_name_.emplace(name, *vertex).second) names_repeat_ = true;
    }
    if (options_.reads_attributes) take_attributes(*vertex, node);
  }

  void take_attributes(Vertex vertex, const Json& node) {
    for (const char* wrapper : {"", "data", "attributes"}) {
      const Json& holder = node.contains(wrapper) ? node[wrapper] : node;
      if (!holder.is_object() || (&holder == &node && *wrapper != 0)) continue;
      for (const auto& entry : holder.items()) {
        const Json& value = entry.value();
        if (value.is_structured() || value.is_null()) continue;
        vertices_.set_attribute(vertex, entry.key(),
                                value.is_string() ? value.get<std::string>() : value.dump());
      }
    }
    // As Cytoscape writes it.
    const Json* position = member_of(node, {"position"});
    if (position != nullptr && position->contains("x") && position->contains("y"))
      vertices_.set_screen_place(vertex, (*position)["x"].dump(), (*position)["y"].dump());
  }

  [[nodiscard]] std::pair<const Json*, const Json*> ends_of(const Json& edge) const {
    if (edge.is_array() && edge.size() >= 2 && edge.size() <= 3) return {&edge[0], &edge[1]};
    const Json* source = member_of(edge, {"source", "from", "Source", "n1"});
    const Json* target = member_of(edge, {"target", "to", "Target", "n2"});
    if (source == nullptr || target == nullptr)
      fail(quote(edge.dump()) + " has no source and target");
    return {source, target};
  }

  // Ends are ids. Older files give positions in the list of nodes instead, and some give names.
  Network finish() {
    const std::size_t count = vertices_.size();
    const auto all_ends = [&](const auto& test) {
      Vertex end = 0;
      while (end < ends_.size() && test(ends_[end])) ++end;
      return end == ends_.size();
    };
    const auto position_of = [&](std::string_view end) { return as_count(end).value_or(count); };
    const bool by_id =
        all_ends([&](std::string_view end) { return vertices_.find(end).has_value(); });
    const bool by_position = !by_id && are_positions_ && all_ends([&](std::string_view end) {
      return position_of(end) < count;
    });
    const bool by_name = !by_id && !names_repeat_ && all_ends([&](std::string_view end) {
      return by_name_.contains(std::string(end));
    });
    if (count > 0 && !has_ids_ && !by_id && !by_name)
      fail("its nodes have no ids for the edges to use");
    std::vector<Vertex> vertices(ends_.size(), detail::no_vertex);
    const auto vertex_of = [&](Vertex end) {
      if (vertices[end] != detail::no_vertex) return vertices[end];
      if (by_position) return vertices[end] = static_cast<Vertex>(position_of(ends_[end]));
      return vertices[end] =
                 by_name ? by_name_.at(std::string(ends_[end])) : vertices_.mention(ends_[end]);
    };
    for (const auto [source, target] : std::exchange(edges_, {})) {
      const Vertex from = vertex_of(source);
      vertices_.add_edge(from, vertex_of(target));
    }
    ends_ = {};
    Network network = std::move(vertices_).finish();
    if (!directions_.empty()) network.directions = std::move(directions_);
    figures_.hand_to(network);
    return network;
  }

  const Text& text_;
  const JsonFile& file_;
  const ReadOptions& options_;
  Figures figures_;
  Direction usual_direction_ = Direction::unsaid;
  std::vector<Network::Stretch> directions_;
  Declared vertices_{"node-link JSON", options_};
  std::unordered_map<std::string, Vertex> by_name_;
  // The edges wait until all nodes are known, with their ends as they are spelt.
  common::Spellings ends_;
  std::vector<detail::Edge> edges_;
  bool are_positions_ = true;
  bool names_repeat_ = false;
  bool has_ids_ = false;
  bool is_kumu_ = false;
};

}  // namespace

Network read_json(const Text& text, const ReadOptions& options) {
  const JsonFile file(text, options.figure.has_value() || options.reads_attributes);
  const bool is_said_to_be_table = options.speak_of_rows() || options.has_weights();
  if (const auto table =
          is_said_to_be_table || !is_node_link(file.root()) ? file.table() : std::nullopt) {
    ReadOptions with_keys = options;
    with_keys.header = true;
    Network network = read_edge_table(*table, with_keys);
    network.notes.insert(network.notes.begin(), "JSON records");
    return network;
  }
  refuse_table_options(text, options, false);
  try {
    return NodeLinkReader(text, file, options).read();
  } catch (const Json::exception& error) {
    throw FileError(text.file, "cannot be read as JSON: " + tables::shortened(error.what(), 200));
  }
}

}  // namespace collinf::files
