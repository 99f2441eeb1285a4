#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// What the names in a header say of their columns. Letter case and punctuation do not matter.

namespace collinf::cli {

using Columns = std::array<std::size_t, 2>;
using Fields = std::span<const std::string>;

/// A name in lower case, without punctuation and spaces.
std::string letters_and_digits(std::string_view name);

/// The columns named like Source and Target, or from and to.
std::optional<Columns> conventional_ends(Fields header);

/// The columns named like node1 and node2, or Interactor A and Interactor B.
std::vector<Columns> paired_names(Fields header);

/// Whether such a name is one that people write above vertices: node1, but not BRCA1.
bool has_usual_stem(std::string_view name);

/// Whether two names are x and y, u and v, or i and j.
bool are_variables(std::string_view first, std::string_view second);

/// Whether a name is that of a row number, weight, time or other column that is no vertex.
bool names_attribute(std::string_view name);

/// Whether two names differ only in their last digits.
bool share_stem(std::string_view first, std::string_view second);

}  // namespace collinf::cli
