# Edges as the things that are removed. An edge's id is its row in a listing's `ends`.

removes_edges <- function(options) identical(options[["remove"]], "edges")

# What the user calls them: for a frame, their rows.
edge_numbers <- function(listing, ids) if (is.null(listing[["rows"]])) ids else listing$rows[ids]

as_edge_sequence <- function(graph, ids) {
  if (isTRUE(igraph::igraph_opt("return.vs.es"))) do.call(`[`, list(igraph::E(graph), ids)) else ids
}

# The columns that name some edges in a result's table.
edge_columns <- function(graph, listing, ids) {
  ends <- function(side) vertex_labels(graph, as.integer(listing$ends[ids, side]))
  data.frame(from = ends(1), to = ends(2), edge = edge_numbers(listing, ids))
}

# A pair of ends stands for all its parallel edges if it `takes_all`, and else for the next.
as_edge_ids <- function(graph, listing, edges, argument, takes_all = TRUE) {
  if (is_result(edges)) edges <- edges[["ends"]]
  if (is.data.frame(edges) || is.matrix(edges)) {
    return(ids_of_pairs(graph, listing, as.data.frame(edges), argument, takes_all))
  }
  if (length(edges) == 0) return(integer())
  if (is.logical(edges) || is_one_string(edges)) {
    return(which(as_figures(listing, edges, argument)$numbers != 0))
  }
  if (inherits(edges, "igraph.es")) return(ids_of_edges(graph, listing, edges, argument, takes_all))
  checked_edges(edges, edge_numbers(listing, seq_len(nrow(listing$ends))), argument)
}

# A sequence may come from another copy of the graph, where the ids differ and the names hold.
ids_of_edges <- function(graph, listing, edges, argument, takes_all) {
  ids <- as.integer(unclass(edges))
  if (identical(as.vector(attr(edges, "graph")), as.vector(igraph::graph_id(graph)))) return(ids)
  own <- home_of(edges)$me
  sorted <- function(ends) as.integer(c(pmin(ends[, 1], ends[, 2]), pmax(ends[, 1], ends[, 2])))
  if (!is.null(own) && identical(vertex_names(own), vertex_names(graph)) &&
        identical(sorted(igraph::as_edgelist(own, names = FALSE)), sorted(listing$ends))) {
    return(ids)
  }
  if (is.null(own) || is.null(vertex_names(own))) {
    refuse(argument, "is an edge sequence of another graph, and there are no names to match them ",
           "by; if the ids are the same, pass as.integer() of it")
  }
  ids_of_pairs(graph, listing, as.data.frame(igraph::ends(own, ids)), argument, takes_all)
}

checked_edges <- function(numbers, known, argument) {
  if (!is.numeric(numbers) || inherits(numbers, "igraph.vs")) {
    refuse(argument, "must be edges: their numbers, an edge sequence or a data frame of their ",
           "ends, not ", shown(numbers))
  }
  ids <- match(numbers, known)
  if (anyNA(ids)) refuse(argument, "has ", shown(numbers[is.na(ids)][1]), ", which is no edge")
  ids
}

ids_of_pairs <- function(graph, listing, pairs, argument, takes_all) {
  columns <- if (all(c("from", "to") %in% names(pairs))) c("from", "to") else seq_len(2)
  if (ncol(pairs) < 2) refuse(argument, "must have two columns, an edge's ends")
  labels <- lapply(pairs[columns], if (is.null(vertex_names(graph))) identity else as_names)
  ends <- lapply(labels, as_ids, graph = graph, argument = argument)
  own <- paste(as.integer(listing$ends[, 1]), as.integer(listing$ends[, 2]))
  wanted <- paste(ends[[1]], ends[[2]])
  wanted <- ifelse(wanted %in% own, wanted, paste(ends[[2]], ends[[1]]))
  numbered <- match(pairs[["edge"]], edge_numbers(listing, seq_along(own)))
  if (identical(own[numbered], wanted)) return(numbered)
  ids <- if (takes_all) match(wanted, own) else match(make.unique(wanted), make.unique(own))
  if (anyNA(ids)) {
    first <- which(is.na(ids))[1]
    refuse(argument, "has the edge from ", shown(labels[[1]][first]), " to ",
           shown(labels[[2]][first]), ", which the graph lacks, or has less often")
  }
  if (takes_all) which(own %in% wanted) else ids
}

# The `costs` and `keep` of a call, as the core takes them.
edge_limits <- function(graph, listing, given) {
  list(costs = as_figures(listing, given[["costs"]], "costs")$numbers,
       keep = as_edge_ids(graph, listing, given[["keep"]], "keep"))
}
