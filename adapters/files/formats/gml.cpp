// GML: nested lists of keys and values. Any value passes, since few are used.
#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "files/errors.hpp"
#include "files/formats/declared.hpp"
#include "files/formats/readers.hpp"
#include "files/tables/figures.hpp"
#include "files/words.hpp"

namespace collinf::files {
namespace {

class GmlReader {
 public:
  GmlReader(const Text& text, const ReadOptions& options)
      : text_(text), rest_(text.view()), options_(options), figures_(text, options) {}

  Network read() {
    while (const std::optional<Token> key = take()) {
      if (key->is("]")) {
        close_list();
        continue;
      }
      if (key->is("[")) fail("a list has no key");
      const std::optional<Token> value = take();
      if (!value || value->is("]")) fail(quote(key->text) + " has no value");
      if (value->is("[")) {
        open_list(lowercase(key->text));
      } else {
        note(key->text, *value);
      }
    }
    if (!path_.empty()) fail("the file is cut off");
    if (titles_.empty()) fail("it has no graph");
    Network network = std::move(vertices_).finish();
    check_network_choice(text_, titles_, options_);
    // The graph's own flag may come after its edges.
    if (network.directions.empty() || network.directions.front().first > 0)
      network.directions.insert(network.directions.begin(), {0, Direction::unsaid});
    for (Network::Stretch& stretch : network.directions) {
      if (stretch.direction == Direction::unsaid) stretch.direction = usual_direction_;
    }
    figures_.hand_to(network);
    return network;
  }

 private:
  struct Token {
    std::string_view text;
    bool is_quoted;

    [[nodiscard]] bool is(std::string_view mark) const { return !is_quoted && text == mark; }
  };

  [[noreturn]] void fail(const std::string& problem) const {
    throw FileError(text_.file, line_at(text_.view(), text_.bytes.size() - rest_.size()),
                    "cannot be read as GML: " + problem);
  }

  std::optional<Token> take() {
    while ((rest_ = after_spaces(rest_)).starts_with('#')) {
      rest_.remove_prefix(std::min(rest_.find_first_of("\r\n"), rest_.size()));
    }
    if (rest_.empty()) return {};
    if (rest_.starts_with('"')) return take_quoted();
    const std::string_view word =
        rest_.substr(0, std::max<std::size_t>(rest_.find_first_of(" \t\r\n[]\""), 1));
    rest_.remove_prefix(word.size());
    return Token{word, false};
  }

  Token take_quoted() {
    std::size_t end = rest_.find('"', 1);
    // GML has no escapes, yet some programs write \" inside a string; others end one in a
    // backslash.
    while (end != std::string_view::npos && rest_[end - 1] == '\\') {
      const std::size_t next = rest_.find_first_of("\"\r\n[]", end + 1);
      if (next == std::string_view::npos || rest_[next] != '"') break;
      end = next;
    }
    if (end == std::string_view::npos) fail("a quote is never closed");
    const std::string_view text = rest_.substr(1, end - 1);
    rest_.remove_prefix(end + 1);
    return {text, true};
  }

  [[nodiscard]] bool is_in_wanted_graph() const {
    return path_.front() == "graph" && titles_.size() == std::max<std::size_t>(options_.network, 1);
  }

  void open_list(const std::string& key) {
    if (path_.size() == max_nesting) fail("it " + too_deep());
    if (path_.empty() && key == "graph") titles_.emplace_back();
    if (path_.size() == 1) {
      fields_.clear();
      unquoted_.clear();
      attributes_.clear();
    }
    if (path_.size() == 2 && path_[1] == "node" && key == "graph") {
      fail("a node holds a nested graph; export it as GraphML");
    }
    path_.push_back(key);
  }

  void note(std::string_view key, Token value) {
    if (path_.size() == 1 && path_[0] == "graph" && is_one_of(key, {"label", "name"})) {
      titles_.back() = value.text;
    }
    note_direction(key, value);
    if (figures_.are_wanted() && path_.size() == 2 && path_[1] == "edge" && is_in_wanted_graph() &&
        !is_one_of(key, {"source", "target"}) && figures_.offer(key)) {
      figures_.set(edges_, value.text);
    }
    note_attribute(key, value);
    if (path_.size() != 2 || !is_one_of(key, {"id", "name", "label", "source", "target"})) return;
    // An unquoted id is a number, however it is spelled.
    std::string text = with_characters(value.text);
    if (!value.is_quoted) {
      text = as_integer(value.text.substr(value.text.starts_with('+') ? 1 : 0)).value_or(text);
      while (text.size() > 1 && text[0] == '0' && is_digit(text[1])) text.erase(0, 1);
    }
    fields_[key] = text;
    if (!value.is_quoted) unquoted_.insert(key);
  }

  /// Only Gephi gives an edge a direction of its own. From others that key is a user's attribute.
  void note_direction(std::string_view key, Token value) {
    if (path_.size() <= 1 && key == "Creator" && value.text.starts_with("Gephi"))
      is_from_gephi_ = true;
    if (key != "directed" || path_.empty() || !is_in_wanted_graph()) return;
    const Direction direction = is_zero(value.text) || lowercase(value.text) == "false"
                                    ? Direction::both_ways
                                    : Direction::one_way;
    if (path_.size() == 1) usual_direction_ = direction;
    if (path_.size() == 2 && path_[1] == "edge" && is_from_gephi_) own_direction_ = direction;
  }

  void note_attribute(std::string_view key, Token value) {
    const bool is_own = path_.size() == 2 || (path_.size() == 3 && path_[2] == "graphics");
    if (is_own && path_[1] == "node") attributes_[key] = value.text;
  }

  void close_list() {
    if (path_.empty()) fail("a ']' closes nothing");
    if (path_.size() == 2 && is_in_wanted_graph()) {
      if (path_[1] == "node") add_node();
      if (path_[1] == "edge") add_edge();
    }
    path_.pop_back();
  }

  void add_node() {
    std::string id = fields_.contains("id") ? fields_["id"] : fields_["label"];
    if (id.empty()) id = "node " + std::to_string(vertices_.size() + 1);
    const std::optional<Vertex> vertex = vertices_.declare(id);
    if (!vertex) fail("two nodes have the id " + quote(id));
    for (const auto& [key, naming] : {std::pair{"name", Naming::name}, {"label", Naming::label}}) {
      const auto set = unquoted_.contains(key) ? &Declared::set_number : &Declared::set;
      (vertices_.*set)(*vertex, naming, fields_[key]);
    }
    for (const auto& [key, value] : attributes_)
      vertices_.set_attribute(*vertex, key, with_characters(value));
  }

  void add_edge() {
    if (!fields_.contains("source") || !fields_.contains("target")) {
      fail("an edge needs a source and a target");
    }
    const Vertex source = vertices_.mention(fields_["source"]);
    vertices_.set_direction(std::exchange(own_direction_, Direction::unsaid));
    vertices_.add_edge(source, vertices_.mention(fields_["target"]));
    ++edges_;
  }

  const Text& text_;
  std::string_view rest_;
  const ReadOptions& options_;
  Figures figures_;
  Declared vertices_{"GML", options_};
  std::size_t edges_ = 0;
  Direction usual_direction_ = Direction::both_ways;
  Direction own_direction_ = Direction::unsaid;  // Of the edge that is open.
  bool is_from_gephi_ = false;
  std::vector<std::string> titles_;
  std::vector<std::string> path_;
  std::map<std::string_view, std::string> fields_;
  std::set<std::string_view> unquoted_;
  std::map<std::string_view, std::string_view> attributes_;
};

}  // namespace

Network read_gml(const Text& text, const ReadOptions& options) {
  return GmlReader(text, options).read();
}

}  // namespace collinf::files
