# The rankings of ci_compare(), as the core takes them: each a list of its `name`, and of a `rule`,
# an `order` or `scores`.

is_ranking_rule <- function(ranking) {
  !is_result(ranking) && is_one_string(ranking) && ranking %in% core_rules()$rankings
}

# The methods among some `strategies`, and all the rankings; NULL for those not given.
split_strategies <- function(strategies, rankings) {
  if (is_result(strategies) || !is.null(strategies) && !is.vector(strategies, "character") &&
        !is.list(strategies)) {
    refuse("methods", "must be names of methods or rankings, or a list of those and named ",
           "rankings, not ", shown(strategies))
  }
  if (is.null(strategies)) return(list(methods = NULL, rankings = rankings))
  words <- c(core_rules()$methods, core_rules()$rankings)
  labels <- if (is.null(names(strategies))) character(length(strategies)) else names(strategies)
  strategies <- as.list(strategies)
  strategies[labels == ""] <- lapply(strategies[labels == ""], check_word, "methods", words)
  is_method <- vapply(strategies, function(x) is_one_string(x) && x %in% core_rules()$methods, TRUE)
  if (!all(is_method)) rankings <- c(strategies[!is_method], as.list(rankings))
  list(methods = as.character(strategies[is_method]), rankings = rankings)
}

as_rankings <- function(graph, rankings, as_one = as_ranking) {
  if (is.character(rankings)) rankings <- as.list(rankings)
  if (!is.null(rankings) && !is.list(rankings)) {
    refuse("rankings", "must be a named list, not ", shown(rankings))
  }
  labels <- if (is.null(names(rankings))) character(length(rankings)) else names(rankings)
  for (i in which(labels == "")) {
    if (!is_ranking_rule(rankings[[i]])) {
      refuse("rankings", "must name each element that is not one of ",
             toString(core_rules()$rankings))
    }
    labels[i] <- rankings[[i]]
  }
  lapply(seq_along(rankings), function(i) {
    c(list(name = enc2utf8(labels[i])),
      as_one(rankings[[i]], paste0("rankings$", labels[i]), graph))
  })
}

as_ranking <- function(ranking, argument, graph) {
  if (is_ranking_rule(ranking)) return(list(rule = ranking))
  if (is_result(ranking)) ranking <- list(order = ranking)
  if (!is.list(ranking)) ranking <- guess_ranking(ranking, argument, igraph::vcount(graph))
  if (identical(names(ranking), "order")) {
    return(list(order = ordered_ids(ranking$order, graph, argument)))
  }
  if (!identical(names(ranking), "scores")) {
    refuse(argument, "must be list(order = x) or list(scores = x), if it is a list")
  }
  scores <- ranking$scores
  if (!is.numeric(scores) || length(scores) != igraph::vcount(graph)) {
    refuse(argument, "must have a score for each vertex, not ", shown(scores))
  }
  if (anyNA(scores)) refuse(argument, "must not have NA")
  list(scores = as.numeric(scores)[order(scored_ids(scores, graph, argument))])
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
  stop(core_ambiguous_ranking(enc2utf8(paste0("`", argument, "`"))), call. = FALSE)
}

# The vertex of each score: by name if both have names, else by position.
scored_ids <- function(scores, graph, argument) {
  names <- vertex_names(graph)
  if (is.null(names(scores)) || is.null(names) || identical(names(scores), names)) {
    return(seq_along(scores))
  }
  as_order(graph, names(scores), argument)
}
