#' Compare methods and rankings
#'
#' Runs several methods, and follows any rankings that you bring, down to the same largest
#' component.
#'
#' @inheritParams ci_influencers
#' @inherit collinf-package references
#' @param methods Methods of [ci_influencers()].
#' @param rankings Any of `"degree"`, `"betweenness"`, `"pagerank"` and `"random"`; or a named list,
#'   each of whose elements is one of those words, a score for every vertex (the highest goes
#'   first), or an order of vertices. An order is a vertex sequence, names, fewer ids than there are
#'   vertices, or the result of [order()] or [sample()]. The numbers 1 to N in some order could be
#'   either, so a message says which they were taken for; write `list(order = x)` or
#'   `list(scores = x)` to say so yourself.
#' @param ... For `ci_compare()`, options of [ci_dismantle()] that all methods get; beside
#'   `"best"`, the others ignore `objective` and `time_limit`. Rankings obey `count`, `costs`,
#'   `keep` and `budget` too. For `plot()`, passed to [plot.default()].
#' @param x A result of `ci_compare()`.
#' @return A data frame with a row for each strategy: how many vertices it `removed`, their `share`,
#'   the `largest_component` left, the `area` under its curve and the `seconds` that a method took;
#'   with costs, also its `cost`, and with `objective = "pairs"` the `pairs` left. `plot()` draws
#'   the curves.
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
    run <- if (is_beside_best) dismantle_plainly else ci_dismantle
    result <- run(graph, method = method, ...)
    c(result, seconds = proc.time()[["elapsed"]] - start)
  })
  names(curves) <- methods
  limits <- if (length(curves) > 0) curves[[1]] else ci_dismantle(graph, method = "hda", ...)
  limits <- c(given_limits(graph, ...), cap = limits$max_component)
  curves <- c(curves, lapply(orders, ranking_curve, graph, limits))
  names(curves) <- make.unique(names(curves))
  column <- function(get) vapply(curves, get, 0, USE.NAMES = FALSE)
  removed <- column(function(curve) length(curve$ids))
  table <- data.frame(strategy = names(curves), removed = removed,
                      share = removed / max(igraph::vcount(graph), 1),
                      largest_component = column(function(curve) min(curve$largest_component)),
                      area = column(function(curve) curve$area),
                      seconds = column(function(curve) curve$seconds))
  if (!is.null(limits$costs)) table$cost <- column(function(curve) max(curve$cost))
  if (any(vapply(curves, aims_at_pairs, TRUE))) {
    table$pairs <- column(function(curve) min(curve_of_ids(graph, curve$ids)$pairs))
  }
  structure(table, curves = curves, class = c("ci_comparison", "data.frame"))
}

#' @rdname ci_compare
#' @export
plot.ci_comparison <- function(x, ...) {
  curves <- attr(x, "curves")[x$strategy]
  if (length(curves) == 0) refuse("x", "must be a result of ci_compare(), with all its columns")
  colours <- rep_len(safe_colours(), length(curves))
  curve_frame(max(unlist(lapply(curves, shares_spent))), has_costs(curves[[1]]), ...)
  for (i in seq_along(curves)) {
    draw_shares(curves[[i]]$largest_component, curves[[i]], col = colours[i], lty = i)
  }
  legend_above(x$strategy, col = colours, lty = seq_along(curves), lwd = 2, seg.len = 3)
  invisible(x)
}

dismantle_plainly <- function(graph, ..., objective = NULL, time_limit = NULL) {
  ci_dismantle(graph, ...)
}

given_limits <- function(graph, count = NULL, costs = NULL, keep = NULL, budget = NULL, ...) {
  list(count = count, costs = as_costs(graph, costs), keep = as_ids(graph, keep, "keep"),
       budget = budget)
}

# A ranking's curve, as far as the methods' go. Like them it passes over what it may not remove.
ranking_curve <- function(ids, graph, limits) {
  ids <- ids[!ids %in% limits$keep]
  count <- limits$count
  if (!is.null(limits$budget)) {
    costs <- if (is.null(limits$costs)) rep(1, length(ids)) else limits$costs[ids]
    pay <- function(spent, cost) if (spent + cost <= limits$budget) spent + cost else spent
    before <- Reduce(pay, costs, 0, accumulate = TRUE)[seq_along(ids)]
    ids <- ids[before + costs <= limits$budget]
    count <- length(ids)
  }
  if (is.null(count)) count <- sum(curve_of_ids(graph, ids)$largest_component > limits$cap)
  c(curve_of_ids(graph, utils::head(ids, count), limits$costs), seconds = NA_real_)
}

usual_rankings <- list(
  degree = function(graph) igraph::degree(graph),
  betweenness = function(graph) igraph::betweenness(graph),
  pagerank = function(graph) igraph::page_rank(graph)$vector,
  random = function(graph) sample.int(igraph::vcount(graph))
)

is_usual_ranking <- function(ranking) {
  is.character(ranking) && length(ranking) == 1 && ranking %in% names(usual_rankings)
}

ranking_orders <- function(graph, rankings) {
  if (is.character(rankings)) rankings <- as.list(rankings)
  if (!is.null(rankings) && !is.list(rankings)) {
    refuse("rankings", "must be a named list, not ", shown(rankings))
  }
  labels <- if (is.null(names(rankings))) character(length(rankings)) else names(rankings)
  for (i in which(labels == "")) {
    if (!is_usual_ranking(rankings[[i]])) {
      refuse("rankings", "must name each element that is not one of ",
             toString(names(usual_rankings)))
    }
    labels[i] <- rankings[[i]]
  }
  orders <- Map(ranking_order, rankings, paste0("rankings$", labels),
                MoreArgs = list(graph = graph))
  names(orders) <- labels
  orders
}

ranking_order <- function(ranking, argument, graph) {
  if (is_usual_ranking(ranking)) {
    return(order(usual_rankings[[ranking]](simple_copy(graph)), decreasing = TRUE))
  }
  if (!is.list(ranking)) ranking <- guess_ranking(ranking, argument, igraph::vcount(graph))
  if (identical(names(ranking), "order")) return(ordered_ids(ranking$order, graph, argument))
  if (!identical(names(ranking), "scores")) {
    refuse(argument, "must be list(order = x) or list(scores = x), if it is a list")
  }
  scores <- ranking$scores
  if (!is.numeric(scores) || length(scores) != igraph::vcount(graph)) {
    refuse(argument, "must have a score for each vertex, not ", shown(scores))
  }
  if (anyNA(scores)) refuse(argument, "must not have NA")
  scored_ids(scores, graph, argument)[order(scores, decreasing = TRUE)]
}

# A permutation of all the ids is no list of a data frame's own numbers.
ordered_ids <- function(order, graph, argument) {
  size <- igraph::vcount(graph)
  is_whole <- is_plain_number(order) && length(order) == size && setequal(order, seq_len(size))
  if (is_whole) as.integer(order) else as_order(graph, order, argument)
}

guess_ranking <- function(ranking, argument, size) {
  if (!is.numeric(ranking) || inherits(ranking, c("igraph.vs", "igraph.es")) ||
        length(ranking) != size) {
    return(list(order = ranking))
  }
  if (!setequal(ranking, seq_len(size))) return(list(scores = ranking))
  # order() and sample() give integers without names; rank() keeps the names of its scores.
  is_order <- is.integer(ranking) && is.null(names(ranking))
  message("`", argument, "` could be an order of vertices or their scores, and was taken as ",
          if (is_order) "an order" else "scores, the highest first",
          "; say which with list(order = x) or list(scores = x)")
  if (is_order) list(order = ranking) else list(scores = ranking)
}

# The vertex of each score: by name if both have names, else by position.
scored_ids <- function(scores, graph, argument) {
  names <- vertex_names(graph)
  if (is.null(names(scores)) || is.null(names) || identical(names(scores), names)) {
    return(seq_along(scores))
  }
  as_order(graph, names(scores), argument)
}
