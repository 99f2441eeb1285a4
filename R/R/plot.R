#' Plot a result
#'
#' Draws the largest component against the share of vertices removed, or with costs the share of the
#' total cost; or the network with the removed vertices or edges marked and the remaining pieces
#' coloured. With `sources`, the curve is the loss, and the colours show what keeps its supply.
#'
#' A graph with coordinates is drawn as a map. Otherwise, above 200 vertices, the pieces that
#' removed vertices leave are drawn apart, the largest in the middle, with those vertices in a ring.
#'
#' @param x A result of [ci_dismantle()] or [ci_curve()].
#' @param view `"curve"` or `"network"`.
#' @param second Add the second-largest component, magnified. It peaks where the giant one ends.
#' @param lambda Add [ci_lambda()], on an axis of its own.
#' @param ... Passed to [plot.default()], or for the network to [igraph::plot.igraph()].
#' @param radius Of `lambda`; by default the result's. `Inf` gives the eigenvalue itself.
#' @return `x`, invisibly.
#' @examples
#' set.seed(1)
#' result <- ci_dismantle(igraph::sample_gnm(2000, 3500), reinsertion = "none")
#' plot(result, second = TRUE, lambda = TRUE)
#'
#' plot(ci_dismantle(igraph::make_graph("Zachary")), view = "network")
#' @export
plot.ci_curve <- function(x, view = "curve", second = FALSE, lambda = FALSE, ..., radius = NULL) {
  view <- check_word(view, "view", c("curve", "network", if (!is.null(x[["cases"]])) "cases"))
  if (view == "network") {
    plot_network(x, ...)
  } else if (is_damage(x)) {
    measure <- if (is.null(x[["lost"]])) "largest" else "lost"
    plot_steps(list(largest = x[["largest_component"]], lost = x[["lost"]], cost = x$cost,
                    has_values = !is.null(x$question$options$values)), measure, has_costs(x), ...)
  } else if (view == "cases") {
    # Only a result that version 0.1 saved has any.
    plot_steps(x, "cases", has_costs(x), ...)
  } else {
    plot_curve(x, check_flag(second, "second"), check_flag(lambda, "lambda"),
               lambda_radius(list(x), radius), ...)
  }
  invisible(x)
}

safe_colours <- function() core_rules()$palette

# Calls `draw` with the caller's arguments in place of the defaults of the same name.
with_defaults <- function(draw, defaults, ...) {
  given <- list(...)
  do.call(draw, c(defaults[!names(defaults) %in% setdiff(names(given), "")], given))
}

# The dots keep a caller's graphical parameters from being taken for the last two arguments.
curve_frame <- function(most_removed, by_cost, ..., .top = 1, .measure = "largest_component") {
  with_defaults(graphics::plot.default, c(
    list(x = NA, xlim = c(0, max(most_removed, 1e-9)), ylim = c(0, .top), las = 1),
    core_axis_titles(.measure, by_cost, FALSE)
  ), ...)
}

# The arguments of plot.default() for a measure against the vertices chosen, or against their cost.
steps_axes <- function(spent, figures, measure, by_cost, by_value) {
  top <- max(figures, na.rm = TRUE)
  # Level, a number of five digits would run into the axis's title.
  c(core_axis_titles(measure, by_cost, by_value),
    list(xlim = range(spent), ylim = c(0, top), las = if (top < 1e4) 1 else 0,
         # There is no tick for half a dose.
         lab = c(if (by_cost) 5 else min(5, max(spent, 1)), 5, 7)))
}

draw_shares <- function(sizes, curve, ...) {
  graphics::lines(shares_spent(curve), sizes / max(igraph::vcount(curve$graph), 1), lwd = 2, ...)
}

# The legend stands above the frame, where no curve can cross it.
legend_above <- function(labels, ..., columns = min(length(labels), 3)) {
  graphics::legend("bottom", inset = c(0, 1), xpd = NA, bty = "n", cex = 0.9,
                   legend = paste(labels, " "), ncol = columns, ...)
}

# Makes room for the axis of lambda, and returns the parameters as they were.
widen_right_margin <- function() graphics::par(mar = pmax(graphics::par("mar"), c(0, 0, 0, 4.5)))

plot_curve <- function(x, second, lambda, radius, ...) {
  colours <- safe_colours()
  if (lambda) {
    before <- widen_right_margin()
    on.exit(graphics::par(before))
  }
  curve_frame(max(shares_spent(x)), has_costs(x), ...)
  draw_shares(x$largest_component, x, col = colours[1])
  labels <- c("Largest component", NA, NA)
  if (second) labels[2] <- draw_second(list(x), colours[2])
  if (lambda) labels[3] <- draw_lambda(list(x), radius, colours[3])
  drawn <- which(!is.na(labels))
  if (length(drawn) > 1) legend_above(labels[drawn], col = colours[drawn], lty = drawn, lwd = 2)
}

# Returns the label for the legend.
draw_second <- function(curves, colours) {
  sizes <- lapply(curves, function(x) curve_of_ids(x$graph, x$ids)$second_largest)
  size <- igraph::vcount(curves[[1]]$graph)
  zoom <- max(1, signif(0.5 * size / max(unlist(sizes), 1), 1) %/% 1)
  for (i in seq_along(curves)) {
    draw_shares(zoom * sizes[[i]], curves[[i]], col = colours[i], lty = 2)
  }
  paste0("Second largest", if (zoom > 1) paste0(" (x ", zoom, ")"))
}

# The given one, or else that of the first result that has one.
lambda_radius <- function(curves, radius) {
  if (is.null(radius)) radius <- c(unlist(lapply(curves, `[[`, "radius")), 2)[[1]]
  check_lambda_radius(radius)
}

lambda_points <- function(curve, radius) {
  at <- unique(as.integer(round(seq(0, length(curve$ids), length.out = 40))))
  list(x = shares_spent(curve)[at + 1],
       y = core_lambda(core_input(curve$graph), curve$ids, at, radius))
}

lambda_measure <- function(radius) if (is.finite(radius)) "lambda" else "eigenvalue"

# On an axis of its own. Returns the label for the legend.
draw_lambda <- function(curves, radius, colours) {
  radius <- lambda_radius(curves, radius)
  points <- lapply(curves, lambda_points, radius)
  top <- max(unlist(lapply(points, `[[`, "y")), 1)
  for (i in seq_along(points)) {
    graphics::lines(points[[i]]$x, points[[i]]$y / top, col = colours[i], lty = 3, lwd = 3)
  }
  graphics::abline(h = 1 / top, col = if (length(curves) == 1) colours else "grey30", lwd = 0.5,
                   xpd = FALSE)
  ticks <- pretty(c(0, top))
  graphics::axis(4, at = ticks / top, labels = ticks, las = 1)
  graphics::mtext(core_axis_titles(lambda_measure(radius), FALSE, FALSE)$ylab, side = 4, line = 3,
                  cex = graphics::par("cex"))
  paste0("lambda (radius ", radius, ")")
}
