#' Collective Influence scores and the non-backtracking eigenvalue
#'
#' Scores the vertices of the graph as it stands. To choose vertices, use [ci_influencers()], which
#' scores again after every removal. For who spreads a message furthest, use [ci_spreaders()].
#'
#' With \eqn{k} the degree, `"ci"` is
#' \deqn{CI_\ell(i) = (k_i - 1) \sum_{j \in \partial B(i, \ell)} (k_j - 1),}{
#' CI(i) = (k_i - 1) * sum of (k_j - 1) over the j at distance exactly l,}
#' and 0 for an isolated vertex. With `mode = "out"`, \eqn{k} is the out-degree, the \eqn{j} are
#' those that lie `radius` arcs from \eqn{i} and no fewer, and a term below 0 counts as 0. That is
#' the CI_out of Bovet and Makse's Twitter studies.
#'
#' The other scores come from the left and right leading eigenvectors, \eqn{L} and \eqn{R}, of the
#' non-backtracking matrix, each of length 1. They sum over the neighbours \eqn{k} of \eqn{i}:
#' `"ci_in"` sums \eqn{L_{k \to i}}{L(k -> i)}, `"ci_out"` sums \eqn{R_{k \to i}}{R(k -> i)}, and
#' `"ci_p"` sums the square root of their product. They are 0 outside the component with the largest
#' eigenvalue. That eigenvalue is k - 1 on a k-regular graph, 1 on a ring and 0 on a forest.
#'
#' @inheritParams ci_influencers
#' @inherit collinf-package references
#' @param radius The radius of the ball. It is 2 unless it is given, so that scores can be compared
#'   between graphs; a message says if it overshoots this one.
#' @param ... Must be empty.
#' @param vids The vertices to score: ids, names or a vertex sequence. By default all.
#' @param method `"ci"`, `"ci_p"`, `"ci_in"` or `"ci_out"`.
#' @param mode For `"ci"`: `"out"` follows the arcs, and `"in"` goes against them. The default,
#'   `"all"`, ignores direction. The other methods always do, so on a directed graph `"ci_in"` and
#'   `"ci_out"` need `"all"` to be given.
#' @return `ci_scores()` returns a numeric vector, named if the vertices are. `ci_eigenvalue()`
#'   returns a number.
#' @examples
#' club <- igraph::make_graph("Zachary")
#' ci_scores(club, radius = 1)
#' ci_scores(club, vids = c(1, 34), method = "ci_p")
#' ci_eigenvalue(igraph::make_graph("Petersen"))
#' @export
ci_scores <- function(graph, radius = NULL, vids = NULL, method = "ci", ..., mode = NULL) {
  check_call()
  listing <- as_listing(graph)
  radius <- check_whole(radius, "radius", null = TRUE)
  method <- check_word(method, "method", c("ci", "ci_p", "ci_in", "ci_out"))
  if (!is.null(radius) && method != "ci") {
    refuse("radius", "is for the method \"ci\"; ", shown(method), " would ignore it")
  }
  mode <- check_word(mode, "mode", c("out", "in", "all"), null = TRUE)
  ids <- if (!is.null(vids)) as_ids(graph_of(listing, needs_edges = FALSE), vids, "vids")
  scores <- if (method == "ci") {
    arcs <- along_mode(listing, c(mode, "all")[1])
    found <- core_scores(core_input(arcs), arcs$mode, ids, c(radius, 2)[1])
    if (found$note != "") message(found$note)
    found$scores
  } else {
    eigenvector_scores(listing, method, mode)[if (is.null(ids)) seq_len(listing$size) else ids]
  }
  named_by_vertex(scores, if (is.null(ids)) listing$names else listing$names[ids])
}

#' @rdname ci_scores
#' @export
ci_eigenvalue <- function(graph, ...) {
  check_call()
  core_propagation(core_input(as_listing(graph)))$eigenvalue
}

eigenvector_scores <- function(listing, method, mode) {
  if (any(mode != "all")) {
    refuse("mode", "is for the method \"ci\"; ", shown(method), " would ignore it")
  }
  if (is.null(mode) && method != "ci_p" && "direction" %in% ignored_in(listing)) {
    core_refuse_on_directed()
  }
  core_propagation(core_input(listing))[[method]]
}
