#include "files/text/unicode.hpp"

#include <unicode/bytestream.h>
#include <unicode/normalizer2.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <new>
#include <utility>

#include "common/text_names.hpp"
#include "files/text/lines.hpp"
#include "files/words.hpp"

namespace collinf::files {
namespace {

std::string normalized(std::string_view name, const icu::Normalizer2* (*form)(UErrorCode&)) {
  std::string result;
  icu::StringByteSink<std::string> sink(&result);
  UErrorCode status = U_ZERO_ERROR;
  if (const icu::Normalizer2* normalizer = form(status)) {
    const icu::StringPiece piece(name.data(), static_cast<std::int32_t>(name.size()));
    normalizer->normalizeUTF8(0, piece, sink, nullptr, status);
  }
  if (U_FAILURE(status) != 0) throw std::bad_alloc();
  return result;
}

/// XML's five entities and those of Latin-1, which GML has; 0 for any other.
UChar32 named_character(std::string_view name) {
  static constexpr std::array<std::pair<std::string_view, UChar32>, 5> of_xml{
      {{"amp", '&'}, {"quot", '"'}, {"apos", '\''}, {"lt", '<'}, {"gt", '>'}}};
  for (const auto& [word, character] : of_xml) {
    if (name == word) return character;
  }
  static const std::vector<std::string_view> from_160 = split_words(
      "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg "
      "plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 "
      "iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml "
      "Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave "
      "Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil "
      "egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde "
      "ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml ");
  const auto found = std::find(from_160.begin(), from_160.end(), name);
  return found == from_160.end() ? 0 : 160 + static_cast<UChar32>(found - from_160.begin());
}

}  // namespace

void compose(std::span<std::string> texts) {
  for (std::string& text : texts) text = normalized(text, icu::Normalizer2::getNFCInstance);
}

std::string with_characters(std::string_view text) {
  std::string result;
  for (std::size_t at = text.find('&'); at != std::string_view::npos; at = text.find('&')) {
    result += text.substr(0, at);
    text.remove_prefix(at + 1);
    const std::string_view name = text.substr(0, text.substr(0, 10).find(';') + 1);
    UChar32 code = 0;
    if (name.starts_with('#')) {
      const bool is_hex = name[1] == 'x';
      const char* end =
          std::from_chars(name.data() + (is_hex ? 2 : 1), &name.back(), code, is_hex ? 16 : 10).ptr;
      if (end != &name.back() || code > 0x10FFFF) code = 0;
    }
    if (code == 0 && !name.empty()) code = named_character(name.substr(0, name.size() - 1));
    icu::UnicodeString(code > 0 ? code : '&').toUTF8String(result);
    text.remove_prefix(code > 0 ? name.size() : 0);
  }
  return result.append(text);
}

void fold(std::span<std::string> texts) {
  for (std::string& text : texts)
    text = normalized(text, icu::Normalizer2::getNFKCCasefoldInstance);
}

}  // namespace collinf::files
