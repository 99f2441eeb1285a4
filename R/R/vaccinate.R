#' Choose whom to vaccinate
#'
#' Spends a number of doses, or a budget, so that an outbreak has the fewest expected cases. It
#' searches on simulated outbreaks, and measures the plan on others that the search did not see.
#'
#' @param model A model of [ci_contagion()]; or a graph, with the model's arguments in `...`.
#' @param count Choose this many vertices, or all who may be chosen.
#' @param ... With a graph, arguments of [ci_contagion()]: `beta`, `exposure`, `rate`, `time`
#'   and the rest.
#' @param mode With a graph, which way an edge transmits, as in [ci_contagion()].
#' @param sources The first cases, which count as cases and cannot be vaccinated: ids, names, a
#'   vertex sequence or a result. Or `"random"`: one vertex drawn from all, which starts nothing if
#'   it is protected. That is the default, unless there is a `prevalence` here or in the model.
#' @param prevalence In place of `sources`, the probability that each vertex is a first case.
#' @param budget In place of `count`, spend at most this, in units of cost.
#' @param costs What choosing each vertex costs: numbers from 0 up, matched by name if they and the
#'   vertices have names; the name of a vertex attribute; or `"degree"`. By default 1.
#' @param keep Vertices that may not be chosen.
#' @param effort Scales the work; by default 1.
#' @param time_limit Seconds to take, reading the graph included, in place of `effort`. The answer
#'   then depends on the machine's speed.
#' @param seed By default it is drawn, so [set.seed()] governs it.
#' @param threads The most threads to use. By default the option `collinf.threads`, or one a core.
#' @return A `ci_vaccination`, which has [print, as.data.frame and plot][print.ci_choice] methods,
#'   and can be given wherever vertices are, as in `V(graph)[plan]`. `$` gives its parts:
#'   * `vertices`: a vertex sequence, in which the first save about the most;
#'   * `edges`, `ends`: in their place with `remove = "edges"`, as in [ci_dismantle()];
#'   * `cases`: the expected cases, or with `values` their value, before any dose and after each.
#'     The last is what [ci_simulate()] gives with the same `seed`, unless there was a `time_limit`;
#'   * `error_before`, `error_after`: the standard errors of the first and the last;
#'   * `best_spent`, `best_cases`: the first rows may do far worse than a plan for so few. These
#'     are the counts or costs of a few such plans, and the fewest cases that were found for each;
#'   * `beats_chance`: `FALSE` if no plan did measurably better than doses given at random. The plan
#'     is then that of a simple rule;
#'   * `unseen_cases`, `unseen_degree_cases`: with contacts in time, the cases that a plan for one
#'     half of the record leaves on the other half, and those that highest degree leaves there;
#'   * `cost`: that spent before any dose and after each;
#'   * `summary`: the model, the start and the outcome, in words;
#'   * `seed`: the one that was used.
#' @references
#' Xie, J. et al. (2023). Minimizing the influence of misinformation via vertex blocking.
#' @seealso [ci_spreaders()] for the opposite aim.
#' @examples
#' library(igraph)
#' set.seed(1)
#' club <- make_graph("Zachary")
#' E(club)$hours <- rexp(ecount(club), 1 / 5)
#' model <- ci_contagion(club, beta = 0.08, exposure = "hours")
#' plan <- ci_vaccinate(model, count = 4, sources = 3, effort = 0.1)
#' plan
#' plot(plan)
#'
#' ci_vaccinate(club, beta = 0.3, efficacy = 0.8, costs = "degree", budget = 30, effort = 0.1)
#' @export
ci_vaccinate <- function(model, count = NULL, ..., mode = NULL, sources = NULL, prevalence = NULL,
                         budget = NULL, costs = NULL, keep = NULL, effort = NULL,
                         time_limit = NULL, seed = NULL, threads = NULL) {
  # `mode` cannot be left to the dots, since R would take it for an abbreviation of `model`.
  check_call(model_arguments())
  force(model)
  began <- proc.time()[["elapsed"]]
  given <- model
  model <- as_model(given, list(..., mode = mode))
  start <- as_start(model, sources, prevalence)
  options <- if (removes_edges(model$options)) {
    c(checked_options(environment(), "choice_options"), seed = resolve_seed(seed),
      edge_limits(model[["graph"]], model_listing(model, given, list(costs, keep)), environment()))
  } else {
    choice_options(model[["graph"]], environment())
  }
  input <- model_input(model, threads)
  found <- core_vaccinate(input, start, options, proc.time()[["elapsed"]] - began)
  new_choice(model, found, options, "ci_vaccination", start)
}
