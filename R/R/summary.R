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
#'   `degree` (in the whole graph), `largest_component`, for [ci_curve()] `second_largest`,
#'   with costs the `cost` so far, with `objective = "pairs"` the `pairs`, and with
#'   `objective = "outbreak"` the expected `cases`.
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
  cat("\nPieces left: ", length(x$pieces), ", of which single vertices: ", sum(x$pieces == 1), "\n",
      "Largest pieces: ", toString(utils::head(x$pieces, 10)), "\n", sep = "")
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
    # Further digits of a simulated figure are noise.
    simulated <- names(frame) %in% c("cases", "reach")
    frame[simulated] <- lapply(frame[simulated], format, digits = 3, scientific = FALSE)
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
  frame <- data.frame(rank = seq_along(x$ids), vertex = vertex_labels(x$graph, x$ids),
                      degree = x$degree, largest_component = x$largest_component[-1],
                      row.names = row.names)
  frame$second_largest <- x$second_largest[-1]
  if (has_costs(x)) frame$cost <- x$cost[-1]
  if (aims_at_pairs(x)) frame$pairs <- x$pairs[-1]
  frame$cases <- x[["cases"]][-1]
  frame
}

aims_at_pairs <- function(x) identical(x[["objective"]], "pairs")

method_label <- function(x) {
  if (is.null(x$method)) return("a given order")
  if (x$method == "ci") paste("ci at radius", x$radius) else x$method
}

outcome_lines <- function(x) {
  size <- igraph::vcount(x$graph)
  c(
    sprintf("%d of %d vertices (%.1f%%) removed by %s", length(x$ids), as.integer(size),
            100 * length(x$ids) / max(size, 1), method_label(x)),
    paste0("Largest component: ", x$largest_component[1], " -> ", min(x$largest_component),
           if (!is.null(x$max_component)) paste0(" (cap ", x$max_component, ")")),
    if (has_costs(x)) {
      paste("Cost:", signif(max(x$cost), 7), "of", signif(x$total_cost, 7))
    },
    if (aims_at_pairs(x)) sprintf("Connected pairs: %.0f -> %.0f", x$pairs[1], min(x$pairs)),
    paste("Area under the curve:", signif(x$area, 4)),
    if (identical(x$method, "ci_bp")) {
      paste0("mu: ", signif(x$mu, 3), if (x$converged) ", converged" else ", not converged")
    },
    wrapped(x[["notes"]]),
    wrapped(x[["summary"]]),
    ignored_note(x[["ignored"]])
  )
}

ignored_note <- function(ignored) {
  if (length(ignored) == 0) return(NULL)
  wrapped(paste("The graph's", paste(ignored, collapse = " and "),
                if (identical(ignored, "direction")) "was" else "were",
                "ignored; for a model that uses such data, see ?ci_contagion."))
}

# The lines of a text, broken to fit the console. A result of an earlier release may have no text.
wrapped <- function(text) {
  strwrap(unlist(strsplit(as.character(text), "\n", fixed = TRUE)), getOption("width"), exdent = 2)
}
