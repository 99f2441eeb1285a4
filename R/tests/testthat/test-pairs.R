pairs_left <- function(graph, vertices) {
  sum(choose(igraph::components(igraph::delete_vertices(graph, vertices))$csize, 2))
}

test_that("the objective pairs finds what trying every set finds", {
  club <- igraph::make_graph("Zachary")
  result <- ci_dismantle(club, method = "best", objective = "pairs", count = 2, seed = 1)
  fewest <- min(utils::combn(34, 2, function(ids) pairs_left(club, ids)))
  expect_equal(pairs_left(club, result$vertices), fewest)
  expect_equal(as.data.frame(result)$pairs[2], fewest)
  expect_output(print(result), paste("Connected pairs: 561 ->", fewest))
  expect_equal(ci_curve(club, result$vertices)$pairs, result$pairs)
  expect_null(as.data.frame(ci_dismantle(club))$pairs)
  expect_error(ci_dismantle(club, method = "best", objective = "pairs"), "needs count or budget")
  table <- ci_compare(club, c("ci", "best"), "degree", objective = "pairs", count = 2)
  expect_equal(table$pairs[2:3], c(fewest, pairs_left(club, c(1, 34))))
})

test_that("separator cuts a strip across", {
  strip <- igraph::make_lattice(c(4, 101))
  expect_length(ci_influencers(strip, method = "separator", max_component = 220, seed = 1), 4)
})

test_that("a time limit takes the place of effort", {
  grid <- igraph::make_lattice(c(20, 20))
  result <- ci_dismantle(grid, time_limit = 0.05)
  expect_lte(max(igraph::components(igraph::delete_vertices(grid, result$vertices))$csize), 10)
  expect_error(ci_influencers(grid, time_limit = 1), "time_limit, which is for the method best")
})
