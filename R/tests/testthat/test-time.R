test_that("sizes and peaks are distributed as in igraph's sir()", {
  set.seed(1)
  g <- igraph::sample_pa(80, m = 2, directed = FALSE)
  theirs <- igraph::sir(g, 0.5, 1, no.sim = 4000)
  ours <- ci_simulate(g, rate = 0.5, recovery = 1, runs = 40000)
  # At these sizes, a gap this wide between two distributions comes once in a thousand times.
  gap <- function(x, y) max(abs(stats::ecdf(x)(0:80) - stats::ecdf(y)(0:80)))
  expect_lt(gap(vapply(theirs, function(run) max(run$NR), 0), ours$sizes), 0.033)
  expect_lt(gap(vapply(theirs, function(run) max(run$NI), 0), ours$course$peaks), 0.033)
})

test_that("dates, date-times and their texts are the same contacts", {
  log <- data.frame(node1 = c("a", "b", "c"), node2 = c("b", "c", "d"))
  days <- as.Date("2024-03-11") + c(0, 2, 5)
  cases <- function(when, ...) {
    log$when <- when
    ci_simulate(log, beta = 1, time = "when", infectious = 2, period = "none", sources = "a",
                ...)$expected_size
  }
  for (when in list(days, as.POSIXct(days), format(days), factor(format(days, "%d.%m.%Y")),
                    days - days[1], c(0, 2, 5))) {
    expect_equal(cases(when), 3)
  }
  vague <- format(days - 10, "%m/%d/%Y")
  expect_error(cases(vague), "say which with date_order")
  expect_equal(cases(vague, date_order = "mdy"), 3)
  expect_error(cases(replace(days, 2, NA)), "time must be given .* row 2 .* has none")
  expect_error(cases(c("2024-03-11", "2024-03-12", "soon")), "`time` must be .* row 3 .*soon")
})

test_that("every simulation has a course, which prints, plots and is a long frame", {
  club <- igraph::make_graph("Zachary")
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  for (found in list(ci_simulate(club, beta = 0.4, sources = 1, large = "50%"),
                     ci_simulate(club, rate = 0.5, recovery = 1, sources = 1, large = 17))) {
    found <- unserialize(serialize(found, NULL))
    expect_equal(found$large_size, 17)
    long <- as.data.frame(found, by = "time")
    expect_named(long, c("state", "time", "mean", "low", "high"))
    expect_equal(as.vector(tapply(long$mean, long$time, sum)), rep(34, nrow(long) / 4))
    expect_equal(long$mean[nrow(long)], found$expected_size)
    expect_output(print(found$course), "^Peak: ")
    expect_silent(plot(found, view = "course"))
    expect_silent(plot(found$course, "infectious", add = TRUE))
  }
  expect_output(print(found), "Peak: ")
})

test_that("scores and influencers follow arcs, as igraph's distances do", {
  set.seed(1)
  g <- igraph::sample_gnm(60, 200, directed = TRUE)
  for (mode in c("out", "in")) {
    excess <- pmax(igraph::degree(g, mode = mode) - 1, 0)
    expected <- excess * as.vector((igraph::distances(g, mode = mode) == 2) %*% excess)
    expect_equal(ci_scores(g, mode = mode), expected)
    ranking <- ci_dismantle(g, radius = 2, mode = mode, reinsertion = "none", count = Inf)
    expect_equal(unlist(as.data.frame(ranking)[1, c("vertex", "score")], use.names = FALSE),
                 c(which.max(expected), max(expected)))
    expect_length(ranking$score, 60)
  }
  expect_error(ci_scores(g, method = "ci_out"), "use mode = \"out\"")
  expect_length(ci_scores(g, method = "ci_out", mode = "all"), 60)
})

test_that("stored results in time open", {
  stored <- readRDS(test_path("stored", "results-6.rds"))
  expect_equal(ci_simulate(stored$model, sources = "a")$expected_size, 3)
  expect_equal(max(stored$simulation$course$recovered), 3)
  expect_equal(stored$by_generation$course$infectious, c(1, 1, 1, 1, 0))
  expect_match(printed(stored$plan), "On days that it has not seen")
  expect_equal(as.data.frame(stored$ranking)$score, c(656, 410))
})
