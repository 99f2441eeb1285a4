#' Choose who spreads a message furthest
#'
#' Finds the sources, within a count or a budget, from which a message reaches the most vertices:
#' influence maximisation under the independent cascade. They are chosen as a team, so two who reach
#' the same people are seldom both among them.
#'
#' These are not the structural influencers of [ci_influencers()], whose removal breaks the network
#' apart.
#'
#' @inheritParams ci_vaccinate
#' @inherit ci_contagion references
#' @param ... With a graph, arguments of [ci_contagion()]: `beta`, `transmission`, `horizon`
#'   and the rest.
#' @return A `ci_spreaders`, which has [print, as.data.frame and plot][print.ci_choice] methods, and
#'   can be given wherever vertices are. `$` gives its parts:
#'   * `vertices`: a vertex sequence, by falling gain for their cost;
#'   * `reach`: the expected vertices reached, sources included, or with `values` their value, from
#'     no source and after each. The last is what [ci_simulate()] gives with the same `seed`, unless
#'     there was a `time_limit`;
#'   * `reach_error`, `standard_error`: the standard error of each of those, and of the last;
#'   * `best_spent`, `best_reach`: the first rows may reach far less than as many sources chosen
#'     alone. These are the counts or costs of a few such sets, and the most reach found for each;
#'   * `guarantee`: with 99% confidence, they reach at least this share of what the best possible
#'     sources would;
#'   * `cost`: that spent before any source and after each;
#'   * `summary`: the model and the outcome, in words;
#'   * `seed`: the one that was used.
#' @examples
#' set.seed(1)
#' # An arc goes from a follower to the followed, and a message goes the other way.
#' follows <- igraph::sample_pa(300, m = 3)
#' best <- ci_spreaders(follows, count = 5, transmission = "cascade", mode = "in", effort = 0.1)
#' best
#' plot(best)
#' @export
ci_spreaders <- function(model, count = NULL, ..., mode = NULL, budget = NULL, costs = NULL,
                         keep = NULL, effort = NULL, time_limit = NULL, seed = NULL,
                         threads = NULL) {
  check_call(model_arguments())
  if (!is.null(list(...)$efficacy)) {
    core_check_for_spreaders(check_number(list(...)$efficacy, "efficacy"))
  }
  force(model)
  began <- proc.time()[["elapsed"]]
  model <- as_model(model, list(..., mode = mode))
  options <- choice_options(model[["graph"]], environment())
  input <- model_input(model, threads)
  found <- core_spreaders(input, options, proc.time()[["elapsed"]] - began)
  new_choice(model, found, options, "ci_spreaders")
}
