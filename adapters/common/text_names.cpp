#include "common/text_names.hpp"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <tuple>

#include "common/tables/cells.hpp"

namespace collinf::common {
namespace {

using detail::no_vertex;

/// Whether a name may have another spelling that looks the same. No character below U+0300
/// composes, nor does a Cyrillic letter or a common Chinese one, so most names need no library.
/// Each is told by its first byte in UTF-8; C2 starts the no-break space.
bool may_be_unplain(std::string_view name) {
  return !is_ascii(name) && std::any_of(name.begin(), name.end(), [](char given) {
    const auto byte = static_cast<unsigned char>(given);
    return byte == 0xC2 ||
           (byte >= 0xCC && byte != 0xD0 && byte != 0xD1 && (byte < 0xE4 || byte > 0xE9));
  });
}

void make_plain(std::span<std::string> names, const Compose& compose) {
  compose(names);
  constexpr std::string_view no_break_space = "\xC2\xA0";
  for (std::string& name : names) {
    for (std::size_t at = 0; (at = name.find(no_break_space, at)) != std::string::npos;)
      name.replace(at, no_break_space.size(), 1, ' ');
  }
}

/// For integers of any length. Leading zeros make another id, which comes after the plain one.
bool is_numerically_less(std::string_view first, std::string_view second) {
  const bool is_negative = first.front() == '-';
  if (is_negative != (second.front() == '-')) return is_negative;
  const auto magnitude = [](std::string_view text) {
    const std::string_view digits =
        text.substr(std::min(text.find_first_not_of("-0"), text.size()));
    return std::tuple(digits.size(), digits, text.size());
  };
  return is_negative ? magnitude(second) < magnitude(first) : magnitude(first) < magnitude(second);
}

}  // namespace

std::string plain_spelling(std::string_view name, const Compose& compose) {
  std::string plain(tables::trimmed(name));
  if (may_be_unplain(plain)) make_plain({&plain, 1}, compose);
  return plain;
}

void TextNames::add_all(std::span<const std::string_view> names, Vertex* vertices) {
  spellings_.add_all(names, vertices);
  settle_new_spellings();
  // Usually each vertex has one spelling, and so the same number.
  if (size() == spellings_.size()) return;
  for (Vertex& number : std::span(vertices, names.size())) number = vertex_of_[number];
}

Vertex TextNames::add(std::string_view name) {
  const Vertex spelling = spellings_.add(name);
  settle_new_spellings();
  return vertex_of_[spelling];
}

void TextNames::settle_new_spellings() {
  const auto first = static_cast<Vertex>(vertex_of_.size());
  const auto end = static_cast<Vertex>(spellings_.size());
  // One call for the batch, since a host's library may be slow to enter.
  std::vector<std::string> composed;
  for (Vertex spelling = first; spelling < end; ++spelling) {
    const std::string_view name = tables::trimmed(spellings_[spelling]);
    if (may_be_unplain(name)) composed.emplace_back(name);
  }
  if (!composed.empty()) make_plain(composed, compose_);
  auto next_composed = composed.begin();
  for (Vertex spelling = first; spelling < end; ++spelling) {
    const std::string_view name = tables::trimmed(spellings_[spelling]);
    const std::string_view plain = may_be_unplain(name) ? *next_composed++ : name;
    const bool is_gap = gaps_ != Gaps::none && tables::is_gap(name, gaps_ == Gaps::expected);
    // The plain spelling holds the vertex for all its variants. It is copied, since adding it may
    // move the others.
    const Vertex holder =
        is_gap || plain == spellings_[spelling] ? spelling : spellings_.add(std::string(plain));
    vertex_of_.resize(std::max(vertex_of_.size(), std::size_t{std::max(spelling, holder)} + 1),
                      no_vertex);
    if (!is_gap && vertex_of_[holder] == no_vertex) {
      vertex_of_[holder] = static_cast<Vertex>(size());
      first_spellings_.push_back(spelling);
    }
    vertex_of_[spelling] = vertex_of_[holder];
  }
}

std::string_view TextNames::name(Vertex vertex) const {
  return tables::trimmed(spellings_[first_spellings_[vertex]]);
}

std::optional<Vertex> TextNames::find(std::string_view name) const {
  std::string plain = plain_spelling(name, compose_);
  if (are_integers_) plain = tables::as_integer(plain).value_or(plain);
  const std::optional<Vertex> spelling = spellings_.find(plain);
  if (!spelling || vertex_of_[*spelling] == no_vertex) return {};
  return vertex_of_[*spelling];
}

std::string TextNames::near_twins(const Compose& fold) const {
  // Folding all of a large table's names would double the cost of reading them.
  constexpr std::size_t most_compared = 1U << 16U;
  const auto count = static_cast<Vertex>(are_integers_ ? 0 : std::min(size(), most_compared));
  std::vector<std::string> folded;
  for (Vertex vertex = 0; vertex < count; ++vertex) {
    if (!is_ascii(name(vertex))) folded.emplace_back(name(vertex));
  }
  if (!folded.empty()) fold(folded);
  auto next_folded = folded.begin();
  Spellings seen;
  for (Vertex vertex = 0; vertex < count; ++vertex) {
    std::string key = is_ascii(name(vertex)) ? tables::lowercase(name(vertex)) : *next_folded++;
    if (key.ends_with('.')) key.pop_back();
    std::replace(key.begin(), key.end(), ' ', '.');
    if (const Vertex twin = seen.add(key); twin != vertex) {
      return "names such as " + tables::quote(name(twin)) + " and " + tables::quote(name(vertex)) +
             " are kept apart";
    }
  }
  return "";
}

std::optional<std::vector<Vertex>> TextNames::sort_if_integers() {
  std::vector<std::string> integers;
  // Most comparisons are settled by the nearest double, without a look at the digits.
  std::vector<std::pair<double, Vertex>> order;
  for (Vertex vertex = 0; vertex < size(); ++vertex) {
    std::optional<std::string> integer = tables::as_integer(name(vertex));
    if (!integer) return {};
    const std::string_view digits = *integer;
    std::int64_t value = digits.front() == '-' ? INT64_MIN : INT64_MAX;
    std::from_chars(digits.data(), digits.data() + digits.size(), value);
    order.emplace_back(static_cast<double>(value), vertex);
    integers.push_back(std::move(*integer));
  }
  std::sort(order.begin(), order.end(), [&](const auto& a, const auto& b) {
    return a.first != b.first ? a.first < b.first
                              : is_numerically_less(integers[a.second], integers[b.second]);
  });
  std::vector<std::string_view> sorted(order.size());
  for (std::size_t i = 0; i < order.size(); ++i) sorted[i] = integers[order[i].second];
  *this = TextNames(std::move(compose_));
  are_integers_ = true;
  std::vector<Vertex> ranks(order.size());
  add_all(sorted, ranks.data());
  std::vector<Vertex> new_numbers(order.size());
  for (std::size_t i = 0; i < order.size(); ++i) new_numbers[order[i].second] = ranks[i];
  return new_numbers;
}

}  // namespace collinf::common
