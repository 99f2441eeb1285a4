arcs <- data.frame(from = c("a", "c", "b", "a", "d"), to = c("b", "b", "d", "c", "a"),
                   p = c(0.5, 0.9, 0.7, 0.2, 0.4))
risks <- function(graph, ..., sources = "a") {
  found <- ci_simulate(graph, ..., sources = sources, runs = 20000, seed = 1)$probability
  found[order(names(found))]
}
edges <- stats::setNames(arcs, c("node1", "node2", "p"))
turned <- function(arcs) stats::setNames(arcs, c("to", "from", "p"))

test_that("a model's risks are those of enumeration, in each direction", {
  expect_risks <- function(found, arcs, ...) {
    expect_lt(max(abs(found - plain_risks(arcs, "a", ...)[names(found)])), 0.02)
  }
  expect_risks(risks(arcs, transmission = "p", mode = "out"), arcs)
  expect_risks(risks(arcs, transmission = "p", mode = "in"), turned(arcs))
  expect_risks(risks(edges, transmission = "p"), rbind(arcs, turned(arcs)))
  expect_risks(risks(arcs, "c", transmission = "p", mode = "out"), arcs, "c")
  expect_risks(risks(arcs, beta = 0.6, exposure = "p", mode = "out"),
               transform(arcs, p = 1 - 0.4^p))
  expect_risks(risks(arcs, transmission = "cascade", exposure = "p", mode = "out"),
               transform(arcs, p = p / ave(p, to, FUN = sum)))
})

test_that("every kind of graph gives the same model", {
  expected <- risks(arcs, transmission = "p", mode = "out")
  graph <- igraph::graph_from_data_frame(arcs, vertices = letters[1:4])
  expect_identical(risks(graph, transmission = "p"), expected)
  expect_identical(risks(graph, transmission = arcs$p), expected)
  expect_identical(risks(arcs[1:2], transmission = arcs$p, mode = "out"), expected)
  cells <- stats::xtabs(p ~ from + to, arcs)
  plain <- matrix(cells, 4, dimnames = unname(dimnames(cells)))
  for (form in list(cells, plain, plain[, 4:1], stats::addmargins(cells), as.data.frame(plain))) {
    expect_identical(risks(form, transmission = "weight", mode = "out"), expected)
  }
  skip_if_not_installed("Matrix")
  sparse <- Matrix::Matrix(plain, sparse = TRUE)
  expect_identical(risks(sparse, transmission = "weight", mode = "out"), expected)
  expect_identical(risks(Matrix::forceSymmetric(sparse + Matrix::t(sparse)), beta = 0.5,
                         exposure = "weight"),
                   risks(edges, beta = 0.5, exposure = "p"))
  skip_if_not_installed("tidygraph")
  expect_identical(risks(tidygraph::as_tbl_graph(graph), transmission = "p"), expected)
  skip_if_not_installed("network")
  statnet <- network::network(plain, ignore.eval = FALSE, names.eval = "p")
  expect_identical(risks(statnet, transmission = "p"), expected)
  expect_error(ci_contagion(statnet, transmission = "q"), "the graph has \"p\"$")
  network::set.network.attribute(statnet, "directed", FALSE)
  expect_identical(risks(statnet, transmission = "p", mode = "in"),
                   risks(edges, transmission = "p"))
})

test_that("an undirected graph goes both ways whatever the mode, and nominations have a way", {
  graph <- igraph::graph_from_data_frame(arcs, FALSE, letters[1:4])
  expect_identical(risks(graph, transmission = "p", mode = "out"),
                   risks(edges, transmission = "p"))
  friends <- data.frame(name = c("c", "b", "a", "d"), friend1 = c(NA, "c", "b", "a"),
                        friend2 = c(NA, NA, NA, "b"))
  expect_equal(risks(friends, beta = 1, mode = "out"), c(a = 1, b = 1, c = 1, d = 0))
})

test_that("repeated and zero rows reach the core", {
  rows <- data.frame(i = c("a", "b", "a", "a"), j = c("b", "a", "b", "c"), n = c(1, 2, 1, 0))
  expect_equal(risks(rows, beta = 0.2, exposure = "n"), c(a = 1, b = 1 - 0.8^4, c = 0),
               tolerance = 0.03)
  expect_equal(risks(rows, beta = 0.2, exposure = "rows", mode = "out"),
               c(a = 1, b = 1 - 0.8^2, c = 0.2), tolerance = 0.05)
})

test_that("a raw contact list counts its rows", {
  set.seed(1)
  ends <- igraph::as_edgelist(club)[sample(78, 2000, replace = TRUE), ]
  raw <- data.frame(V1 = 31220 + 20 * sort(sample(900, 2000, replace = TRUE)),
                    V2 = ends[, 1] + 1500, V3 = ends[, 2] + 1500,
                    V4 = c("1A", "3B")[ends[, 1] %% 2 + 1], V5 = c("1A", "3B")[ends[, 2] %% 2 + 1])
  summed <- stats::aggregate(list(n = rep(1, 2000)), list(from = raw$V2, to = raw$V3), sum)
  model <- expect_silent(ci_contagion(raw, 0.01, exposure = "rows"))
  expect_identical(risks(model, sources = "1501"),
                   risks(summed, beta = 0.01, exposure = "n", sources = "1501"))
})

test_that("figures are no ends, and raise no question about weights", {
  ends <- igraph::as_edgelist(club)
  frame <- data.frame(met = ends[c(78, 1:77), 2], p = ends[, 1], q = ends[, 2])
  expect_equal(expect_silent(ci_contagion(frame, 0.1, "met"))$ends, ends)
  sparse <- data.frame(from = ends[, 1], to = ends[, 2], weight = 1:78 %% 2)
  expect_error(ci_contagion(sparse, 0.1), "many zeros")
  expect_silent(ci_contagion(sparse, 0.1, "weight"))
  expect_silent(ci_contagion(sparse, 0.1, sparse$weight))
  full <- stats::xtabs(n ~ from + to, cbind(expand.grid(from = 1:4, to = 1:4), n = 1:16))
  expect_error(ci_contagion(full, 0.1), "join everything")
  expect_silent(ci_contagion(full, 0.1, "weight"))
})

test_that("values, efficacy and each start have their closed forms", {
  pair <- igraph::set_vertex_attr(igraph::graph_from_literal(a - b), "age", value = c(1, 10))
  size <- function(...) ci_simulate(..., runs = 20000, seed = 1)$expected_size
  expect_equal(size(pair, beta = 0.5, values = "age", sources = "a"), 6, tolerance = 0.03)
  expect_equal(size(pair, beta = 1, values = c(b = 3, a = 0), sources = "a"), 3)
  expect_equal(size(club, beta = 1, values = "degree"), 156)
  expect_equal(size(pair, "b", beta = 1, efficacy = 0.75, sources = "a"), 1.25, tolerance = 0.03)
  model <- ci_contagion(pair, beta = 0, prevalence = 0.1)
  expect_equal(size(model), 0.2)
  expect_equal(size(model, prevalence = 0.3), 0.6)
  expect_equal(size(model, sources = "random"), 1)
  expect_equal(size(model, sources = 1:2), 2)
  expect_equal(size(ci_contagion(pair, beta = 0), "a"), 0.5)
})

test_that("a graph with a model's arguments means that model", {
  set.seed(1)
  graph <- igraph::sample_pa(300, m = 2)
  plan <- ci_vaccinate(graph, count = 5, beta = 0.5, seed = 1)
  expect_equal(ci_simulate(graph, plan, beta = 0.5, seed = 1)$expected_size, plan$cases[6])
  expect_equal(ci_simulate(graph, plan, 0.5, efficacy = 1, seed = 1)$expected_size, plan$cases[6])
  expect_equal(ci_outbreak(graph, plan, 0.5)$expected_size, plan$cases[6], tolerance = 0.05)
  for (spread in list(ci_simulate, ci_outbreak)) {
    expect_match(printed(spread(graph, NULL, 1, 0.5)), "forwards.*150 on average")
    expect_error(spread(graph), "give beta")
    expect_error(spread(graph, beta = 0.5, gamma = 1), "give rate and recovery")
  }
})

test_that("a frame or matrix has the direction that it states, or is asked about", {
  cases <- function(graph) ci_simulate(graph, beta = 1, sources = "b")$expected_size
  chain <- function(first, second, ...) {
    data.frame(stats::setNames(list(c("a", "b", "c"), c("b", "c", "d")), c(first, second)), ...)
  }
  expect_equal(cases(chain("sender", "recipient")), 3)
  expect_equal(cases(chain("infectee", "infector")), 2)
  expect_equal(cases(chain("node1", "node2")), 4)
  expect_equal(cases(chain("Source", "Target", Type = "Directed")), 3)
  expect_equal(cases(chain("Source", "Target", Type = c("Undirected", "Directed", "Directed"))), 4)
  expect_equal(cases(table(chain("from", "to"))), 3)
  half <- data.frame(a = c(0, 1, 0), b = c(NA, 0, 1), c = c(NA, NA, 0), row.names = letters[1:3])
  expect_equal(cases(half), 3)
  expect_error(cases(chain("from", "to")),
               "'a' to 'b' (mode = \"out\"), from 'b' to 'a' (mode = \"in\")", fixed = TRUE)
  expect_match(ci_contagion(data.frame(from = 1:10, to = 2:11), 0.5)$description, "both ways")
  expect_match(ci_contagion(chain("i", "j"), 0.5, "rows")$description, "rows")
  expect_error(ci_contagion(chain("i", "j", n = c(40, 7, 2)), 0.5, "rows"), "lists each once")
  expect_error(ci_contagion(club, 0.5, "rows"), "lists each once")
})

test_that("a model prints in words", {
  model <- ci_contagion(edges, 0.1, "p", efficacy = 0.5, prevalence = 0.25)
  expect_match(printed(model), "4 vertices.*\\(1 - 0.1\\)\\^p.*0.5.*0.25")
  expect_match(printed(ci_simulate(edges, beta = 1, values = data.frame(letters[1:5], 1:5))),
               "value of the cases: 10 ")
})

test_that("bad input names the argument, and the row or edge", {
  with_third <- function(figure) transform(edges, p = replace(p, 3, figure))
  expect_error(ci_contagion(with_third(1.5), transmission = "p"),
               "transmission.*row 3 \\(from \"b\" to \"d\"\\) has 1.5")
  expect_error(ci_contagion(igraph::graph_from_data_frame(with_third(-1)), 0.1, "p"),
               "exposure.*edge 3 \\(from \"b\" to \"d\"\\) has -1")
  expect_error(ci_spreaders(with_third(NA), 1, beta = 0.1, exposure = "p"), "row 3.*has none")
  expect_error(ci_contagion(matrix(c(0, 2, 0, 0), 2), transmission = "weight"),
               "cell \\[2, 1\\] has 2")
  expect_error(ci_contagion(edges, 0.1, "secs"), "`exposure` names \"secs\".*the graph has \"p\"")
  expect_error(ci_contagion(club, 0.1, "cascade"), "`exposure` names \"cascade\".*has none")
  expect_error(ci_contagion(with_third("x"), 0.1, "p"), "`exposure`.*must hold numbers")
  expect_error(ci_contagion(edges, 0.1, list(1)), "`exposure` must be numbers")
  expect_error(ci_contagion(edges, 0.1, 1:2), "`exposure`.*each of the 5 rows, not 2")
  expect_error(ci_contagion(edges, 0.1, transmission = "p"), "beta or transmission, not both")
  expect_error(ci_contagion(edges), "give beta")
  expect_error(ci_simulate(edges, sources = "a"), "give beta")
  expect_error(ci_contagion(edges, 2), "beta")
  expect_error(ci_contagion(club, 0.1, mode = "up"), "mode must be one of")
  expect_error(ci_contagion(edges, 0.1, efficacy = 2), "efficacy")
  expect_error(ci_contagion(edges, 0.1, prevalence = 2), "prevalence")
  expect_error(ci_contagion(edges, 0.1, values = c(a = 1, b = -1, c = 1, d = 1)),
               "values.*\"b\" has -1")
  expect_error(ci_contagion(edges, 0.1, values = 1:4), "`values` must have names")
  expect_error(ci_contagion(edges, 0.1, values = c(a = 1)), "`values` has no value for \"b\"")
})

test_that("arguments that do not go with a model are refused", {
  model <- ci_contagion(edges, 0.1)
  expect_error(ci_simulate(model, sources = "z"), "`sources` names \"z\"")
  expect_error(ci_simulate(model, "a", sources = "a"), "\"a\" is in both")
  expect_error(ci_simulate(model, sources = "random", prevalence = 0.1), "only one")
  expect_error(ci_simulate(model, beta = 0.99), "`beta` cannot be given beside a model")
  expect_error(ci_spreaders(model, 1, mode = "in"), "`mode` cannot be given beside a model")
  expect_error(ci_simulate(model, gamma = 0.1), "`gamma`.*prevalence")
  expect_error(ci_vaccinate(model, 1, gamma = 0.1), "`gamma`.*prevalence")
  expect_error(ci_contagion(edges, 0.1, gamma = 0.1), "`gamma`.*prevalence")
  expect_error(ci_vaccinate(edges, 1, 0.1), "named arguments")
  expect_error(ci_spreaders(model, 1, sources = "a"), "`sources` is no argument")
  expect_error(ci_vaccinate(model), "count or budget")
  expect_error(ci_dismantle(model), "is a model.*model\\$graph")
})

test_that("a plan may name a few who are absent", {
  model <- ci_contagion(data.frame(node1 = c("a", "b"), node2 = c("b", "c")), 1)
  expect_warning(found <- ci_simulate(model, c("z", "b"), sources = "a"), "such as \"z\"")
  expect_equal(found$expected_size, 1)
  expect_error(ci_simulate(model, c("y", "z", "b"), sources = "a"), "names \"y\"")
  expect_equal(ci_simulate(model, data.frame(age = 9, who = "c"), sources = "a")$expected_size, 2)
})

test_that("statnet's factors, vertex attributes and parallel edges count as they should", {
  skip_if_not_installed("network")
  statnet <- network::network.initialize(3, directed = FALSE, multiple = TRUE)
  network::add.edges(statnet, c(1, 3, 2), c(2, 1, 1))
  network::set.edge.attribute(statnet, "hours", as.list(factor(c(3, 9, 3))))
  network::delete.edges(statnet, 2)
  network::set.vertex.attribute(statnet, "herd", c(1, 100, 7))
  found <- ci_outbreak(statnet, beta = 0.5, exposure = "hours", values = "herd", sources = 1)
  expect_equal(found$expected_size, 1 + 100 * (1 - 0.5^6))
})

test_that("every form of sparse matrix gives its cells", {
  skip_if_not_installed("Matrix")
  parts <- Matrix::sparseMatrix(c(1, 1), c(2, 2), x = 1, dims = c(2, 2), repr = "T")
  by_rows <- methods::as(Matrix::forceSymmetric(methods::as(parts, "CsparseMatrix")),
                         "RsparseMatrix")
  for (form in list(parts, by_rows)) {
    found <- ci_outbreak(form, beta = 0.5, exposure = "weight", sources = 1)
    expect_equal(unname(found$probability), c(1, 0.75))
  }
})
