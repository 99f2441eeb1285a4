#include "files/text/escape.hpp"

#include <algorithm>
#include <charconv>

namespace collinf::files {
namespace {

constexpr std::string_view specials = "\\\"\t\n\r";
constexpr std::string_view letters = "\\\"tnr";

}  // namespace

std::string escape_backslashes(std::string_view name) {
  std::string result;
  for (const char byte : name) {
    const auto code = static_cast<unsigned char>(byte);
    const bool is_plain = code > '"' && byte != '\\';
    const std::size_t index = is_plain ? std::string_view::npos : specials.find(byte);
    if (index != std::string_view::npos) {
      result += {'\\', letters[index]};
    } else if (code < ' ') {
      result += {'\\', 'u', '0', '0', "01"[code / 16], "0123456789abcdef"[code % 16]};
    } else {
      result += byte;
    }
  }
  return result;
}

std::string unescape_backslashes(std::string_view field) {
  std::string result;
  for (std::size_t i = 0; i < field.size(); ++i) {
    const std::string_view rest = field.substr(i);
    const std::size_t index =
        rest.size() > 1 && rest[0] == '\\' ? letters.find(rest[1]) : std::string_view::npos;
    unsigned code = 0;
    if (index != std::string_view::npos) {
      result += specials[index];
      ++i;
    } else if (rest.starts_with("\\u00") && rest.size() >= 6 &&
               std::from_chars(rest.data() + 4, rest.data() + 6, code, 16).ptr == rest.data() + 6) {
      if (code >= 0x80U) result += static_cast<char>(0xC0U | code >> 6U);
      result += static_cast<char>(code >= 0x80U ? 0x80U | (code & 0x3FU) : code);
      i += 5;
    } else {
      result += rest[0];
    }
  }
  return result;
}

std::string escape_xml(std::string_view name) {
  std::string result;
  for (const char byte : name) {
    if (std::string_view("<>&\t\n\r").find(byte) != std::string_view::npos) {
      result += "&#" + std::to_string(int{byte}) + ';';
    } else if (static_cast<unsigned char>(byte) < ' ') {
      result += escape_backslashes({&byte, 1});
    } else if ((byte == '\xBE' || byte == '\xBF') && result.ends_with("\xEF\xBF")) {
      result.replace(result.size() - 2, 2, byte == '\xBE' ? "\\ufffe" : "\\uffff");
    } else {
      result += byte;
    }
  }
  return result;
}

}  // namespace collinf::files
