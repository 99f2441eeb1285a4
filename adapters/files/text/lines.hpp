#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "collinf/adjacency.hpp"
#include "files/bytes/text.hpp"

namespace collinf::files {

/// Splits at runs of separators. A word in double quotes may hold them; an unclosed quote runs to
/// the end.
std::vector<std::string_view> split_words(std::string_view text,
                                          std::string_view separators = " \t");

/// The lines of a format that is made of words and not of columns. Lines end in LF, CRLF or CR.
class Lines {
 public:
  Lines(const Text& text, std::string_view comments, std::string_view separators = " \t")
      : file_(text.file), rest_(text.view()), comments_(comments), separators_(separators) {}

  /// Moves to the next line that has a word and is no comment; false at the end.
  bool next();
  /// The same, but stops at blank lines too.
  bool next_even_if_blank();

  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] const std::vector<std::string_view>& words() const { return words_; }
  [[nodiscard]] std::size_t number() const { return number_; }
  /// Empty past the line's end.
  [[nodiscard]] std::string_view word(std::size_t i) const {
    return i < words_.size() ? words_[i] : std::string_view();
  }
  /// The index of the vertex that a word numbers from 1 to `count`.
  [[nodiscard]] Vertex vertex(std::size_t i, std::uint64_t count) const;

  /// Refuses the current line. `problem` continues "line 7 ...".
  [[noreturn]] void fail(const std::string& problem) const;

 private:
  const std::string& file_;
  std::string_view rest_;
  std::string_view comments_;
  std::string_view separators_;
  std::string_view text_;
  std::vector<std::string_view> words_;
  std::size_t number_ = 0;
};

}  // namespace collinf::files
