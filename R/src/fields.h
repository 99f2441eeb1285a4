#pragma once

// Between the core's results and R's lists, by the rows of common/fields.hpp.
#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include "common/fields.hpp"
#include "common/sentences.hpp"

// After the core, because R's headers define macros with common names.
#include <Rcpp.h>

namespace glue {

inline Rcpp::String utf8(const std::string& text) { return {text, CE_UTF8}; }

inline Rcpp::CharacterVector utf8(const std::vector<std::string>& texts) {
  return Rcpp::CharacterVector::import_transform(
      texts.begin(), texts.end(), [](const std::string& text) { return utf8(text); });
}

/// R's integers have 32 bits and no sign to spare, so only a `Vertex` becomes one.
template <class Field>
Rcpp::RObject to_r(const Field& field) {
  if constexpr (std::is_enum_v<Field>) {
    return Rcpp::wrap(std::string(collinf::name_of(field)));
  } else if constexpr (requires { utf8(field); }) {
    return Rcpp::wrap(utf8(field));
  } else if constexpr (std::is_same_v<Field, std::optional<double>>) {
    return Rcpp::wrap(field.value_or(NA_REAL));
  } else if constexpr (std::is_same_v<Field, collinf::Vertex>) {
    return Rcpp::wrap(static_cast<int>(field));
  } else if constexpr (std::is_same_v<Field, std::vector<collinf::Vertex>>) {
    return Rcpp::IntegerVector(field.begin(), field.end());
  } else if constexpr (std::is_same_v<Field, std::vector<std::int64_t>>) {
    return Rcpp::NumericVector(field.begin(), field.end());
  } else {
    return Rcpp::wrap(field);
  }
}

template <class Result>
Rcpp::List fields_of(const Result& result) {
  Rcpp::List fields;
  collinf::common::for_each_field(
      result, [&](const char* name, const auto& field) { fields[name] = to_r(field); });
  return fields;
}

/// A field that the list lacks, as that of an earlier release may, keeps its default.
template <class Result>
Result from_fields(const Rcpp::List& fields) {
  using collinf::common::for_each_field;
  Result result;
  for_each_field(result, [&]<class Field>(const char* name, Field& field) {
    if (!fields.containsElementNamed(name) || Rf_isNull(fields[name]) == TRUE) return;
    if constexpr (std::is_enum_v<Field>) {
      field = collinf::from_name<Field>(Rcpp::as<std::string>(fields[name]));
    } else if constexpr (std::is_same_v<Field, std::optional<double>>) {
      if (const auto number = Rcpp::as<double>(fields[name]); !std::isnan(number)) field = number;
    } else {
      field = Rcpp::as<Field>(fields[name]);
    }
  });
  return result;
}

}  // namespace glue
