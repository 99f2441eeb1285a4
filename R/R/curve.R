#' Follow a network as vertices are removed
#'
#' `ci_curve()` judges any order of removals by the components that it leaves. `ci_lambda()` gives
#' the paper's estimate of the non-backtracking eigenvalue along it.
#'
#' The estimate is
#' \deqn{\lambda(\ell; q) =
#' \left(\frac{\sum_i CI_\ell(i)}{N \langle k \rangle}\right)^{1/(\ell + 1)},}{
#' lambda(l; q) = (sum of CI / (N <k>))^(1 / (l + 1)),}
#' with the scores of the remaining graph and the mean degree of the whole. It reaches 1 about where
#' the giant component ends. At `radius = Inf` it is the eigenvalue itself, as in [ci_eigenvalue()],
#' which has to be found afresh for each point.
#'
#' @inheritParams ci_influencers
#' @inherit collinf-package references
#' @param order Distinct vertices in order of removal: ids, names or a vertex sequence. Or edges,
#'   given like the `keep` of [ci_dismantle()].
#' @param radius Of the estimate: a whole number, or `Inf`.
#' @param at Numbers of removals, from 0 to the length of `order`. By default all of them.
#' @param ... Must be empty.
#' @return `ci_curve()` returns a `ci_curve`, with [print, summary, as.data.frame][summary.ci_curve]
#'   and [plot][plot.ci_curve] methods. It is a list with the `vertices`; the `largest_component`,
#'   the `second_largest`, the `pairs` of vertices still connected and the `cost` spent, before any
#'   removal and after each; and the `area`, as in [ci_dismantle()]. `ci_lambda()` returns a number
#'   for each of `at`.
#' @examples
#' library(igraph)
#' club <- make_graph("Zachary")
#' brokers <- order(betweenness(club), decreasing = TRUE)[1:8]
#' ci_curve(club, brokers)
#' ci_lambda(club, brokers)
#' @export
ci_curve <- function(graph, order, costs = NULL, ..., remove = NULL, values = NULL,
                     sources = NULL) {
  check_call()
  given <- list(costs = costs, remove = remove, values = values, sources = sources)
  if (inherits(order, "igraph.es") || is_result(order) && !is.null(order[["ends"]])) {
    given$remove <- "edges"
  }
  if (asks_for_damage(given)) return(damage_along(graph, order, given))
  listing <- as_listing(graph)
  graph <- graph_of(listing)
  curve <- curve_of_ids(graph, as_order(graph, order), as_costs(graph, costs), listing)
  curve$ignored <- ignored_in(listing)
  curve
}

#' @rdname ci_curve
#' @export
ci_lambda <- function(graph, order = NULL, at = 0:length(order), radius = 2, ...) {
  check_call()
  listing <- as_listing(graph)
  order <- as_order(graph_of(listing, needs_edges = FALSE), order)
  if (!is.numeric(at) || !all(at %in% 0:length(order))) {
    refuse("at", "must have whole numbers from 0 to the length of `order`, ", length(order))
  }
  core_lambda(core_input(listing), order, as.integer(at), check_lambda_radius(radius))
}

# So that igraph's delete_vertices() and the like take a result.
#' @export
as.double.ci_curve <- function(x, ...) {
  if (!is.null(x[["ends"]])) refuse("x", "has edges, and not vertices; pass x$edges")
  if (!is.null(source_of(x$graph)) && !is.null(vertex_names(x$graph))) {
    refuse("x", "was not made from an igraph object, so its ids fit none; pass names(x$vertices)")
  }
  as.double(x$ids)
}

#' @export
as.double.ci_choice <- as.double.ci_curve

curve_of_ids <- function(graph, ids, costs = NULL, listing = graph) {
  new_curve(graph, core_curve(core_input(listing), ids, costs), costs)
}

# `options` are those that the order was made with, for ci_page().
new_curve <- function(graph, fields, costs, subclass = NULL,
                      options = list(costs = costs, keep = integer())) {
  curve <- c(list(vertices = as_sequence(graph, fields$ids)), fields, list(graph = graph))
  curve$question <- list(options = options)
  if (!is.null(costs)) curve$total_cost <- sum(costs)
  structure(curve, class = c(subclass, "ci_curve"))
}
