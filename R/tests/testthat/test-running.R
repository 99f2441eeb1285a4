# No machine finishes this, so only an interruption can end it.
endless <- function() {
  ci_influencers(igraph::make_lattice(c(100, 100)), method = "best", effort = 1e6)
}

test_that("a long run shows progress and obeys Ctrl-C", {
  skip_on_cran()
  skip_on_os("windows")
  log <- tempfile()
  file.create(log)
  child <- parallel::mcparallel({
    options(collinf.progress = TRUE)
    sink(file(log, "w"), type = "message")
    tryCatch(endless(), interrupt = function(condition) "interrupted")
  })
  outcome <- NULL
  while (is.null(outcome) && !any(grepl("% [a-z]", readLines(log, warn = FALSE)))) {
    outcome <- parallel::mccollect(child, wait = FALSE, timeout = 0.05)
  }
  expect_null(outcome)
  tools::pskill(child$pid, tools::SIGINT)
  expect_identical(parallel::mccollect(child)[[1]], "interrupted")
})

test_that("an expired time limit is an error that can be caught", {
  on.exit(setTimeLimit())
  outcome <- tryCatch({
    setTimeLimit(elapsed = 0.5, transient = TRUE)
    endless()
  }, error = function(condition) "caught")
  expect_identical(outcome, "caught")
})

test_that("forked workers give the parent's answer", {
  skip_on_cran()
  skip_on_os("windows")
  graph <- igraph::make_lattice(c(200, 200))
  expected <- ids(ci_influencers(graph))
  found <- parallel::mclapply(1:2, function(i) ids(ci_influencers(graph)), mc.cores = 2)
  expect_identical(found, list(expected, expected))
})

test_that("results saved by the first release still work", {
  for (result in readRDS(test_path("stored", "results-1.rds"))) {
    expect_equal(as.data.frame(result)$largest_component[6], 5)
    expect_output(print(summary(result)), "6 of 34 vertices")
    expect_equal(ci_curve(result$graph, result$vertices)$area, result$area)
    grDevices::pdf(NULL)
    expect_silent(plot(result))
    grDevices::dev.off()
  }
})

test_that("a search on a model can be interrupted", {
  on.exit(setTimeLimit())
  model <- ci_contagion(igraph::make_lattice(c(300, 300)), beta = 0.5)
  for (choose in list(ci_vaccinate, ci_spreaders)) {
    outcome <- tryCatch({
      setTimeLimit(elapsed = 0.5, transient = TRUE)
      choose(model, 1000, effort = 1e6)
    }, error = function(condition) "caught")
    expect_identical(outcome, "caught")
  }
})

test_that("a model gives the same answer after saving, and in forked workers", {
  model <- ci_contagion(club, beta = 0.01, exposure = 1:78)
  answer <- function(model) as.data.frame(ci_vaccinate(model, 3, effort = 0.1, seed = 1))
  expected <- answer(model)
  expect_identical(answer(unserialize(serialize(model, NULL))), expected)
  skip_on_cran()
  skip_on_os("windows")
  expect_identical(parallel::mclapply(list(model, model), answer, mc.cores = 2),
                   list(expected, expected))
})

test_that("results saved before there were models still print and plot", {
  stored <- readRDS(test_path("stored", "results-2.rds"))
  expect_match(printed(stored$simulation), "^Expected outbreak")
  expect_match(printed(stored$bound), "^Upper bound")
  expect_match(printed(stored$dismantling), "2 of 34 vertices")
  expect_named(as.data.frame(stored$dismantling),
               c("rank", "vertex", "degree", "largest_component"))
  for (result in stored[c("simulation", "dismantling", "comparison")]) {
    expect_silent(drawn_texts(plot(result)))
  }
})

test_that("a saved model and its results still work", {
  stored <- readRDS(test_path("stored", "results-3.rds"))
  for (result in stored[names(stored) != "comparison"]) expect_match(printed(result), "transmits")
  for (result in stored[names(stored) != "model"]) expect_silent(drawn_texts(plot(result)))
  expect_identical(as.data.frame(stored$vaccination)$vertex, "b")
  expect_identical(as.data.frame(stored$spreaders)$vertex, "a")
  expect_length(as.data.frame(stored$dismantling)$cases, 2)
  cases <- function(...) ci_simulate(stored$model, ..., runs = 10000, seed = 1)$expected_size
  expect_equal(cases(sources = stored$spreaders), 1 + 0.75 * (1 + 0.5 + 0.5), tolerance = 0.03)
  expect_equal(cases(stored$vaccination, sources = "a"), 1)
})

test_that("what version 0.1 saved of outbreaks opens whole", {
  stored <- readRDS(test_path("stored", "results-4.rds"))
  for (result in stored) expect_gt(nchar(printed(result)), 0)
  for (name in c("plan", "spreaders", "doses", "area", "outbreaks", "simulation")) {
    expect_silent(drawn_texts(plot(stored[[name]])))
  }
  expect_true("Expected cases" %in% drawn_texts(plot(stored$doses, view = "cases")))
  expect_length(as.data.frame(stored$doses)$cases, 2)
  expect_equal(stored$outbreaks$outbreak, rep(3.4, 3), tolerance = 0.03)
  for (result in list(stored$doses, attr(stored$outbreaks, "curves")$best)) {
    expect_match(ci_page(result)$html, "With 2 doses")
  }
  for (result in stored[c("plan", "spreaders", "area")]) expect_s3_class(ci_page(result), "ci_page")
  expect_equal(ci_outbreak(stored$rows, sources = 1)$expected_size, 1.75)
  again <- ci_simulate(stored$model, stored$plan, sources = "a", seed = stored$plan$seed)
  expect_equal(again$expected_size, stored$plan$cases[2])
})
