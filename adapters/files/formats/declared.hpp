#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "common/spellings.hpp"
#include "files/tables/network.hpp"

namespace collinf::files {

/// The attributes that may name a vertex, in order of preference.
enum class Naming { name, label, other_label, id_attribute };

/// Builds a network from a format that declares its vertices, each with an id for the edges to use
/// and perhaps a label for people.
class Declared {
 public:
  Declared(const std::string& format, const ReadOptions& options)
      : network_{.notes = {format}}, keeps_attributes_(options.reads_attributes) {}

  /// The vertex with this id, which is added if it is new. An edge may come before its ends.
  Vertex mention(std::string_view id);
  /// The same, at the vertex's own entry. Nothing if it had one already.
  std::optional<Vertex> declare(std::string_view id);
  [[nodiscard]] std::optional<Vertex> find(std::string_view id) const;
  [[nodiscard]] std::size_t size() const { return ids_.size(); }

  void set(Vertex vertex, Naming attribute, std::string_view value);
  /// For an attribute whose type is a number, so that "1.0" is 1.
  void set_number(Vertex vertex, Naming attribute, std::string_view value);
  void set_attribute(Vertex vertex, std::string_view name, std::string_view value);
  /// For the vertices that are given no other value.
  void set_default(std::string_view name, std::string_view value);
  /// For a format that draws with y downwards, as on a screen.
  void set_screen_place(Vertex vertex, std::string_view x, std::string_view y);
  void add_edge(Vertex from, Vertex to) { network_.add_edge(from, to); }
  /// The index of the edge that was added last.
  [[nodiscard]] std::size_t last_edge() const { return network_.edge_count() - 1; }
  void set_direction(Direction direction) { network_.set_direction(direction); }
  void warn(const std::string& warning) { network_.warnings.push_back(warning); }

  /// Names the vertices by the first attribute that tells them all apart. Failing that, by one that
  /// tells most apart, with the id added to a label that repeats; failing that, by their ids.
  Network finish() &&;

 private:
  using Values = std::vector<std::string>;

  void warn_of_undeclared();
  [[nodiscard]] Values plain_names(std::string& source) const;
  void improve_names(const Values& plain, const std::string& source);

  Network network_;
  bool keeps_attributes_;
  Values ids_;
  std::vector<bool> is_declared_;
  common::Spellings indices_;
  std::array<Values, 4> attributes_;
  std::map<std::string, std::size_t, std::less<>> columns_;  // Of the attributes.
};

/// Demands that --network chooses one of these, if there are several.
void check_network_choice(const Text& text, const std::vector<std::string>& titles,
                          const ReadOptions& options);

}  // namespace collinf::files
