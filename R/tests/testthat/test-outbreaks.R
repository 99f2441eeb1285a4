test_that("a simulation answers by vertex, and prints and plots", {
  star <- data.frame(node1 = "hub", node2 = c("a", "b", "c", "d"))
  found <- ci_simulate(star, "d", beta = 0.5, prevalence = 0.1, runs = 20000, seed = 1)
  expect_equal(found$probability[["hub"]], 1 - 0.9 * 0.95^3, tolerance = 0.02)
  expect_identical(found$probability[["d"]], 0)
  expect_equal(sum(found$probability), found$expected_size)
  expect_equal(found$large_chance, mean(found$sizes > 2))
  expect_output(print(found), "standard error.*large outbreak")
  expect_output(print(ci_outbreak(star, beta = 0.5)), "Upper bound.*ci_simulate")
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  expect_identical(plot(found), found)
  expect_silent(plot(ci_simulate(star, beta = 0.5, prevalence = 0)))
})

test_that("set.seed() governs a simulation, and bad input is named", {
  sizes <- function(seed) {
    set.seed(seed)
    ci_simulate(club, beta = 0.3)$sizes
  }
  expect_identical(sizes(1), sizes(1))
  expect_false(identical(sizes(1), sizes(2)))
  expect_error(ci_simulate(club, beta = 2), "beta")
  expect_error(ci_simulate(club, beta = 1, runs = 0), "runs")
  expect_error(ci_simulate(club, 99, 1), "immunized")
  expect_error(ci_simulate(named_club, c("m1", "m1"), 1), "immunized.*repeats \"m1\"")
})

test_that("a comparison averages random orders", {
  set.seed(1)
  table <- ci_compare(club, c("ci", "best"), c("degree", "random"), count = 9, seed = 3)
  steps <- as.data.frame(table[4, ], long = TRUE)
  expect_equal(table$area[4], sum(steps$value[-1]) / 34^2)
  expect_lt(steps$low[10], steps$high[10])
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  expect_silent(plot(table))
})

test_that("lambda at infinite radius is the eigenvalue", {
  expect_equal(ci_lambda(club, 34, radius = Inf),
               c(ci_eigenvalue(club), ci_eigenvalue(igraph::delete_vertices(club, 34))))
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  expect_silent(plot(ci_dismantle(club), lambda = TRUE, radius = Inf))
})

test_that("a count that cuts a reinserted order is pointed out", {
  expect_output(print(ci_dismantle(club, method = "ci", count = 2)), "head of a reinserted order")
  expect_false(ci_dismantle(club, count = 2, reinsertion = "none")$cuts_reinserted_order)
})
