#' collinf: influencers, dismantling, vaccination and spreaders
#'
#' Answers four questions about a network:
#' * Who are its influencers? [ci_influencers()] ranks them by Collective Influence.
#' * What breaks it apart? [ci_dismantle()].
#' * Whom should we vaccinate? [ci_vaccinate()].
#' * Who spreads a message furthest? [ci_spreaders()].
#'
#' The last two work on a model of contagion, [ci_contagion()]. [ci_page()] shows any of the answers
#' as a page to explore. There is also a lab for a course:
#' `vignette("lab", package = "collinf")`.
#'
#' @section Graphs:
#' Every function takes as its `graph`:
#' * an igraph or tidygraph object;
#' * a statnet `network`;
#' * a data frame of edges, or of each vertex and its neighbours. The ends are the columns named
#'   like `from` and `to`, or the two that share their names. Where they are in doubt, the error
#'   gives a [ci_table()] for each reading. Vertices are in numeric order if all are whole numbers,
#'   else in order of appearance;
#' * a matrix, base or sparse, or a [table()], where any entry but 0 joins its row to its column.
#'   Rows and columns are matched by their names; with different names it is a two-mode network;
#' * such a matrix as `read.csv()` returns it.
#'
#' Loops are ignored. So are direction, weights and repeated edges, except by [ci_contagion()] and
#' the functions that take its arguments. The graph is never changed.
#'
#' @section Vertices:
#' Vertices go in as ids, names, a vertex sequence or a result that has `vertices`. A sequence of
#' another graph is matched by name, and refused if there are none and the edges differ. A data
#' frame's own numbers, unless they are 1 to N, must be given as strings or `integer64`.
#' Vertices come out as a vertex sequence, or as ids if
#' `igraph_options(return.vs.es = FALSE)`. Ties go to the lowest id.
#'
#' @section Options:
#' * `collinf.threads`: the most threads to use; by default one a core. It never changes an answer.
#' * `collinf.progress`: whether long runs show progress; by default, in an interactive session.
#'
#' @references
#' Morone, F., Min, B., Bo, L., Mari, R. and Makse, H. A. (2016). Collective Influence Algorithm to
#' find influencers via optimal percolation in massively large social media.
#'
#' Morone, F. and Makse, H. A. (2015). *Nature* 524, 65.
#'
#' Mugisha, S. and Zhou, H.-J. (2016). Identifying optimal targets of network attack by belief
#' propagation. arXiv:1603.05781.
#' @importFrom Rcpp evalCpp
#' @useDynLib collinf, .registration = TRUE
"_PACKAGE"
