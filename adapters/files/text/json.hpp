#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string_view>
#include <vector>

#include "files/bytes/text.hpp"

namespace collinf::files {

using Json = nlohmann::json;

/// A parsed value takes ten times the room of its text. So most of a long array stays text, in
/// *stretches* that are parsed one at a time as the array is read. The first few items of any array
/// are in `root()` itself, and so is all of an array of numbers or strings.
///
/// It also takes comments, a value on each line, and the NaN and Infinity that Python writes. Those
/// become text if `reads_figures`, and otherwise 0. Throws a `FileError`.
class JsonFile {
 public:
  JsonFile(const Text& text, bool reads_figures);

  [[nodiscard]] const Json& root() const { return root_; }

  /// An item is valid only during its visit.
  template <class Visit>
  void for_each_item(const Json& array, const Visit& visit) const {
    for (const Json& item : array) {
      if (const std::optional<Json> stretch = stretch_for(item)) {
        for (const Json& inner : *stretch) visit(inner);
      } else {
        visit(item);
      }
    }
  }

  /// The table that a list of records is, bare or as the only list in an object; or pandas'
  /// `split`.
  [[nodiscard]] std::optional<Text> table() const;

 private:
  [[nodiscard]] Json parsed(std::string json) const;
  [[nodiscard]] std::optional<Json> stretch_for(const Json& item) const;

  const Text& text_;
  bool reads_figures_;
  std::vector<std::string_view> stretches_;
  Json root_;
};

}  // namespace collinf::files
