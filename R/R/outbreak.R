#' An upper bound on an SIR outbreak
#'
#' Bounds the outbreak of [ci_simulate()] by message passing. The bound is often several times too
#' high, so use the simulation for the outbreak itself.
#'
#' The probability that \eqn{i} escapes infection when \eqn{j} is absent is the fixed point of
#' \deqn{\nu_{i \to j} = (1 - \gamma) \prod_{k \in \partial i \setminus j}
#' [1 - \beta (1 - \nu_{k \to i}) n_k],}{
#' nu(i -> j) = (1 - gamma) * product over neighbours k but j of 1 - beta (1 - nu(k -> i)) n_k,}
#' where \eqn{n_k} is 0 for an immunized vertex and 1 for any other, and \eqn{\gamma} is the chance
#' of being a first case. No probability exceeds the chance that the vertex's component holds one.
#' The bound is exact on a forest, and close on a large random graph with many first cases.
#'
#' @inheritParams ci_simulate
#' @inherit collinf-package references
#' @param immunized Vertex ids, names, a vertex sequence or a result.
#' @param x A result of `ci_outbreak()`.
#' @param ... With a graph, further arguments of [ci_contagion()].
#' @return A list: the `probability` that each vertex is ever infected; their sum, `expected_size`;
#'   `converged`, which is `FALSE` if they were still rising; and the model's `description`.
#' @examples
#' club <- igraph::make_graph("Zachary")
#' ci_outbreak(club, beta = 0.3)
#' ci_outbreak(club, c(1, 33, 34), beta = 0.3)$expected_size
#' @export
ci_outbreak <- function(graph, immunized = NULL, beta = NULL, prevalence = NULL, sources = NULL,
                        ...) {
  check_call(model_arguments())
  model <- as_model(graph, list(beta = beta, ...))
  outbreak <- core_outbreak(model_input(model), as_start(model, sources, prevalence),
                            as_ids(model[["graph"]], immunized, "immunized", is_plan = TRUE))
  outbreak$has_values <- has_values(model)
  outbreak$probability <- named_by_vertex(outbreak$probability, vertex_names(model[["graph"]]))
  structure(outbreak, class = c("ci_outbreak", "list"))
}

#' @rdname ci_outbreak
#' @export
print.ci_outbreak <- function(x, ...) {
  writeLines(wrapped(outbreak_lines(x, "outbreak")))
  invisible(x)
}
