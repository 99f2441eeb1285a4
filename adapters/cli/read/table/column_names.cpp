#include "read/table/column_names.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "read/words.hpp"

namespace collinf::cli {
namespace {

std::vector<std::string> simplified(Fields header) {
  // A wider row is no header, and comparing its fields in pairs would take long.
  constexpr std::size_t widest = 200;
  std::vector<std::string> names;
  for (const std::string& name : header.first(std::min(header.size(), widest))) {
    names.push_back(letters_and_digits(name));
  }
  return names;
}

std::optional<Columns> find_both(const std::vector<std::string>& names, const std::string& first,
                                 const std::string& second) {
  const auto from = std::find(names.begin(), names.end(), first);
  const auto to = std::find(names.begin(), names.end(), second);
  if (from == names.end() || to == names.end()) return {};
  return Columns{static_cast<std::size_t>(from - names.begin()),
                 static_cast<std::size_t>(to - names.begin())};
}

}  // namespace

std::string letters_and_digits(std::string_view name) {
  std::string result = lowercase(name);
  std::erase_if(result, [](char byte) {
    const bool is_ascii_byte = static_cast<unsigned char>(byte) < 0x80U;
    return is_ascii_byte && !is_digit(byte) && (byte < 'a' || byte > 'z');
  });
  return result;
}

std::optional<Columns> conventional_ends(Fields header) {
  static constexpr std::array<std::pair<const char*, const char*>, 12> pairs{
      {{"source", "target"},
       {"from", "to"},
       {"src", "dst"},
       {"src", "dest"},
       {"src", "tgt"},
       {"src", "trg"},
       {"source", "destination"},
       {"origin", "destination"},
       {"sender", "receiver"},
       {"sender", "recipient"},
       {"ego", "alter"},
       {"tail", "head"}}};
  const std::vector<std::string> names = simplified(header);
  for (const std::string suffix : {"", "id", "node", "nodeid", "name", "vertex"}) {
    for (const auto& [from, to] : pairs) {
      if (const auto columns = find_both(names, from + suffix, to + suffix)) return columns;
    }
  }
  return {};
}

std::vector<Columns> paired_names(Fields header) {
  const std::vector<std::string> names = simplified(header);
  std::vector<Columns> pairs;
  for (const std::string& name : names) {
    const bool is_first = name.ends_with('1') || name == "i" || name == "u" ||
                          (name.size() > 3 && name.ends_with('a'));
    if (!is_first || is_number(name) ||
        (name.size() > 1 && names_attribute(name.substr(0, name.size() - 1))))
      continue;
    std::string second = name;
    ++second.back();
    if (const std::optional<Columns> pair = find_both(names, name, second)) pairs.push_back(*pair);
  }
  return pairs;
}

bool has_usual_stem(std::string_view name) {
  static constexpr std::array<std::string_view, 14> stems{
      "node", "vertex", "v",     "x",      "id",   "gene", "protein",
      "user", "person", "actor", "author", "name", "col",  "column"};
  const std::string simple = letters_and_digits(name);
  return std::find(stems.begin(), stems.end(), simple.substr(0, simple.size() - 1)) != stems.end();
}

bool are_variables(std::string_view first, std::string_view second) {
  const std::string both = lowercase(first) + ' ' + lowercase(second);
  return both == "x y" || both == "u v" || both == "i j";
}

bool names_attribute(std::string_view name) {
  static constexpr std::array<std::string_view, 21> attributes{
      "",      "unnamed0", "index",  "row",  "edgeid",    "no",       "weight",
      "value", "count",    "score",  "time", "timestamp", "date",     "year",
      "type",  "label",    "rating", "sign", "width",     "distance", "length"};
  return std::find(attributes.begin(), attributes.end(), letters_and_digits(name)) !=
         attributes.end();
}

bool share_stem(std::string_view first, std::string_view second) {
  const auto stem = [](std::string_view name) {
    return name.substr(0, name.find_last_not_of("0123456789") + 1);
  };
  return stem(first) == stem(second);
}

}  // namespace collinf::cli
