# A ward, where "ill" meets "door", the only way to the others; "hub" meets the most.
ward <- data.frame(from = c("ill", "door", "hub", "hub", "hub"),
                   to = c("door", "hub", "a", "b", "c"), p = c(0.9, 0.8, 0.5, 0.5, 0.5))
ward_model <- ci_contagion(ward, transmission = "p", mode = "out")

test_that("a seed fixes the random orders, and without one set.seed() does", {
  orders <- function(...) {
    as.data.frame(ci_compare(club, NULL, "random", ...), long = TRUE)
  }
  expect_identical(orders(seed = 1), orders(seed = 1))
  expect_false(identical(orders(seed = 1), orders(seed = 2)))
  set.seed(1)
  first <- orders()
  expect_false(identical(orders(), first))
  set.seed(1)
  expect_identical(orders(), first)
  state <- .Random.seed
  ci_compare(club, "ci", "degree")
  expect_identical(.Random.seed, state)
})

test_that("the usual rankings are igraph's, and clashing names are told apart", {
  table <- ci_compare(named_club, "CI", list(ci = "betweenness", "pagerank"), count = 8)
  expect_identical(table$strategy, c("ci", "ci (ranking)", "pagerank"))
  top <- function(scores) names(sort(scores, decreasing = TRUE))[1:8]
  chosen <- lapply(attr(table, "vertices"), names)
  expect_identical(chosen[[2]], top(igraph::betweenness(named_club)))
  expect_identical(chosen[[3]], top(igraph::page_rank(named_club)$vector))
  expect_identical(is.na(table$seconds), c(FALSE, TRUE, TRUE))
  expect_identical(attr(table, "curves")$ci$ids, ids(ci_influencers(named_club, count = 8)))
})

test_that("methods and rankings come in one list", {
  expect_identical(ci_compare(club)$strategy, c("ci", "hda", "degree", "random"))
  mixed <- ci_compare(club, list("degree", "bpd", mine = 5:6), "pagerank")
  expect_identical(mixed$strategy, c("bpd", "degree", "mine", "pagerank"))
  expect_identical(ids(attr(mixed, "vertices")$mine), 5:6)
  expect_error(ci_compare(club, "fame"), "must be one of ci, .*degree")
})

test_that("a graph with beta is a model", {
  table <- ci_compare(club, c("ci", "degree", "random"), beta = 0.5, count = 6, seed = 1)
  by_degree <- order(igraph::degree(club), decreasing = TRUE)[1:6]
  expect_equal(table$cases[2], ci_simulate(club, by_degree, 0.5, seed = 1)$expected_size)
  expect_identical(which.max(table$cases), 3L)
  expect_true(all(c("Doses", "Expected cases") %in% drawn_texts(plot(table))))
})

test_that("a model's doses are compared by their cases", {
  table <- ci_compare(ward_model, count = 1, sources = "ill", effort = 0.05, seed = 1)
  expect_named(table, c("strategy", "doses", "cases", "standard_error", "seconds"))
  expect_identical(table$strategy,
                   c("best", "degree", "strength", "contacts", "strong_contacts", "random"))
  expect_identical(unname(sapply(attr(table, "vertices")[1:4], names)),
                   c("door", "hub", "hub", "door"))
  cases <- function(dose) sum(plain_risks(ward, "ill", dose))
  expect_equal(table$cases[1:2], c(cases("door"), cases("hub")), tolerance = 0.02)
  expect_equal(table$cases[6], mean(sapply(ward$to, cases)), tolerance = 0.15)
  expect_true(all(c("Doses", "Expected cases", "strength  ") %in% drawn_texts(plot(table))))
  same <- ci_compare(ward, transmission = "p", mode = "out", count = 1, sources = "ill",
                     effort = 0.05, seed = 1)
  expect_identical(same$cases, table$cases)
})

test_that("a model's sources are compared by their reach, and by cost if there are costs", {
  table <- ci_compare(ward_model, c("best", "ci"), list(mine = "a"), objective = "reach",
                      costs = "degree", budget = 1, effort = 0.05)
  expect_named(table, c("strategy", "sources", "cost", "reach", "standard_error", "seconds"))
  expect_equal(table$reach[c(1, 3)], c(sum(plain_risks(ward, "ill")), 1), tolerance = 0.03)
  expect_true(all(c("Cost", "Expected reach") %in% drawn_texts(plot(table))))
})

test_that("a comparison names what is wrong", {
  expect_error(ci_compare(ward_model), "count or budget")
  expect_error(ci_compare(ward_model, count = 1, beta = 0.1), "`beta` cannot be given beside")
  expect_error(ci_compare(ward_model, count = 1, objective = "pairs"), "cases, reach")
  expect_error(ci_compare(ward_model, count = 1, objective = "reach", sources = "a"), "`sources`")
  expect_error(ci_compare(ward_model, NULL, "contacts", count = 1), "needs sources")
  expect_error(ci_compare(club, NULL, "strength"), "needs a contagion model")
  expect_error(ci_compare(club, NULL), "both empty")
  table <- ci_compare(ward_model, NULL, "degree", count = 1)
  expect_error(plot(table, view = "curve"), "`view` must be one of cases")
  expect_error(plot(table, lambda = TRUE), "comparison on a graph")
  expect_error(plot(table[, 1:2]), "with all its columns")
})

test_that("a comparison draws lambda for each strategy", {
  table <- ci_compare(club, c("ci", "hda"), "random", seed = 1)
  expect_silent(texts <- drawn_texts(plot(table, lambda = TRUE, second = TRUE, radius = Inf)))
  expect_true("Eigenvalue, lambda" %in% texts)
  expect_match(texts, "Second largest", all = FALSE)
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  plot(table[1:2, ], view = "lambda", radius = Inf)
  expect_equal(graphics::par("usr")[4], 1.04 * ci_eigenvalue(club))
  expect_true("Connected pairs" %in%
                drawn_texts(plot(ci_compare(club, "ci", objective = "pairs", count = 3))))
})

test_that("curves, comparisons and simulations give long data frames", {
  long <- as.data.frame(ci_curve(club, c(1, 34), costs = "degree"), long = TRUE)
  expect_equal(long[long$measure == "largest_component", -1],
               data.frame(spent = c(0, 16, 33), share = c(0, 16, 33) / 156, value = c(34, 27, 26)))
  expect_identical(unique(long$measure), c("largest_component", "second_largest", "pairs"))
  table <- ci_compare(club, "ci", c("degree", "random"), count = 3, seed = 1)
  expect_identical(class(as.data.frame(table)), "data.frame")
  long <- as.data.frame(table[3:2, ], long = TRUE)
  expect_identical(levels(long$strategy), c("random", "degree"))
  expect_equal(long$value[long$strategy == "degree"],
               sapply(0:3, function(k) largest_without(club, head(c(34, 1, 33), k))))
  # One removal in four leaves three of a star's four vertices apart, and any other three together.
  stars <- ci_compare(igraph::make_star(4, "undirected"), NULL, "random", count = 1, seed = 1)
  after_one <- as.data.frame(stars, long = TRUE)[2, ]
  expect_equal(c(after_one$low, after_one$high), c(1, 3))
  expect_equal(after_one$value, 2.5, tolerance = 0.2)
  runs <- ci_simulate(ward_model, sources = "door", runs = 50)
  expect_equal(as.data.frame(runs), data.frame(run = 1:50, size = runs$sizes))
  expect_equal(as.data.frame(runs, by = "vertex")[1:2, ],
               data.frame(vertex = c("ill", "door"), probability = 0:1))
})

test_that("saved comparisons and simulations print, and give long data frames", {
  for (name in c("results-2.rds", "results-3.rds")) {
    stored <- readRDS(test_path("stored", name))
    expect_match(printed(stored$comparison), "strategy removed")
    long <- as.data.frame(stored$comparison, long = TRUE)
    expect_equal(min(long$value[long$strategy == stored$comparison$strategy[1]]),
                 stored$comparison$largest_component[1])
    expect_identical(as.data.frame(stored$simulation)$size, stored$simulation$sizes)
    expect_silent(drawn_texts(plot(stored$comparison, lambda = TRUE)))
  }
})

test_that("the labels of close vertices do not overprint", {
  # The distance between the labels 33 and 34, in points. Each is 13 wide and 9 high.
  distance <- function(...) {
    file <- tempfile(fileext = ".pdf")
    grDevices::pdf(file, 6.5, 6, compress = FALSE, useKerning = FALSE)
    plot(ci_dismantle(club), view = "network", ...)
    grDevices::dev.off()
    drawn <- grep("Tm \\(3[34]\\) Tj", readLines(file, warn = FALSE), value = TRUE, useBytes = TRUE)
    at <- utils::read.table(text = sub(".* (\\S+ \\S+) Tm .*", "\\1", drawn))
    c(stats::dist(at))
  }
  set.seed(1)
  expect_gt(min(replicate(5, distance())), 16)
  places <- igraph::layout_in_circle(club)
  places[33:34, ] <- c(0, 0.02)
  expect_gt(distance(layout = places), 16)
})

test_that("results suit ggplot2 and tidygraph", {
  skip_if_not_installed("tidygraph")
  skip_if_not_installed("ggplot2")
  long <- as.data.frame(ci_compare(club, c("ci", "degree", "random")), long = TRUE)
  lines <- ggplot2::geom_line(ggplot2::aes(share, value, colour = strategy))
  expect_length(unique(ggplot2::layer_data(ggplot2::ggplot(long) + lines)$colour), 3)
  marked <- tidygraph::mutate(
    tidygraph::create_notable("Zachary"),
    dosed = 1:34 %in% ci_vaccinate(tidygraph::.G(), count = 3, beta = 0.3, sources = 3)$vertices
  )
  expect_equal(sum(igraph::V(marked)$dosed), 3)
})

test_that("random has one colour in every comparison, and a saved one stays small", {
  first <- strategy_key(c("ci", "random"))
  second <- strategy_key(c("ci", "hda", "degree", "random"))
  expect_equal(first[2, ], second[4, ], ignore_attr = TRUE)
  expect_length(unique(second$colour), 4)
  graph <- igraph::make_ring(3000)
  expect_lt(length(serialize(ci_compare(graph), NULL)), 10 * length(serialize(graph, NULL)))
})
