expected <- c(34L, 33L, 3L, 2L, 1L, 24L)
ends <- igraph::as_edgelist(club)

test_that("direction, weights, loops and repeated edges are ignored", {
  messy <- igraph::make_graph(c(t(ends), t(ends[1:9, 2:1]), 5, 5), directed = TRUE)
  igraph::E(messy)$weight <- seq_len(igraph::ecount(messy))
  expect_equal(ids(ci_influencers(messy)), expected)
})

test_that("data frames and matrices are graphs", {
  expect_equal(names(ci_influencers(as.data.frame(ends))), as.character(expected))
  frame <- data.frame(weight = 1, Target = ends[, 2] * 1e5, Source = factor(ends[, 1] * 100000L))
  vertices <- ci_influencers(frame)
  gc()
  expect_equal(vertices$name, paste0(expected, "00000"))
  expect_equal(ci_curve(frame, paste0(expected, "00000"))$ids, ci_curve(frame, vertices)$ids)
  expect_error(ci_curve(frame, 1:3), "`order` could mean ids")
  expect_equal(ids(ci_influencers(data.frame(X = 1:78, ends))), expected)
  expect_equal(ci_scores(as.data.frame(diag(3))), c(V1 = 0, V2 = 0, V3 = 0))
  dense <- igraph::as_adjacency_matrix(named_club, sparse = FALSE)
  expect_equal(names(ci_influencers(dense[, 34:1])), paste0("m", 35 - expected))
  expect_equal(ids(ci_influencers(unname(dense) * upper.tri(dense) > 0)), expected)
  skip_if_not_installed("Matrix")
  expect_equal(ids(ci_influencers(Matrix::Matrix(dense, sparse = TRUE))), expected)
  pattern <- Matrix::sparseMatrix(ends[, 1], ends[, 2], dims = c(34, 34))
  expect_equal(ids(ci_influencers(pattern)), expected)
})

test_that("tidygraph and statnet objects are graphs", {
  skip_if_not_installed("tidygraph")
  skip_if_not_installed("network")
  tidy <- tidygraph::as_tbl_graph(named_club)
  expect_equal(largest_without(tidy, ci_influencers(tidy)), 5)
  statnet <- network::network(igraph::as_adjacency_matrix(named_club, sparse = FALSE))
  expect_equal(ci_scores(statnet), ci_scores(named_club))
  expect_length(ci_scores(network::network.initialize(3)), 3)
})

test_that("vertices go in as ids, names or a sequence", {
  wanted <- c(m1 = 656, m34 = 615)
  reordered <- igraph::V(igraph::permute(named_club, 34:1))[c("m1", "m34")]
  for (vids in list(c(34, 1), c("m1", "m34"), igraph::V(named_club)[c(34, 1)], reordered)) {
    expect_equal(ci_scores(named_club, vids = vids), wanted)
  }
  with_igraph_option(list(return.vs.es = FALSE), expect_identical(ci_influencers(club), expected))
})

test_that("odd graphs give right answers", {
  for (size in 0:3) {
    empty <- igraph::make_empty_graph(size)
    for (method in all_methods) expect_length(ci_influencers(empty, method = method), 0)
    expect_equal(ci_scores(empty), numeric(size))
    expect_output(print(summary(ci_dismantle(empty))), "0 of")
  }
  expect_length(ci_influencers(data.frame(from = character(), to = character())), 0)
  odd <- igraph::set_vertex_attr(club, "name", value = rep(c("Zo\u00eb", "\u674e"), 17))
  for (attribute in c("ids", "idx", "x", "graph", "vertices", "order", "fields")) {
    odd <- igraph::set_vertex_attr(odd, attribute, value = 34:1)
  }
  vertices <- ci_influencers(odd)
  expect_equal(ids(vertices), expected)
  expect_equal(names(vertices)[c(5, 1)], c("Zo\u00eb", "\u674e"))
  expect_equal(ci_curve(odd, vertices)$ids, expected)
  expect_error(ci_curve(odd, "\u674e"), "several vertices")
})

test_that("bad input names the argument", {
  expect_error(ci_influencers("club"), "`graph` must be an igraph")
  expect_warning(ci_influencers(data.frame(a = c(1, NA), b = 2:3)), "missing end .row 2")
  expect_error(ci_influencers(data.frame(a = 1)), "must have two columns")
  expect_error(ci_influencers(ends), "`graph` must be a square matrix")
  expect_error(ci_influencers(matrix(NA, 2, 2)), "`graph` must not have NA")
  for (radius in list(1.5, NA, -1, "2", 1:2)) {
    expect_error(ci_influencers(club, radius = radius), "`radius` must be a whole number")
    expect_error(ci_scores(club, radius = radius), "`radius` must be a whole number")
  }
  expect_error(ci_influencers(club, radious = 3), "radious")
  expect_error(ci_influencers(club, method = "magic"), "method must be one of ci, hda")
  expect_error(ci_influencers(club, max_component = 0), "max_component must be")
  expect_error(ci_influencers(club, max_component = NaN), "`max_component` must be")
  expect_error(ci_immunization(club, beta = 2), "beta must be")
  expect_error(ci_influencers(club, seed = 1e300), "`seed`")
  expect_error(ci_curve(named_club, "nobody"), "`order` names \"nobody\"")
  expect_error(ci_curve(club, c(1, 35)), "`order` must have vertex ids from 1 to 34")
  expect_error(ci_curve(club, igraph::degree(club)), "`order` must list a vertex at most once")
  expect_error(ci_lambda(club, 1:3, at = 4), "`at`")
  expect_error(ci_outbreak(club, NA), "`immunized`")
})

edge_names <- function(graph) {
  named <- igraph::as_edgelist(igraph::simplify(ci_curve(graph, NULL)$graph))
  sort(paste(pmin(named[, 1], named[, 2]), pmax(named[, 1], named[, 2]), sep = "-"))
}

test_that("integer64 ids keep every digit", {
  skip_if_not_installed("bit64")
  names <- paste0("900719925474099300", 1:3)
  large <- bit64::as.integer64(names)
  frame <- data.frame(from = large[c(3, 2)], to = large[c(2, 1)])
  expect_equal(ci_scores(frame, 0), stats::setNames(c(0, 1, 0), names))
  expect_equal(ci_curve(frame, large[2])$largest_component, c(3, 1))
  expect_length(ci_scores(data.frame(a = bit64::as.integer64(1:2), b = 2:3), 1), 3)
  expect_warning(ci_scores(data.frame(a = large[c(1, NA)], b = 2:3)), "row 2")
  expect_warning(ci_scores(data.frame(a = 1e18, b = 2)), "may have merged")
})

test_that("rows and columns are matched by name", {
  path <- c("a-b", "b-c", "c-d", "d-e")
  expect_equal(edge_names(table(letters[1:4], letters[2:5])), path)
  expect_equal(edge_names(unclass(table(letters[1:4], letters[2:5]))), path)
  expect_equal(edge_names(table(c("b", "b", "d", "d"), c("a", "c", "c", "e"))), path)
  read <- function(text) utils::read.csv(text = text, row.names = 1)
  expect_equal(edge_names(read(",a b,c,d\na b,0,2.5,0\nc,2.5,0,7\nd,0,7,0")), c("a b-c", "c-d"))
  expect_equal(edge_names(read(",7,8,9\n7,0,2,0\n8,2,0,7\n9,0,7,0")), c("7-8", "8-9"))
  expect_equal(edge_names(read(",1,2,3\n1,0,2,0\n2,2,0,7\n3,0,7,0")), c("1-2", "2-3"))
  expect_equal(edge_names(read(",a,c,e\nb,1,3,0\nd,0,2,1\nf,0,0,0")), path)
  expect_equal(edge_names(read(",b,d\na,1,0\nc,1,1\ne,0,1")), path)
  full <- read(",x,y,z\na,1,3,2\nb,4,2,1")
  expect_error(ci_scores(full), "could be a matrix")
  both <- edge_names(ci_table(full, format = "matrix"))
  expect_equal(both, c("a-x", "a-y", "a-z", "b-x", "b-y", "b-z"))
  expect_equal(edge_names(utils::read.csv(text = ",a,b,c\na,0,2,0\nb,2,0,7\nc,0,7,0")), path[1:2])
  expect_equal(ids(ci_influencers(data.frame(time = 1000 + 1:78, ends))), expected)
  expect_equal(edge_names(stats::addmargins(table(letters[1:4], letters[2:5]))), path)
  words <- matrix(c("-", "x", "x", "-"), 2, dimnames = list(c("a", "b"), c("a", "b")))
  expect_equal(edge_names(words), "a-b")
  expect_error(ci_scores(replace(words, 2, "much")), "has \"much\" in its matrix")
  expect_equal(ids(ci_influencers(data.frame(ends, weight = 1:78 %% 4)[78:1, ])), expected)
})

test_that("the code in a refusal gives the right graph", {
  advised <- function(graph) {
    text <- conditionMessage(capture_error(ci_scores(graph)))
    edge_names(eval(parse(text = strsplit(text, "\n")[[1]][2])))
  }
  ties <- as.data.frame(table(from = factor(1:3, 1:4), to = factor(2:4, 1:4)))
  expect_equal(advised(ties), c("1-2", "2-3", "3-4"))
  ties$Freq <- c("no", "yes")[ties$Freq + 1]
  expect_equal(advised(ties), c("1-2", "2-3", "3-4"))
  staff <- data.frame(id = 1:8, name = letters[1:8], boss = c(2, 3, 1, 3, 3, 2, 1, 1))
  expect_equal(edge_names(staff),
               c("1-2", "1-3", "1-7", "1-8", "2-3", "2-6", "3-4", "3-5"))
  asked <- data.frame(who = letters[1:4], best = letters[c(2:4, 1)], other = letters[c(3, 4, 1, 2)])
  expect_length(advised(asked), 6)
})

test_that("a sequence must be of this graph's vertices", {
  ring <- igraph::make_ring(34)
  expect_error(ci_lambda(club, igraph::E(club)[1:3]), "not an edge sequence")
  expect_error(ci_curve(club, igraph::E(ring)[1:3]), "another graph")
  expect_error(ci_curve(club, igraph::V(ring)[1:3]), "another graph")
  expect_error(ci_compare(club, rankings = list(mine = igraph::E(ring))), "not an edge sequence")
  expect_equal(ci_curve(igraph::make_graph(t(ends)), igraph::V(club)[1:3])$ids, 1:3)
  dense <- igraph::as_adjacency_matrix(club, sparse = FALSE)
  part <- ci_influencers(dense)[1:3]
  named <- ci_influencers(as.data.frame(ends))[1:3]
  gc()
  expect_equal(ci_curve(dense, part)$ids, expected[1:3])
  expect_equal(named$name, as.character(expected[1:3]))
})

test_that("missing names, capitals and percentages work", {
  gappy <- igraph::set_vertex_attr(club, "name", value = c(NA, 2:34 * 1e5))
  expect_equal(names(ci_scores(gappy))[1:2], c(NA, "200000"))
  expect_output(print(ci_dismantle(gappy)), "3400000")
  expect_equal(ci_dismantle(club, method = "CI_P", max_component = "25%")[c("ids", "method")],
               ci_dismantle(club, method = "ci_p", max_component = 0.25)[c("ids", "method")])
  expect_equal(ci_scores(club, method = "CI_IN"), ci_scores(club, method = "ci_in"))
  expect_error(ci_influencers(club, max_component = "120%"), "at most 100%")
})

test_that("a row with one end gives a vertex, and figures follow their rows", {
  frame <- data.frame(x = c("Vertex 1", NA, "a", "b", ""), y = c("Vertex 2", "d", "b", "c", ""),
                      z = c("spent", NA, "$1,000", "0", ""))
  for (exposure in list("spent", c(9, 9, 1000, 0, 9))) {
    expect_warning(model <- ci_contagion(frame, beta = 0.5, exposure = exposure,
                                         values = c(a = "$1", b = "2 000", c = "4", d = "8")),
                   "1 row with a missing end (row 2)", fixed = TRUE)
    expect_equal(ci_simulate(model, sources = "a")$expected_size, 2001)
  }
  expect_error(ci_influencers(data.frame(1, 2), costs = c("1,250", "3")), "group thousands")
})

test_that("a matrix is read without a header, and noticed with one", {
  lines <- c("0,1,0,1", "1,0,1,0", "0,1,0,1", "1,0,1,0")
  expect_error(ci_scores(read.csv(text = lines), 1), "header = FALSE")
  bare <- stats::setNames(read.csv(text = lines, header = FALSE), paste0("...", 1:4))
  expect_equal(unname(expect_silent(ci_scores(bare, 1))), rep(2, 4))
  web <- matrix(c(3, 0, 1, 5, 0, 2, 2, 1), 4, dimnames = list(letters[1:4], c("bee", "fly")))
  expect_error(ci_scores(web), "as.table()", fixed = TRUE)
  expect_length(ci_scores(as.table(web), 1), 6)
})

test_that("no argument passes for another", {
  expect_error(ci_influencers(club, k = 3), "`k` is no argument.*give count")
  expect_error(ci_dismantle(club, kee = 3), "write keep in full")
  expect_error(lapply(list(club), ci_vaccinate, 1, beta = 0.1, sou = 3), "write sources in full")
  for (ask in list(ci_influencers, ci_dismantle, ci_propagation, ci_compare, ci_spreaders)) {
    expect_error(ask(club, n = 3), "give count")
    expect_error(ask(club, top = 3), "give count")
    expect_error(ask(club, weights = 1:78), "exposure")
  }
  expect_error(ci_influencers(club, 10), "count = ")
  expect_error(ci_propagation(club, 10), "count = ")
  expect_error(ci_scores(club, 34), "vids = ")
  expect_error(ci_scores(club, igraph::V(club)[1]), "vids = ")
  expect_identical(ids(ci_influencers(club, radius = 10)), ids(ci_influencers(club, radius = 99)))
  expect_message(ci_scores(club, 4), "radius 4 overshoots")
  expect_error(ci_influencers(club, mu = 1), "would ignore mu")
  expect_error(ci_propagation(club, beta = 0.5), "would ignore beta")
  expect_error(ci_scores(club, radius = 1, method = "ci_p"), "would ignore it")
  expect_false(ci_dismantle(club, method = "ci", count = Inf)$cuts_nothing_off)
})

test_that("a vertex may be given by any spelling, and in any encoding", {
  latin <- iconv("Jos\u00e9", "UTF-8", "latin1")
  frame <- data.frame(from = c("Jose\u0301", "Cy", "Di"), to = c("Bo", "Jos\u00e9", latin))
  expect_named(ci_scores(frame, 1), c("Jose\u0301", "Bo", "Cy", "Di"))
  expect_equal(ci_curve(frame, latin)$largest_component, c(4, 1))
})

test_that("what is made from a frame has the frame's edges once it is used", {
  frame <- data.frame(node1 = c("a", "b", "b"), node2 = c("b", "c", "d"))
  vertices <- ci_influencers(frame, count = 4)
  gc()
  expect_setequal(names(vertices[.nei("b")]), c("a", "c", "d"))
  expect_identical(igraph::as_edgelist(ci_contagion(frame, 0.5)$graph), unname(as.matrix(frame)))
})

test_that("a curve's table has its pairs, and its print says what was ignored", {
  star <- igraph::make_star(5)
  expect_identical(as.data.frame(ci_curve(star, 2:1))$pairs, c(6, 0))
  expect_match(printed(ci_curve(star, 1)), "direction was ignored")
})
