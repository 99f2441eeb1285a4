#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <locale>
#include <sstream>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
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
  // And small enough that JavaScript can double a difference exactly.
  static bool is_whole(double value) {
    return value == std::floor(value) && std::abs(value) < 0x1p50;
  }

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

  // Whole numbers along an order differ little from one to the next, so most differences take one
  // letter. `unpacked` in assets/data.js reads them.
  template <class Number>
  void pack(const std::vector<Number>& numbers) {
    constexpr std::int64_t letters = 26;
    members_ += R"({"packed":")";
    std::int64_t previous = 0;
    for (const Number number : numbers) {
      const auto whole = static_cast<std::int64_t>(number);
      const std::int64_t step = whole - std::exchange(previous, whole);
      std::int64_t code = step < 0 ? -2 * step - 1 : 2 * step;
      for (; code >= letters; code /= letters) members_ += static_cast<char>('a' + code % letters);
      members_ += static_cast<char>('A' + code);
    }
    members_ += "\"}";
  }

  template <class Item>
  void write(const std::vector<Item>& items) {
    if constexpr (std::is_arithmetic_v<Item>) {
      // A shorter list stays readable.
      constexpr std::size_t fewest_packed = 1000;
      if (items.size() >= fewest_packed && std::all_of(items.begin(), items.end(), is_whole))
        return pack(items);
    }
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
