# Where each text is drawn on a page of 7 inches, in points, with its width.
drawn_places <- function(code) {
  file <- tempfile(fileext = ".pdf")
  grDevices::pdf(file, compress = FALSE, useKerning = FALSE)
  on.exit(grDevices::dev.off())
  code
  grDevices::dev.off()
  lines <- grep("Tm \\(.*\\) Tj$", readLines(file, warn = FALSE), value = TRUE, useBytes = TRUE)
  grDevices::pdf(NULL)
  text <- sub(".*? \\((.*)\\) Tj$", "\\1", lines)
  data.frame(text, x = as.numeric(sub(".* (\\S+) \\S+ Tm .*", "\\1", lines)),
             width = 72 * graphics::strwidth(text, "inches", font = 2))
}

test_that("long names stay whole and within the figure", {
  names <- c("The Royal Infirmary of the Western Isles", "b", strrep("W", 60))
  path <- igraph::set_vertex_attr(igraph::make_ring(3, circular = FALSE), "name", value = names)
  texts <- drawn_places(plot(ci_curve(path, c(1, 3)), view = "network", layout = cbind(1:3, 0)))
  texts <- head(texts, -3)  # The legend.
  expect_identical(paste(texts$text, collapse = ""), paste0(names[1], names[3]))
  expect_true(all(texts$x >= 0 & texts$x + texts$width <= 7 * 72))
})

test_that("equal coordinates are not used, and a map is whole across longitude 180", {
  places_of <- function(x, y, names = c("x", "y")) {
    graph <- igraph::make_ring(3)
    igraph::vertex_attr(graph) <- stats::setNames(list(x, y), names)
    curve <- ci_curve(graph, 1)
    network_places(curve, network_scene(curve), NULL, TRUE)
  }
  expect_equal(nrow(unique(places_of(c(0, 0, 0), c(0, 0, 0)))), 3)
  expect_equal(places_of(c(178, -180, -178), c(0, 0, 0), c("lon", "lat"))[, 1], c(-1, 0, 1))
})

test_that("plans and spreaders have a network view, shaded by their chances", {
  path <- igraph::make_graph(~ ill - a - b - door - c)
  plan <- ci_vaccinate(path, 1, beta = 0.5, sources = "ill", keep = c("a", "b"), seed = 1)
  expect_equal(chances_with(plan), c(1, 0.5, 0.25, 0, 0), tolerance = 0.03)
  expect_true(all(c("door", "ill", "Vaccinated  ", "First case  ") %in%
                    drawn_texts(plot(plan, view = "network"))))
  found <- ci_spreaders(path, 1, beta = 0.5, seed = 1)
  expect_equal(chances_with(found), 0.5^c(2, 1, 0, 1, 2), tolerance = 0.03)
  expect_true(all(c("b", "Source  ") %in% drawn_texts(plot(found, view = "network"))))
  closed <- ci_vaccinate(path, 1, beta = 0.5, sources = "ill", remove = "edges")
  expect_true("Closed  " %in% drawn_texts(plot(closed, view = "network")))
})

test_that("a model is built once, but again if it was changed or saved", {
  model <- ci_contagion(club, beta = 1)
  built <- attr(model, "built")$model
  expect_equal(ci_simulate(model, sources = 1)$expected_size, 34)
  expect_identical(attr(model, "built")$model, built)
  changed <- model
  changed$options$beta <- 0
  expect_equal(ci_simulate(changed, sources = 1)$expected_size, 1)
  gc()
  for (same in list(model, unserialize(serialize(model, NULL)))) {
    expect_equal(ci_simulate(same, sources = 1)$expected_size, 34)
  }
})
