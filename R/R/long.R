# Long data frames, with one figure in each row, as ggplot2 wants them.

# A trajectory is a list of what is `spent` and the `value` then; a mean also has `low` and `high`.
long_rows <- function(trajectories, total_cost) {
  column <- function(name) {
    unlist(lapply(trajectories, function(x) `length<-`(as.numeric(x[[name]]), length(x$spent))),
           use.names = FALSE)
  }
  steps <- vapply(trajectories, function(x) length(x$spent), 0)
  data.frame(measure = rep(names(trajectories), steps), spent = column("spent"),
             share = share_of(column("spent"), total_cost),
             value = column("value"), low = column("low"), high = column("high"))
}

# `trajectories` has a list for each strategy, with one for each measure.
comparison_steps <- function(trajectories, total_cost) {
  rows <- vapply(trajectories, function(own) sum(lengths(lapply(own, `[[`, "spent"))), 0)
  strategies <- factor(names(trajectories), names(trajectories))
  cbind(strategy = rep(strategies, rows), long_rows(do.call(c, unname(trajectories)), total_cost))
}

trajectory_of <- function(curve, measure) list(spent = spent_along(curve), value = curve[[measure]])

long_curve <- function(curve) {
  measures <- intersect(setdiff(core_rules()$step_columns, c("cost", "score")), names(curve))
  trajectories <- sapply(measures, trajectory_of, curve = curve, simplify = FALSE)
  long_rows(trajectories, total_cost_of(curve))[c("measure", "spent", "share", "value")]
}

# Those of the strategies that are still among the rows of `x`.
steps_of <- function(x) {
  steps <- attr(x, "steps")
  if (is.null(steps)) steps <- steps_from_curves(x)
  if (is.null(steps) || !any(x[["strategy"]] %in% steps$strategy)) {
    refuse("x", "must be a result of ci_compare(), with all its columns")
  }
  steps$strategy <- factor(steps$strategy, intersect(x$strategy, levels(steps$strategy)))
  data.frame(steps[!is.na(steps$strategy), ], row.names = NULL)
}

# Comparisons saved by earlier releases have no steps, and the earliest only one curve of "random".
steps_from_curves <- function(x) {
  draws <- if (is.null(attr(x, "draws"))) lapply(attr(x, "curves"), list) else attr(x, "draws")
  if (length(draws) == 0) return(NULL)
  comparison_steps(lapply(draws, function(curves) {
    list(largest_component = core_average(lapply(curves, trajectory_of, "largest_component")))
  }), total_cost_of(draws[[1]][[1]]))
}
