#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <memory>
#include <utility>

#include "files/bytes/archive.hpp"
#include "files/bytes/foreign.hpp"
#include "files/bytes/text.hpp"
#include "files/errors.hpp"
#include "files/words.hpp"

namespace collinf::files {
namespace {

constexpr std::size_t block_bytes = std::size_t{1} << 20U;

/// Archives have no lines, and XML, JSON and GML may be all on one.
bool may_have_long_lines(std::string_view bytes) {
  const std::string_view head = bytes.substr(0, 4096);
  return is_archive(bytes) || head.find_first_of("<{[") != std::string_view::npos;
}

/// Refuses a line that is too long. Returns the start of a line less than that far from the end.
std::size_t check_lines_from(const Text& text, std::size_t start) {
  while (text.bytes.size() - start > max_line_bytes) {
    const std::size_t last = text.view().substr(start, max_line_bytes + 1).find_last_of("\r\n");
    if (last == std::string_view::npos) {
      throw FileError(text.file, line_at(text.view(), start), "is longer than the limit of 16 MiB");
    }
    start += last + 1;
  }
  return start;
}

/// Collects a file's bytes, and gives up on an endless line before it fills the memory.
class Collector {
 public:
  Collector(Text& text, std::size_t expected) : text_(text) {
    // The slack lets the read that finds the end happen without moving everything.
    expected_ = expected + 2 * block_bytes;
  }

  char* room() {
    // Only a file that starts sensibly is trusted with its whole size.
    if (size_ > max_line_bytes + block_bytes || expected_ < 4 * max_line_bytes) {
      text_.bytes.reserve(expected_);
    }
    text_.bytes.resize(size_ + block_bytes);
    return &text_.bytes[size_];
  }

  void add(std::size_t count) {
    size_ += count;
    text_.bytes.resize(size_);
    if (size_ - checked_ > max_line_bytes && !may_have_long_lines(text_.view())) {
      checked_ = check_lines_from(text_, checked_);
    }
  }

 private:
  Text& text_;
  std::size_t expected_;
  std::size_t size_ = 0;
  std::size_t checked_ = 0;
};

/// A file or standard input, in blocks.
class Input {
 public:
  Input(const std::string& path, std::string name)
      : name_(std::move(name)),
        descriptor_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY)) {
    if (descriptor_ < 0) throw FileError(name_, std::strerror(errno));
  }
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;
  ~Input() { close(descriptor_); }

  [[nodiscard]] std::size_t size_hint() const {
    struct stat status {};
    return fstat(descriptor_, &status) == 0 ? static_cast<std::size_t>(status.st_size) : 0;
  }

  [[nodiscard]] std::size_t taken() const { return taken_; }

  /// Fills a block, or less of it at the end.
  std::size_t fill(char* block) {
    std::size_t filled = 0;
    while (filled < block_bytes) {
      const ssize_t count = read(descriptor_, block + filled, block_bytes - filled);
      if (count == 0) break;
      if (count < 0 && errno != EINTR) throw FileError(name_, std::strerror(errno));
      filled += static_cast<std::size_t>(std::max<ssize_t>(count, 0));
    }
    taken_ += filled;
    return filled;
  }

 private:
  std::string name_;
  int descriptor_;
  std::size_t taken_ = 0;
};

/// Bytes that came out of an archive, with the interface of `Input`.
class Unpacked {
 public:
  Unpacked(Bytes bytes, std::size_t packed) : bytes_(std::move(bytes)), packed_(packed) {}

  [[nodiscard]] std::size_t size_hint() const { return packed_; }
  [[nodiscard]] std::size_t taken() const { return packed_; }

  std::size_t fill(char* block) {
    const std::size_t count = std::min(block_bytes, bytes_.size() - next_);
    std::copy_n(bytes_.data() + std::exchange(next_, next_ + count), count, block);
    return count;
  }

 private:
  Bytes bytes_;
  std::size_t packed_;
  std::size_t next_ = 0;
};

bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B"); }

// zlib's gzread would pass over whatever follows a member, which may be the rest of the edges.
template <class Source>
void gunzip(Source& input, std::vector<char>& block, std::size_t filled, Text& text) {
  Collector collector(text, 3 * input.size_hint());
  z_stream stream{};
  if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
  int status = Z_OK;
  for (; filled > 0; filled = input.fill(block.data())) {
    stream.next_in = reinterpret_cast<Bytef*>(block.data());
    stream.avail_in = static_cast<uInt>(filled);
    while (stream.avail_in > 0) {
      if (status == Z_STREAM_END && *stream.next_in == 0) {  // Padding, as on tape.
        ++stream.next_in;
        --stream.avail_in;
        continue;
      }
      if (status == Z_STREAM_END) inflateReset(&stream);
      stream.next_out = reinterpret_cast<Bytef*>(collector.room());
      stream.avail_out = block_bytes;
      status = inflate(&stream, Z_NO_FLUSH);
      if (status == Z_MEM_ERROR) throw std::bad_alloc();
      if (status != Z_OK && status != Z_STREAM_END) {
        throw FileError(text.file, "the gzip data is damaged");
      }
      collector.add(block_bytes - stream.avail_out);
      check_expansion(text, std::max(input.taken(), input.size_hint()), text.bytes.size());
    }
  }
  if (status != Z_STREAM_END) throw FileError(text.file, "the gzip data is cut off before its end");
  text.notes.emplace_back("gzip");
}

}  // namespace

Text load_text(const std::string& path, const std::string& encoding, const std::string& member) {
  Text text{path == "-" ? "standard input" : path, {}, {}};
  Input input(path, text.file);
  std::vector<char> block(block_bytes);
  std::size_t filled = input.fill(block.data());
  int layer = 0;
  if (is_gzip({block.data(), filled})) {
    ++layer;
    gunzip(input, block, filled, text);
  } else {
    Collector collector(text, input.size_hint());
    std::copy_n(block.data(), filled, collector.room());
    for (collector.add(filled); filled == block_bytes; collector.add(filled)) {
      filled = input.fill(collector.room());
    }
  }
  constexpr int most_layers = 4;
  std::string wanted = member;
  for (; is_archive(text.view()) || is_gzip(text.view()); ++layer) {
    if (layer == most_layers)
      throw FileError(text.file, "is packed more than four times over; unpack it first");
    if (is_gzip(text.view())) {
      Unpacked inner(std::exchange(text.bytes, {}), input.taken());
      gunzip(inner, block, inner.fill(block.data()), text);
    } else {
      wanted = unpack(text, wanted, input.taken());
    }
  }
  if (!wanted.empty()) throw FileError(text.file, "is no archive, so --member does not apply");
  if (text.grid) return text;
  refuse_foreign_bytes(text);
  decode(text, encoding);
  return text;
}

void check_line_lengths(const Text& text) { check_lines_from(text, 0); }

std::string extension_of(std::string_view file) {
  std::string name = lowercase(file.substr(file.rfind('/') + 1));
  for (const std::string_view packing : {".gz", ".bz2", ".xz", ".zst"}) {
    if (name.ends_with(packing)) name.resize(name.size() - packing.size());
  }
  return name.find('.') == std::string::npos ? "" : name.substr(name.rfind('.') + 1);
}

}  // namespace collinf::files
