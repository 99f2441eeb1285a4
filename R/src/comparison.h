#pragma once

// A lineup from R's lists, and comparisons and summaries as R's lists.
#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "call.h"
#include "contagion.h"

namespace glue {

/// From a list of its `name` and one of `rule`, `order` and `scores`.
inline collinf::Ranking ranking_from(const Rcpp::List& given) {
  collinf::Ranking ranking{.name = Rcpp::as<std::string>(given["name"])};
  if (given.containsElementNamed("rule")) {
    ranking.by = collinf::from_name<collinf::RankingRule>(Rcpp::as<std::string>(given["rule"]));
  } else if (given.containsElementNamed("order")) {
    ranking.by = from_ids(given["order"]);
  } else {
    ranking.by = Rcpp::as<std::vector<double>>(given["scores"]);
  }
  return ranking;
}

/// `usual` stands for rankings that are NULL.
inline collinf::Lineup lineup_from(const Rcpp::List& given,
                                   std::vector<collinf::Ranking> usual = {}) {
  collinf::Lineup lineup;
  for (const std::string& method : Rcpp::as<std::vector<std::string>>(given["methods"])) {
    lineup.methods.push_back(collinf::from_name<collinf::Method>(method));
  }
  if (Rf_isNull(given["rankings"]) == TRUE) lineup.rankings = std::move(usual);
  for (const Rcpp::List ranking : Rcpp::as<Rcpp::List>(given["rankings"])) {
    lineup.rankings.push_back(ranking_from(ranking));
  }
  return lineup;
}

inline Rcpp::List fields_of(const collinf::Comparison& comparison) {
  Rcpp::CharacterVector names;
  Rcpp::List orders;
  Rcpp::List trajectories;
  for (const collinf::Standing& standing : comparison.strategies) {
    names.push_back(utf8(standing.name));
    orders.push_back(ids_of(standing.orders.front()));
    Rcpp::List by_measure;
    for (std::size_t i = 0; i < comparison.measures.size(); ++i) {
      by_measure.push_back(fields_of(standing.trajectories[i]),
                           std::string(collinf::name_of(comparison.measures[i])));
    }
    trajectories.push_back(by_measure);
  }
  Rcpp::List table = Rcpp::List::create(Rcpp::Named("strategy") = names);
  for (const collinf::Column& column : comparison.table) {
    table.push_back(Rcpp::NumericVector::import_transform(
                        column.values.begin(), column.values.end(),
                        [](double value) { return std::isnan(value) ? NA_REAL : value; }),
                    column.name);
  }
  return Rcpp::List::create(Rcpp::Named("table") = table, Rcpp::Named("orders") = orders,
                            Rcpp::Named("trajectories") = trajectories,
                            Rcpp::Named("total_cost") = comparison.total_cost,
                            Rcpp::Named("description") = utf8(comparison.description));
}

inline Rcpp::List fields_of(const collinf::Summary& summary) {
  Rcpp::NumericVector levels;
  Rcpp::IntegerVector removed;
  Rcpp::NumericVector shares;
  for (const collinf::Milestone& milestone : summary.milestones) {
    levels.push_back(milestone.largest_at_most);
    removed.push_back(static_cast<int>(milestone.removed));
    shares.push_back(milestone.share_removed);
  }
  const auto piece = Rcpp::IntegerVector::import_transform(
      summary.piece_of.begin(), summary.piece_of.end(), [](collinf::Vertex place) {
        return place == collinf::Summary::removed ? NA_INTEGER : static_cast<int>(place) + 1;
      });
  return Rcpp::List::create(
      Rcpp::Named("milestones") = Rcpp::List::create(Rcpp::Named("largest_at_most") = levels,
                                                     Rcpp::Named("removed") = removed,
                                                     Rcpp::Named("share_removed") = shares),
      Rcpp::Named("pieces") = to_r(summary.pieces), Rcpp::Named("piece_of") = piece);
}

}  // namespace glue
