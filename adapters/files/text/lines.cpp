#include "files/text/lines.hpp"

#include <algorithm>

#include "files/errors.hpp"
#include "files/words.hpp"

namespace collinf::files {
namespace {

void split_into(std::vector<std::string_view>& words, std::string_view text,
                std::string_view separators) {
  const auto separates = [&](char byte) {
    return std::find(separators.begin(), separators.end(), byte) != separators.end();
  };
  words.clear();
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (separates(text[at])) continue;
    const bool is_quoted = text[at] == '"';
    const std::size_t first = at + (is_quoted ? 1 : 0);
    const auto ends_word = [&](std::size_t end) {
      if (!is_quoted) return separates(text[end]);
      return text[end] == '"' && (end + 1 == text.size() || separates(text[end + 1]));
    };
    for (at = first; at < text.size() && !ends_word(at);) ++at;
    words.push_back(trimmed(text.substr(first, at - first)));
  }
}

}  // namespace

std::vector<std::string_view> split_words(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> words;
  split_into(words, text, separators);
  return words;
}

bool Lines::next() {
  while (next_even_if_blank()) {
    if (!words_.empty()) return true;
  }
  return false;
}

bool Lines::next_even_if_blank() {
  while (!rest_.empty()) {
    const auto end = static_cast<std::size_t>(std::find_if(rest_.begin(), rest_.end(), is_break) -
                                              rest_.begin());
    text_ = trimmed(rest_.substr(0, end));
    rest_.remove_prefix(
        std::min(end + (rest_.substr(end).starts_with("\r\n") ? 2 : 1), rest_.size()));
    ++number_;
    if (!text_.empty() && comments_.find(text_.front()) != std::string_view::npos) continue;
    split_into(words_, text_, separators_);
    return true;
  }
  return false;
}

Vertex Lines::vertex(std::size_t i, std::uint64_t count) const {
  const std::uint64_t number = as_count(word(i)).value_or(0);
  if (number == 0 || number > count) {
    fail("has " + (word(i).empty() ? "nothing" : quote(word(i))) + " where a vertex from 1 to " +
         std::to_string(count) + " should be");
  }
  return static_cast<Vertex>(number - 1);
}

void Lines::fail(const std::string& problem) const { throw FileError(file_, number_, problem); }

}  // namespace collinf::files
