#' Compare methods and rankings
#'
#' On a graph, runs several methods, and follows any rankings that you bring, down to the same
#' largest component. On a model of [ci_contagion()], gives each the same doses, or as many sources
#' of a message, and simulates what they achieve.
#'
#' @section With a model:
#' Give a `count` or a `budget`. The method `"best"` is then [ci_vaccinate()], or with
#' `objective = "reach"` [ci_spreaders()], and any other method breaks the network apart as usual.
#' By default `"best"` stands beside `"random"` and those of the first five rules here that apply.
#'
#' | Ranking | Takes first those with the most |
#' | --- | --- |
#' | `"degree"` | arcs out |
#' | `"strength"` | probability on their arcs out, in sum |
#' | `"value"` | value, in a model with `values` |
#' | `"contacts"` | probability on the arcs from the `sources` to them, in sum |
#' | `"strong_contacts"` | of that times strength |
#' | `"risk"` | chance of infection if nobody is vaccinated, times strength |
#' | `"value_at_risk"` | of that chance times value |
#'
#' @inheritParams ci_vaccinate
#' @inherit collinf-package references
#' @param graph A graph, as in [ci_influencers()], or a model of [ci_contagion()]. A graph is taken
#'   for a model if it comes with `sources`, `prevalence`, `objective = "reach"`, or an argument of
#'   [ci_contagion()] other than `beta`.
#' @param methods Methods of [ci_influencers()].
#' @param rankings Any of `"degree"`, `"betweenness"`, `"pagerank"`, `"random"` and the rules for a
#'   model below; or a named list, each of whose elements is one of those words, a score for every
#'   vertex (the highest goes first), or an order of vertices. An order is a vertex sequence, a
#'   result of this package, names, fewer ids than there are vertices, or the result of [order()] or
#'   [sample()]. The numbers 1 to N in some order could be either, so a message says which they were
#'   taken for; write `list(order = x)` or `list(scores = x)` to say so yourself.
#' @param ... Options of [ci_dismantle()] that all methods get; only `"best"` heeds `objective` and
#'   `time_limit`. Rankings obey `count`, `costs`, `keep`, `budget` and `seed` too.
#' @return A data frame with a row for each `strategy`, which has [plot and
#'   as.data.frame][plot.ci_comparison] methods. `"random"` is the mean of 30 orders. A ranking with
#'   the name of a method is called like `"ci (ranking)"`. The attribute `"vertices"` has what each
#'   strategy chose.
#'
#'   For a graph: how many vertices it `removed`, their `share`, the `largest_component` left, the
#'   `area` under its curve and the `seconds` that a method took; with costs, also its `cost`; and
#'   with `objective = "pairs"`, the `pairs` left. Given `beta` or `objective = "outbreak"`, it has
#'   the expected `outbreak` by [ci_simulate()] and its `standard_error`. Without a `count` or
#'   `budget`, that is after the same `doses` for all: what the cheapest strategy needed.
#'
#'   For a model: the `doses` and the expected `cases`, or the `sources` and their expected `reach`;
#'   its `standard_error`; the `seconds`; and with costs, the `cost`.
#' @examples
#' library(igraph)
#' set.seed(1)
#' g <- sample_gnm(1000, 2000)
#' comparison <- ci_compare(g, rankings = list("degree", eigenvector = eigen_centrality(g)$vector))
#' comparison
#' plot(comparison)
#'
#' model <- ci_contagion(make_graph("Zachary"), beta = 0.3)
#' ci_compare(model, count = 4, sources = 3, effort = 0.1)
#' plot(ci_compare(model, count = 4, objective = "reach", effort = 0.1))
#' @export
ci_compare <- function(graph, methods = c("ci", "hda", "ci_p", "bpd"), rankings = list(), ...,
                       sources = NULL, prevalence = NULL) {
  if (!is.null(methods) && !is.character(methods)) {
    refuse("methods", "must be names of methods, not ", shown(methods))
  }
  given <- list(...)
  is_of_model <- seq_along(given) %in% which(names(given) %in% model_only_arguments())
  options <- dismantle_arguments(given[!is_of_model])
  objective <- if (!is.null(options$objective)) check_word(options$objective, "objective")
  start <- without_null(list(sources = sources, prevalence = prevalence))
  if (!is_model(graph) && length(c(start, without_null(given[is_of_model]))) == 0 &&
        !identical(objective, "reach")) {
    return(compare_on_graph(as_graph(graph), methods, rankings, options))
  }
  model <- as_model(graph, c(given[is_of_model], options[names(options) %in% c("beta", "gamma")]))
  lineup <- as_lineup(model$graph, if (missing(methods)) "best" else methods, rankings)
  if (missing(rankings)) lineup["rankings"] <- list(NULL)
  compare_on_model(model, start, lineup, options)
}

#' @export
print.ci_comparison <- function(x, ...) {
  description <- wrapped(attr(x, "description"))
  if (length(description) > 0) cat(description, "", sep = "\n")
  table <- as.data.frame(x)
  # Further digits of a simulated figure are noise.
  digits <- c(outbreak = 4, cases = 4, reach = 4, standard_error = 2)
  for (name in intersect(names(digits), names(table))) {
    table[[name]] <- format(table[[name]], digits = digits[[name]], scientific = FALSE)
  }
  print(table, ...)
  invisible(x)
}

model_only_arguments <- function() setdiff(names(formals(new_model)), c("graph", "beta"))

# Under their full names, as ci_dismantle() would match them.
dismantle_arguments <- function(given) {
  call <- as.call(c(list(quote(ci_dismantle), graph = NULL, method = NULL), given))
  matched <- tryCatch(as.list(match.call(ci_dismantle, call))[-1], error = function(error) {
    refuse("...", "must have options of ci_dismantle(): ", strtrim(conditionMessage(error), 100))
  })
  without_null(matched)
}

as_lineup <- function(graph, methods, rankings) {
  list(methods = vapply(methods, check_word, "", "methods", USE.NAMES = FALSE),
       rankings = as_rankings(graph, rankings), simulates = FALSE)
}

# The defaults of ci_dismantle(), with `given` in their place.
with_dismantle_defaults <- function(given) {
  arguments <- as.list(formals(ci_dismantle))
  arguments[names(given)] <- given
  arguments
}

compare_on_graph <- function(graph, methods, rankings, given) {
  lineup <- as_lineup(graph, methods, rankings)
  lineup$simulates <- !is.null(given$beta) || identical(tolower(given$objective), "outbreak")
  is_random <- lineup$simulates || any(lineup$methods %in% core_rules()$random_methods) ||
    "random" %in% unlist(lapply(lineup$rankings, `[[`, "rule"))
  options <- dismantle_options(graph, with_dismantle_defaults(given), is_random)
  found <- core_compare(core_input(graph, given$threads), lineup, options)
  draws <- Map(function(curves, name, seconds) {
    lapply(curves, function(fields) {
      fields$seconds <- seconds
      if (is.na(seconds)) return(new_curve(graph, fields, options$costs))
      own <- list(method = name, objective = if (name == "best") options$objective else "size")
      new_dismantling(graph, fields, utils::modifyList(options, own))
    })
  }, found$draws, found$table$strategy, found$table$seconds)
  names(draws) <- found$table$strategy
  new_comparison(graph, found, curves = lapply(draws, `[[`, 1), draws = draws)
}

compare_on_model <- function(model, start, lineup, given) {
  objective <- if (is.null(given$objective)) "outbreak" else given$objective
  spreads <- check_word(objective, "objective", c("outbreak", "reach")) == "reach"
  if (spreads && length(start) > 0) {
    refuse(names(start)[1], "tells how an outbreak starts; for the reach, each strategy chooses ",
           "its own sources")
  }
  arguments <- with_dismantle_defaults(given[!names(given) %in% c("objective", "costs")])
  options <- dismantle_options(model$graph, arguments, is_random = TRUE)
  options["costs"] <- list(as_model_costs(model$graph, given$costs, "costs"))
  start <- if (!spreads) as_start(model, start$sources, start$prevalence)
  found <- core_compare_model(model_input(model, given$threads), start, lineup, options)
  new_comparison(model$graph, found, has_values = has_values(model))
}

new_comparison <- function(graph, found, ...) {
  names(found$orders) <- names(found$trajectories) <- found$table$strategy
  structure(data.frame(found$table), ...,
            vertices = lapply(found$orders, as_sequence, graph = graph),
            steps = comparison_steps(found$trajectories, found$total_cost),
            description = if (nzchar(found$description)) found$description,
            class = c("ci_comparison", "data.frame"))
}
