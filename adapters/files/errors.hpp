#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "common/tables/question.hpp"
#include "files/bytes/text.hpp"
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
  FileError(const Text& text, std::size_t line, const std::string& problem)
      : FileError(place_in(text, line), text.name_of_line(line) + " " + problem) {}
  /// With the options for each of the answers.
  FileError(const Text& text, const tables::Question& question,
            const std::vector<tables::Answer>& answers)
      : std::runtime_error(tables::printable(place_in(text, question.line)) + ": " +
                           tables::wording_of(question, answers, as_options)) {}

 private:
  static std::string place_in(const Text& text, std::size_t line) {
    return line == 0 || text.grid ? text.file : text.file + ":" + std::to_string(line);
  }

  static std::string as_options(const tables::Instructions& instructions) {
    std::string options;
    for (const auto& [name, words] : instructions) {
      std::string value;
      for (const std::string& word : words) value += (value.empty() ? "" : ",") + word;
      if (value.find_first_of(" #%;|") != std::string::npos) value.insert(0, "'").append("'");
      options += (options.empty() ? "--" : " --") + (name == "min_weight" ? "min-weight" : name) +
                 (value.empty()            ? ""
                  : value.starts_with('-') ? "="
                                           : " ") +
                 value;
    }
    return options;
  }
};

/// A question about one line, which `problem` continues.
[[noreturn]] inline void ask(const Text& text, std::size_t line, const std::string& problem,
                             std::vector<tables::Answer> answers, const tables::Table& table = {}) {
  tables::Question question(text.name_of_line(line) + " " + problem, std::move(answers), table);
  question.line = line;
  throw tables::Question(question);
}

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
