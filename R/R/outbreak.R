#' Estimate an SIR outbreak
#'
#' Tells what immunizing a set of vertices buys. Each other vertex starts infected with probability
#' `gamma`, and each edge transmits with probability `beta`.
#'
#' The probability that \eqn{i} escapes infection when \eqn{j} is absent is the fixed point of
#' \deqn{\nu_{i \to j} = (1 - \gamma) \prod_{k \in \partial i \setminus j}
#' [1 - \beta (1 - \nu_{k \to i}) n_k],}{
#' nu(i -> j) = (1 - gamma) * product over neighbours k but j of 1 - beta (1 - nu(k -> i)) n_k,}
#' where \eqn{n_k} is 0 for an immunized vertex and 1 for any other. This is exact on a forest and
#' close on a large random graph. Short cycles make it an overestimate.
#'
#' @inheritParams ci_influencers
#' @inherit collinf-package references
#' @param immunized Vertex ids, names or a vertex sequence.
#' @return A list: the `probability` that each vertex is ever infected; their sum, `expected_size`;
#'   and `converged`, which is `FALSE` if they were still rising.
#' @examples
#' club <- igraph::make_graph("Zachary")
#' ci_outbreak(club, beta = 0.3)$expected_size
#' ci_outbreak(club, ci_influencers(club, count = 3), beta = 0.3)$expected_size
#' @export
ci_outbreak <- function(graph, immunized = NULL, beta = 0.99, gamma = NULL) {
  graph <- as_graph(graph)
  outbreak <- core_outbreak(core_input(graph), as_ids(graph, immunized, "immunized"),
                            check_number(beta, "beta"), check_number(gamma, "gamma", null = TRUE))
  outbreak$probability <- named_by_vertex(outbreak$probability, graph)
  outbreak
}
