#pragma once

// The contagion model from R's plain data.
#include <optional>
#include <string>
#include <vector>

#include "common/times.hpp"

// After the core, because this includes R's headers.
#include "call.h"

namespace glue {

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
  auto options = collinf::common::options_from<collinf::ContagionOptions>(GivenOptions{given});
  options.exposure = figures_from(given["exposure"], collinf::row_exposure);
  options.transmission = figures_from(given["transmission"], collinf::cascade_transmission);
  options.values = costs_from(given["values"]);
  const GivenOptions any{given};
  if (Rf_isNull(any.value("time")) == FALSE) {
    const Rcpp::List time = given["time"];
    options.time = {Rcpp::as<std::vector<double>>(time["numbers"]), "",
                    Rcpp::as<bool>(time["are_dates"])};
    collinf::common::read_compact_dates(options.time);
  }
  options.has_unused_times = any.number("has_times", 0) == 1;
  // A model that was saved without this must still count its rows.
  options.lists_contacts =
      !given.containsElementNamed("lists_contacts") || Rcpp::as<bool>(given["lists_contacts"]);
  return options;
}

/// A call on a model. R holds a model as plain data, which can be saved, so each call builds it.
class ModelCall : public Call {
 public:
  explicit ModelCall(const Rcpp::List& input)
      : Call(input), model_(in_r_terms(input, [&] {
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

}  // namespace glue
