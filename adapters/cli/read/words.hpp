#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

// What a single field of a file may be.

namespace collinf::cli {

inline constexpr std::string_view spaces = " \t\r\n";

inline bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
inline bool is_blank(char byte) { return byte == ' ' || byte == '\t'; }
inline bool is_break(char byte) { return byte == '\n' || byte == '\r'; }

/// Without blanks, no-break spaces and invisible marks at either end.
std::string_view trimmed(std::string_view text);

std::string_view after_spaces(std::string_view text);

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> choices);

std::string lowercase(std::string_view text);

/// An integer of any size in plain digits. "7.0" and "1e+05", as pandas and R write whole numbers,
/// are integers too. Leading zeros are kept: they make another id.
std::optional<std::string> as_integer(std::string_view text);

/// An integer from 0 up. One too large for 64 bits gives the largest that fits.
std::optional<std::uint64_t> as_count(std::string_view text);

/// Whether the text is a number, with a decimal point or comma or neither.
bool is_number(std::string_view text);

/// Whether the text is the number 0, however it is spelled.
bool is_zero(std::string_view text);

/// The value of a number with a decimal point, or "nan" or "inf".
std::optional<double> as_real(std::string_view text);

/// Whether the text is how some program writes a missing value.
bool is_missing_mark(std::string_view text);

}  // namespace collinf::cli
