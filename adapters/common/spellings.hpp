#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "collinf/adjacency.hpp"
#include "collinf/detail/buffer.hpp"

namespace collinf::common {

/// Distinct texts, numbered as they first appear.
///
/// A large table's time goes on cache misses: one for a text's slot and one for its bytes. So texts
/// are looked up in batches, which ask for all their slots, and then all their bytes, before they
/// compare any.
class Spellings {
 public:
  /// Gives each text its number, adding those that are new.
  void add_all(std::span<const std::string_view> texts, Vertex* numbers);
  Vertex add(std::string_view text);

  [[nodiscard]] std::optional<Vertex> find(std::string_view text) const;
  [[nodiscard]] std::size_t size() const { return places_.size(); }
  /// Valid until the next addition.
  [[nodiscard]] std::string_view operator[](Vertex number) const {
    return text_at(places_[number]);
  }

 private:
  // A record is the text's number, its length, and its bytes. A slot is 0, or the top bits of the
  // text's hash above the record's place.
  static constexpr std::size_t header_words = 2;
  static constexpr std::uint64_t place_mask = (std::uint64_t{1} << 36U) - 1;

  [[nodiscard]] std::string_view text_at(std::uint64_t place) const {
    return {reinterpret_cast<const char*>(records_.data() + place + header_words),
            records_[place + 1]};
  }
  [[nodiscard]] std::size_t slot_of(std::string_view text, std::uint64_t hash) const;
  Vertex insert(std::string_view text, std::uint64_t hash);
  void make_room(std::size_t more);

  detail::Buffer<std::uint32_t> records_ = detail::Buffer<std::uint32_t>(1);  // No place is 0.
  detail::Buffer<std::uint64_t> slots_ = detail::Buffer<std::uint64_t>(16);
  std::vector<std::uint64_t> places_;
};

}  // namespace collinf::common
