#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "common/spellings.hpp"

namespace collinf::common {

/// Puts each text, which is UTF-8, in Unicode's composed form, NFC. Each host has a library for
/// that.
using Compose = std::function<void(std::span<std::string> texts)>;

/// Which cells name no vertex; see `tables::is_gap`.
enum class Gaps { none, plain, expected };

/// The one rule for what is one vertex, and for the order in which ties fall.
///
/// Names that look the same are one vertex: they may differ in the padding around them, in no-break
/// spaces, and in whether an accent is part of its letter. Vertices are numbered as they first
/// appear, and called by their first spelling. But if all names are integers, they go by value.
class TextNames {
 public:
  explicit TextNames(Compose compose, Gaps gaps = Gaps::none)
      : compose_(std::move(compose)), gaps_(gaps) {}

  /// Gives each name its vertex, or `no_vertex` for a gap. Large batches are the fastest.
  void add_all(std::span<const std::string_view> names, Vertex* vertices);
  Vertex add(std::string_view name);

  /// Ends the additions. If all names are integers, it numbers the vertices by value, makes one
  /// vertex of "7" and "7.0", and returns each old number's new one.
  std::optional<std::vector<Vertex>> sort_if_integers();

  [[nodiscard]] std::size_t size() const { return first_spellings_.size(); }
  [[nodiscard]] bool are_integers() const { return are_integers_; }
  /// Valid until the next addition.
  [[nodiscard]] std::string_view name(Vertex vertex) const;
  [[nodiscard]] std::optional<Vertex> find(std::string_view name) const;

  /// A warning of two names that may well be one vertex, or nothing. They differ in letter case, or
  /// in the dots that R puts for blanks. `fold` takes the case from texts that are not ASCII.
  [[nodiscard]] std::string near_twins(const Compose& fold) const;

 private:
  void settle_new_spellings();

  Compose compose_;
  Gaps gaps_;
  Spellings spellings_;
  std::vector<Vertex> vertex_of_;        // By spelling.
  std::vector<Vertex> first_spellings_;  // By vertex.
  bool are_integers_ = false;
};

inline bool is_ascii(std::string_view text) {
  unsigned char all = 0;
  for (const char byte : text) all |= static_cast<unsigned char>(byte);
  return all < 0x80U;
}

/// The spelling that a name shares with all that look the same.
std::string plain_spelling(std::string_view name, const Compose& compose);

}  // namespace collinf::common
