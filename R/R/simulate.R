#' Simulate an SIR outbreak
#'
#' Tells how far an outbreak or a message goes, and what immunizing a set of vertices buys. With the
#' same `seed`, different sets face the same epidemics.
#'
#' It takes a model of [ci_contagion()], or a graph and that function's arguments.
#'
#' @inheritParams ci_vaccinate
#' @param graph A model of [ci_contagion()], or a graph.
#' @param immunized Distinct vertices: ids, names, a vertex sequence, or a result such as that of
#'   [ci_vaccinate()].
#' @param beta The probability that an edge, or one unit of `exposure`, transmits.
#' @param runs By default enough for a standard error of 1%, and at least 200.
#' @param large A large outbreak has more cases than this, which is given like the `max_component`
#'   of [ci_dismantle()], and has its default.
#' @param view For `plot()`: `"sizes"`, or the `"course"`, which is the default for a model in time.
#' @param x A result of `ci_simulate()`.
#' @param ... With a graph, further arguments of [ci_contagion()]. For `plot()`, passed to
#'   [graphics::hist()], or to the plot of the course.
#' @param row.names,optional As in [as.data.frame()].
#' @param by For `as.data.frame()`: `"run"` gives each `run` and the `size` of its outbreak, and in
#'   time its `peak` and `peak_time`; `"vertex"` each `vertex` and its `probability`; and `"time"`
#'   the frame of the `course`.
#' @return A list with:
#'   * `expected_size`: the expected cases, first cases included, or with `values` their value.
#'     Without direction and `sources`, each run averages over every possible start, so this is more
#'     precise than the mean of `sizes`;
#'   * `standard_error`: of that;
#'   * `probability`: that each vertex is ever infected;
#'   * `sizes`: of the runs' outbreaks, which `plot()` draws;
#'   * `large_chance`: the share of them above `large_size`;
#'   * `course`: the [epidemic against time][print.ci_course], with its peak. A model with no time
#'     has it by generation, from further runs that are made each time that `$course` is read;
#'   * `description`: the model and the start, in words.
#' @examples
#' club <- igraph::make_graph("Zachary")
#' ci_simulate(club, beta = 0.3)
#'
#' model <- ci_contagion(club, beta = 0.3)
#' plan <- ci_vaccinate(model, count = 3, sources = 17, effort = 0.1)
#' ci_simulate(model, immunized = plan, sources = 17)
#' plot(ci_simulate(model, sources = 17))
#'
#' plot(ci_simulate(club, rate = 0.5, recovery = 1))
#' @export
ci_simulate <- function(graph, immunized = NULL, beta = NULL, prevalence = NULL, runs = NULL,
                        seed = NULL, threads = NULL, sources = NULL, ..., large = NULL) {
  check_call(model_arguments())
  runs <- check_whole(runs, "runs", null = TRUE)
  model <- as_model(graph, list(beta = beta, ...))
  if (!is_one_string(large)) large <- check_number(large, "large", null = TRUE)
  input <- model_input(model, threads)
  asked <- list(start = as_start(model, sources, prevalence),
                ids = as_doses(model, graph, immunized), runs = runs, seed = resolve_seed(seed),
                large = large)
  simulation <- do.call(core_simulate, c(list(input = input, course = FALSE), asked))
  if (is.null(simulation[["course"]])) {
    attr(simulation, "asked") <- c(asked, list(input = input[c("size", "ends", "options")]))
  } else {
    class(simulation$course) <- "ci_course"
  }
  simulation$has_values <- has_values(model)
  simulation$probability <- named_by_vertex(simulation$probability, vertex_names(model[["graph"]]))
  structure(simulation, class = "ci_simulation")
}

# Final sizes take far less time than a course by generation, so that waits until it is wanted.
#' @export
`$.ci_simulation` <- function(x, name) {
  part <- x[[name, exact = FALSE]]
  if (name != "course" || !is.null(part)) return(part)
  asked <- attr(x, "asked")
  if (is.null(asked)) refuse("x", "was saved by an earlier release; simulate it again")
  asked$input <- c(core_input(asked$input), asked$input["options"])
  structure(do.call(core_simulate, c(asked, course = TRUE))$course, class = "ci_course")
}

#' @rdname ci_simulate
#' @export
print.ci_simulation <- function(x, ...) {
  writeLines(wrapped(outbreak_lines(x, "simulation")))
  if (!is.null(x[["course"]])) writeLines(peak_lines(x$course))
  invisible(x)
}

outbreak_lines <- function(x, kind) {
  setting <- list(vertex_count = length(x$probability), has_values = x[["has_values"]])
  core_sentences(kind, x, setting)
}

#' @rdname ci_simulate
#' @export
as.data.frame.ci_simulation <- function(x, row.names = NULL, optional = FALSE, ..., # nolint
                                        by = "run") {
  by <- check_word(by, "by", c("run", "vertex", "time"))
  if (by == "time") return(as.data.frame(x$course, row.names))
  if (by == "run") {
    runs <- data.frame(run = seq_along(x$sizes), size = x$sizes, row.names = row.names)
    if (is.null(x[["course"]])) return(runs)
    return(cbind(runs, peak = x$course$peaks, peak_time = x$course$peak_times))
  }
  vertices <- if (is.null(names(x$probability))) seq_along(x$probability) else names(x$probability)
  data.frame(vertex = vertices, probability = unname(x$probability), row.names = row.names)
}

#' @rdname ci_simulate
#' @export
plot.ci_simulation <- function(x, ..., view = NULL) {
  if (is.null(view)) view <- if (is.null(x[["course"]])) "sizes" else "course"
  if (check_word(view, "view", c("sizes", "course")) == "course") {
    plot(x$course, ...)
    return(invisible(x))
  }
  width <- ceiling((max(x$sizes) + 1) / 50)
  with_defaults(graphics::hist, c(core_axis_titles("sizes", FALSE, FALSE), list(
    x = x$sizes, breaks = seq(0, max(x$sizes) + width, by = width) - 0.5, col = safe_colours()[1],
    border = "white", main = NULL, las = 1
  )), ...)
  size <- if (isTRUE(x[["has_values"]])) mean(x$sizes) else x$expected_size
  graphics::abline(v = size, col = safe_colours()[2], lty = 2, lwd = 2, xpd = FALSE)
  invisible(x)
}
