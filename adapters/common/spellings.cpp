#include "common/spellings.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <functional>
#include <limits>

#include "collinf/detail/checks.hpp"

namespace collinf::common {
namespace {

/// About as many cache misses as a processor can have under way, several times over.
constexpr std::size_t batch_size = 64;

std::uint64_t hash_of(std::string_view text) {
  // The product spreads a hash of 32 bits over the top ones too.
  return std::hash<std::string_view>()(text) * std::uint64_t{0x9E3779B97F4A7C15};
}

}  // namespace

std::size_t Spellings::slot_of(std::string_view text, std::uint64_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t slot = hash & mask;; slot = (slot + 1) & mask) {
    const std::uint64_t held = slots_[slot];
    if (held == 0 || ((held ^ hash) <= place_mask && text_at(held & place_mask) == text))
      return slot;
  }
}

Vertex Spellings::insert(std::string_view text, std::uint64_t hash) {
  std::uint64_t& slot = slots_[slot_of(text, hash)];
  if (slot == 0) {
    const std::size_t place = records_.size();
    detail::check_limit("vertices", size() + 1, max_vertices);
    detail::check_limit("bytes in a name", text.size(), std::numeric_limits<std::uint32_t>::max());
    records_.resize(place + header_words + (text.size() + 3) / 4);
    records_[place] = static_cast<Vertex>(size());
    records_[place + 1] = static_cast<std::uint32_t>(text.size());
    std::copy(text.begin(), text.end(),
              reinterpret_cast<char*>(records_.data() + place + header_words));
    places_.push_back(place);
    slot = (hash & ~place_mask) | place;
  }
  return records_[slot & place_mask];
}

void Spellings::make_room(std::size_t more) {
  // Two thirds may be full, since a slot's own bits settle nearly every probe.
  if (3 * (size() + more) <= 2 * slots_.size()) return;
  slots_.assign(std::bit_ceil(2 * (size() + more)), 0);
  const std::size_t mask = slots_.size() - 1;
  std::array<std::uint64_t, batch_size> hashes{};
  for (std::size_t first = 0; first < size(); first += batch_size) {
    const std::size_t count = std::min(batch_size, size() - first);
    for (std::size_t i = 0; i < count; ++i) {
      hashes[i] = hash_of(text_at(places_[first + i]));
      detail::prefetch(&slots_[hashes[i] & mask]);
    }
    for (std::size_t i = 0; i < count; ++i) {
      std::size_t slot = hashes[i] & mask;
      while (slots_[slot] != 0) slot = (slot + 1) & mask;
      slots_[slot] = (hashes[i] & ~place_mask) | places_[first + i];
    }
  }
}

void Spellings::add_all(std::span<const std::string_view> texts, Vertex* numbers) {
  std::array<std::uint64_t, batch_size> hashes{};
  for (std::size_t first = 0; first < texts.size(); first += batch_size) {
    const auto batch = texts.subspan(first, std::min(batch_size, texts.size() - first));
    make_room(batch.size());
    const std::size_t mask = slots_.size() - 1;
    for (std::size_t i = 0; i < batch.size(); ++i) {
      hashes[i] = hash_of(batch[i]);
      detail::prefetch(&slots_[hashes[i] & mask]);
    }
    for (std::size_t i = 0; i < batch.size(); ++i) {
      std::size_t slot = hashes[i] & mask;
      while (slots_[slot] != 0 && (slots_[slot] ^ hashes[i]) > place_mask) slot = (slot + 1) & mask;
      const std::size_t place = slots_[slot] & place_mask;
      detail::prefetch(&records_[place]);
      // A record may end in the next cache line.
      const std::size_t last = place + header_words + batch[i].size() / 4;
      detail::prefetch(&records_[std::min(last, records_.size() - 1)]);
    }
    for (std::size_t i = 0; i < batch.size(); ++i) numbers[first + i] = insert(batch[i], hashes[i]);
  }
}

Vertex Spellings::add(std::string_view text) {
  make_room(1);
  return insert(text, hash_of(text));
}

std::optional<Vertex> Spellings::find(std::string_view text) const {
  const std::uint64_t held = slots_[slot_of(text, hash_of(text))];
  return held == 0 ? std::nullopt : std::optional(records_[held & place_mask]);
}

}  // namespace collinf::common
