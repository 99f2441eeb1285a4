#' Plot a result
#'
#' Draws the largest component against the share of vertices removed, or with costs the share of the
#' total cost; or the network with its
#' influencers marked and the remaining pieces coloured. Above 200 vertices the pieces are drawn
#' apart, the largest in the middle, with the influencers in a ring around them.
#'
#' @param x A result of [ci_dismantle()] or [ci_curve()].
#' @param view `"curve"`, `"network"`, or with `objective = "outbreak"`, `"cases"`: the expected
#'   cases after each dose.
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
  view <- check_word(view, "view", c("curve", "network", "cases"))
  if (view == "network") {
    plot_network(x, ...)
  } else if (view == "cases") {
    if (is.null(x[["cases"]])) refuse("view", "\"cases\" needs objective = \"outbreak\"")
    plot_cases(x, has_costs(x), ...)
  } else {
    if (is.null(radius)) radius <- if (is.null(x$radius)) 2 else x$radius
    plot_curve(x, check_flag(second, "second"), check_flag(lambda, "lambda"),
               check_lambda_radius(radius), ...)
  }
  invisible(x)
}

# Okabe and Ito's colours, which colour-blind readers can tell apart.
safe_colours <- function() {
  unname(grDevices::palette.colors(9, "Okabe-Ito"))[c(6, 7, 4, 2, 8, 3, 1, 9, 5)]
}

# Calls `draw` with the caller's arguments in place of the defaults of the same name.
with_defaults <- function(draw, defaults, ...) {
  given <- list(...)
  do.call(draw, c(defaults[!names(defaults) %in% setdiff(names(given), "")], given))
}

curve_frame <- function(most_removed, by_cost, ...) {
  with_defaults(graphics::plot.default, list(
    x = NA, xlim = c(0, max(most_removed, 1e-9)), ylim = c(0, 1), las = 1,
    xlab = if (by_cost) "Share of the total cost spent" else "Share of vertices removed",
    ylab = "Largest component, as a share"
  ), ...)
}

draw_shares <- function(sizes, curve, ...) {
  graphics::lines(shares_spent(curve), sizes / max(igraph::vcount(curve$graph), 1), lwd = 2, ...)
}

mean_share_spent <- function(curves) mean(vapply(curves, function(x) max(shares_spent(x)), 0))

# One curve as it is; of several, their mean and a band from the first decile to the last.
draw_mean <- function(curves, colour, ...) {
  first <- curves[[1]]
  if (length(curves) == 1) return(draw_shares(first$largest_component, first, col = colour, ...))
  spent <- seq(0, mean_share_spent(curves), length.out = 200)
  sizes <- vapply(curves, function(x) {
    x$largest_component[findInterval(spent, shares_spent(x))] / max(igraph::vcount(x$graph), 1)
  }, spent)
  band <- apply(sizes, 1, stats::quantile, c(0.1, 0.9))
  graphics::polygon(c(spent, rev(spent)), c(band[1, ], rev(band[2, ])), border = NA,
                    col = grDevices::adjustcolor(colour, 0.25))
  graphics::lines(spent, rowMeans(sizes), col = colour, lwd = 2, ...)
}

# The legend stands above the frame, where no curve can cross it.
legend_above <- function(labels, ...) {
  columns <- min(length(labels), 3)
  graphics::legend("bottom", inset = c(0, 1), xpd = NA, bty = "n", cex = 0.9,
                   legend = paste(labels, " "), ncol = columns, ...)
}

plot_curve <- function(x, second, lambda, radius, ...) {
  colours <- safe_colours()
  if (lambda) {
    before <- graphics::par(mar = pmax(graphics::par("mar"), c(0, 0, 0, 4.5)))
    on.exit(graphics::par(before))
  }
  curve_frame(max(shares_spent(x)), has_costs(x), ...)
  draw_shares(x$largest_component, x, col = colours[1])
  labels <- c("Largest component", NA, NA)
  if (second) {
    sizes <- curve_of_ids(x$graph, x$ids)$second_largest
    zoom <- max(1, signif(0.5 * igraph::vcount(x$graph) / max(sizes, 1), 1) %/% 1)
    draw_shares(zoom * sizes, x, col = colours[2], lty = 2)
    labels[2] <- paste0("Second largest", if (zoom > 1) paste0(" (x ", zoom, ")"))
  }
  if (lambda) labels[3] <- draw_lambda(x, radius, colours[3])
  drawn <- which(!is.na(labels))
  if (length(drawn) > 1) legend_above(labels[drawn], col = colours[drawn], lty = drawn, lwd = 2)
}

# Returns the label for the legend.
draw_lambda <- function(x, radius, colour) {
  at <- unique(as.integer(round(seq(0, length(x$ids), length.out = 40))))
  values <- core_lambda(core_input(x$graph), x$ids, at, radius)
  top <- max(values, 1)
  graphics::lines(shares_spent(x)[at + 1], values / top, col = colour, lty = 3, lwd = 3)
  graphics::abline(h = 1 / top, col = colour, lwd = 0.5, xpd = FALSE)
  ticks <- pretty(c(0, top))
  graphics::axis(4, at = ticks / top, labels = ticks, las = 1)
  graphics::mtext(if (is.finite(radius)) "Eigenvalue estimate, lambda" else "Eigenvalue, lambda",
                  side = 4, line = 3, cex = graphics::par("cex"))
  paste0("lambda (radius ", radius, ")")
}
