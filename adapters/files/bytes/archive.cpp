#include "files/bytes/archive.hpp"

#include <archive.h>
#include <archive_entry.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <clocale>
#include <memory>
#include <new>
#include <utility>
#include <vector>

#include "files/bytes/members.hpp"
#include "files/bytes/workbook.hpp"
#include "files/errors.hpp"

#if defined(__APPLE__)
#include <xlocale.h>
#endif

namespace collinf::files {
namespace {

constexpr std::size_t tar_block = 512;
constexpr std::string_view zstd_signature = "\x28\xB5\x2F\xFD";

struct Packing {
  const char* name;
  std::size_t offset;
  std::string_view signature;
  int (*enable)(archive*);
  bool has_members;
};

/// The oldest tar has no signature, but its header holds the sum of its own bytes.
bool has_tar_checksum(std::string_view bytes) {
  constexpr std::size_t field = 148;
  if (bytes.size() < tar_block || bytes.substr(0, 100).find('\0') == std::string_view::npos)
    return false;
  unsigned sum = 0;
  for (std::size_t i = 0; i < tar_block; ++i) {
    sum += static_cast<unsigned char>(i >= field && i < field + 8 ? ' ' : bytes[i]);
  }
  const std::string_view digits = after_spaces(bytes.substr(field, 8));
  unsigned stored = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), stored, 8);
  return stored == sum;
}

const Packing* packing_of(std::string_view bytes) {
  using namespace std::string_view_literals;
  // Zip is read from its directory, which a cut-off file lacks.
  static constexpr std::array packings{
      Packing{"zip", 0, "PK\3\4", archive_read_support_format_zip_seekable, true},
      Packing{"zip", 0, "PK\5\6", archive_read_support_format_zip_seekable, true},
      Packing{"tar", 257, "ustar\0"sv, archive_read_support_format_tar, true},
      Packing{"tar", 257, "ustar  \0"sv, archive_read_support_format_tar, true},
      Packing{"bzip2", 4, "1AY&SY", archive_read_support_filter_bzip2, false},
      Packing{"xz", 0, "\xFD\x37zXZ", archive_read_support_filter_xz, false},
      Packing{"zstd", 0, zstd_signature, archive_read_support_filter_zstd, false},
      Packing{"zstd", 1, "\x2A\x4D\x18", archive_read_support_filter_zstd,
              false}};  // As pzstd starts.
  for (const Packing& packing : packings) {
    if (bytes.substr(std::min(packing.offset, bytes.size())).starts_with(packing.signature)) {
      return &packing;
    }
  }
  static constexpr Packing old_tar{"tar", 0, "", archive_read_support_format_tar, true};
  return has_tar_checksum(bytes) ? &old_tar : nullptr;
}

/// `zstd --long` may announce a window of up to 2 GiB, and libarchive takes 128 MiB at most. The
/// data seldom needs more, and where it does, decoding fails.
void narrow_zstd_window(Text& text) {
  constexpr unsigned single_segment = 0x20U;
  constexpr unsigned widest = (27U - 10U) << 3U;
  if (!text.view().starts_with(zstd_signature) || text.bytes.size() < 6) return;
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(text.bytes[i]); };
  if ((byte(4) & single_segment) == 0 && byte(5) > widest)
    text.bytes[5] = static_cast<char>(widest);
}

/// libarchive gives members' names in the locale's encoding, and in "C" loses those with accents.
class Utf8Locale {
 public:
  Utf8Locale() = default;
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;
  ~Utf8Locale() {
    uselocale(before_);
    if (utf8_ != locale_t{}) freelocale(utf8_);
  }

 private:
  locale_t utf8_ = newlocale(LC_CTYPE_MASK, "C.UTF-8", locale_t{});
  locale_t before_ = uselocale(utf8_);
};

/// One pass over the regular files of an archive in memory.
class ArchiveReader {
 public:
  ArchiveReader(const Text& text, const Packing& packing) : text_(text), packing_(packing) {
    if (!handle_) throw std::bad_alloc();
    packing.enable(handle_.get());
    if (!packing.has_members) {
      archive_read_support_format_raw(handle_.get());
      archive_read_support_format_empty(handle_.get());
    }
    check(archive_read_open_memory(handle_.get(), text.bytes.data(), text.bytes.size()));
    // Without its filter, the raw format would hand back the packed bytes.
    if (!packing.has_members && archive_filter_count(handle_.get()) < 2) fail();
  }

  bool next() {
    do {
      const int status = archive_read_next_header(handle_.get(), &entry_);
      if (status == ARCHIVE_EOF) return false;
      check(status);
    } while (archive_entry_filetype(entry_) != AE_IFREG ||
             archive_entry_hardlink(entry_) != nullptr);
    return true;
  }

  [[nodiscard]] std::string name() const {
    const char* path = archive_entry_pathname(entry_);
    return path == nullptr ? "?" : path;
  }

  Bytes content(std::size_t packed) {
    constexpr std::size_t block = std::size_t{1} << 20U;
    if (archive_entry_is_encrypted(entry_) != 0) {
      throw FileError(text_.file, "the archive needs a password; unpack it first");
    }
    const auto claimed =
        static_cast<std::size_t>(std::max<la_int64_t>(archive_entry_size(entry_), 0));
    check_expansion(text_, packed, claimed);
    Bytes bytes;
    for (la_ssize_t count = 1; count > 0;) {
      const std::size_t size = bytes.size();
      check_expansion(text_, packed, size);
      bytes.resize(size + block);
      count = archive_read_data(handle_.get(), &bytes[size], block);
      if (count < 0) fail();
      bytes.resize(size + static_cast<std::size_t>(count));
    }
    return bytes;
  }

  [[noreturn]] void fail() const {
    if (is_unsupported()) {
      throw FileError(text_.file,
                      "the archive uses a compression that is not read; unpack it first");
    }
    throw FileError(text_.file, std::string("the ") + packing_.name +
                                    (packing_.has_members ? " archive" : " data") +
                                    " is cut off or damaged");
  }

 private:
  [[nodiscard]] bool is_unsupported() const {
    const char* reason = archive_error_string(handle_.get());
    const std::string_view text = reason == nullptr ? "" : reason;
    return text.starts_with("Unsupported") || text.ends_with("too much memory for decoding");
  }

  void check(int status) const {
    if (status < ARCHIVE_WARN || status == ARCHIVE_RETRY) fail();
  }

  const Text& text_;
  const Packing& packing_;
  Utf8Locale locale_;
  std::unique_ptr<archive, int (*)(archive*)> handle_{archive_read_new(), archive_read_free};
  archive_entry* entry_ = nullptr;
};

std::vector<std::string> list_members(const Text& text, const Packing& packing) {
  ArchiveReader reader(text, packing);
  std::vector<std::string> names;
  while (reader.next()) names.push_back(reader.name());
  // A tar cut between two members would look whole, but for the block of zeros that ends it.
  const std::size_t last = text.view().find_last_not_of('\0');
  if (std::string_view(packing.name) == "tar" && text.bytes.size() - last <= tar_block)
    reader.fail();
  return names;
}

}  // namespace

bool is_archive(std::string_view bytes) { return packing_of(bytes) != nullptr; }

void check_expansion(const Text& text, std::size_t packed, std::size_t unpacked) {
  if (unpacked <= std::size_t{256} << 20U || unpacked / 100 <= packed) return;
  throw FileError(text.file,
                  "expands past the limit of 256 MiB or 100 times its size, whichever is more; if "
                  "you trust it, unpack it first");
}

std::string unpack(Text& text, const std::string& member, std::size_t packed) {
  const Packing& packing = *packing_of(text.view());
  narrow_zstd_window(text);
  const auto content_of = [&](std::size_t index) {
    ArchiveReader reader(text, packing);
    bool is_there = true;
    for (std::size_t i = 0; i <= index && is_there; ++i) is_there = reader.next();
    return is_there ? reader.content(packed) : Bytes();
  };
  if (!packing.has_members) {
    text.bytes = content_of(0);
    text.notes.emplace_back(packing.name);
    return member;
  }
  const std::vector<std::string> names = list_members(text, packing);
  const auto read_part = [&](const std::string& part) {
    const auto found = std::find_if(names.begin(), names.end(), [&](std::string name) {
      std::replace(name.begin(), name.end(), '\\', '/');
      return lowercase(name) == lowercase(part);
    });
    return found == names.end() ? Bytes()
                                : content_of(static_cast<std::size_t>(found - names.begin()));
  };
  if (std::optional<Sheet> sheet = read_sheet(text, member, packed, read_part)) {
    text.bytes = Bytes();
    text.grid = std::move(sheet->grid);
    text.notes.push_back("xlsx sheet " + quote(sheet->name));
    text.file += "/" + sheet->name;
    return "";
  }
  const auto [file, sheet] = file_and_sheet(names, member);
  const std::size_t chosen = choose_member(text.file, names, file);
  text.bytes = content_of(chosen);
  text.notes.push_back(packing.name + (" member " + quote(names[chosen])));
  text.file += "/" + names[chosen];
  return sheet;
}

}  // namespace collinf::files
