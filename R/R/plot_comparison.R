#' Plot a comparison
#'
#' `plot()` draws what was asked for, with a line for each strategy. `"random"` is the mean of 30
#' orders, with a band that holds 80% of them. `as.data.frame(x, long = TRUE)` has the same points,
#' for ggplot2.
#'
#' @param x A result of [ci_compare()], or some of its rows.
#' @param ... For `plot()`, passed to [plot.default()].
#' @param view `"curve"` for the largest component, `"pairs"`, `"cases"` or `"reach"`, if the
#'   comparison measured it; by default its objective. Or `"lambda"`, for [ci_lambda()] alone.
#' @param second,lambda,radius As in [plot.ci_curve()]; they imply the view `"curve"`. For
#'   `"random"` they follow its first order.
#' @param row.names,optional As in [as.data.frame()].
#' @param long Give a row for each strategy, measure and step, in place of the table.
#' @return `plot()` returns `x`, invisibly. The long data frame has the `strategy`; the `measure`;
#'   the vertices or the cost `spent`, and its `share` of all; the measure's `value`; and for
#'   `"random"` the band from `low` to `high`.
#' @examples
#' set.seed(1)
#' cubic <- igraph::sample_k_regular(500, 3)
#' comparison <- ci_compare(cubic, c("hda", "ci", "ci_p"), "random", reinsertion = "none")
#' plot(comparison)
#' plot(comparison[1:3, ], lambda = TRUE, radius = Inf)
#' head(as.data.frame(comparison, long = TRUE))
#' @export
plot.ci_comparison <- function(x, ..., view = NULL, second = FALSE, lambda = FALSE, radius = NULL) {
  steps <- steps_of(x)
  has_more <- check_flag(second, "second") | check_flag(lambda, "lambda")
  # Only a plain dismantling has the curves that the other views need.
  if (is.null(attr(x, "curves"))) steps$measure <- sub("_component", "", steps$measure)
  view <- check_comparison_view(view, unique(steps$measure), has_more)
  key <- strategy_key(levels(steps$strategy))
  colours <- key$colour
  # Where each strategy has several lines, the styles tell those apart.
  if (has_more) key$style <- 1
  curves <- attr(x, "curves")[key$label]
  if (lambda) {
    before <- widen_right_margin()
    on.exit(graphics::par(before))
  }
  if (view == "lambda") {
    plot_lambdas(curves, radius, key, ...)
  } else if (view == "curve") {
    steps <- steps[steps$measure == "largest_component", ]
    curve_frame(max(steps$share), has_costs(curves[[1]]), ...)
    draw_strategies(steps, steps$share, max(igraph::vcount(curves[[1]]$graph), 1), key)
  } else {
    steps <- steps[steps$measure == view, ]
    axes <- steps_axes(steps$spent, c(steps$value, steps$high), view, "cost" %in% names(x),
                       isTRUE(attr(x, "has_values")))
    with_defaults(graphics::plot.default, c(list(x = NA), axes), ...)
    draw_strategies(steps, steps$spent, 1, key)
  }
  if (second) key[nrow(key) + 1, ] <- list(draw_second(curves, colours), "grey30", 2)
  if (lambda) key[nrow(key) + 1, ] <- list(draw_lambda(curves, radius, colours), "grey30", 3)
  legend_above(key$label, col = key$colour, lty = key$style, lwd = 2, seg.len = 3)
  invisible(x)
}

#' @rdname plot.ci_comparison
#' @export
as.data.frame.ci_comparison <- function(x, row.names = NULL, optional = FALSE, ..., # nolint
                                        long = FALSE) {
  if (check_flag(long, "long")) steps_of(x) else as.data.frame.data.frame(x, row.names, ...)
}

# "random" looks the same in every comparison.
strategy_key <- function(names) {
  is_random <- names == "random"
  turns <- pmax(cumsum(!is_random), 1)
  colours <- rep_len(safe_colours(), length(names))[turns]
  data.frame(label = names, colour = replace(colours, is_random, core_rules()$random_colour),
             style = replace(turns, is_random, 3))
}

check_comparison_view <- function(view, measures, has_more) {
  views <- sub("largest_component", "curve", measures)
  if (has_more && !("curve" %in% views && (is.null(view) || identical(view, "curve")))) {
    refuse("second", "and `lambda` go with the view \"curve\" of a comparison on a graph")
  }
  if (is.null(view)) return(if (has_more) "curve" else views[1])
  check_word(view, "view", c(views, if ("curve" %in% views) "lambda"))
}

# The values of `steps`, in units of `whole`, against `spent`. The bands lie under all the lines.
draw_strategies <- function(steps, spent, whole, key) {
  rows <- split(seq_along(spent), steps$strategy)
  for (i in seq_along(rows)) {
    own <- rows[[i]][!is.na(steps$low[rows[[i]]])]
    graphics::polygon(spent[c(own, rev(own))], c(steps$low[own], rev(steps$high[own])) / whole,
                      border = NA, col = grDevices::adjustcolor(key$colour[i], 0.25))
  }
  for (i in seq_along(rows)) {
    graphics::lines(spent[rows[[i]]], steps$value[rows[[i]]] / whole, col = key$colour[i],
                    lty = key$style[i], lwd = 2)
  }
}

plot_lambdas <- function(curves, radius, key, ...) {
  radius <- lambda_radius(curves, radius)
  points <- lapply(curves, lambda_points, radius)
  curve_frame(max(unlist(lapply(points, `[[`, "x"))), has_costs(curves[[1]]), ...,
              .top = max(unlist(lapply(points, `[[`, "y")), 1), .measure = lambda_measure(radius))
  graphics::abline(h = 1, col = "grey30", lwd = 0.5, xpd = FALSE)
  for (i in seq_along(points)) {
    graphics::lines(points[[i]], col = key$colour[i], lty = key$style[i], lwd = 2)
  }
}
