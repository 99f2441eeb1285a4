#include "common/integer_names.hpp"

#include <algorithm>
#include <bit>

#include "collinf/detail/checks.hpp"

namespace collinf::common {

IntegerNames::IntegerNames(std::uint64_t lowest, std::uint64_t highest, std::size_t mentions)
    : lowest_(lowest) {
  if (mentions == 0) return;
  // A page takes 16 bytes, so the bitmap is then no larger than the mentions themselves.
  if ((highest - lowest) / 64 <= mentions / 4) {
    pages_.resize((highest - lowest) / 64 + 1);
  } else {
    slots_.resize(16);
  }
}

IntegerNames IntegerNames::from_one_to(Vertex count) {
  IntegerNames names(1, count, count);
  for (std::uint64_t id = 1; id <= count; ++id) names.insert(id);
  names.number_ids();
  return names;
}

std::size_t IntegerNames::slot_of(std::uint64_t id) const {
  // Fibonacci hashing, after a fold so that the top bits count too.
  const std::uint64_t hash = (id ^ id >> 32U) * 0x9E3779B97F4A7C15U;
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = (hash >> 32U) & mask;
  while (slots_[slot].vertex != detail::no_vertex && slots_[slot].id != id)
    slot = (slot + 1) & mask;
  return slot;
}

void IntegerNames::insert_sparse(std::uint64_t id) {
  Slot& slot = slots_[slot_of(id)];
  if (slot.vertex != detail::no_vertex) return;
  slot = {id, 0};
  sparse_ids_.push_back(id);
  if (2 * sparse_ids_.size() <= slots_.size()) return;
  slots_.assign(2 * slots_.size(), {});
  for (const std::uint64_t known : sparse_ids_) slots_[slot_of(known)] = {known, 0};
}

void IntegerNames::number_ids() {
  std::sort(sparse_ids_.begin(), sparse_ids_.end());
  for (const std::uint64_t id : sparse_ids_)
    slots_[slot_of(id)].vertex = static_cast<Vertex>(size_++);
  for (Page& page : pages_) {
    page.first = static_cast<Vertex>(size_);
    size_ += count_bits(page.bits);
    while (signposts_.size() * signpost_step < size_) signposts_.push_back(&page - pages_.data());
  }
  signposts_.push_back(std::ssize(pages_) - 1);
  detail::check_limit("vertices", size_, max_vertices);
}

std::uint64_t IntegerNames::id(Vertex vertex) const {
  if (!slots_.empty()) return sparse_ids_[vertex];
  const auto starts_by = [&](const Page& at) { return at.first <= vertex; };
  // Only the pages between two signposts are searched.
  const auto page =
      std::partition_point(pages_.begin() + signposts_[vertex / signpost_step],
                           pages_.begin() + signposts_[vertex / signpost_step + 1] + 1, starts_by) -
      1;
  std::uint64_t bits = page->bits;
  for (Vertex skipped = page->first; skipped < vertex; ++skipped) bits &= bits - 1;
  return lowest_ + 64 * static_cast<std::uint64_t>(page - pages_.begin()) +
         static_cast<std::uint64_t>(std::countr_zero(bits));
}

std::optional<Vertex> IntegerNames::find(std::uint64_t id) const {
  const std::uint64_t page = (id - lowest_) / 64;
  const bool is_known = slots_.empty() ? id >= lowest_ && page < pages_.size() &&
                                             (pages_[page].bits & bit_of(id)) != 0
                                       : vertex(id) != detail::no_vertex;
  return is_known ? std::optional(vertex(id)) : std::nullopt;
}

}  // namespace collinf::common
