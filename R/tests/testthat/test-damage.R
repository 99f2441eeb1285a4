lines <- data.frame(from = c("plant", "plant", "mill", "town", "plant", "port", "isle"),
                    to = c("mill", "mill", "town", "farm", "port", "town", "reef"),
                    price = c(1, 1, 5, 1, 2, 1, 1))
load <- c(plant = 9, mill = 30, town = 100.5, farm = 4, port = 0, isle = 50, reef = 1)
grid <- igraph::graph_from_data_frame(lines, FALSE, data.frame(name = names(load), load = load,
                                                               feeds = names(load) == "plant"))

test_that("a few lines cut off the most load, as igraph counts it", {
  found <- ci_dismantle(grid, count = 2, remove = "edges", values = "load", sources = "feeds")
  left <- igraph::subcomponent(igraph::delete_edges(grid, found$edges), "plant")
  expect_equal(found$lost, c(0, 0, 143.5 - sum(left$load)))
  expect_equal(c(found$bound, found$proved_best), c(104.5, TRUE))
  # The port has no load, so the cut may pass on either side of it.
  expect_equal(setdiff(names(found$unsupplied), "port"), c("town", "farm"))
  expect_match(printed(found), "a value of 104.5 of 143.5 .* rank from to edge lost")
  expect_match(printed(summary(found)), "Without supply: town, farm")
  expect_equal(ci_curve(grid, found, values = "load", sources = "plant")$lost, found$lost)
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  expect_identical(plot(found), found)
})

test_that("costs and keep are the edges', also of a frame", {
  cut <- function(...) {
    ci_dismantle(lines, budget = 3, remove = "edges", values = load, sources = "plant",
                 costs = "price", ...)
  }
  expect_setequal(as.data.frame(cut())$edge, c(1, 2, 6))
  for (keep in list(1, data.frame("mill", "plant"), seq_len(7) == 2)) {
    expect_equal(max(cut(keep = keep)$lost), 4)
  }
  expect_error(cut(keep = 9), "`keep` has 9, which is no edge")
  expect_error(ci_dismantle(lines, remove = "edges", costs = -lines$price), "row 1 .* costs -1")
  expect_error(ci_dismantle(grid, sources = "plant"), "sources need count or budget")
  expect_error(ci_influencers(grid, values = "load"), "not defined for values")
})

test_that("components are weighed by their values, and edges are compared", {
  found <- ci_dismantle(grid, values = "load", max_component = 60)
  expect_equal(names(found$vertices), "town")
  expect_equal(found$largest_component, c(143.5, 51))
  set.seed(1)
  g <- igraph::sample_gnm(40, 60)
  comparison <- ci_compare(g, remove = "edges", count = 4)
  expect_equal(comparison$strategy, c("best", "betweenness", "singles", "random"))
  expect_equal(as.integer(attr(comparison, "edges")$betweenness),
               order(-igraph::edge_betweenness(g))[1:4])
  expect_equal(which.min(comparison$largest_component), 1)
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  expect_identical(plot(comparison), comparison)
})

test_that("routes are closed against an outbreak", {
  model <- ci_contagion(lines, beta = 1, mode = "all")
  plan <- ci_vaccinate(model, count = 2, sources = "plant", remove = "edges")
  expect_setequal(as.data.frame(plan)$to, c("mill", "port"))
  expect_equal(ci_simulate(model, plan, sources = "plant", remove = "edges")$expected_size, 1)
  expect_error(ci_simulate(model, plan), "remove = \"edges\"")
  cheap <- ci_vaccinate(lines, budget = 1, costs = "price", beta = 1, mode = "all",
                        sources = "plant", remove = "edges")
  expect_equal(cheap$ends$to, "farm")
})

test_that("the network view shows cut edges, sources and what loses supply, on a map", {
  igraph::V(grid)$lon <- 0:6
  igraph::V(grid)$lat <- c(59, 61, 60, 60, 59, 60, 60)
  found <- ci_dismantle(grid, count = 2, remove = "edges", values = "load", sources = "feeds")
  drawn <- trimws(drawn_texts(plot(found, view = "network")))
  expect_setequal(drawn, c("plant", found$ends$from, found$ends$to, "Cut edge", "Source",
                           "Has supply", "Loses supply", "Never had any"))
  scene <- network_scene(found)
  expect_equal(which(vertex_fills(scene) == "#D55E00"), as.integer(found$unsupplied))
  expect_equal(apply(network_places(found, scene, NULL, TRUE), 2, max), c(1, 2 / 3))
  by_value <- ci_dismantle(grid, values = "load", max_component = 60)
  for (layout in list("none", igraph::layout_in_circle, cbind(1:7, 0))) {
    drawn <- trimws(drawn_texts(plot(by_value, view = "network", layout = layout)))
    expect_setequal(drawn, c("town", "Removed", "Pieces, by colour", "Left alone"))
  }
})

test_that("stored results of edges, values and sources open", {
  stored <- readRDS(test_path("stored", "results-5.rds"))
  expect_match(printed(stored$supply), "a value of 104.5 of 143.5")
  expect_equal(max(ci_curve(grid, stored$supply, values = "load", sources = "plant")$lost), 104.5)
  expect_match(printed(stored$values), "by value: 143.5 -> 51")
  expect_match(printed(stored$closed), "2 closures")
  again <- ci_simulate(lines, stored$closed, beta = 1, mode = "all", sources = "plant",
                       remove = "edges")
  expect_equal(again$expected_size, 1)
  for (result in stored) expect_silent(drawn_texts(plot(result)))
  expect_silent(drawn_texts(plot(stored$supply, view = "network")))
})

test_that("an edge sequence of another copy of the graph is matched by its ends", {
  turned <- igraph::graph_from_data_frame(lines[7:1, ])
  farm <- igraph::E(turned)[4]
  for (graph in list(grid, lines, turned)) {
    expect_equal(ci_curve(graph, farm, sources = "plant")$lost, c(0, 1))
  }
  expect_equal(ci_curve(grid, igraph::E(turned)[2], sources = "plant")$ends$edge, 6)
})
