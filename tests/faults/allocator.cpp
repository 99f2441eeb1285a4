#include "faults/allocator.hpp"

#include <cstdlib>
#include <new>

namespace {

void* allocate(std::size_t bytes) noexcept {
  if (faults::allocations++ == faults::failing_allocation) return nullptr;
  ++faults::live_blocks;
  return std::malloc(bytes == 0 ? 1 : bytes);
}

void release(void* block) noexcept {
  if (block != nullptr) --faults::live_blocks;
  std::free(block);
}

}  // namespace

void* operator new(std::size_t bytes) {
  void* block = allocate(bytes);
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

void* operator new(std::size_t bytes, const std::nothrow_t& /*tag*/) noexcept {
  return allocate(bytes);
}
void operator delete(void* block) noexcept { release(block); }
void operator delete(void* block, std::size_t /*bytes*/) noexcept { release(block); }
