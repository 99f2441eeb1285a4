# The network view of a plan or of spreaders: the likelier a vertex is reached, the darker it is.

# With all of the plan, or from all of the sources.
chances_with <- function(x) {
  question <- question_of(x)
  model <- c(question$model, list(graph = x$graph))
  is_plan <- inherits(x, "ci_vaccination")
  start <- if (is_plan) question$start else list(sources = x$ids, prevalence = NULL)
  doses <- if (is_plan) x$ids else integer()
  core_simulate(model_input(model), start, doses, NULL, x$seed, NULL, FALSE)$probability
}

# The power makes the many small chances differ a little more in shade, as on a page.
shades_of <- function(shares) {
  ramp <- grDevices::colorRamp(core_rules()$chance_ramp)
  grDevices::rgb(ramp(pmin(shares, 1)^0.75), maxColorValue = 255)
}

plot_chances <- function(x, ...) {
  chances <- chances_with(x)
  by_edge <- !is.null(x[["ends"]])
  scene <- list(graph = simple_copy(x$graph), removed = if (by_edge) integer() else x$ids,
                cut = if (by_edge) x$question$model$ends[x$ids, , drop = FALSE],
                sources = x$question$start$sources, keeps_edges = inherits(x, "ci_spreaders"))
  # A source is certain to be reached, and a scale up to that would leave all others pale.
  highest <- max(replace(chances, c(scene$removed, scene$sources), 0), 1e-9)
  blue <- safe_colours()[1]
  draw_scene(x, scene, replace(shades_of(chances / highest), scene$removed, blue), ...)
  words <- core_rules()[[if (inherits(x, "ci_vaccination")) "plan_legend" else "spreader_legend"]]
  keys <- data.frame(
    label = c(words[if (by_edge) 3 else 1], words[4],
              paste0(words[2], " ", c(0, signif(100 * highest, 2)), "%")),
    pch = c(if (by_edge) 4 else 22, 24, 21, 21),
    fill = c(blue, safe_colours()[3], shades_of(0:1))
  )[c(TRUE, !is.null(scene$sources), TRUE, TRUE), ]
  legend_above(keys$label, pch = keys$pch, pt.bg = keys$fill, pt.cex = 1.5, columns = 2)
}
