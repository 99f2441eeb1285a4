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
