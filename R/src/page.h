#pragma once

// What a page shows, from R's plain data.
#include <string>
#include <vector>

#include "page/layout/layout.hpp"
#include "page/page.hpp"

// After the page, because this includes R's headers.
#include "call.h"
#include "fields.h"

namespace glue {

namespace page = collinf::detail::page;

inline page::Plan plan_from(const Rcpp::List& given) {
  auto plan = from_fields<page::Plan>(given);
  plan.vertices = from_ids(given["ids"]);
  return plan;
}

/// A graph without names has its ids.
inline page::Presentation presentation_from(const Rcpp::List& given) {
  const Rcpp::CharacterVector names = given["names"];
  page::Presentation presentation{[names](collinf::Vertex vertex) {
                                    return names.size() == 0 ? std::to_string(vertex + 1)
                                                             : Rcpp::as<std::string>(names[vertex]);
                                  },
                                  Rcpp::as<std::string>(given["title"])};
  if (Rf_isNull(given["places"]) == FALSE) {
    presentation.coordinates = {page::points_from(Rcpp::as<std::vector<double>>(given["places"])),
                                Rcpp::as<bool>(given["are_geographic"])};
  }
  return presentation;
}

inline page::Origin origin_from(const std::string& word) {
  if (word == "the_user") return page::Origin::the_user;
  return word == "this_method" ? page::Origin::this_method : page::Origin::these_options;
}

}  // namespace glue
