#pragma once

#include <cmath>
#include <cstdint>
#include <limits>
#include <locale>
#include <sstream>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace collinf::detail::page {

/// Writes a JSON object that may stand inside a script element.
class JsonObject {
 public:
  /// A value is a number, a string, an object, or a vector of one of those.
  template <class Value>
  JsonObject& add(std::string_view key, const Value& value) {
    if (!members_.empty()) members_ += ',';
    write(key);
    members_ += ':';
    write(value);
    return *this;
  }

  [[nodiscard]] std::string text() const { return '{' + members_ + '}'; }

 private:
  void write(const JsonObject& object) { members_ += object.text(); }

  // HTML looks for "</script" and "<!--" even inside a string, so no "<" is left as it is.
  void write(std::string_view text) {
    members_ += '"';
    for (const char byte : text) {
      const auto code = static_cast<unsigned char>(byte);
      if (code < ' ' || byte == '"' || byte == '\\' || byte == '<') {
        members_ += {'\\', 'u', '0', '0', "012345"[code / 16], "0123456789abcdef"[code % 16]};
      } else {
        members_ += byte;
      }
    }
    members_ += '"';
  }

  template <class Number>
  requires std::is_arithmetic_v<Number>
  void write(Number number) {
    const auto value = static_cast<double>(number);
    if (value == std::floor(value) && std::abs(value) < 0x1p53) {
      members_ += std::to_string(static_cast<std::int64_t>(value));
      return;
    }
    // Before macOS 13.3, std::to_chars takes no fractions.
    std::ostringstream text;
    text.exceptions(std::ios::badbit);
    text.imbue(std::locale::classic());
    text.precision(std::numeric_limits<Number>::max_digits10);
    text << number;
    members_ += std::isfinite(value) ? text.str() : "null";
  }

  template <class Item>
  void write(const std::vector<Item>& items) {
    members_ += '[';
    for (const Item& item : items) {
      if (&item != items.data()) members_ += ',';
      write(item);
    }
    members_ += ']';
  }

  std::string members_;
};

}  // namespace collinf::detail::page
