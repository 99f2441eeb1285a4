# From "ill", one long contact leads to the hub of four and one brief contact to the hub of six.
ward <- data.frame(from = c("ill", "ill", rep("near", 4), rep("far", 6)),
                   to = c("near", "far", paste0("n", 1:4), paste0("f", 1:6)),
                   p = c(0.9, 0.1, rep(1, 10)))
model <- ci_contagion(ward, transmission = "p", mode = "out")
plan <- ci_vaccinate(model, 2, sources = "ill", effort = 0.1, seed = 1)
best <- ci_spreaders(model, 2, keep = "ill", effort = 0.1, seed = 1)

by_vertex <- function(numbers) stats::setNames(numbers, names(ci_scores(ward)))

test_that("a plan has the doses that save most, and the cases after each", {
  expect_s3_class(plan, "ci_vaccination")
  expect_identical(names(plan$vertices), c("near", "far"))
  expect_equal(plan$cases, c(6.2, 1.7, 1), tolerance = 0.1)
  expect_gt(plan$error_before, 0)
  expect_true(plan$beats_chance)
  expect_equal(as.data.frame(plan),
               data.frame(rank = 1:2, vertex = c("near", "far"), cases = plan$cases[-1]))
  expect_match(printed(plan), "1 known source.*with 2 doses.*rank vertex cases 1 near")
  one <- ci_vaccinate(ward, 1, transmission = "p", mode = "out", sources = "ill", keep = "near",
                      effort = 0.1, seed = 5)
  expect_equal(one$cases[2], ci_simulate(model, one, sources = "ill", seed = 5)$expected_size)
  expect_false("near" %in% names(one$vertices))
})

test_that("spreaders are those who reach most, with the reach after each", {
  expect_s3_class(best, "ci_spreaders")
  expect_identical(names(best$vertices), c("far", "near"))
  expect_equal(best$reach, c(0, 7, 12), tolerance = 0.1)
  expect_equal(best$reach[3], ci_simulate(model, sources = best, seed = 1)$expected_size)
  expect_true(best$guarantee > 0.3 && best$guarantee <= 1)
  expect_named(as.data.frame(best), c("rank", "vertex", "reach", "reach_error"))
  expect_match(printed(best), "reach of 2 sources.*best possible.*reach reach_error 1 far")
  against <- ci_spreaders(ward, 1, transmission = "p", mode = "in",
                          values = by_vertex(c(9, rep(0, 12))), keep = "ill", effort = 0.1)
  expect_equal(against$reach[2], 8.1, tolerance = 0.05)
})

test_that("a budget is kept, and costs show in the table and the plot", {
  costs <- by_vertex(c(1, 2, 5, rep(1, 10)))
  cheap <- ci_vaccinate(model, sources = "ill", costs = costs, budget = 2, effort = 0.1)
  expect_equal(as.data.frame(cheap)[c("vertex", "cost")], data.frame(vertex = "near", cost = 2))
  dear <- ci_spreaders(model, costs = "degree", budget = 5, keep = "ill", effort = 0.1)
  expect_equal(max(dear$cost), 5)
  expect_true(all(c("Cost", "Expected cases") %in% drawn_texts(plot(cheap))))
  expect_true(all(c("Cost", "Expected reach") %in% drawn_texts(plot(dear))))
  expect_true(all(c("Doses", "Mine") %in% drawn_texts(plot(plan, ylab = "Mine"))))
  expect_true("Sources" %in% drawn_texts(plot(best)))
  expect_error(ci_spreaders(model, budget = 1, costs = -costs), "costs.*\"ill\" costs -1")
})

test_that("choosing nobody, or from nobody, still reads", {
  for (result in list(ci_vaccinate(model, 0), ci_spreaders(model, 0),
                      ci_vaccinate(igraph::make_empty_graph(0), 1, beta = 0.1),
                      ci_spreaders(igraph::make_empty_graph(0), 1, beta = 0.1))) {
    expect_equal(nrow(as.data.frame(result)), 0)
    expect_match(printed(result), "Model")
    expect_silent(drawn_texts(plot(result)))
  }
})

test_that("a result stands for its vertices", {
  expect_equal(ci_simulate(model, plan, sources = "ill")$expected_size, 1)
  expect_false(any(c("near", "far") %in% names(ci_spreaders(model, 2, keep = best)$vertices)))
  expect_equal(ci_curve(ward[12:1, ], plan)$largest_component, c(13, 8, 1))
  expect_length(ci_lambda(ward, plan), 3)
  expect_equal(ci_compare(ward, NULL, list(plan = plan))$removed, 2)
  expect_error(ci_simulate(club, plan), "another graph")
  numbered <- data.frame(from = 10, to = c(20, 30, 40))
  with_igraph_option(list(return.vs.es = FALSE), {
    hub <- ci_spreaders(numbered, 1, beta = 1, mode = "out", effort = 0.1)
    expect_identical(hub$vertices, 1L)
    expect_equal(ci_simulate(numbered, beta = 1, mode = "out", sources = hub)$expected_size, 4)
  })
})

test_that("the seed governs a choice, and the threads do not", {
  for (choose in list(ci_vaccinate, ci_spreaders)) {
    run <- function(seed, threads) {
      set.seed(seed)
      as.data.frame(choose(club, 3, beta = 0.2, effort = 0.1, threads = threads))
    }
    expect_identical(run(1, 1), run(1, 2))
    expect_false(identical(run(1, 1), run(2, 1)))
    expect_length(choose(club, 3, beta = 0.2, time_limit = 0.05)$vertices, 3)
  }
})

test_that("igraph takes a plan, spreaders or a dismantling for their vertices", {
  for (graph in list(club, named_club)) {
    for (choose in list(ci_vaccinate, ci_spreaders)) {
      found <- choose(graph, 3, beta = 0.2, effort = 0.1)
      expect_identical(ids(igraph::V(graph)[found]), found$ids)
      expect_true(igraph::identical_graphs(igraph::delete_vertices(graph, found),
                                           igraph::delete_vertices(graph, found$vertices)))
      expect_identical(found[["ids"]], as.list(found)$ids)
    }
    expect_equal(igraph::vcount(igraph::delete_vertices(graph, ci_dismantle(graph))), 28)
  }
  copy <- igraph::graph_from_data_frame(ward[12:1, ])
  expect_identical(igraph::V(copy)[plan]$name, plan$vertices$name)
  expect_error(igraph::delete_vertices(copy, ci_dismantle(ward)), "names\\(x\\$vertices\\)")
  expect_error(ci_spreaders(club, 1, beta = 0.1, efficacy = 0.5), "efficacy would be ignored")
})

test_that("dismantling says when it ignored direction or weights", {
  note <- function(graph) printed(ci_dismantle(graph))
  weighted <- igraph::set_edge_attr(club, "weight", value = 1:78)
  cells <- igraph::as_adjacency_matrix(weighted, attr = "weight", sparse = FALSE)
  expect_match(note(igraph::as.directed(weighted)), "direction and weights were ignored")
  expect_match(note(igraph::as.directed(club)), "direction was ignored")
  for (graph in list(weighted, cells, igraph::as_data_frame(weighted))) {
    expect_match(note(graph), "edges' weights were ignored")
  }
  for (graph in list(club, cells > 0, igraph::as_data_frame(club))) {
    expect_false(grepl("ignored", note(graph)))
  }
})

test_that("choices equal the command-line tool's", {
  tool <- Sys.getenv("COLLINF_TOOL")
  skip_if(tool == "", "COLLINF_TOOL does not name the tool")
  set.seed(2)
  ends <- igraph::as_edgelist(igraph::sample_gnm(60, 200, directed = TRUE))
  edges <- data.frame(node1 = paste0("v", ends[, 1]), node2 = paste0("v", ends[, 2]),
                      seconds = sample(300, 200, replace = TRUE))
  file <- tempfile(fileext = ".csv")
  utils::write.csv(edges, file, row.names = FALSE)
  ill <- tempfile(fileext = ".txt")
  writeLines(c("v3", "v7"), ill)
  expect_as_tool <- function(result, command, ...) {
    lines <- system2(tool, c(command, file, "-q --count 4 --seed 7", ...), stdout = TRUE)
    # The tool rounds its figures.
    expect_equal(as.data.frame(result), utils::read.delim(text = lines), tolerance = 0.005)
  }
  expect_as_tool(ci_vaccinate(edges, 4, beta = 0.002, exposure = "seconds",
                              sources = c("v3", "v7"), seed = 7),
                 "vaccinate", "--beta 0.002 --exposure seconds --sources", ill)
  expect_as_tool(ci_spreaders(edges, 4, mode = "out", transmission = "cascade", seed = 7),
                 "spreaders", "--mode out --transmission cascade")
})
