#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <cstdint>
#include <string>
#include <type_traits>
#include <vector>

#include "arrays.hpp"
#include "common/fields.hpp"
#include "common/sentences.hpp"

// Between the core's results and dicts, by the rows of common/fields.hpp.

namespace collinf::python {

using common::Numbers;

template <class Field>
using ElementOf =
    std::conditional_t<std::is_integral_v<typename Field::value_type>, std::int64_t, double>;

template <class Result>
nb::dict fields_of(const Result& result) {
  nb::dict fields;
  common::for_each_field(result, [&]<class Field>(const char* name, const Field& field) {
    if constexpr (std::is_enum_v<Field>) {
      fields[name] = name_of(field);
    } else if constexpr (Numbers<Field>) {
      fields[name] = to_array<ElementOf<Field>>(field);
    } else if constexpr (std::is_same_v<Field, std::vector<std::string>>) {
      fields[name] = nb::tuple(nb::cast(field));
    } else {
      fields[name] = field;
    }
  });
  return fields;
}

/// With the "ids" of its vertices.
template <class Result>
nb::dict fields_of(const Result& result, const std::vector<Vertex>& vertices) {
  nb::dict fields = fields_of(result);
  fields["ids"] = integers(vertices);
  return fields;
}

/// A field that the dict lacks, as that of an earlier release may, keeps its default.
template <class Result>
Result from_fields(const nb::dict& fields) {
  using common::for_each_field;
  Result result;
  for_each_field(result, [&]<class Field>(const char* name, Field& field) {
    if (!fields.contains(name) || fields[name].is_none()) return;
    if constexpr (std::is_enum_v<Field>) {
      field = from_name<Field>(nb::cast<std::string>(fields[name]));
    } else if constexpr (Numbers<Field>) {
      field =
          to_vector<typename Field::value_type>(nb::cast<Input<ElementOf<Field>>>(fields[name]));
    } else {
      field = nb::cast<Field>(fields[name]);
    }
  });
  return result;
}

}  // namespace collinf::python
