#include <unicode/ucnv.h>
#include <unicode/ucsdet.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <cstdint>
#include <utility>

#include "files/bytes/text.hpp"
#include "files/errors.hpp"

namespace collinf::files {
namespace {

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

/// Empty unless the text starts like <?xml version="1.0" encoding="ISO-8859-2"?>.
std::string declared_in_xml(std::string_view text) {
  if (!text.starts_with("<?xml")) return "";
  const std::string_view declaration = text.substr(0, std::min<std::size_t>(text.find("?>"), 200));
  const std::size_t open = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (open == std::string_view::npos) return "";
  const std::string_view rest = declaration.substr(open + 1);
  return std::string(rest.substr(0, rest.find_first_of("\"'")));
}

/// A text that is UTF-8 only in part is refused, since one name could then be two vertices.
bool is_utf8(const Text& text) {
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.bytes.data());
  std::size_t first_invalid = std::string_view::npos;
  bool has_multibyte = false;
  for (std::size_t next = 0; next < text.bytes.size();) {
    const std::size_t start = next;
    UChar32 character = 0;
    U8_NEXT(bytes, next, text.bytes.size(), character);
    if (character == 0) return false;
    has_multibyte |= character > 0x7F;
    if (character < 0) first_invalid = std::min(first_invalid, start);
  }
  if (first_invalid == std::string_view::npos) return true;
  if (!has_multibyte) return false;
  throw FileError(text.file, line_at(text.view(), first_invalid),
                  "is not UTF-8, though other text in the file is; save it as UTF-8, or name the "
                  "encoding with --encoding");
}

std::string detected(std::string_view bytes) {
  // ICU goes by the words of a language. A list of names or numbers has few, and below this
  // confidence Western names pass for Hebrew or UTF-16.
  constexpr int sure = 70;
  UErrorCode status = U_ZERO_ERROR;
  const icu::LocalUCharsetDetectorPointer detector(ucsdet_open(&status));
  ucsdet_setText(detector.getAlias(), bytes.data(),
                 static_cast<std::int32_t>(bytes.substr(0, 1 << 20).size()), &status);
  const UCharsetMatch* match = ucsdet_detect(detector.getAlias(), &status);
  const bool is_sure = match != nullptr && ucsdet_getConfidence(match, &status) >= sure;
  const std::string name = is_sure ? ucsdet_getName(match, &status) : "ISO-8859-1";
  // That is Windows-1252 without its curly quotes, which may come later than ICU looks.
  return name == "ISO-8859-1" ? "Windows-1252" : name;
}

void convert(Text& text, const std::string& encoding) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::LocalUConverterPointer from(ucnv_open(encoding.c_str(), &status));
  const icu::LocalUConverterPointer to(ucnv_open("UTF-8", &status));
  ucnv_setToUCallBack(from.getAlias(), UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr, nullptr, &status);
  if (U_FAILURE(status) != 0)
    throw FileError(text.file, "the encoding " + quote(encoding) + " is unknown; see --encoding");
  // No byte becomes more than three.
  Bytes converted(3 * text.bytes.size() + 1);
  char* output = converted.data();
  const char* input = text.bytes.empty() ? "" : text.bytes.data();
  ucnv_convertEx(to.getAlias(), from.getAlias(), &output, output + converted.size(), &input,
                 input + text.bytes.size(), nullptr, nullptr, nullptr, nullptr, 1, 1, &status);
  converted.resize(static_cast<std::size_t>(output - converted.data()));
  text.bytes = std::move(converted);
  if (U_FAILURE(status) != 0) {
    throw FileError(text.file, line_at(text.view(), text.bytes.size()),
                    "is not valid " + encoding + "; name the right encoding with --encoding");
  }
  text.notes.push_back(encoding);
}

}  // namespace

std::size_t line_at(std::string_view text, std::size_t offset) {
  const std::string_view before = text.substr(0, offset);
  return 1 + static_cast<std::size_t>(std::max(std::count(before.begin(), before.end(), '\n'),
                                               std::count(before.begin(), before.end(), '\r')));
}

void decode(Text& text, const std::string& encoding) {
  std::string name = encoding.empty() ? declared_in_xml(text.view()) : encoding;
  const bool is_plain = is_ascii(text.view()) && text.view().find('\0') == std::string_view::npos;
  if (name.empty() && !is_plain) {
    name = detected(text.view());
    if (!name.starts_with("UTF-") && is_utf8(text)) name = "UTF-8";
    if (!name.starts_with("UTF-")) text.guessed_encoding = name;
  }
  if (!name.empty()) convert(text, name);
  while (text.view().starts_with(utf8_mark)) {
    text.bytes.erase(text.bytes.begin(), text.bytes.begin() + utf8_mark.size());
  }
  if (text.view().ends_with('\x1A')) text.bytes.pop_back();  // DOS's end-of-file mark.
  if (const std::size_t zero = text.view().find('\0'); zero != std::string_view::npos) {
    throw FileError(text.file, line_at(text.view(), zero),
                    "has a zero byte: this is not text, or it needs --encoding");
  }
}

}  // namespace collinf::files
