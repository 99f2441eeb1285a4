# What R does for a page. What the page then does is tested in a browser, outside this package.

result <- ci_dismantle(named_club, seed = 1)
html_of <- function(...) ci_page(...)$html

test_that("a saved result gives the same page", {
  for (made in list(ci_dismantle(club, costs = "degree", keep = 1),
                    ci_vaccinate(club, 2, sources = 5, beta = 0.1, exposure = 1:78, effort = 0.1),
                    ci_spreaders(named_club, 2, beta = 0.1, effort = 0.1))) {
    expect_identical(html_of(unserialize(serialize(made, NULL))), html_of(made, threads = 1))
  }
  expect_match(html_of(ci_curve(club, 34:33)), "In order: <bdi>34</bdi> and <bdi>33</bdi>")
})

test_that("a page tells of edges, values and sources", {
  path <- igraph::make_ring(4, circular = FALSE)
  cut <- ci_dismantle(path, remove = "edges", values = c(1, 2, 3, 4), sources = 1, count = 1)
  expect_match(html_of(cut), "1 of 3 edges cuts off a value of 9 of 10 (90.0%)", fixed = TRUE)
  expect_match(html_of(ci_curve(path, 3, values = c(1, 2, 3, 4))), "no piece worth more than 4")
  closed <- ci_vaccinate(path, 1, beta = 1, sources = 1, remove = "edges", effort = 0.1)
  expect_match(html_of(closed), "1 edge closed, the expected number of cases falls from 4 to 1")
})

test_that("results of earlier releases work, or say what they lack", {
  for (stored in readRDS(test_path("stored", "results-1.rds"))) {
    expect_match(html_of(stored), "Removing 6 of 34 vertices")
  }
  stored <- readRDS(test_path("stored", "results-3.rds"))
  for (old in stored[c("vaccination", "spreaders", "dismantling")]) {
    expect_error(ci_page(old), "earlier release.*compute it again")
  }
})

test_that("names in any encoding become UTF-8", {
  names <- c(iconv("Zo\u00eb", "UTF-8", "latin1"), "\u4e2d", "bad\xe9", NA)
  graph <- igraph::set_vertex_attr(igraph::make_ring(4), "name", value = names)
  file <- tempfile()
  ci_page(ci_curve(graph, 1:4), file)
  page <- paste(readLines(file, encoding = "UTF-8"), collapse = "\n")
  expect_true(validUTF8(page))
  expect_match(page, "<bdi>Zo\u00eb</bdi>, <bdi>\u4e2d</bdi>, <bdi>bad", fixed = TRUE)
})

test_that("coordinates come from an argument, or from the graph", {
  places <- cbind(1:34, (1:34)^2 %% 7)
  placed <- html_of(result, coordinates = places)
  expect_false(placed == html_of(result))
  towns <- data.frame(y = c(places[, 2], 0), size = 1, x = c(places[, 1], 0),
                      row.names = paste0("m", 34:0))
  expect_identical(html_of(result, coordinates = towns[35:1, ]), placed)
  with_layout <- igraph::set_graph_attr(named_club, "layout", places)
  with_attributes <- named_club
  igraph::V(with_attributes)$x <- places[, 1]
  igraph::V(with_attributes)$y <- places[, 2]
  for (graph in list(with_layout, with_attributes)) {
    expect_identical(html_of(ci_dismantle(graph, seed = 1)), placed)
    expect_identical(html_of(ci_dismantle(graph, seed = 1), coordinates = "none"),
                     html_of(result))
  }
  expect_warning(ci_page(ci_dismantle(igraph::delete_vertices(with_layout, 1))), "not used")
})

test_that("bad arguments are refused, and the former file stays", {
  file <- tempfile()
  writeLines("former", file)
  expect_error(ci_page(ci_influencers(club), file), "`result` must come from")
  expect_error(ci_page(result, file, title = 1), "`title` must be one string")
  expect_error(ci_page(result, file, 1:34), "must be a matrix")
  expect_error(ci_page(result, file, diag(34)), "must have two columns")
  expect_error(ci_page(result, file, diag(2)), "each of the 34 vertices")
  expect_error(ci_page(result, file, data.frame(x = 1:34, y = "a")), "must be numbers")
  expect_error(ci_page(result, file, rbind(m34 = 1:2)), "no row for \"m33\"")
  expect_error(ci_page(result, file, cbind(1:34, c(1, NA))), "coordinates of vertex \"m33\"")
  expect_identical(readLines(file), "former")
  expect_error(ci_page(result, tempdir()), "cannot be written: Is a directory")
  expect_error(ci_page(result, file.path(tempfile(), "plan.html")), "No such file or directory")
})

test_that("a file is replaced through a link, and keeps its mode", {
  skip_on_os("windows")
  dir.create(folder <- tempfile())
  paths <- file.path(folder, c("link.html", "plan.html"))
  writeLines("former", paths[2])
  Sys.chmod(paths[2], "600")
  file.symlink(paths[2], paths[1])
  ci_page(result, paths[1])
  expect_identical(readLines(paths[2], 1), "<!DOCTYPE html>")
  expect_identical(format(file.mode(paths[2])), "600")
  expect_identical(list.files(folder, all.files = TRUE, no.. = TRUE), basename(paths))
})

test_that("a page shows in the viewer, and in a notebook", {
  page <- ci_page(result)
  shown <- NULL
  before <- options(viewer = function(file) shown <<- file)
  on.exit(options(before))
  expect_silent(print(page))
  expect_identical(dirname(shown), dirname(tempfile()))
  expect_equal(file.size(shown), nchar(page$html, "bytes"))
  skip_if_not_installed("repr")
  expect_match(repr::repr_html(page), "^<iframe .*Removing 6 of 34")
})

test_that("a page counts a line once if the frame lists every line both ways", {
  both <- data.frame(from = c("a", "b", "b", "c"), to = c("b", "a", "c", "b"))
  found <- ci_dismantle(both, count = 1, remove = "edges", sources = "a")
  expect_match(ci_page(found)$html, "1 of 2 edges")
})
