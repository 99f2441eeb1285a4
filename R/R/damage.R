# ci_dismantle(), ci_curve() and ci_compare() with edges, values or sources.

asks_for_damage <- function(given) {
  remove <- check_word(given[["remove"]], "remove", c("vertices", "edges"), null = TRUE)
  identical(remove, "edges") || !is.null(given[["values"]]) || !is.null(given[["sources"]])
}

# The `graph`, its `listing`, and the `input` and `options` as the core takes them.
damage_question <- function(graph, given) {
  options <- checked_options(given, "removal_options")
  listing <- as_listing(graph, if (removes_edges(options)) given[c("costs", "keep")] else list())
  graph <- graph_of(listing)
  limits <- if (removes_edges(options)) edge_limits(graph, listing, given) else
    list(costs = as_costs(graph, given[["costs"]]), keep = as_ids(graph, given[["keep"]], "keep"))
  options <- c(options, limits, list(
    values = as_costs(graph, given[["values"]], "values"),
    sources = if (!is.null(given[["sources"]])) as_sources(graph, given[["sources"]])
  ))
  input <- core_input(listing, given[["threads"]])
  input$edge_label <- function(id) edge_label(c(listing, list(graph = graph)), id)
  list(graph = graph, listing = listing, options = options, input = input)
}

# Vertices, or the name of an attribute that marks them.
as_sources <- function(graph, sources) {
  is_attribute <- is_one_string(sources) && !sources %in% vertex_names(graph) &&
    sources %in% igraph::vertex_attr_names(graph)
  if (is_attribute) sources <- as_ties(igraph::vertex_attr(graph, sources)) != 0
  if (is.logical(sources) && length(sources) == igraph::vcount(graph)) return(which(sources))
  as_ids(graph, sources, "sources")
}

as_items <- function(question, items, argument) {
  if (!removes_edges(question$options)) return(as_order(question$graph, items, argument))
  as_edge_ids(question$graph, question$listing, items, argument, takes_all = FALSE)
}

find_damage <- function(graph, given, for_influencers, start) {
  question <- damage_question(graph, given)
  question$options$seed <- resolve_seed(given[["seed"]])
  found <- core_damage(for_influencers, question$input, question$options, NULL,
                       proc.time()[["elapsed"]] - start)
  question$options$method <- found$method
  result <- new_damage(question, c(found, question$options["seed"]), "ci_dismantling")
  if (!for_influencers) result else result[[if (is.null(result$ends)) "vertices" else "edges"]]
}

damage_along <- function(graph, order, given) {
  question <- damage_question(graph, given)
  order <- as_items(question, order, "order")
  new_damage(question, core_damage(FALSE, question$input, question$options, order, 0))
}

new_damage <- function(question, fields, subclass = NULL) {
  graph <- question$graph
  options <- question$options
  ids <- fields$ids
  chosen <- if (removes_edges(options)) {
    list(edges = as_edge_sequence(graph, ids), ends = edge_columns(graph, question$listing, ids))
  } else {
    list(vertices = as_sequence(graph, ids))
  }
  fields$piece_of <- replace(fields$piece_of + 1, fields$piece_of == .Machine$integer.max, NA)
  fields$unsupplied <- if (!is.null(options$sources)) as_sequence(graph, fields$unsupplied)
  fields[intersect(core_rules()$step_columns, names(which(lengths(fields) == 0)))] <- NULL
  fields$total_cost <- if (!is.null(options$costs)) sum(options$costs)
  # The graph is undirected, and so forgets which end of an edge was listed first.
  asked <- list(options = options, ends = if (removes_edges(options)) question$listing$ends)
  structure(c(chosen, fields, list(graph = graph, question = asked,
                                   ignored = setdiff(ignored_in(question$listing), "weights"))),
            class = c("ci_damage", subclass, "ci_curve"))
}

is_damage <- function(x) inherits(x, "ci_damage")

# The milestones of other results count vertices.
#' @export
summary.ci_damage <- function(object, ...) {
  values <- object$question$options$values
  if (is.null(values)) values <- rep(1, length(object$piece_of))
  pieces <- as.vector(tapply(values, object$piece_of, sum))
  structure(list(outcome = outcome_lines(object), pieces = if (is.null(object[["lost"]])) pieces,
                 unsupplied = vertex_labels(object$graph, as.integer(object[["unsupplied"]]))),
            class = "summary.ci_damage")
}

#' @export
print.summary.ci_damage <- function(x, ...) {
  listed <- function(title, items) {
    if (length(items) > 0) c("", wrapped(paste(title, toString(items))))
  }
  writeLines(c(x$outcome, listed("Largest pieces:", utils::head(x$pieces, 10)),
               listed("Without supply:", x$unsupplied)))
  invisible(x)
}

compare_damage <- function(graph, lineup, given) {
  question <- damage_question(graph, given)
  graph <- question$graph
  by_edge <- removes_edges(question$options)
  if (is.null(lineup$methods)) {
    lineup$methods <- "best"
  } else if (is.null(lineup$rankings)) {
    lineup$rankings <- list()
  }
  rank_edges <- function(ranking, argument, graph) as_edge_ranking(ranking, argument, question)
  if (!is.null(lineup$rankings)) {
    lineup$rankings <- as_rankings(graph, lineup$rankings, if (by_edge) rank_edges else as_ranking)
  }
  options <- c(question$options, seed = resolve_seed(given[["seed"]]))
  found <- core_compare_damage(question$input, lineup, options)
  edges <- if (by_edge) lapply(found$orders, as_edge_sequence, graph = graph)
  if (by_edge) names(edges) <- found$table$strategy
  if (by_edge) found$orders[] <- list(integer())
  new_comparison(graph, found, has_values = !is.null(options$values), edges = edges)
}

# A number for each edge is its score, and fewer are an order.
as_edge_ranking <- function(ranking, argument, question) {
  if (is_ranking_rule(ranking)) return(list(rule = ranking))
  count <- nrow(question$listing$ends)
  if (is_result(ranking) || is.data.frame(ranking)) ranking <- list(order = ranking)
  if (!is.list(ranking)) ranking <- guess_ranking(ranking, argument, count)
  if (identical(names(ranking), "scores")) {
    return(list(scores = as_figures(question$listing, ranking$scores, argument)$numbers))
  }
  list(order = as_items(question, ranking$order, argument))
}
