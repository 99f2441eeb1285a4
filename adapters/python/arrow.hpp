#pragma once

#include <nanobind/nanobind.h>

#include <cstddef>
#include <cstdint>
#include <deque>
#include <string_view>
#include <vector>

// Reads a column of strings in place, through Arrow's C interface, which pandas, polars and pyarrow
// offer. The three structs are those of its specification.

namespace collinf::python {

namespace nb = nanobind;

struct ArrowSchema {
  const char* format;
  const char* name;
  const char* metadata;
  std::int64_t flags;
  std::int64_t n_children;
  ArrowSchema** children;
  ArrowSchema* dictionary;
  void (*release)(ArrowSchema*);
  void* private_data;
};

struct ArrowArray {
  std::int64_t length;
  std::int64_t null_count;
  std::int64_t offset;
  std::int64_t n_buffers;
  std::int64_t n_children;
  const void** buffers;
  ArrowArray** children;
  ArrowArray* dictionary;
  void (*release)(ArrowArray*);
  void* private_data;
};

struct ArrowArrayStream {
  int (*get_schema)(ArrowArrayStream*, ArrowSchema* out);
  int (*get_next)(ArrowArrayStream*, ArrowArray* out);
  const char* (*get_last_error)(ArrowArrayStream*);
  void (*release)(ArrowArrayStream*);
  void* private_data;
};

/// Releases one of those structs.
template <class Struct>
struct Owned : Struct {
  Owned() : Struct{} {}
  Owned(const Owned&) = delete;
  Owned& operator=(const Owned&) = delete;
  ~Owned() {
    if (this->release != nullptr) this->release(this);
  }
};

class ArrowStrings {
 public:
  /// Appends the strings, with an empty one for a null. They last as long as this object. Returns
  /// false if the stream, a capsule, holds anything else.
  bool read(nb::handle capsule, std::vector<std::string_view>& strings) {
    auto* stream =
        static_cast<ArrowArrayStream*>(PyCapsule_GetPointer(capsule.ptr(), "arrow_array_stream"));
    if (stream == nullptr) throw nb::python_error();
    Owned<ArrowSchema> schema;
    if (stream->get_schema(stream, &schema) != 0) return false;
    const std::string_view format = schema.format;
    const auto string_at = format == "u"    ? between_offsets<std::int32_t>
                           : format == "U"  ? between_offsets<std::int64_t>
                           : format == "vu" ? in_view
                                            : nullptr;
    while (string_at != nullptr && stream->get_next(stream, &chunks_.emplace_back()) == 0) {
      const ArrowArray& chunk = chunks_.back();
      if (chunk.release == nullptr) return true;
      const auto* is_valid = static_cast<const std::uint8_t*>(chunk.buffers[0]);
      for (std::int64_t i = chunk.offset; i < chunk.offset + chunk.length; ++i) {
        const bool is_null = is_valid != nullptr && (is_valid[i / 8] >> (i % 8) & 1) == 0;
        strings.push_back(is_null ? std::string_view() : string_at(chunk, i));
      }
    }
    return false;
  }

 private:
  template <class Offset>
  static std::string_view between_offsets(const ArrowArray& chunk, std::int64_t i) {
    const auto* offsets = static_cast<const Offset*>(chunk.buffers[1]);
    return {static_cast<const char*>(chunk.buffers[2]) + offsets[i],
            static_cast<std::size_t>(offsets[i + 1] - offsets[i])};
  }

  /// A view is four words: the length, and then up to 12 bytes, or a prefix, a buffer and an
  /// offset.
  static std::string_view in_view(const ArrowArray& chunk, std::int64_t i) {
    const std::int32_t* view = static_cast<const std::int32_t*>(chunk.buffers[1]) + 4 * i;
    return {view[0] <= 12 ? reinterpret_cast<const char*>(view + 1)
                          : static_cast<const char*>(chunk.buffers[2 + view[2]]) + view[3],
            static_cast<std::size_t>(view[0])};
  }

  std::deque<Owned<ArrowArray>> chunks_;
};

}  // namespace collinf::python
