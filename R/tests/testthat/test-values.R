test_that("scores and orders equal the definition, on named and unnamed graphs", {
  set.seed(1)
  for (trial in 1:30) {
    graph <- if (trial %% 3 == 0) igraph::sample_pa(30, m = 2, directed = FALSE) else
      igraph::sample_gnm(30, 20 + 2 * trial)
    if (trial %% 2 == 0) igraph::V(graph)$name <- as.character(sample(30))
    radius <- trial %% 5
    expect_equal(suppressMessages(ci_scores(graph, radius)), plain_scores(graph, radius))
    found <- ids(ci_influencers(graph, radius, max_component = 1, reinsertion = "none"))
    expected <- plain_order(graph, radius)
    expect_equal(found[seq_along(expected)], expected)
  }
})

test_that("every method reaches the cap", {
  for (method in all_methods) {
    result <- ci_dismantle(named_club, method = method, max_component = 3)
    expect_s3_class(result$vertices, "igraph.vs")
    expect_equal(largest_without(named_club, result$vertices), min(result$largest_component))
    expect_lte(min(result$largest_component), 3)
  }
  expect_equal(ids(ci_propagation(club)), ids(ci_influencers(club, method = "ci_p")))
  expect_equal(ids(ci_immunization(club, seed = 1)),
               ids(ci_influencers(club, method = "ci_bp", seed = 1)))
  expect_length(ci_influencers(club, count = Inf), 34)
})

test_that("the curve and lambda follow any order", {
  order <- c(34, 1, 7, 33)
  curve <- ci_curve(club, order)
  expect_equal(curve$largest_component,
               sapply(0:4, function(k) largest_without(club, head(order, k))))
  expect_equal(curve$area, sum(curve$largest_component[-1]) / 34^2)
  rest <- igraph::delete_vertices(club, order)
  expect_equal(curve$second_largest[5], sort(igraph::components(rest)$csize, TRUE)[2])
  expect_equal(ci_lambda(club, order, at = 4), (sum(plain_scores(rest, 2)) / 156)^(1 / 3))
})

test_that("CI_P and the eigenvalue equal those of eigen()", {
  edges <- igraph::as_edgelist(club)
  arcs <- rbind(edges, edges[, 2:1])
  walk <- outer(arcs[, 2], arcs[, 1], "==") & outer(arcs[, 1], arcs[, 2], "!=")
  right <- eigen(walk + 0)
  left <- Mod(eigen(t(walk) + 0)$vectors[, 1])
  into <- function(values) as.vector(rowsum(values, arcs[, 2]))
  expect_equal(ci_eigenvalue(club), Re(right$values[1]))
  expect_equal(ci_scores(club, method = "ci_in"), into(left))
  expect_equal(ci_scores(club, method = "ci_out"), into(Mod(right$vectors[, 1])))
  expect_equal(ci_scores(club, method = "ci_p"), into(sqrt(left * Mod(right$vectors[, 1]))),
               tolerance = 1e-6)
})

test_that("an outbreak on a path has its closed form", {
  outbreak <- ci_outbreak(igraph::graph_from_literal(a - b - c), "c", 0.5, prevalence = 0.2)
  expect_equal(outbreak$probability, c(a = 0.28, b = 0.28, c = 0))
  expect_equal(outbreak$expected_size, 0.56)
})

test_that("set.seed() governs the random methods, and the others draw nothing", {
  grid <- igraph::make_lattice(c(12, 12))
  run <- function(seed) {
    set.seed(seed)
    ids(ci_influencers(grid, method = "best", effort = 0.05))
  }
  expect_equal(run(1), run(1))
  expect_false(identical(run(1), run(2)))
  before <- .Random.seed
  ci_influencers(grid)
  expect_identical(.Random.seed, before)
})

test_that("answers equal the command-line tool's", {
  tool <- Sys.getenv("COLLINF_TOOL")
  skip_if(tool == "", "COLLINF_TOOL does not name the tool")
  set.seed(2)
  ends <- igraph::as_edgelist(igraph::sample_gnm(200, 400))
  for (names in list(sample(200) * 1000, paste0("v", sample(200)))) {
    edges <- data.frame(from = names[ends[, 1]], to = names[ends[, 2]])
    file <- tempfile(fileext = ".csv")
    utils::write.csv(edges, file)
    for (method in all_methods) {
      printed <- system2(tool, c("dismantle", file, "-q --seed 7 --method", method),
                         stdout = TRUE)
      expect_equal(as.data.frame(ci_dismantle(edges, method = method, seed = 7)),
                   utils::read.delim(text = printed, colClasses = c(vertex = "character")))
    }
  }
})
