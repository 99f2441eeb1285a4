#' An epidemic against time
#'
#' The `course` of a result of [ci_simulate()] has the susceptible, latent, infectious and recovered
#' against time, over all runs, those that die out at once included. It counts vertices, and not
#' their values. Those whom a dose protects are in no state.
#'
#' It is a list with:
#' * `time`, `unit`: from the first infection, in `"days"`, `"generations"`, or else the model's own
#'   unit;
#' * `susceptible`, `latent`, `infectious`, `recovered`: the mean number in each state at those
#'   times. Nine runs in ten lie between `infectious_low` and `infectious_high`, and so on;
#' * `peaks`, `peak_times`: the most who were infectious at once in each run, and when they first
#'   were;
#' * `peak`: the mean of `peaks`;
#' * `large_peak`, `peak_time`: the mean peak of the large outbreaks, and its median time; of all
#'   runs if none was large.
#'
#' @param x A course.
#' @param states Those to draw; by default all that occur.
#' @param add Whether to draw into the last plot, dashed.
#' @param row.names,optional As in [as.data.frame()].
#' @param ... For `plot()`, passed to [plot.default()].
#' @return `as.data.frame()` returns a long frame, with the `state`, the `time`, and the `mean`,
#'   `low` and `high`. The others return `x`, invisibly.
#' @examples
#' club <- igraph::make_graph("Zachary")
#' model <- ci_contagion(club, rate = 0.5, recovery = 1)
#' course <- ci_simulate(model, sources = 17)$course
#' course
#' plot(course, "infectious")
#' plot(ci_simulate(model, immunized = 1, sources = 17)$course, "infectious", add = TRUE)
#' @export
print.ci_course <- function(x, ...) {
  writeLines(c(peak_lines(x), ""))
  rows <- unique(round(seq(1, length(x$time), length.out = 11)))
  means <- lapply(unclass(x)[core_rules()$course_states], function(mean) round(mean[rows], 1))
  print(data.frame(time = x$time[rows], means), row.names = FALSE)
  invisible(x)
}

peak_lines <- function(course) wrapped(core_sentences("course", course, list()))

#' @rdname print.ci_course
#' @export
as.data.frame.ci_course <- function(x, row.names = NULL, optional = FALSE, ...) { # nolint
  states <- core_rules()$course_states
  column <- function(ending) unlist(unclass(x)[paste0(states, ending)], use.names = FALSE)
  data.frame(state = factor(rep(states, each = length(x$time)), states), time = x$time,
             mean = column(""), low = column("_low"), high = column("_high"), row.names = row.names)
}

#' @rdname print.ci_course
#' @export
plot.ci_course <- function(x, states = NULL, ..., add = FALSE) {
  # An added course may outlast the frame, and plot.igraph() leaves clipping off.
  before <- graphics::par(xpd = FALSE)
  on.exit(graphics::par(before))
  known <- core_rules()$course_states
  if (is.null(states)) states <- Filter(function(state) any(x[[state]] > 0), known)
  states <- vapply(states, check_word, "", "states", known)
  colours <- safe_colours()[c(1, 4, 2, 3)][match(states, known)]
  if (!check_flag(add, "add")) {
    top <- max(unlist(unclass(x)[c(states, paste0(states, "_high"))]), 1)
    with_defaults(graphics::plot.default, c(
      list(x = NA, xlim = range(x$time), ylim = c(0, top), las = 1), core_course_titles(x$unit)
    ), ...)
    graphics::legend("bottom", inset = c(0, 1), xpd = NA, bty = "n", cex = 0.9, horiz = TRUE,
                     legend = states, col = colours, lwd = 2)
  }
  for (i in seq_along(states)) {
    band <- c(x[[paste0(states[i], "_low")]], rev(x[[paste0(states[i], "_high")]]))
    graphics::polygon(c(x$time, rev(x$time)), band, border = NA, col = paste0(colours[i], "26"))
    graphics::lines(x$time, x[[states[i]]], col = colours[i], lwd = 2, lty = if (add) 2 else 1)
  }
  invisible(x)
}
