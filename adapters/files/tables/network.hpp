#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "collinf/graph.hpp"
#include "common/tables/table.hpp"
#include "files/bytes/text.hpp"
#include "files/tables/read_options.hpp"
#include "files/tables/vertex_names.hpp"
#include "files/tables/vertex_table.hpp"
#include "files/words.hpp"

namespace collinf::files {

/// The edges of a file, as it lists them. A model of `Adjacency`.
struct Network {
  /// The edges from `first` up to the next stretch.
  struct Stretch {
    std::size_t first;
    Direction direction;
  };

  VertexNames names{};
  std::vector<std::vector<detail::Edge>> edge_blocks{1};
  std::vector<std::string> notes{};  ///< What was recognised, for the summary.
  std::vector<std::string> warnings{};
  std::optional<std::vector<double>> figures{};  ///< One for each edge, if they were asked for.
  std::string figure_name{};
  std::vector<Stretch> directions{};  ///< Unsaid before the first.
  bool lists_contacts = false;        ///< As in `ContagionOptions`.
  bool has_times = false;             ///< The rows have them, whether or not they were read.
  bool has_dates = false;             ///< The figures are dates, in seconds.
  bool is_weighted = false;           ///< The edges have weights, whether or not they were read.
  bool lists_both_ends = false;       ///< As a symmetric matrix does, or an adjacency list.
  VertexTable attributes{};

  [[nodiscard]] std::size_t vertex_count() const { return names.size(); }
  [[nodiscard]] std::size_t edge_count() const;

  template <class Visit>
  void for_each_edge(const Visit& visit) const {
    for (const std::vector<detail::Edge>& block : edge_blocks) {
      for (const detail::Edge edge : block) visit(edge.from, edge.to);
    }
  }

  void add_edge(Vertex from, Vertex to) { edge_blocks.back().push_back({from, to}); }

  /// Says which way the edges go that are added from now on.
  void set_direction(Direction direction);
  /// The same for all edges.
  void set_all_directions(Direction direction) { directions = {{0, direction}}; }
  [[nodiscard]] std::size_t count_edges(Direction direction) const;
  /// What the file says of its edges as a whole.
  [[nodiscard]] Direction direction() const;
  /// Lists each edge that goes both ways from its other end too, with the same figure.
  void add_arcs_back();

  /// "the edge from 'a' to 'b'". Edges count from 0.
  [[nodiscard]] std::string edge_name(std::size_t index) const;

  /// Takes the names that the edges index, and renumbers both if all names are integers.
  void adopt(TextNames text_names);

  /// Adds vertices without edges.
  void add_vertices(const std::vector<std::string>& new_names);

  /// Keeps one listing of each edge, if every edge is listed from both ends with the same figure.
  void drop_mirrors();

  /// Keeps one of each edge that both ends list, unless the options need the listing. Returns
  /// whether all were listed so.
  bool merge_directions(const ReadOptions& options);
};

inline constexpr std::uint64_t bytes_per_vertex = 40;
inline constexpr std::uint64_t bytes_per_labelled_vertex = 600;

/// Refuses a vertex count that a header claims, before anything is allocated for it.
void check_claimed_vertices(const Text& text, std::uint64_t count,
                            std::uint64_t bytes_each = bytes_per_vertex);

/// For a format that is no table of edges. One that `has_cells` takes a weight.
void refuse_table_options(const Text& text, const ReadOptions& options, bool has_cells);

/// Refuses a file that does not hold as many of something as its header says.
[[noreturn]] void refuse_count(const Text& text, const std::string& what, std::uint64_t promised,
                               std::uint64_t found);

}  // namespace collinf::files
