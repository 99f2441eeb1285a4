#pragma once

// The contagion model from R's plain data, and its results as R's lists.
#include <optional>
#include <string>
#include <vector>

#include "call.h"

namespace glue {

/// A description holds the name of a user's column.
inline Rcpp::String utf8(const std::string& text) { return {text, CE_UTF8}; }

/// NULL, the rule's word, or a list of the `numbers` and their `name`.
template <class Rule>
collinf::EdgeFigures<Rule> figures_from(SEXP value, Rule rule) {
  if (Rf_isNull(value) == TRUE) return {};
  if (TYPEOF(value) == STRSXP) return rule;
  const Rcpp::List figures(value);
  return {Rcpp::as<std::vector<double>>(figures["numbers"]),
          Rcpp::as<std::string>(figures["name"])};
}

inline collinf::ContagionOptions contagion_options_from(const Rcpp::List& given) {
  return {.beta = unless_null<double>(given["beta"]),
          .exposure = figures_from(given["exposure"], collinf::row_exposure),
          .transmission = figures_from(given["transmission"], collinf::cascade_transmission),
          .mode = collinf::from_name<collinf::Mode>(Rcpp::as<std::string>(given["mode"])),
          .values = costs_from(given["values"]),
          .efficacy = Rcpp::as<double>(given["efficacy"]),
          // A model that was saved without this must still count its rows.
          .lists_contacts = !given.containsElementNamed("lists_contacts") ||
                            Rcpp::as<bool>(given["lists_contacts"])};
}

/// A call on a model. R holds a model as plain data, which can be saved, so each call builds it.
class ModelCall : public Call {
 public:
  explicit ModelCall(const Rcpp::List& input)
      : Call(input), model_(naming_items(input, [&] {
          return collinf::Contagion(EdgeMatrix{input["size"], input["ends"]},
                                    contagion_options_from(input["options"]), control());
        })) {}

  [[nodiscard]] const collinf::Contagion& model() const { return model_; }

 private:
  collinf::Contagion model_;
};

inline collinf::Start start_from(const Rcpp::List& given) {
  collinf::Start start{.prevalence = unless_null<double>(given["prevalence"])};
  if (Rf_isNull(given["sources"]) == FALSE) start.sources = from_ids(given["sources"]);
  return start;
}

inline Rcpp::List fields_of(const collinf::Simulation& result) {
  return Rcpp::List::create(Rcpp::Named("expected_size") = result.expected_size,
                            Rcpp::Named("standard_error") = result.standard_error,
                            Rcpp::Named("probability") = result.probability,
                            Rcpp::Named("sizes") = integers(result.sizes),
                            Rcpp::Named("large_size") = static_cast<int>(result.large_size),
                            Rcpp::Named("large_chance") = result.large_chance,
                            Rcpp::Named("description") = utf8(result.description));
}

inline Rcpp::List fields_of(const collinf::Protection& result) {
  return Rcpp::List::create(Rcpp::Named("cases") = result.cases,
                            Rcpp::Named("error_before") = result.error_before,
                            Rcpp::Named("error_after") = result.error_after,
                            Rcpp::Named("beats_chance") = result.beats_chance,
                            Rcpp::Named("summary") = utf8(result.summary));
}

inline Rcpp::List fields_of(const collinf::Reach& result) {
  return Rcpp::List::create(
      Rcpp::Named("reach") = result.reach, Rcpp::Named("standard_error") = result.standard_error,
      Rcpp::Named("guarantee") = result.guarantee, Rcpp::Named("summary") = utf8(result.summary));
}

/// A `Vaccination` or `Spreaders`.
template <class Choice>
Rcpp::List fields_of_choice(const Choice& result) {
  return Rcpp::List::create(Rcpp::Named("ids") = ids_of(result.vertices),
                            Rcpp::Named("cost") = result.cost,
                            Rcpp::Named("outcome") = fields_of(result));
}

}  // namespace glue
