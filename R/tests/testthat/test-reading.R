test_that("a result reads in a screenful", {
  result <- ci_dismantle(named_club, reinsertion = "none")
  expect_equal(as.data.frame(result)[1:2, ],
               data.frame(rank = 1:2, vertex = c("m1", "m2"), degree = c(17L, 12L),
                          largest_component = c(33L, 27L), score = c(656, 410)))
  expect_output(print(result), "6 of 34 vertices \\(17.6%\\) removed by ci at radius 2")
  expect_equal(summary(result)$milestones$removed, c(3, 5, 5, 6))
  large <- ci_dismantle(igraph::make_lattice(c(60, 60)))
  expect_lte(length(capture.output(print(large))), 20)
  expect_lte(length(capture.output(print(summary(large)))), 20)
})

test_that("a comparison takes scores, orders and the usual rankings", {
  degrees <- igraph::degree(named_club)
  by_degree <- order(degrees, decreasing = TRUE)
  table <- ci_compare(named_club, "ci", max_component = 4, rankings = list(
    "degree", scores = degrees, ids = list(order = by_degree),
    names = names(degrees)[by_degree],
    shuffled = degrees[c(by_degree[34:1])], "random", short = 1:2
  ))
  expect_equal(table$strategy[1:3], c("ci", "degree", "scores"))
  needed <- sum(sapply(0:34, function(k) largest_without(club, head(by_degree, k))) > 4)
  expect_equal(table$removed[2:5], rep(needed, 4))
  expect_equal(table$removed[1], length(ci_influencers(club, max_component = 4)))
  expect_equal(table$largest_component <= 4, c(rep(TRUE, 7), FALSE))
  expect_error(ci_compare(club, rankings = list(degrees)), "`rankings` must name")
  expect_error(ci_compare(club, radious = 3), "radious")
})

test_that("plots draw their curves and leave the margins as they were", {
  file <- tempfile(fileext = ".pdf")
  grDevices::pdf(file, compress = FALSE, useKerning = FALSE)
  margins <- graphics::par("mar")
  result <- ci_dismantle(named_club)
  plot(result, second = TRUE, lambda = TRUE, xlab = "Mine")
  expect_equal(graphics::par("mar"), margins)
  plot(result, view = "network")
  plot(ci_compare(club, rankings = c("pagerank", "betweenness")))
  plot(ci_dismantle(igraph::make_empty_graph(0)), second = TRUE, lambda = TRUE)
  grDevices::dev.off()
  drawn <- readLines(file, warn = FALSE)
  for (text in c("Mine", "Second largest", "lambda", "Influencer", "m34", "pagerank")) {
    expect_true(any(grepl(text, drawn, fixed = TRUE, useBytes = TRUE)), label = text)
  }
})

test_that("a network plot keeps large pieces apart, and leaves clipping as it was", {
  grid <- igraph::make_lattice(c(30, 30))
  result <- ci_dismantle(grid, max_component = 40)
  kept <- setdiff(1:900, result$ids)
  found <- igraph::components(igraph::induced_subgraph(grid, kept))
  piece <- replace(rep(NA, 900), kept, rank(-found$csize, ties.method = "first")[found$membership])
  places <- matrix(core_lay_out_pieces(core_input(grid), result$ids), ncol = 2)
  gaps <- as.matrix(dist(places[kept, ]))
  expect_gt(min(gaps[outer(piece[kept], piece[kept], "!=")]), 0.8)
  expect_gt(min(rowSums(places[result$ids, ]^2)), max(rowSums(places[kept, ]^2)))
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  plot(result, view = "network")
  plot(ci_curve(grid, NULL), view = "network")
  plot(ci_curve(grid, 1:900), view = "network")
  expect_false(graphics::par("xpd"))
})

test_that("a comparison refuses an ambiguous ranking, and can be told", {
  degrees <- igraph::degree(club)
  ranks <- rank(degrees, ties.method = "first")
  first <- function(ranking) {
    attr(ci_compare(club, NULL, list(mine = ranking)), "curves")$mine$ids[1]
  }
  expect_error(first(ranks), "could be an order of vertices or their scores")
  expect_error(first(as.numeric(ranks)), "could be an order of vertices or their scores")
  expect_silent(expect_equal(first(list(scores = ranks)), 34))
  expect_silent(expect_equal(first(list(order = as.numeric(ranks))), ranks[1]))
  expect_error(first(list(ranks)), "list\\(order = x\\)")
})
