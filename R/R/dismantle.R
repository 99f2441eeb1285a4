#' Find a network's influencers, and what breaks it apart
#'
#' `ci_influencers()` lists the influencers in the order of Collective Influence, until no component
#' is larger than `max_component`; with `count = 10`, the first ten. `ci_propagation()` and
#' `ci_immunization()` do the same with the methods CI_P and CI_BP. `ci_dismantle()` searches for
#' the fewest vertices that break the network so far, or for the `count` that break it most.
#'
#' The two take the same options, and differ in their defaults. An option that the method would
#' ignore is refused. For those who spread a message furthest, use [ci_spreaders()], and for whom to
#' vaccinate, [ci_vaccinate()].
#'
#' | Not given | `ci_influencers()` | `ci_dismantle()` |
#' | --- | --- | --- |
#' | `method` | ci; best with an `objective` | best; ci with `radius`, `stop` or `reinsertion` |
#' | `effort` | 1 | By the size of the graph; 1 if the method is named |
#' | `reinsertion` for ci and ci_p | prune; none with a `count` or `budget` | size |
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
#'   matrix. Weights, loops and repeated edges are ignored, and without a `mode` direction.
#' @param radius The radius of the ball, a whole number. By default 2, or 1 where the graph is too
#'   shallow for 2.
#' @param method `"ci"`, `"hda"`, `"ci_p"`, `"ci_bp"`, `"bpd"`, `"separator"` or `"best"`, in any
#'   letter case.
#' @param max_component The largest component allowed: a share of the vertices if below 1, else a
#'   count; or a string such as `"10%"`. By default 1% of the vertices; under 1,000 vertices, their
#'   square root, at most 10. With `count` or `budget` the default rises to what `keep` allows.
#' @param count Return exactly this many vertices. With `"best"`, those that do most for the
#'   `objective`; with `"ci_bp"`, those at the price that removes so many; otherwise the head of the
#'   order. That goes on past the cap by its score, and then by degree, so `Inf` ranks every
#'   vertex.
#' @param stop `"size"` ends at `max_component`. `"lambda"` ends when the eigenvalue is 1 or less:
#'   [ci_lambda()] for `"ci"` and `"hda"`, [ci_eigenvalue()] for `"ci_p"` and `"bpd"`.
#' @param reinsertion Put back first the vertex that makes the smallest component (`"size"`) or
#'   joins the fewest (`"clusters"`); only drop the vertices that were not needed (`"prune"`); or
#'   keep the order of selection (`"none"`, the default for `"hda"`).
#' @param seed For `"ci_bp"`, `"separator"` and `"best"`. By default it is drawn, so [set.seed()]
#'   governs them.
#' @param threads The most threads to use. By default the option `collinf.threads`, or one a core.
#' @param effort Scales the work of `"best"`. By default `ci_dismantle()` takes up to about three
#'   seconds, or ten times as long as `"ci"`.
#' @param objective What `"best"` minimises: the `"size"` of the set, the `"area"` under the
#'   curve, or, with `count` or `budget`, the `"pairs"` of vertices that are still connected.
#' @param schedule `"paper"` makes `"ci_p"` converge after every removal, at quadratic cost.
#' @param mu The price of a removal in `"ci_bp"`. By default one is found that suits
#'   `max_component`, or else `count` or `budget`.
#' @param beta,gamma For `"ci_bp"`, by the paper's symbols: the probability that an edge transmits,
#'   by default 0.99, and that of being a first case, by default 1/N.
#' @param costs What removing each vertex costs: numbers from 0 up, matched by name if they and the
#'   vertices have names; the name of a vertex attribute; or `"degree"`. By default 1.
#' @param keep Vertices that may not be removed. They still count in their components.
#' @param budget `count` in units of cost: spend at most this, to a part in 10^12.
#' @param time_limit Seconds for `"best"` to take, reading the graph included, in place of
#'   `effort`. The answer then depends on the machine's speed.
#' @param remove `"vertices"`, or `"edges"`. Parallel edges are then separate lines. `costs` is a
#'   number for each edge, or the name of an edge attribute or column. `keep` is an edge sequence,
#'   the edges' numbers, a data frame of their ends, or a name of that kind.
#' @param values A component's size is the sum of its vertices' values, which are given like
#'   `costs`. The cap, the curve, the area and the pairs follow.
#' @param sources With a `count` or `budget`, cut off the most value from all of these: vertices, or
#'   the name of an attribute that marks them. A removed vertex is lost too, a source is never
#'   removed, and what had no supply before is not counted. Only connection counts, and no flow.
#' @param mode For `"ci"` and `"hda"`: `"out"` counts degrees and distances along the arcs, as in
#'   [ci_scores()], and `"in"` against them. By default `"all"`. The cap is on the weak components.
#' @param ... Further arguments of `ci_dismantle()`, with their names in full.
#' @return `ci_dismantle()` returns a `ci_dismantling`, which has [print, summary and
#'   as.data.frame][summary.ci_curve] and [plot][plot.ci_curve] methods. It is a list with:
#'   * `vertices`: a vertex sequence, in removal order;
#'   * `largest_component`: its size before any removal and after each;
#'   * `area`: the sum of those sizes after each removal, over N^2. With costs, each is weighted by
#'     its removal's cost over the mean cost;
#'   * `cost`: that spent before any removal and after each;
#'   * `pairs`: with `objective = "pairs"`, those connected before any removal and after each;
#'   * `score`: with `"ci"`, `"hda"` and `"ci_p"`, each vertex's score when the method removed it,
#'     or 0 if it came after the last score above 0;
#'   * `method`, `radius`, `mode`, `seed`: those that were used;
#'   * `max_component`: the cap, as a count;
#'   * `converged`, `mu`: whether `"ci_bp"` settled, and its price;
#'   * `cuts_reinserted_order`: whether `count` or `budget` cut an order that works as a whole;
#'   * `proved_best`: whether `"best"` has shown that no set does better;
#'   * `cuts_nothing_off`: whether, within `count` or `budget`, the largest component lost only the
#'     removed vertices;
#'   * `fell_back_on_hda`: whether `time_limit` was too short for `"best"` to start from `"ci"`;
#'   * `notes`: those four in sentences;
#'   * `ignored`: which of `"direction"` and `"weights"` the graph had.
#'
#'   With edges, values or sources it also has:
#'   * `edges`, `ends`: in place of `vertices`, an edge sequence, and a data frame of its ends;
#'   * `lost`: with sources, the value that is cut off, before any removal and after each. It takes
#'     the place of `largest_component`;
#'   * `unsupplied`, `bound`: the vertices that lose supply, and the most that any set cuts off;
#'   * `total_value`: of all vertices, or of those that had supply;
#'   * `piece_of`: each vertex's piece at the end, from 1 for the largest. With sources, 1 has
#'     supply, 2 has lost it and 3 never had any;
#'   * `description`: the outcome in words.
#'
#'   The others return only `vertices`.
#' @examples
#' library(igraph)
#' club <- make_graph("Zachary")
#' ci_influencers(club, count = 3)
#' components(delete_vertices(club, ci_influencers(club)))$csize
#'
#' result <- ci_dismantle(club, max_component = 4)
#' summary(result)
#'
#' ci_dismantle(club, costs = "degree", keep = 1, budget = 40)
#' ci_dismantle(club, objective = "pairs", count = 3)
#'
#' candidates <- 21:34
#' ci_dismantle(club, count = 2, keep = V(club)[-candidates])
#'
#' ci_dismantle(club, remove = "edges", sources = c(1, 34), count = 4)
#'
#' retweets <- sample_pa(1000, m = 3)
#' ci_dismantle(retweets, method = "ci", mode = "in", reinsertion = "none", count = 5)
#'
#' ci_propagation(club)
#' ci_immunization(club, seed = 1)
#' @export
ci_influencers <- function(graph, radius = NULL, method = NULL, ...) {
  check_call(removal_arguments())
  find_removals(graph, list(radius = radius, method = method, ...))
}

#' @rdname ci_influencers
#' @export
ci_dismantle <- function(graph, radius = NULL, method = NULL, max_component = NULL, count = NULL,
                         stop = NULL, reinsertion = NULL, seed = NULL, threads = NULL,
                         effort = NULL, objective = NULL, schedule = NULL, mu = NULL, beta = NULL,
                         gamma = NULL, costs = NULL, keep = NULL, budget = NULL,
                         time_limit = NULL, remove = NULL, values = NULL, sources = NULL,
                         mode = NULL, ...) {
  check_call()
  find_removals(graph, mget(removal_arguments(), environment()), for_influencers = FALSE)
}

#' @rdname ci_influencers
#' @export
ci_propagation <- function(graph, ...) {
  check_call(setdiff(removal_arguments(), "method"))
  find_removals(graph, list(method = "ci_p", ...))
}

#' @rdname ci_influencers
#' @export
ci_immunization <- function(graph, ...) {
  check_call(setdiff(removal_arguments(), "method"))
  find_removals(graph, list(method = "ci_bp", ...))
}

removal_arguments <- function() setdiff(names(formals(ci_dismantle)), c("graph", "..."))

find_removals <- function(graph, given, for_influencers = TRUE) {
  force(graph)
  force(given)
  start <- proc.time()[["elapsed"]]
  if (asks_for_damage(given)) return(find_damage(graph, given, for_influencers, start))
  listing <- as_listing(graph)
  graph <- graph_of(listing, !for_influencers || identical(given[["costs"]], "degree"))
  options <- removal_options(graph, given)
  if (!is.null(options$mode)) {
    listing <- along_mode(listing, options$mode)
    options$mode <- listing$mode
  }
  options$seed <- resolve_seed(given[["seed"]], core_draws_numbers(for_influencers, options))
  found <- core_dismantle(for_influencers, core_input(listing, given[["threads"]]), options,
                          proc.time()[["elapsed"]] - start)
  if (for_influencers) return(as_lone_sequence(graph, found$ids, listing))
  found$ignored <- ignored_in(listing)
  new_dismantling(graph, found, options)
}

# The arguments of ci_dismantle() but the seed, as the core takes them.
removal_options <- function(graph, given) {
  c(checked_options(given, "removal_options"),
    list(costs = as_costs(graph, given[["costs"]]), keep = as_ids(graph, given[["keep"]], "keep")))
}

new_dismantling <- function(graph, found, options) {
  if (length(found$pairs) == 0) found$pairs <- NULL
  if (!core_has_scores(found$method)) found$score <- NULL
  options$method <- found$method
  if (found$method != "best" || is.null(options$objective)) options$objective <- "size"
  new_curve(graph, c(found, options[c("seed", "objective")]), options$costs, "ci_dismantling",
            options)
}
