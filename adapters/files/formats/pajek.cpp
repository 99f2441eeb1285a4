// Pajek networks and project files. All relations and times count; partitions and vectors do not.
#include <algorithm>
#include <utility>

#include "files/errors.hpp"
#include "files/formats/declared.hpp"
#include "files/formats/readers.hpp"
#include "files/tables/figures.hpp"
#include "files/text/lines.hpp"
#include "files/words.hpp"

namespace collinf::files {
namespace {

class PajekReader {
 public:
  PajekReader(const Text& text, const ReadOptions& options)
      : text_(text), options_(options), lines_(text, "%#"), figures_(text, options) {}

  Network read() {
    while (lines_.next()) {
      if (lines_.text().starts_with('*')) {
        end_section();
        start_section();
      } else {
        read_line();
      }
    }
    end_section();
    if (titles_.empty()) throw FileError(text_.file, "cannot be read as Pajek: it has no network");
    Network network = std::move(vertices_).finish();
    check_network_choice(text_, titles_, options_);
    figures_.set_default("1");
    figures_.hand_to(network);
    return network;
  }

 private:
  enum class Section { skipped, vertices, pairs, lists, matrix };
  enum class Object { none, named_network, network, other };

  struct ListedVertex {
    std::string_view id;
    std::string_view label;
    std::string_view x;
    std::string_view y;
  };

  void start_section() {
    const std::string line = lowercase(after_spaces(lines_.text().substr(1)));
    const std::string_view keyword =
        std::string_view(line).substr(0, line.find_first_not_of("abcdefghijklmnopqrstuvwxyz"));
    section_ = Section::skipped;
    if (keyword == "network") {
      titles_.emplace_back(trimmed(after_spaces(lines_.text().substr(1)).substr(keyword.size())));
      object_ = Object::named_network;
    } else if (is_one_of(keyword, {"partition", "vector", "permutation", "cluster", "hierarchy"})) {
      object_ = Object::other;
    } else if (object_ == Object::other || keyword == "description") {
      return;
    } else if (keyword == "vertices") {
      if (std::exchange(object_, Object::network) != Object::named_network) titles_.emplace_back();
      if (is_wanted()) start_vertices(split_words(std::string_view(line).substr(keyword.size())));
    } else if (object_ != Object::network) {
      lines_.fail("comes before any *Vertices");
    } else if (is_wanted()) {
      start_edges(keyword);
    }
  }

  [[nodiscard]] bool is_wanted() const {
    return titles_.size() == std::max<std::size_t>(options_.network, 1);
  }

  void start_vertices(const std::vector<std::string_view>& sizes) {
    section_ = Section::vertices;
    if (sizes.empty()) return;
    const std::optional<std::uint64_t> count = as_count(sizes[0]);
    if (!count) lines_.fail("should give the number of vertices");
    check_claimed_vertices(text_, count_ = *count, bytes_per_labelled_vertex);
    first_mode_ = sizes.size() > 1 ? as_count(sizes[1]).value_or(0) : 0;
    if (first_mode_ > count_) lines_.fail("gives more vertices of the first mode than in all");
  }

  void start_edges(std::string_view keyword) {
    vertices_.set_direction(keyword.starts_with("arcs")    ? Direction::one_way
                            : keyword.starts_with("edges") ? Direction::both_ways
                            : first_mode_ > 0              ? Direction::either_way
                                                           : Direction::by_cells);
    if (is_one_of(keyword, {"arcs", "edges"})) {
      section_ = Section::pairs;
    } else if (is_one_of(keyword, {"arcslist", "edgeslist"})) {
      section_ = Section::lists;
    } else if (keyword == "matrix") {
      section_ = Section::matrix;
      cells_ = 0;
    } else if (keyword != "end") {
      lines_.fail("starts " + quote(lines_.word(0)) +
                  ", which is not read; save the network from Pajek as a .net file");
    }
  }

  void read_line() {
    switch (section_) {
      case Section::vertices:
        listed_.push_back({lines_.word(0), lines_.word(1), lines_.word(2), lines_.word(3)});
        return;
      case Section::pairs:
      case Section::lists:
        return read_edges();
      case Section::matrix:
        return read_cells();
      default:
        if (object_ == Object::none && is_number(lines_.word(0)) && is_number(lines_.word(1)))
          lines_.fail("comes before any *Vertices");
    }
  }

  void read_edges() {
    const std::size_t first = lines_.word(0).ends_with(':') ? 1 : 0;  // After a relation's number.
    const Vertex from = vertex_at(first);
    const std::size_t end = section_ == Section::pairs ? first + 2 : lines_.words().size();
    for (std::size_t i = first + 1; i < end; ++i) vertices_.add_edge(from, vertex_at(i));
    if (figures_.are_wanted() && is_weight(end)) take_weight(lines_.word(end));
  }

  // An edge without a weight may go on with times, as "[1-5]", or with a setting, as "c Blue".
  [[nodiscard]] bool is_weight(std::size_t i) const {
    const std::string_view word = lines_.word(i);
    if (word.empty() || word.starts_with('[')) return false;
    return is_number(word) || is_missing_mark(word) || i + 1 == lines_.words().size();
  }

  void take_weight(std::string_view word) {
    if (figures_.offer_weight()) figures_.set(vertices_.last_edge(), word, lines_.number());
  }

  [[nodiscard]] Vertex vertex_at(std::size_t i) const {
    std::string_view id = lines_.word(i);
    if (!is_numbered_) {
      if (const std::optional<Vertex> vertex = vertices_.find(id)) return *vertex;
    } else {
      if (section_ == Section::lists && id.starts_with('-')) id.remove_prefix(1);
      const std::uint64_t number = as_count(id).value_or(0);
      if (number > 0 && number <= count_) return static_cast<Vertex>(number - 1);
    }
    const auto named = by_label_.find(id);
    if (named != by_label_.end() && named->second != no_vertex && !is_number(id))
      return named->second;
    if (is_numbered_) return lines_.vertex(i, count_);
    lines_.fail("has " + quote(id) + ", which is no vertex's id");
  }

  [[nodiscard]] std::uint64_t matrix_rows() const { return first_mode_ > 0 ? first_mode_ : count_; }
  [[nodiscard]] std::uint64_t matrix_columns() const { return count_ - first_mode_; }

  void read_cells() {
    for (const std::string_view cell : lines_.words()) {
      if (!is_number(cell)) lines_.fail("has " + quote(cell) + " in a matrix");
      if (cells_ == matrix_rows() * matrix_columns()) lines_.fail("is past the matrix's end");
      if (!is_zero(cell)) {
        vertices_.add_edge(static_cast<Vertex>(cells_ / matrix_columns()),
                           static_cast<Vertex>(first_mode_ + cells_ % matrix_columns()));
        take_weight(cell);
      }
      ++cells_;
    }
  }

  void end_section() {
    if (section_ == Section::vertices) declare_vertices();
    if (section_ == Section::matrix && cells_ < matrix_rows() * matrix_columns()) {
      lines_.fail("ends a matrix that is cut off");
    }
  }

  // Pajek numbers the vertices from 1 and need not list them. NetworkX lists all, under any ids.
  void declare_vertices() {
    if (count_ == 0) count_ = listed_.size();
    is_numbered_ = std::all_of(listed_.begin(), listed_.end(), [&](const auto& entry) {
      return as_count(entry.id).value_or(0) - 1 < count_;
    });
    if (!is_numbered_ && listed_.size() != count_) {
      lines_.fail("ends a list of vertices that are not numbered from 1 to " +
                  std::to_string(count_));
    }
    for (std::uint64_t i = 0; i < count_; ++i) {
      const std::string id = is_numbered_ ? std::to_string(i + 1) : std::string(listed_[i].id);
      if (!vertices_.declare(id)) lines_.fail("ends a list of vertices that repeats " + quote(id));
      if (!listed_.empty()) vertices_.set(static_cast<Vertex>(i), Naming::label, id);
    }
    for (const auto& [id, label, x, y] : listed_) {
      if (label.empty()) continue;
      const auto vertex =
          is_numbered_ ? static_cast<Vertex>(*as_count(id) - 1) : vertices_.mention(id);
      vertices_.set(vertex, Naming::label, label);
      vertices_.set_screen_place(vertex, x, y);
      if (!by_label_.emplace(label, vertex).second) by_label_[label] = no_vertex;
    }
  }

  static constexpr Vertex no_vertex = ~Vertex{0};

  const Text& text_;
  const ReadOptions& options_;
  Lines lines_;
  Figures figures_;
  Declared vertices_{"Pajek", options_};
  std::vector<std::string> titles_;
  Object object_ = Object::none;
  Section section_ = Section::skipped;
  std::uint64_t count_ = 0;
  std::uint64_t first_mode_ = 0;
  std::uint64_t cells_ = 0;
  bool is_numbered_ = true;
  std::vector<ListedVertex> listed_;
  std::unordered_map<std::string_view, Vertex> by_label_;
};

}  // namespace

Network read_pajek(const Text& text, const ReadOptions& options) {
  return PajekReader(text, options).read();
}

}  // namespace collinf::files
