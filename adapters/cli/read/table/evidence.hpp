#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
#include <unordered_map>
#include <vector>

#include "read/table/column_names.hpp"
#include "read/table/sample.hpp"

// The one rule for tables: the two columns that hold an edge's ends draw on one set of names.
// Times, row numbers, weights, layers and relation types do not.

namespace collinf::cli {

/// What two columns have in common.
struct Overlap {
  Columns columns{0, 1};
  std::size_t shared = 0;  ///< Distinct values in both.
  double share = 0;        ///< Those, as a share of the distinct values in either.
  std::size_t loops = 0;   ///< Rows where the two are equal.
  double chance = 0;       ///< How many such rows unrelated columns would have.

  [[nodiscard]] bool is_strong() const { return shared >= 3 && share >= 0.25; }
  [[nodiscard]] std::size_t merit() const { return loops == 0 ? 4 * shared : shared; }
  /// Vertices are seldom their own neighbours, but unrelated columns agree now and then.
  [[nodiscard]] bool agrees_by_chance(std::size_t times) const {
    return loops >= times && 3 * static_cast<double>(loops) >= chance;
  }
};

struct Verdict {
  enum class Weight {
    clear,
    doubtful,  ///< The first two columns stand, but `columns` might be meant.
    unclear,   ///< `columns` is only the best guess.
  };

  Columns columns{0, 1};
  Weight weight = Weight::clear;

  [[nodiscard]] bool is_clear() const { return weight == Weight::clear; }
  [[nodiscard]] Columns likeliest() const {
    return weight == Weight::doubtful ? Columns{0, 1} : columns;
  }
};

/// The values in the columns of some rows.
class Evidence {
 public:
  /// Columns past this are looked at only if a header names them.
  static constexpr std::size_t most_columns = 12;

  explicit Evidence(SampleRows rows) : rows_(rows) {}

  [[nodiscard]] Overlap overlap(Columns columns) const;
  /// The two of these columns that share the most names, of those that overlap strongly.
  [[nodiscard]] Overlap strongest(const std::vector<std::size_t>& columns) const;
  /// For a table without a header. The first two columns stand unless the evidence is against them,
  /// because the two sides of a two-mode network share no names either.
  [[nodiscard]] Verdict judge() const;

  [[nodiscard]] bool holds_words(std::size_t column) const;
  /// Whether a column holds dates or years.
  [[nodiscard]] bool holds_dates(std::size_t column) const;
  [[nodiscard]] bool has_gaps(std::size_t column) const { return profile(column).gaps > 0; }
  [[nodiscard]] bool counts_rows(std::size_t column) const { return profile(column).counts_rows; }
  /// Whether the second column holds a few words that are never vertices, as in SIF.
  [[nodiscard]] bool has_relations() const;
  /// Whether each row starts with another vertex, and goes on with nothing but vertices.
  [[nodiscard]] bool may_be_adjacency_list() const;

 private:
  struct Profile {
    std::unordered_map<std::string_view, std::size_t> uses;
    std::size_t gaps = 0;
    std::size_t numbers = 0;
    std::size_t measures = 0;  // Fractions, dates and dictionaries.
    std::size_t epochs = 0;    // Integers in the range of Unix times.
    std::uint64_t lowest = std::numeric_limits<std::uint64_t>::max();
    std::uint64_t highest = 0;
    std::uint64_t step = 0;  // The greatest common divisor of the differences.
    bool only_rises = true;
    bool counts_rows = true;
  };

  [[nodiscard]] const Profile& profile(std::size_t column) const;
  [[nodiscard]] bool mostly(std::size_t count) const { return 2 * count > rows_.size(); }
  void allow_for_unseen_rows(Overlap& overlap) const;
  [[nodiscard]] bool holds_times(std::size_t column) const;
  [[nodiscard]] bool lists_neighbors() const;
  [[nodiscard]] bool is_nested(const Overlap& overlap) const;
  [[nodiscard]] bool second_describes_first() const;
  [[nodiscard]] bool is_no_name(std::size_t column) const;
  [[nodiscard]] std::vector<std::size_t> columns_but(Columns excluded) const;
  [[nodiscard]] Verdict without_rival(const Overlap& first) const;
  [[nodiscard]] bool skips_second(const Overlap& rival) const;
  [[nodiscard]] Verdict against_later_pair(const Overlap& rival) const;
  [[nodiscard]] Verdict against_numbers(const Overlap& first, const Overlap& rival) const;
  [[nodiscard]] Verdict between(const Overlap& first, const Overlap& rival) const;

  SampleRows rows_;
  mutable std::unordered_map<std::size_t, Profile> profiles_;
};

}  // namespace collinf::cli
