prices <- stats::setNames(1 + (1:34 * 7) %% 5, igraph::V(named_club)$name)

test_that("costs are numbers, names, an attribute or the degrees", {
  result <- ci_dismantle(named_club, costs = unname(prices))
  expect_equal(result$cost, c(0, cumsum(unname(prices)[result$ids])))
  expect_equal(result$area,
               sum(prices[result$ids] / sum(prices) * result$largest_component[-1] / 34))
  expect_equal(ci_dismantle(named_club, costs = rev(prices))$ids, result$ids)
  priced <- igraph::set_vertex_attr(club, "price", value = prices)
  expect_equal(ci_dismantle(priced, costs = "price")$ids, result$ids)
  expect_equal(ci_curve(priced, result$ids, "price")[c("cost", "area")], result[c("cost", "area")])
  doubled <- igraph::add_edges(club, c(1, 2, 3, 3))
  expect_equal(ci_dismantle(doubled, costs = "degree", seed = 1)$cost,
               ci_dismantle(club, costs = igraph::degree(club), seed = 1)$cost)
  expect_equal(as.data.frame(result)$cost, result$cost[-1])
  expect_output(print(result), paste("Cost:", max(result$cost), "of", sum(prices)))
})

test_that("every method obeys keep and budget", {
  for (method in all_methods) {
    found <- ci_influencers(named_club, method = method, costs = prices, keep = c("m1", "m34"))
    expect_false(any(c("m1", "m34") %in% names(found)))
    expect_lte(largest_without(named_club, found), 5)
    spent <- sum(prices[ids(ci_influencers(club, method = method, costs = prices, budget = 7.5))])
    expect_true(spent <= 7.5 && spent > 6)
  }
})

test_that("the new arguments come last", {
  released <- c("graph", "radius", "method", "max_component", "count", "stop", "reinsertion",
                "seed", "threads", "effort", "objective", "schedule", "mu", "beta", "gamma")
  expect_equal(names(formals(ci_dismantle))[seq_along(released)], released)
  expect_equal(names(formals(ci_curve))[1:2], c("graph", "order"))
})

test_that("comparisons and plots go by cost", {
  table <- ci_compare(named_club, "ci", "degree", costs = prices, keep = "m1", budget = 9)
  expect_true(all(table$cost <= 9))
  expect_equal(attr(table, "curves")$degree$ids[1:2], c(1, 33))
  file <- tempfile(fileext = ".pdf")
  grDevices::pdf(file, compress = FALSE, useKerning = FALSE)
  plot(table)
  expect_equal(graphics::par("usr")[2], 1.04 * max(table$cost) / sum(prices))
  plot(ci_dismantle(club, costs = "degree"), second = TRUE, lambda = TRUE)
  grDevices::dev.off()
  expect_equal(sum(grepl("total cost", readLines(file, warn = FALSE), useBytes = TRUE)), 2)
})

test_that("bad costs name the vertex", {
  for (bad in c(-1, NA, NaN, Inf)) {
    expect_error(ci_influencers(named_club, costs = replace(prices, 3, bad)),
                 "vertex \"m32\" costs")
  }
  expect_error(ci_curve(club, 1, c(1, -1, 3:34)), "vertex 2 costs -1")
  expect_error(ci_influencers(club, costs = 1:3), "each of the 34 vertices, not 3")
  expect_error(ci_influencers(named_club, costs = prices[-1]), "no cost for \"m34\"")
  expect_error(ci_influencers(named_club, costs = c(prices, m1 = 2)), "repeats \"m1\"")
  expect_error(ci_influencers(named_club, costs = c(prices[-1], x = 2)), "names \"x\"")
  expect_error(ci_influencers(club, costs = "price"), "vertex attribute")
  expect_error(ci_influencers(named_club, keep = "nobody"), "`keep` names \"nobody\"")
  expect_error(ci_influencers(named_club, keep = 1:8), "component of 8, .* vertex \"m34\"")
  expect_error(ci_influencers(club, budget = -1), "budget must be 0 or more")
  expect_error(ci_influencers(club, budget = 1, count = 1), "not both")
})

test_that("a ranking gets the budget that a method does", {
  table <- ci_compare(club, "ci", "degree", costs = rep(0.1, 34), budget = 0.3)
  expect_equal(table$removed, c(3, 3))
})
