#' Compare methods and rankings
#'
#' Runs several methods, and follows any rankings that you bring, down to the same largest
#' component. It takes a graph, and no model of [ci_contagion()].
#'
#' @inheritParams ci_influencers
#' @inherit collinf-package references
#' @param methods Methods of [ci_influencers()].
#' @param rankings Any of `"degree"`, `"betweenness"`, `"pagerank"` and `"random"`; or a named list,
#'   each of whose elements is one of those words, a score for every vertex (the highest goes
#'   first), or an order of vertices. An order is a vertex sequence, a result of this package,
#'   names, fewer ids than there are vertices, or the result of [order()] or [sample()]. The numbers
#'   1 to N in some order could be either, so a message says which they were taken for; write
#'   `list(order = x)` or `list(scores = x)` to say so yourself.
#' @param ... For `ci_compare()`, options of [ci_dismantle()] that all methods get; beside
#'   `"best"`, the others ignore `objective` and `time_limit`. Rankings obey `count`, `costs`,
#'   `keep` and `budget` too. For `plot()`, passed to [plot.default()].
#' @param x A result of `ci_compare()`.
#' @return A data frame with a row for each strategy: how many vertices it `removed`, their `share`,
#'   the `largest_component` left, the `area` under its curve and the `seconds` that a method took;
#'   with costs, also its `cost`; with `objective = "pairs"`, the `pairs` left; and given `beta` or
#'   `objective = "outbreak"`, the expected `outbreak` by [ci_simulate()]. `"random"` is the mean of
#'   30 orders. `plot()` draws the curves, and for it a band that holds 80% of them.
#' @examples
#' library(igraph)
#' set.seed(1)
#' g <- sample_gnm(1000, 2000)
#' comparison <- ci_compare(g, rankings = list("degree", eigenvector = eigen_centrality(g)$vector))
#' comparison
#' plot(comparison)
#' @export
ci_compare <- function(graph, methods = c("ci", "hda", "ci_p", "bpd"), rankings = list(), ...) {
  graph <- as_graph(graph)
  if (!is.null(methods) && !is.character(methods)) {
    refuse("methods", "must be names of methods, not ", shown(methods))
  }
  orders <- ranking_orders(graph, rankings)
  if (length(methods) + length(orders) == 0) refuse("methods", "and `rankings` are both empty")
  curves <- lapply(methods, function(method) {
    start <- proc.time()[["elapsed"]]
    is_beside_best <- tolower(method) != "best" && "best" %in% tolower(methods)
    options <- list(...)
    if (is_beside_best) options[core_rules()$best_only_options] <- NULL
    result <- do.call("ci_dismantle", c(alist(graph, method = method), options))
    c(result, seconds = proc.time()[["elapsed"]] - start)
  })
  names(curves) <- methods
  limits <- if (length(curves) > 0) curves[[1]] else ci_dismantle(graph, method = "hda", ...)
  limits <- c(given_limits(graph, ...), max_component = limits$max_component)
  # A strategy has one curve, or one for each random order.
  draws <- c(lapply(curves, list), lapply(orders, lapply, ranking_curve, graph, limits))
  names(draws) <- make.unique(names(draws))
  structure(comparison_table(graph, draws, limits), curves = lapply(draws, `[[`, 1), draws = draws,
            class = c("ci_comparison", "data.frame"))
}

#' @rdname ci_compare
#' @export
plot.ci_comparison <- function(x, ...) {
  # Results saved by earlier releases have only curves.
  draws <- if (is.null(attr(x, "draws"))) lapply(attr(x, "curves"), list) else attr(x, "draws")
  draws <- draws[x$strategy]
  if (length(draws) == 0) refuse("x", "must be a result of ci_compare(), with all its columns")
  colours <- rep_len(safe_colours(), length(draws))
  curve_frame(max(vapply(draws, mean_share_spent, 0)), has_costs(draws[[1]][[1]]), ...)
  for (i in seq_along(draws)) draw_mean(draws[[i]], colours[i], lty = i)
  legend_above(x$strategy, col = colours, lty = seq_along(draws), lwd = 2, seg.len = 3)
  invisible(x)
}

comparison_table <- function(graph, draws, limits) {
  column <- function(get) {
    vapply(draws, function(curves) mean(vapply(curves, get, 0)), 0, USE.NAMES = FALSE)
  }
  removed <- column(function(curve) length(curve$ids))
  table <- data.frame(strategy = names(draws), removed = round(removed),
                      share = removed / max(igraph::vcount(graph), 1),
                      largest_component = round(column(function(x) min(x$largest_component))),
                      area = column(function(curve) curve$area),
                      seconds = column(function(curve) curve$seconds))
  if (!is.null(limits$costs)) table$cost <- column(function(curve) max(curve$cost))
  if (any(column(aims_at_pairs) > 0)) {
    table$pairs <- round(column(function(curve) min(curve_of_ids(graph, curve$ids)$pairs)))
  }
  if (!is.null(limits$beta)) {
    table$outbreak <- vapply(draws, mean_outbreak, 0, graph, limits, resolve_seed(limits$seed),
                             USE.NAMES = FALSE)
  }
  table
}

# Each order faces epidemics of its own.
mean_outbreak <- function(curves, graph, limits, seed) {
  input <- core_input(graph, limits$threads)
  runs <- if (length(curves) > 1) core_rules()$runs_per_random_order
  mean(vapply(seq_along(curves), function(i) {
    core_simulate(input, curves[[i]]$ids, limits$beta, limits$gamma, runs,
                  seed + i - 1)$expected_size
  }, 0))
}

given_limits <- function(graph, count = NULL, costs = NULL, keep = NULL, budget = NULL,
                         beta = NULL, gamma = NULL, seed = NULL, threads = NULL,
                         objective = "size", ...) {
  is_outbreak <- identical(tolower(objective), "outbreak")
  if (is.null(beta) && is_outbreak) beta <- core_rules()$defaults$beta
  list(count = check_whole(count, "count", null = TRUE), costs = as_costs(graph, costs),
       keep = as_ids(graph, keep, "keep"), budget = budget, beta = beta, gamma = gamma, seed = seed,
       threads = threads)
}

ranking_curve <- function(ids, graph, limits) {
  ids <- core_followed_part(core_input(graph), ids,
                            limits[c("max_component", "count", "budget", "costs", "keep")])
  c(curve_of_ids(graph, ids, limits$costs), seconds = NA_real_)
}
