# Turns the rankings of ci_compare() into orders.

usual_rankings <- list(
  degree = function(graph) igraph::degree(graph),
  betweenness = function(graph) igraph::betweenness(graph),
  pagerank = function(graph) igraph::page_rank(graph)$vector,
  random = function(graph) sample.int(igraph::vcount(graph))
)

is_usual_ranking <- function(ranking) {
  is.character(ranking) && length(ranking) == 1 && ranking %in% names(usual_rankings)
}

ranking_orders <- function(graph, rankings) {
  if (is.character(rankings)) rankings <- as.list(rankings)
  if (!is.null(rankings) && !is.list(rankings)) {
    refuse("rankings", "must be a named list, not ", shown(rankings))
  }
  labels <- if (is.null(names(rankings))) character(length(rankings)) else names(rankings)
  for (i in which(labels == "")) {
    if (!is_usual_ranking(rankings[[i]])) {
      refuse("rankings", "must name each element that is not one of ",
             toString(names(usual_rankings)))
    }
    labels[i] <- rankings[[i]]
  }
  orders <- Map(ranking_draws, rankings, paste0("rankings$", labels),
                MoreArgs = list(graph = graph))
  names(orders) <- labels
  orders
}

ranking_draws <- function(ranking, argument, graph) {
  is_random <- is_usual_ranking(ranking) && ranking == "random"
  count <- if (is_random) core_rules()$random_orders else 1
  replicate(count, ranking_order(ranking, argument, graph), simplify = FALSE)
}

ranking_order <- function(ranking, argument, graph) {
  if (is_usual_ranking(ranking)) {
    return(order(usual_rankings[[ranking]](simple_copy(graph)), decreasing = TRUE))
  }
  if (is_result(ranking)) ranking <- list(order = ranking)
  if (!is.list(ranking)) ranking <- guess_ranking(ranking, argument, igraph::vcount(graph))
  if (identical(names(ranking), "order")) return(ordered_ids(ranking$order, graph, argument))
  if (!identical(names(ranking), "scores")) {
    refuse(argument, "must be list(order = x) or list(scores = x), if it is a list")
  }
  scores <- ranking$scores
  if (!is.numeric(scores) || length(scores) != igraph::vcount(graph)) {
    refuse(argument, "must have a score for each vertex, not ", shown(scores))
  }
  if (anyNA(scores)) refuse(argument, "must not have NA")
  scored_ids(scores, graph, argument)[order(scores, decreasing = TRUE)]
}

# A permutation of all the ids is no list of a data frame's own numbers.
ordered_ids <- function(order, graph, argument) {
  size <- igraph::vcount(graph)
  is_whole <- is_plain_number(order) && length(order) == size && setequal(order, seq_len(size))
  if (is_whole) as.integer(order) else as_order(graph, order, argument)
}

guess_ranking <- function(ranking, argument, size) {
  if (!is.numeric(ranking) || inherits(ranking, c("igraph.vs", "igraph.es")) ||
        length(ranking) != size) {
    return(list(order = ranking))
  }
  if (!setequal(ranking, seq_len(size))) return(list(scores = ranking))
  # order() and sample() give integers without names; rank() keeps the names of its scores.
  is_order <- is.integer(ranking) && is.null(names(ranking))
  message("`", argument, "` could be an order of vertices or their scores, and was taken as ",
          if (is_order) "an order" else "scores, the highest first",
          "; say which with list(order = x) or list(scores = x)")
  if (is_order) list(order = ranking) else list(scores = ranking)
}

# The vertex of each score: by name if both have names, else by position.
scored_ids <- function(scores, graph, argument) {
  names <- vertex_names(graph)
  if (is.null(names(scores)) || is.null(names) || identical(names(scores), names)) {
    return(seq_along(scores))
  }
  as_order(graph, names(scores), argument)
}
