#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <vector>

#include "files/words.hpp"

namespace collinf::files {

/// A file that cannot be read or written as it is.
class FileError : public std::runtime_error {
 public:
  FileError(const std::string& file, const std::string& problem)
      : std::runtime_error(tables::printable(file + ": " + problem)) {}
  FileError(const std::string& file, std::size_t line, const std::string& problem)
      : FileError(file + ":" + std::to_string(line),
                  "line " + std::to_string(line) + " " + problem) {}
};

/// "1 loop", "2 loops".
inline std::string counted(std::size_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

/// "'a', 'b'", as far as fits in a message; with `with_numbers`, "1: 'a', 2: 'b'".
inline std::string listed(const std::vector<std::string>& items, bool with_numbers = false) {
  constexpr std::size_t most = 20;
  std::string text;
  for (std::size_t i = 0; i < items.size() && i < most; ++i) {
    text += (i == 0 ? "" : ", ") + (with_numbers ? std::to_string(i + 1) + ": " : "");
    text += with_numbers ? quote(items[i]) : "'" + items[i] + "'";
  }
  return items.size() > most ? text + " and " + std::to_string(items.size() - most) + " more"
                             : text;
}

inline std::string numbered(const std::vector<std::string>& items) { return listed(items, true); }

}  // namespace collinf::files
