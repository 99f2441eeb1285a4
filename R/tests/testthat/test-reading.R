test_that("a result reads in a screenful", {
  result <- ci_dismantle(named_club, reinsertion = "none")
  expect_equal(as.data.frame(result)[1:2, ],
               data.frame(rank = 1:2, vertex = c("m1", "m2"), degree = c(17L, 12L),
                          largest_component = c(33L, 27L)))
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
    "degree", scores = degrees, ids = by_degree, names = names(degrees)[by_degree],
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

test_that("a long run shows progress and obeys Ctrl-C", {
  skip_on_cran()
  skip_on_os("windows")
  before <- options(collinf.progress = TRUE)
  on.exit(options(before))
  grid <- igraph::make_lattice(c(100, 100))
  shown <- capture.output(type = "message", {
    system(sprintf("(sleep 2; kill -INT %d)", Sys.getpid()), wait = FALSE)
    outcome <- tryCatch(ci_influencers(grid, method = "best", effort = 50),
                        interrupt = function(condition) "interrupted")
  })
  expect_identical(outcome, "interrupted")
  expect_match(paste(shown, collapse = ""), "% annealing")
})
