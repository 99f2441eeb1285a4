#include "comparison.hpp"

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>

#include "arrays.hpp"
#include "fields.hpp"

namespace collinf::python {
namespace {

/// From a dict of its "name" and one of "rule", "order" and "scores".
Ranking ranking_from(const nb::dict& given) {
  Ranking ranking{.name = nb::cast<std::string>(given["name"])};
  if (given.contains("rule")) {
    ranking.by = from_name<RankingRule>(nb::cast<std::string>(given["rule"]));
  } else if (given.contains("order")) {
    ranking.by = to_vector<Vertex>(nb::cast<Ids>(given["order"]));
  } else {
    ranking.by = to_vector<double>(nb::cast<Input<double>>(given["scores"]));
  }
  return ranking;
}

/// The mean of some trajectories, for a comparison that was pickled without it.
nb::dict average(const nb::list& given) {
  std::vector<Trajectory> draws;
  for (const nb::handle draw : given) {
    draws.push_back({to_vector<double>(nb::cast<Input<double>>(draw[0])),
                     to_vector<double>(nb::cast<Input<double>>(draw[1]))});
  }
  return fields_of(detail::mean_to_the_cap(std::move(draws)));
}

}  // namespace

Lineup lineup_from(const nb::dict& given, std::vector<Ranking> usual) {
  Lineup lineup;
  for (const nb::handle method : given["methods"]) {
    lineup.methods.push_back(from_name<Method>(nb::cast<std::string>(method)));
  }
  if (given["rankings"].is_none()) {
    lineup.rankings = std::move(usual);
    return lineup;
  }
  for (const nb::handle ranking : given["rankings"]) {
    lineup.rankings.push_back(ranking_from(nb::cast<nb::dict>(ranking)));
  }
  return lineup;
}

nb::dict fields_of(const Comparison& comparison) {
  nb::list strategies;
  for (const Standing& standing : comparison.strategies) {
    nb::dict trajectories;
    for (std::size_t i = 0; i < comparison.measures.size(); ++i) {
      trajectories[std::string(name_of(comparison.measures[i])).c_str()] =
          fields_of(standing.trajectories[i]);
    }
    nb::dict strategy;
    strategy["name"] = standing.name;
    strategy["ids"] = integers(standing.orders.front());
    strategy["is_method"] = standing.method.has_value();
    strategy["trajectories"] = trajectories;
    strategies.append(strategy);
  }
  nb::dict table;
  for (const Column& column : comparison.table) {
    table[column.name.c_str()] = column.is_whole ? integers(column.values) : reals(column.values);
  }
  nb::dict fields;
  fields["strategies"] = strategies;
  fields["table"] = table;
  fields["total_cost"] = comparison.total_cost;
  fields["description"] = comparison.description;
  return fields;
}

nb::dict fields_of(const Summary& summary) {
  const auto column = [&](auto field) {
    nb::list values;
    for (const Milestone& milestone : summary.milestones) values.append(milestone.*field);
    return values;
  };
  nb::dict milestones;
  milestones["largest_at_most"] = column(&Milestone::largest_at_most);
  milestones["removed"] = column(&Milestone::removed);
  milestones["share_removed"] = column(&Milestone::share_removed);
  std::vector<std::int64_t> pieces(summary.piece_of.begin(), summary.piece_of.end());
  std::replace(pieces.begin(), pieces.end(), std::int64_t{Summary::removed}, std::int64_t{-1});
  nb::dict fields;
  fields["milestones"] = milestones;
  fields["pieces"] = integers(summary.pieces);
  fields["piece_of"] = integers(pieces);
  return fields;
}

void add_comparison(nb::module_& module) {
  nb::list rules;
  for (const auto& rule : detail::Choices<RankingRule>::table) rules.append(std::string(rule.name));
  module.attr("ranking_rules") = rules;
  nb::list methods;
  for (const auto& method : detail::Choices<Method>::table)
    methods.append(std::string(method.name));
  module.attr("methods") = methods;
  module.def("average", average);
}

}  // namespace collinf::python
