#' Read a plan of doses or a set of spreaders
#'
#' `print()` shows the model, the outcome and the first vertices, and `as.data.frame()` has a row
#' for each vertex. `plot()` draws the expected cases against the doses, or the reach against the
#' sources; with costs, against the cost. Rings mark the best that was found for a few smaller
#' counts, which the first rows may not achieve. They show where more stop paying. The view
#' `"network"` marks the chosen, and shades each other vertex by its chance of being reached.
#'
#' @param x A result of [ci_vaccinate()] or [ci_spreaders()].
#' @param row.names,optional As in [as.data.frame()].
#' @param view For `plot()`: `"curve"` or `"network"`.
#' @param ... For `plot()`, passed to [plot.default()], or for the network to
#'   [igraph::plot.igraph()].
#' @return `as.data.frame()` returns the columns `rank`, `vertex` (the name, or else the id), the
#'   `cases` or `reach` with the vertices so far, and with costs their `cost`. The others return
#'   `x`, invisibly.
#' @examples
#' best <- ci_spreaders(igraph::make_graph("Zachary"), count = 5, beta = 0.2, effort = 0.1)
#' as.data.frame(best)
#' plot(best)
#' plot(best, view = "network")
#' @export
print.ci_choice <- function(x, ...) {
  writeLines(wrapped(x$summary))
  print_first_rows(x)
}

#' @rdname print.ci_choice
#' @export
as.data.frame.ci_choice <- function(x, row.names = NULL, optional = FALSE, ...) { # nolint
  step_frame(x, x$has_costs, row.names)
}

#' @rdname print.ci_choice
#' @export
plot.ci_vaccination <- function(x, view = "curve", ...) plot_choice(x, "cases", view, ...)

#' @rdname print.ci_choice
#' @export
plot.ci_spreaders <- function(x, view = "curve", ...) plot_choice(x, "reach", view, ...)

plot_choice <- function(x, measure, view, ...) {
  if (check_word(view, "view", c("curve", "network")) == "network") {
    plot_chances(x, ...)
  } else {
    plot_steps(x, measure, x$has_costs, ...)
  }
  invisible(x)
}

# `given` is the environment of the call.
choice_options <- function(graph, given) {
  c(checked_options(given, "choice_options"),
    list(costs = as_model_costs(graph, given$costs, "costs"),
         keep = as_ids(graph, given$keep, "keep"), seed = resolve_seed(given$seed)))
}

new_choice <- function(model, found, options, subclass, start = NULL) {
  # For ci_page(). The result holds the graph already, and would be saved with it twice.
  question <- list(options = options, model = model[names(model) != "graph"], start = start)
  graph <- model$graph
  by_edge <- removes_edges(model$options)
  chosen <- if (by_edge) {
    list(edges = as_edge_sequence(graph, found$ids), ends = edge_columns(graph, model, found$ids))
  } else {
    list(vertices = as_sequence(graph, found$ids))
  }
  parts <- c(chosen, found,
             list(seed = options$seed, has_costs = !is.null(options$costs),
                  has_values = has_values(model), graph = graph, question = question))
  structure(if (by_edge) found$ids else as_index(graph, found$ids), parts = parts,
            class = c(subclass, "ci_choice"))
}

# igraph's V(graph)[x] takes only a plain vector, and calls no method of x. So a choice is a vector
# of its vertices that reads like a list of its parts. One that version 0.1 saved is that list.

# Names, if they tell the vertices apart, since they hold in any copy of the graph.
as_index <- function(graph, ids) {
  names <- igraph::vertex_attr(graph, "name")
  if (is.character(names) && !anyNA(names) && !anyDuplicated(names)) names[ids] else ids
}

#' @export
as.list.ci_choice <- function(x, ...) if (is.list(x)) unclass(x) else attr(x, "parts")

#' @export
names.ci_choice <- function(x) names(as.list(x))

#' @export
`$.ci_choice` <- function(x, name) as.list(x)[[name]]

#' @export
`[[.ci_choice` <- function(x, i) if (is.character(i)) as.list(x)[[i]] else unclass(x)[[i]]

#' @export
`[.ci_choice` <- function(x, i) if (is.character(i)) as.list(x)[i] else unclass(x)[i]

#' @export
`$<-.ci_choice` <- function(x, name, value) { # nolint: object_name_linter.
  if (is.list(x)) return(NextMethod())
  attr(x, "parts")[[name]] <- value
  x
}

# A result's cases or reach, against the number of vertices chosen or against their cost.
plot_steps <- function(x, measure, by_cost, ...) {
  figures <- x[[measure]]
  spent <- if (by_cost) x$cost else seq_along(figures) - 1
  best <- x[[paste0("best_", measure)]]
  with_defaults(graphics::plot.default, c(
    list(x = spent, y = figures, type = if (length(figures) <= 51) "o" else "l", pch = 16, lwd = 2,
         col = safe_colours()[1]),
    steps_axes(spent, c(figures, best), measure, by_cost, isTRUE(x[["has_values"]]))
  ), ...)
  if (is.null(best)) return()
  graphics::points(x[["best_spent"]], best, cex = 1.6, lwd = 2, col = safe_colours()[3])
  legend_above(core_rules()$choice_legend, col = safe_colours()[c(1, 3)], pch = c(16, 1),
               lty = c(1, NA), lwd = 2)
}
