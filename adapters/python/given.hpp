#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>

#include "arrays.hpp"
#include "collinf/contagion.hpp"
#include "common/options.hpp"

// The graph and the options that Python gives, in the core's types.

namespace collinf::python {

struct EdgeArrays {
  std::size_t size;
  const Ids& tails;
  const Ids& heads;

  [[nodiscard]] std::size_t vertex_count() const { return size; }

  template <class Visit>
  void for_each_edge(const Visit& visit) const {
    if (tails.size() != heads.size())
      throw std::invalid_argument("graph lists other edges than it counts");
    for (std::size_t i = 0; i < tails.size(); ++i) visit(tails.data()[i], heads.data()[i]);
  }
};

struct GivenOptions {
  const nb::dict& values;

  [[nodiscard]] std::optional<std::string> text(const char* name) const {
    if (!values.contains(name) || !nb::isinstance<nb::str>(values[name])) return {};
    return nb::cast<std::string>(values[name]);
  }

  template <class Number>
  std::optional<Number> number(const char* name, Number /*kind*/) const {
    return values.contains(name) ? nb::cast<std::optional<Number>>(values[name]) : std::nullopt;
  }
};

/// From None, the word "degree", or an array.
inline Costs costs_from(nb::handle costs) {
  if (costs.is_none()) return {};
  if (nb::isinstance<nb::str>(costs)) return degree_costs;
  return to_vector<double>(nb::cast<Input<double>>(costs));
}

inline Start start_from(const nb::dict& given) {
  Start start{.prevalence = nb::cast<std::optional<double>>(given["prevalence"])};
  if (const auto sources = nb::cast<std::optional<Ids>>(given["sources"])) {
    start.sources = to_vector<Vertex>(*sources);
  }
  return start;
}

/// `Options` or `ChoiceOptions`.
template <class AnyOptions>
AnyOptions options_from(const nb::dict& given, const Control& control) {
  auto options = common::options_from<AnyOptions>(GivenOptions{given});
  options.threads = control.threads;
  options.progress = control.progress;
  options.cancelled = control.cancelled;
  options.costs = costs_from(given["costs"]);
  options.keep = to_vector<Vertex>(nb::cast<Ids>(given["keep"]));
  if constexpr (std::is_same_v<AnyOptions, Options>) {
    if (given.contains("values")) options.values = costs_from(given["values"]);
    if (given.contains("sources") && !given["sources"].is_none())
      options.sources = to_vector<Vertex>(nb::cast<Ids>(given["sources"]));
  }
  return options;
}

}  // namespace collinf::python
