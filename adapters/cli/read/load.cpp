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

#include "errors.hpp"
#include "read/markup.hpp"
#include "read/text.hpp"

namespace collinf::cli {
namespace {

constexpr std::size_t block_bytes = std::size_t{1} << 20U;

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
    const std::string_view added(&text_.bytes[size_], count);
    size_ += count;
    text_.bytes.resize(size_);
    const std::size_t last_break = added.find_last_of("\r\n");
    const std::size_t longest = line_ + std::min(added.find_first_of("\r\n"), count);
    line_ = last_break == std::string_view::npos ? longest : count - last_break - 1;
    if (longest <= max_line_bytes || markup_format(text_.view())) return;
    const auto breaks =
        std::count(text_.bytes.begin(), text_.bytes.end() - std::ssize(added), '\n');
    throw FileError(text_.file, static_cast<std::size_t>(breaks) + 1,
                    "is longer than the limit of 16 MiB");
  }

 private:
  Text& text_;
  std::size_t expected_;
  std::size_t size_ = 0;
  std::size_t line_ = 0;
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

  /// Fills a block, or less of it at the end.
  std::size_t fill(char* block) {
    std::size_t filled = 0;
    while (filled < block_bytes) {
      const ssize_t count = read(descriptor_, block + filled, block_bytes - filled);
      if (count == 0) break;
      if (count < 0 && errno != EINTR) throw FileError(name_, std::strerror(errno));
      filled += static_cast<std::size_t>(std::max<ssize_t>(count, 0));
    }
    return filled;
  }

 private:
  std::string name_;
  int descriptor_;
};

// zlib's gzread would pass over whatever follows a member, which may be the rest of the edges.
void gunzip(Input& input, std::vector<char>& block, std::size_t filled, Text& text) {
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
    }
  }
  if (status != Z_STREAM_END) throw FileError(text.file, "the gzip data is cut off before its end");
  text.notes.emplace_back("gzip");
}

void refuse_other_containers(const Text& text) {
  using namespace std::string_view_literals;
  struct Signature {
    std::size_t offset;
    std::string_view bytes;
    const char* advice;
  };
  static constexpr std::array signatures{
      Signature{0, "PK\3\4",
                "a zip archive or Excel workbook; unpack it, or save the sheet as CSV"},
      Signature{0, "\xD0\xCF\x11\xE0", "an Excel workbook; save the sheet as CSV"},
      Signature{4, "1AY&SY", "compressed with bzip2; pipe it in through bzcat"},
      Signature{0, "\xFD\x37zXZ", "compressed with xz; pipe it in through xzcat"},
      Signature{0, "\x28\xB5\x2F\xFD", "compressed with zstd; pipe it in through zstdcat"},
      Signature{257, "ustar\0"sv, "a tar archive; unpack it first"},
      Signature{257, "ustar  \0"sv, "a tar archive; unpack it first"}};
  for (const auto& [offset, bytes, advice] : signatures) {
    if (text.bytes.size() > offset && text.view().substr(offset).starts_with(bytes)) {
      throw FileError(text.file, std::string("this is ") + advice);
    }
  }
}

}  // namespace

Text load_text(const std::string& path, const std::string& encoding) {
  Text text{path == "-" ? "standard input" : path, {}, {}};
  Input input(path, text.file);
  std::vector<char> block(block_bytes);
  std::size_t filled = input.fill(block.data());
  if (std::string_view(block.data(), filled).starts_with("\x1F\x8B")) {
    gunzip(input, block, filled, text);
  } else {
    Collector collector(text, input.size_hint());
    std::copy_n(block.data(), filled, collector.room());
    for (collector.add(filled); filled == block_bytes; collector.add(filled)) {
      filled = input.fill(collector.room());
    }
  }
  refuse_other_containers(text);
  decode(text, encoding);
  return text;
}

}  // namespace collinf::cli
