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
#' @param graph A graph, as in [ci_influencers()], or a model of [ci_contagion()]. A graph with
#'   `beta`, `transmission` or `objective = "reach"` stands for that model. With `remove`, `values`
#'   or `sources` alone the question is that of [ci_dismantle()], and by default `"best"` stands
#'   beside `"betweenness"`, `"singles"`, which are the worst single failures, and `"random"`.
#' @param methods Methods of [ci_influencers()], and any `rankings` among them, as in
#'   `list("ci", "degree", mine = scores)`. By default `"ci"` and `"hda"`, with `"degree"` and
#'   `"random"` unless there are `rankings`.
#' @param rankings Any of `"degree"`, `"betweenness"`, `"pagerank"`, `"random"` and the rules for a
#'   model below; or a named list, each of whose elements is one of those words, a score for every
#'   vertex (the highest goes first), or an order of vertices. An order is a vertex sequence, a
#'   result of this package, names, or fewer ids than there are vertices. The numbers 1 to N in some
#'   order, as [order()] and [rank()] give them, could be either; write `list(order = x)` or
#'   `list(scores = x)`.
#' @param ... Options of [ci_influencers()], each of which goes to the methods that heed it.
#'   Rankings obey `count`, `costs`, `keep`, `budget` and `seed` too. A `time_limit` is for the
#'   whole comparison: `"best"` takes what the others leave, and `"random"` may have fewer orders.
#' @return A data frame with a row for each `strategy`, which has [plot and
#'   as.data.frame][plot.ci_comparison] methods. `"random"` is the mean of 30 orders. A ranking with
#'   the name of a method is called like `"ci (ranking)"`. The attribute `"vertices"` or `"edges"`
#'   has what each strategy chose.
#'
#'   For a graph: how many vertices it `removed`, their `share`, the `largest_component` left, the
#'   `area` under its curve and the `seconds` that a method took; with costs, also its `cost`; and
#'   with `objective = "pairs"`, the `pairs` left.
#'
#'   For a model: the `doses` and the expected `cases`, or the `sources` and their expected `reach`;
#'   its `standard_error`; the `seconds`; and with costs, the `cost`.
#' @examples
#' library(igraph)
#' set.seed(1)
#' g <- sample_gnm(1000, 2000)
#' ci_compare(g)
#' comparison <- ci_compare(g, list("ci", "bpd", "degree", eigen = eigen_centrality(g)$vector))
#' plot(comparison)
#'
#' model <- ci_contagion(make_graph("Zachary"), beta = 0.3)
#' ci_compare(model, count = 4, sources = 3, effort = 0.1)
#' plot(ci_compare(model, count = 4, objective = "reach", effort = 0.1))
#' @export
ci_compare <- function(graph, methods = NULL, rankings = NULL, ..., sources = NULL,
                       prevalence = NULL) {
  check_call(setdiff(c(removal_arguments(), model_arguments()), "method"))
  # NULL, if it is written, means none.
  or_none <- function(given) if (is.null(given)) list() else given
  if (!missing(methods)) methods <- or_none(methods)
  if (!missing(rankings)) rankings <- or_none(rankings)
  lineup <- split_strategies(methods, rankings)
  given <- without_null(list(...))
  is_of_model <- seq_along(given) %in% which(names(given) %in% model_arguments())
  start <- without_null(list(sources = sources, prevalence = prevalence))
  objective <- check_word(given[["objective"]], "objective", null = TRUE)
  # Values and sources alone ask about supply, where nothing is left to chance.
  spreads <- setdiff(names(given)[is_of_model], c("values", "remove"))
  if (any(is_model(graph), length(spreads) > 0, !is.null(prevalence), objective %in% "reach")) {
    compare_on_model(as_model(graph, given[is_of_model]), start, lineup, given[!is_of_model])
  } else if (asks_for_damage(c(given, start))) {
    compare_damage(graph, lineup, c(given, start))
  } else {
    compare_on_graph(as_listing(graph), lineup, given)
  }
}

#' @export
print.ci_comparison <- function(x, ...) {
  description <- wrapped(attr(x, "description"))
  if (length(description) > 0) cat(description, "", sep = "\n")
  table <- as.data.frame(x)
  table[] <- Map(core_for_printing, table, names(table), 4)
  if (!is.null(table[["standard_error"]])) table$standard_error <- signif(table$standard_error, 2)
  print(table, ...)
  invisible(x)
}

compare_on_graph <- function(listing, lineup, given) {
  graph <- graph_of(listing)
  if (is.null(lineup$methods)) {
    if (is.null(lineup$rankings)) lineup$rankings <- c("degree", "random")
    lineup$methods <- c("ci", "hda")
  }
  lineup$rankings <- as_rankings(graph, lineup$rankings)
  is_random <- any(vapply(lineup$methods, function(x) core_draws_numbers(TRUE, list(method = x)),
                          TRUE)) ||
    "random" %in% unlist(lapply(lineup$rankings, `[[`, "rule"))
  options <- c(removal_options(graph, given), seed = resolve_seed(given[["seed"]], is_random))
  found <- core_compare(core_input(listing, given$threads), lineup, options)
  curves <- Map(function(fields, seconds) {
    fields$seconds <- seconds
    if (is.na(seconds)) return(new_curve(graph, fields, options$costs))
    new_dismantling(graph, fields, options)
  }, found$curves, found$table$seconds)
  new_comparison(graph, found, curves = stats::setNames(curves, found$table$strategy))
}

compare_on_model <- function(model, start, lineup, given) {
  if (is.null(lineup$methods)) lineup$methods <- "best"
  if (!is.null(lineup$rankings)) lineup$rankings <- as_rankings(model[["graph"]], lineup$rankings)
  objective <- check_word(given[["objective"]], "objective", c("cases", "reach"), null = TRUE)
  spreads <- identical(objective, "reach")
  if (spreads && length(start) > 0) {
    refuse(names(start)[1], "tells how an outbreak starts; for the reach, each strategy chooses ",
           "its own sources")
  }
  options <- c(removal_options(model[["graph"]], given[!names(given) %in% c("objective", "costs")]),
               seed = resolve_seed(given[["seed"]]))
  options["costs"] <- list(as_model_costs(model[["graph"]], given$costs, "costs"))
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
