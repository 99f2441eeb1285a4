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

/// A call on a model. R holds a model as plain data, which can be saved, and beside it the
/// environment `built`, in which the first call leaves the core's own for later ones.
class ModelCall : public Call {
 public:
  explicit ModelCall(const Rcpp::List& input) : Call(input), model_(kept_or_built(input)) {}

  [[nodiscard]] const collinf::Contagion& model() const { return model_; }

 private:
  [[nodiscard]] collinf::Contagion kept_or_built(const Rcpp::List& input) const {
    const auto build = [&] {
      return collinf::Contagion(EdgeMatrix{input["size"], input["ends"]},
                                contagion_options_from(input["options"]), control());
    };
    SEXP given = GivenOptions{input}.value("built");
    if (TYPEOF(given) != ENVSXP) return in_r_terms(input, build);
    Rcpp::Environment built(given);
    // A copy of the model shares the environment, and may have been changed.
    const Rcpp::List data = Rcpp::List::create(input["size"], input["ends"], input["options"]);
    // Saving a weak reference leaves out what it refers to.
    SEXP reference = built.get("model");
    SEXP kept = TYPEOF(reference) == WEAKREFSXP ? R_WeakRefValue(reference) : R_NilValue;
    if (TYPEOF(kept) == EXTPTRSXP &&
        R_compute_identical(R_ExternalPtrProtected(kept), data, 0) == TRUE)
      return *Rcpp::XPtr<collinf::Contagion>(kept);
    const Rcpp::XPtr<collinf::Contagion> model(new collinf::Contagion(in_r_terms(input, build)),
                                               true, R_NilValue, data);
    // R keeps the value of a weak reference for as long as its key lives.
    if (TYPEOF(reference) == WEAKREFSXP) R_RunWeakRefFinalizer(reference);
    built.assign("model", Rcpp::RObject(R_MakeWeakRef(built, model, R_NilValue, FALSE)));
    return *model;
  }

  collinf::Contagion model_;
};

inline collinf::Start start_from(const Rcpp::List& given) {
  collinf::Start start{.prevalence = unless_null<double>(given["prevalence"])};
  if (Rf_isNull(given["sources"]) == FALSE) start.sources = from_ids(given["sources"]);
  return start;
}

}  // namespace glue
