#pragma once

// The vertices in a data frame's two columns of ends.
#include <algorithm>
#include <bit>
#include <climits>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "common/number_ends.hpp"
#include "fields.h"

namespace glue {

using collinf::Vertex;
using collinf::detail::no_vertex;

/// A column of integers, doubles that are whole, or bit64's integers.
class IdColumn {
 public:
  explicit IdColumn(SEXP column)
      : integers_(TYPEOF(column) == INTSXP ? INTEGER(column) : nullptr),
        reals_(TYPEOF(column) == INTSXP ? nullptr : REAL(column)),
        is_integer64_(Rf_inherits(column, "integer64") == TRUE) {}

  std::optional<std::int64_t> operator[](std::size_t row) const {
    if (integers_ != nullptr)
      return integers_[row] == INT_MIN ? std::nullopt : std::optional<std::int64_t>(integers_[row]);
    if (is_integer64_) {
      const auto id = std::bit_cast<std::int64_t>(reals_[row]);
      return id == INT64_MIN ? std::nullopt : std::optional(id);
    }
    return std::isnan(reals_[row]) ? std::nullopt
                                   : std::optional(static_cast<std::int64_t>(reals_[row]));
  }

 private:
  const int* integers_;
  const double* reals_;
  bool is_integer64_;
};

/// As R's integers if they fit, since R spells those only when it has to.
inline Rcpp::RObject number_ids(SEXP first, SEXP second, std::span<Vertex> ends) {
  const std::array columns{IdColumn(first), IdColumn(second)};
  const std::vector<std::int64_t> ids = collinf::common::number_integers(
      [&](std::size_t row, std::size_t side) { return columns[side][row]; }, ends);
  if (ids.empty() || (ids.front() > INT_MIN && ids.back() <= INT_MAX))
    return Rcpp::IntegerVector(ids.begin(), ids.end());
  return Rcpp::CharacterVector::import_transform(
      ids.begin(), ids.end(), [](std::int64_t id) { return std::to_string(id); });
}

inline std::string_view text_of(SEXP string) {
  if (string == NA_STRING) return {};
  const std::string_view bytes(CHAR(string), static_cast<std::size_t>(LENGTH(string)));
  return collinf::common::is_ascii(bytes) || Rf_getCharCE(string) != CE_LATIN1
             ? bytes
             : Rf_translateCharUTF8(string);
}

inline Rcpp::CharacterVector number_names(SEXP first, SEXP second,
                                          collinf::common::TextNames& names,
                                          std::span<Vertex> ends) {
  const std::array columns{STRING_PTR_RO(first), STRING_PTR_RO(second)};
  // The strings lie all over the heap.
  const auto string_at = [&](std::size_t row, std::size_t side) {
    const auto* ahead = reinterpret_cast<const char*>(
        columns[side][std::min(row + collinf::detail::lookahead, ends.size() / 2 - 1)]);
    collinf::detail::prefetch(ahead);
    collinf::detail::prefetch(ahead + 48);  // Its bytes, after R's header.
    return columns[side][row];
  };
  collinf::common::number_texts(
      names, [&](std::size_t row, std::size_t side) { return text_of(string_at(row, side)); },
      ends);
  // Making a string anew takes R far longer than all of the above, so the user's own are kept.
  Rcpp::CharacterVector result(names.size());
  std::vector<bool> is_named(names.size());
  for (std::size_t i = 0; i < ends.size(); ++i) {
    SEXP own = string_at(i / 2, i % 2);
    if (ends[i] == no_vertex || is_named[ends[i]]) continue;
    is_named[ends[i]] = true;
    const std::string_view name = names.name(ends[i]);
    const cetype_t encoding = Rf_getCharCE(own) == CE_LATIN1 ? CE_UTF8 : Rf_getCharCE(own);
    SET_STRING_ELT(result, ends[i],
                   text_of(own) == name
                       ? own
                       : Rf_mkCharLenCE(name.data(), static_cast<int>(name.size()), encoding));
  }
  return result;
}

/// The rows that have both ends, as a matrix of R's ids.
inline Rcpp::List edges_among(const std::vector<Vertex>& ends) {
  const auto is_edge = [&](std::size_t row) {
    return ends[2 * row] != no_vertex && ends[2 * row + 1] != no_vertex;
  };
  std::vector<double> gaps;
  for (std::size_t row = 0; row < ends.size() / 2; ++row) {
    if (!is_edge(row)) gaps.push_back(static_cast<double>(row + 1));
  }
  const std::size_t count = ends.size() / 2 - gaps.size();
  Rcpp::NumericMatrix edges(Rcpp::no_init(static_cast<int>(count), 2));
  double* next = edges.begin();
  for (std::size_t row = 0; row < ends.size() / 2; ++row) {
    if (!is_edge(row)) continue;
    next[count] = ends[2 * row + 1] + 1;
    *next++ = ends[2 * row] + 1;
  }
  return Rcpp::List::create(Rcpp::Named("ends") = edges, Rcpp::Named("gaps") = gaps);
}

}  // namespace glue
