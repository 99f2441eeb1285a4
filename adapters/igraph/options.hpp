#pragma once

#include <cstring>
#include <optional>
#include <vector>

#include "bridge.hpp"
#include "collinf/igraph.h"
#include "collinf/options.hpp"

// From the C structs of options to the core's.

namespace collinf::detail {

static_assert(static_cast<int>(Method::separator) == CI_METHOD_SEPARATOR &&
              static_cast<int>(Stop::lambda) == CI_STOP_LAMBDA &&
              static_cast<int>(Reinsertion::prune) == CI_REINSERTION_PRUNE &&
              static_cast<int>(Objective::pairs) == CI_OBJECTIVE_PAIRS &&
              static_cast<int>(Schedule::paper) == CI_SCHEDULE_PAPER);

// C lets an enumeration hold any integer; in C++, reading such a value as one is undefined.
template <class Choice, class CEnum>
Choice to_choice(const CEnum& value) {
  Choice choice{};
  static_assert(sizeof choice == sizeof value);
  std::memcpy(&choice, &value, sizeof choice);
  return choice;
}

template <class Choice, class CEnum>
std::optional<Choice> choice_unless_auto(const CEnum& value) {
  const int number = to_choice<int>(value);
  if (number == CI_METHOD_AUTO || number == CI_AUTO) return {};
  return to_choice<Choice>(value);
}

template <class Number>
std::optional<Number> unless_auto(Number value) {
  return value == CI_AUTO ? std::nullopt : std::optional(value);
}

inline std::vector<double> to_reals(const igraph_vector_t* reals) {
  return {VECTOR(*reals), VECTOR(*reals) + igraph_vector_size(reals)};
}

inline Costs to_costs(const ci_options_t& given) {
  if (given.costs != nullptr && given.degree_costs != 0)
    throw std::invalid_argument("give costs or degree_costs, not both");
  if (given.degree_costs != 0) return degree_costs;
  if (given.costs == nullptr) return {};
  return to_reals(given.costs);
}

inline std::optional<Remove> to_remove(const ci_remove_t& given) {
  const auto remove = to_choice<Remove>(given);
  return remove == Remove::vertices ? std::nullopt : std::optional(remove);
}

inline Mode to_mode(const igraph_neimode_t& given, const igraph_t* graph) {
  const int mode = to_choice<int>(given);
  if (mode != IGRAPH_OUT && mode != IGRAPH_IN && mode != IGRAPH_ALL)
    refuse("mode", "IGRAPH_OUT, IGRAPH_IN or IGRAPH_ALL", mode);
  if (mode == IGRAPH_ALL || !igraph_is_directed(graph)) return Mode::all;
  return mode == IGRAPH_OUT ? Mode::out : Mode::in;
}

/// Edges if those are what is removed, whose range the core checks.
inline std::vector<Vertex> to_items(const char* argument, const igraph_vector_int_t* ids,
                                    bool are_edges, Vertex vertex_count) {
  return to_vertices(argument, ids, are_edges ? static_cast<Vertex>(max_edges) : vertex_count);
}

inline Options to_options(const ci_options_t& given) {
  const Control hooks = igraph_hooks();
  return {.method = choice_unless_auto<Method>(given.method),
          .radius = unless_auto(given.radius),
          .max_component = unless_auto(given.max_component),
          .count = unless_auto(given.count),
          .stop = choice_unless_auto<Stop>(given.stop),
          .reinsertion = choice_unless_auto<Reinsertion>(given.reinsertion),
          .seed = given.seed,
          .threads = given.threads,
          .effort = unless_auto(given.effort),
          .objective = choice_unless_auto<Objective>(given.objective),
          .schedule = choice_unless_auto<Schedule>(given.schedule),
          .mu = unless_auto(given.mu),
          .beta = unless_auto(given.beta),
          .gamma = unless_auto(given.gamma),
          .progress = hooks.progress,
          .cancelled = hooks.cancelled,
          .costs = to_costs(given),
          .budget = unless_auto(given.budget),
          .time_limit = given.time_limit == 0 ? std::nullopt : unless_auto(given.time_limit),
          .remove = to_remove(given.remove),
          .values = given.values != nullptr ? Costs(to_reals(given.values)) : Costs()};
}

/// With the lists of a graph's vertices or edges.
inline Options to_options(const ci_options_t& given, const igraph_t* graph) {
  require("graph", graph);
  Options options = to_options(given);
  const auto count = static_cast<Vertex>(igraph_vcount(graph));
  options.mode = to_mode(given.mode, graph);
  if (given.keep != nullptr)
    options.keep = to_items("keep", given.keep, options.remove.has_value(), count);
  if (given.sources != nullptr) options.sources = to_vertices("sources", given.sources, count);
  return options;
}

}  // namespace collinf::detail
