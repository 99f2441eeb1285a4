#' Find the influencers of a network
#'
#' Finds a small set of vertices whose removal leaves no component larger than `max_component`.
#' `ci_influencers()` returns the vertices and `ci_dismantle()` the whole result.
#' `ci_propagation()` and `ci_immunization()` are `ci_influencers()` with the methods CI_P and
#' CI_BP.
#'
#' A method selects vertices; finishing breaks any component that it left too large; reinsertion
#' puts back the vertices that were not needed, and orders the rest.
#'
#' These are the vertices that hold a network together. For those who spread a message furthest, use
#' [ci_spreaders()], and for whom to vaccinate, [ci_vaccinate()].
#'
#' @section Methods:
#' * `"ci"` removes, again and again, the vertex of highest Collective Influence,
#'   \deqn{CI_\ell(i) = (k_i - 1) \sum_{j \in \partial B(i, \ell)} (k_j - 1),}{
#'   CI(i) = (k_i - 1) * sum of (k_j - 1) over the j at distance exactly l,}
#'   with the degrees and distances of the remaining graph. The fastest good method.
#' * `"hda"` removes the vertex of highest remaining degree.
#' * `"ci_p"` removes the vertex of highest CI_P (see [ci_scores()]): CI at infinite radius.
#' * `"ci_bp"` minimises the size of an SIR outbreak, at a price `mu` for each removal, by belief
#'   propagation.
#' * `"bpd"` breaks the cycles by belief propagation, and then the trees.
#' * `"separator"` cuts at bottlenecks, found on ever coarser versions of the graph. The fast choice
#'   for roads, grids and meshes.
#' * `"best"` anneals from the answers of the others. It finds the smallest sets, and takes seconds
#'   to minutes.
#'
#' @inheritSection collinf-package Graphs
#' @inherit collinf-package references
#' @param graph An igraph, tidygraph or network object, a data frame of edges or an adjacency
#'   matrix. Direction, weights, loops and repeated edges are ignored.
#' @param radius The radius of the ball, a whole number.
#' @param method `"ci"`, `"hda"`, `"ci_p"`, `"ci_bp"`, `"bpd"`, `"separator"` or `"best"`, in any
#'   letter case.
#' @param max_component The largest component allowed: a share of the vertices if below 1, else a
#'   count; or a string such as `"10%"`. By default 1% of the vertices; under 1,000 vertices, their
#'   square root, at most 10. With `count` or `budget` the default rises to what `keep` allows.
#' @param count Return exactly this many vertices: the head of the order, continued by highest
#'   degree. A reinserted order works as a whole, so its head alone may do little. With `"best"`,
#'   those that do most for the `objective`; with `"ci_bp"`, those at the price that removes so
#'   many.
#' @param stop `"size"` ends at `max_component`. `"lambda"` ends when the eigenvalue is 1 or less:
#'   [ci_lambda()] for `"ci"` and `"hda"`, [ci_eigenvalue()] for `"ci_p"` and `"bpd"`.
#' @param reinsertion Put back first the vertex that makes the smallest component (`"size"`) or
#'   joins the fewest (`"clusters"`), or keep the order of selection (`"none"`).
#' @param seed For `"ci_bp"`, `"separator"` and `"best"`. By default it is drawn, so [set.seed()]
#'   governs them.
#' @param threads The most threads to use. By default the option `collinf.threads`, or one a core.
#' @param effort Scales the work of `"best"`.
#' @param objective What `"best"` minimises: the `"size"` of the set, the `"area"` under the
#'   curve, or, with `count` or `budget`, the `"pairs"` of vertices that are still connected or the
#'   `"outbreak"` of [ci_simulate()].
#' @param schedule `"paper"` makes `"ci_p"` converge after every removal, at quadratic cost.
#' @param mu The price of a removal in `"ci_bp"`. By default one is found that suits
#'   `max_component`, or else `count` or `budget`.
#' @param beta The probability that an edge transmits.
#' @param gamma The probability that a vertex starts infected; by default 1/N. It is no recovery
#'   rate.
#' @param costs What removing each vertex costs: numbers from 0 up, matched by name if they and the
#'   vertices have names; the name of a vertex attribute; or `"degree"`. By default 1.
#' @param keep Vertices that may not be removed. They still count in their components.
#' @param budget `count` in units of cost: spend at most this, to a part in 10^12.
#' @param time_limit Seconds for `"best"` to take, reading the graph included, in place of
#'   `effort`. The answer then depends on the machine's speed.
#' @param ... Further arguments of `ci_dismantle()`.
#' @return `ci_dismantle()` returns a `ci_dismantling`, which has [print, summary and
#'   as.data.frame][summary.ci_curve] and [plot][plot.ci_curve] methods. It is a list with:
#'   * `vertices`: a vertex sequence, in removal order;
#'   * `largest_component`: its size before any removal and after each;
#'   * `area`: the sum of those sizes after each removal, over N^2. With costs, each is weighted by
#'     its removal's cost over the mean cost;
#'   * `cost`: that spent before any removal and after each;
#'   * `pairs`: with `objective = "pairs"`, those connected before any removal and after each;
#'   * `max_component`: the cap, as a count;
#'   * `converged`, `mu`: whether `"ci_bp"` settled, and its price;
#'   * `cuts_reinserted_order`: whether `count` or `budget` did;
#'   * `proved_best`: whether `"best"` has shown that no set does better;
#'   * `cuts_nothing_off`: whether, within `count` or `budget`, the largest component lost only the
#'     removed vertices;
#'   * `fell_back_on_hda`: whether `time_limit` was too short for `"best"` to start from `"ci"`;
#'   * `notes`: those three in sentences;
#'   * `ignored`: which of `"direction"` and `"weights"` the graph had;
#'   * with `objective = "outbreak"`, `cases` and the other figures of [ci_vaccinate()].
#'
#'   The others return only `vertices`.
#' @examples
#' library(igraph)
#' club <- make_graph("Zachary")
#' ci_influencers(club)
#' components(delete_vertices(club, ci_influencers(club)))$csize
#'
#' result <- ci_dismantle(club, method = "best", max_component = 4)
#' summary(result)
#'
#' ci_dismantle(club, method = "best", costs = "degree", keep = 1, budget = 40)
#' ci_dismantle(club, method = "best", objective = "pairs", count = 3)
#'
#' candidates <- 21:34
#' ci_influencers(club, method = "best", count = 2, keep = V(club)[-candidates])
#'
#' ci_propagation(club)
#' ci_immunization(club, seed = 1)
#' @export
ci_influencers <- function(graph, radius = 2, ...) {
  ci_dismantle(graph, radius = radius, ...)$vertices
}

#' @rdname ci_influencers
#' @export
ci_dismantle <- function(graph, radius = 2, method = "ci", max_component = NULL, count = NULL,
                         stop = "size", reinsertion = "size", seed = NULL, threads = NULL,
                         effort = 1, objective = "size", schedule = "fast", mu = NULL, beta = 0.99,
                         gamma = NULL, costs = NULL, keep = NULL, budget = NULL,
                         time_limit = NULL) {
  force(graph)
  start <- proc.time()[["elapsed"]]
  listing <- as_listing(graph)
  graph <- listing$graph
  is_random <- check_word(method, "method") %in% core_rules()$random_methods
  options <- dismantle_options(graph, environment(), is_random)
  input <- core_input(graph, threads)
  found <- core_dismantle(input, options, proc.time()[["elapsed"]] - start)
  found$ignored <- c("direction", "weights")[c(isTRUE(listing$is_directed), listing$is_weighted)]
  new_dismantling(graph, found, options)
}

# The arguments of ci_dismantle(), which `given` holds, as the core takes them.
dismantle_options <- function(graph, given, is_random) {
  list(
    method = check_word(given$method, "method"),
    radius = check_whole(given$radius, "radius"),
    max_component = check_cap(given$max_component),
    count = check_whole(given$count, "count", null = TRUE),
    stop = check_word(given$stop, "stop"),
    reinsertion = check_word(given$reinsertion, "reinsertion"),
    seed = resolve_seed(given$seed, is_random),
    effort = check_number(given$effort, "effort"),
    objective = check_word(given$objective, "objective"),
    schedule = check_word(given$schedule, "schedule"),
    mu = check_number(given$mu, "mu", null = TRUE),
    beta = check_number(given$beta, "beta"),
    gamma = check_number(given$gamma, "gamma", null = TRUE),
    costs = as_costs(graph, given$costs),
    keep = as_ids(graph, given$keep, "keep"),
    budget = check_number(given$budget, "budget", null = TRUE),
    time_limit = check_number(given$time_limit, "time_limit", null = TRUE)
  )
}

new_dismantling <- function(graph, found, options) {
  if (length(found$pairs) == 0) found$pairs <- NULL
  found <- c(found[names(found) != "protection"], found$protection)
  new_curve(graph, c(found, options[c("method", "radius", "seed", "objective")]), options$costs,
            "ci_dismantling", options)
}

#' @rdname ci_influencers
#' @export
ci_propagation <- function(graph, ...) {
  ci_influencers(graph, method = "ci_p", ...)
}

#' @rdname ci_influencers
#' @export
ci_immunization <- function(graph, ...) {
  ci_influencers(graph, method = "ci_bp", ...)
}
