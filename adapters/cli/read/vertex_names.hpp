#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <variant>
#include <vector>

#include "collinf/adjacency.hpp"

namespace collinf::cli {

/// Integer ids, indexed in numeric order. Kept as bitmaps of 64 ids, so memory follows how many
/// there are and not how large.
class IntegerNames {
 public:
  /// `pages` are the numbers id / 64 that may occur, ascending.
  explicit IntegerNames(const std::vector<std::uint64_t>& pages = {});
  /// The ids from 1 to `count`.
  static IntegerNames from_one_to(Vertex count);

  void insert(std::uint64_t id) { pages_[page_of(id)].bits |= std::uint64_t{1} << (id % 64); }
  /// Ends the insertions.
  void count_ids();

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::string name(Vertex vertex) const;
  [[nodiscard]] std::optional<Vertex> find(std::string_view name) const;

  /// The index of an id that was inserted.
  [[nodiscard]] Vertex index(std::uint64_t id) const {
    const Page& page = pages_[page_of(id)];
    return page.first + count_bits(page.bits & ((std::uint64_t{1} << (id % 64)) - 1));
  }

 private:
  struct Page {
    std::uint64_t bits = 0;
    Vertex first = 0;
  };

  // A portable build would call a library function for std::popcount.
  static Vertex count_bits(std::uint64_t bits) {
    bits -= (bits >> 1U) & 0x5555555555555555U;
    bits = (bits & 0x3333333333333333U) + ((bits >> 2U) & 0x3333333333333333U);
    return static_cast<Vertex>(
        (((bits + (bits >> 4U)) & 0x0F0F0F0F0F0F0F0FU) * 0x0101010101010101U) >> 56U);
  }

  [[nodiscard]] std::size_t page_of(std::uint64_t id) const {
    return is_dense_ ? id / 64 - numbers_.front() : search_page(id);
  }
  [[nodiscard]] std::size_t search_page(std::uint64_t id) const;

  std::vector<std::uint64_t> numbers_;
  std::vector<Page> pages_;
  static constexpr std::size_t signpost_step = 256;
  std::vector<std::ptrdiff_t> signposts_;  // The page of every `signpost_step`th vertex.
  bool is_dense_;
  std::size_t size_ = 0;
};

/// Any names, indexed by first appearance.
class TextNames {
 public:
  TextNames() = default;
  TextNames(TextNames&&) = default;
  TextNames& operator=(TextNames&&) = default;

  /// Returns the index of a name, adding it if it is new.
  Vertex add(std::string_view name);

  /// If all names are integers, indexes them in numeric order instead, making one vertex of "7" and
  /// "7.0", and returns each old index's new one.
  std::optional<std::vector<Vertex>> sort_if_integers();

  [[nodiscard]] std::size_t size() const { return names_.size(); }
  [[nodiscard]] bool are_integers() const { return are_integers_; }
  [[nodiscard]] std::string name(Vertex vertex) const { return std::string(names_[vertex]); }
  [[nodiscard]] std::optional<Vertex> find(std::string_view name) const;

 private:
  std::deque<std::string> spellings_;
  std::vector<std::string_view> names_;
  std::unordered_map<std::string_view, Vertex> indices_;
  bool are_integers_ = false;
};

/// The way between a file's names and vertex indices.
struct VertexNames {
  using Table = std::variant<IntegerNames, TextNames>;

  Table table{};
  Table former{};

  [[nodiscard]] std::size_t size() const {
    return std::visit([](const auto& names) { return names.size(); }, table);
  }
  [[nodiscard]] std::string name(Vertex vertex) const {
    return std::visit([&](const auto& names) { return names.name(vertex); }, table);
  }
  [[nodiscard]] bool are_integers() const {
    const auto* texts = std::get_if<TextNames>(&table);
    return texts == nullptr || texts->are_integers();
  }
  /// By its name, or by the one that it had before `rename`.
  [[nodiscard]] std::optional<Vertex> find(std::string_view name) const;
  /// For a user's list. Earlier releases printed GML's "M&uuml;ller" as it stands.
  [[nodiscard]] std::optional<Vertex> find_stored(std::string_view name) const;

  /// Gives each vertex a new name, which is none of the others' old ones. A name that is taken gets
  /// a mark added.
  void rename(const std::vector<std::string>& names);
};

}  // namespace collinf::cli
