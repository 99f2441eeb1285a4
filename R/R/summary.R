#' Read a result
#'
#' `print()` shows the outcome and the first vertices, `summary()` adds milestones and what is left,
#' and `as.data.frame()` has a row for each removal.
#'
#' @param x,object A result of [ci_dismantle()] or [ci_curve()].
#' @param row.names,optional As in [as.data.frame()].
#' @param ... Ignored.
#' @param long Give a row for each measure and step, from no removal on, as ggplot2 wants them.
#' @return `as.data.frame()` returns the columns `rank`, `vertex` (the name, or else the id),
#'   `degree` (in the whole graph) and `largest_component`; for [ci_curve()] the `second_largest`;
#'   with costs the `cost` so far; and for [ci_curve()] or `objective = "pairs"` the `pairs`;
#'   and if a score chose the vertices, the `score`.
#'   With `long = TRUE` it returns the `measure`, which is one of those figures; the vertices or the
#'   cost `spent`, and its `share` of all; and the measure's `value`.
#'   `summary()` returns a list with the `milestones` and the sizes of the remaining `pieces`.
#' @examples
#' result <- ci_dismantle(igraph::make_graph("Zachary"))
#' result
#' summary(result)
#' as.data.frame(result)
#' @export
summary.ci_curve <- function(object, ...) {
  found <- core_summary(core_input(object$graph), object$ids)
  structure(list(outcome = outcome_lines(object), milestones = data.frame(found$milestones),
                 pieces = as.numeric(found$pieces)),
            class = "summary.ci_curve")
}

#' @rdname summary.ci_curve
#' @export
print.summary.ci_curve <- function(x, ...) {
  cat(x$outcome, "", sep = "\n")
  print(x$milestones, row.names = FALSE)
  writeLines(c("", core_sentences_on_pieces(x$pieces)))
  invisible(x)
}

#' @rdname summary.ci_curve
#' @export
print.ci_curve <- function(x, ...) {
  cat(outcome_lines(x), sep = "\n")
  print_first_rows(x)
}

print_first_rows <- function(x) {
  rows <- 10
  if (length(x$ids) > 0) {
    cat("\n")
    frame <- utils::head(as.data.frame(x), rows)
    frame[] <- Map(core_for_printing, frame, names(frame), 3)
    print(frame, row.names = FALSE)
  }
  if (length(x$ids) > rows) cat("... and", length(x$ids) - rows, "more; see as.data.frame()\n")
  invisible(x)
}

#' @rdname summary.ci_curve
#' @export
as.data.frame.ci_curve <- function(x, row.names = NULL, optional = FALSE, ..., # nolint
                                   long = FALSE) {
  if (check_flag(long, "long")) return(long_curve(x))
  if (is_damage(x)) return(step_frame(x, has_costs(x), row.names))
  step_frame(x, has_costs(x), row.names, degree = x$degree)
}

# The dots are the columns between the vertex and the figures.
step_frame <- function(x, has_costs, row_names, ...) {
  columns <- setdiff(intersect(core_rules()$step_columns, names(x)), if (!has_costs) "cost")
  figures <- lapply(as.list(x)[columns], utils::tail, length(x$ids))
  chosen <- if (is.null(x[["ends"]])) list(vertex = vertex_labels(x$graph, x$ids)) else x$ends
  data.frame(rank = seq_along(x$ids), chosen, ..., figures, row.names = row_names)
}

outcome_lines <- function(x) {
  setting <- list(vertex_count = igraph::vcount(x$graph), total_cost = x[["total_cost"]],
                  has_direction = "direction" %in% x[["ignored"]],
                  has_weights = "weights" %in% x[["ignored"]])
  kind <- if (inherits(x, "ci_dismantling")) "dismantling" else "curve"
  if (is_damage(x)) x <- x[intersect(c("description", "notes"), names(x))]
  wrapped(c(core_sentences(kind, x, setting), x[["summary"]]))
}

# The lines of a text, broken to fit the console. A result of an earlier release may have no text.
wrapped <- function(text) {
  strwrap(unlist(strsplit(as.character(text), "\n", fixed = TRUE)), getOption("width"), exdent = 2)
}
