vertex_names <- function(graph) {
  names <- igraph::vertex_attr(graph, "name")
  if (is.null(names)) NULL else as_names(names)
}

# Names where the graph has them, else ids.
vertex_labels <- function(graph, ids) {
  names <- vertex_names(graph)
  if (is.null(names)) ids else names[ids]
}

ids_by_name <- function(graph, wanted, argument) {
  names <- vertex_names(graph)
  ids <- match(wanted, names)
  if (anyNA(ids)) {
    refuse(argument, "names ", shown(wanted[is.na(ids)][1]), ", which is not a vertex of the graph")
  }
  shared <- wanted[wanted %in% names[duplicated(names)]]
  if (length(shared) > 0) {
    refuse(argument, "names ", shown(shared[1]), ", which several vertices are called; use ids")
  }
  ids
}

# A sequence may come from another copy of the graph, where the ids differ and the names hold.
ids_of_sequence <- function(graph, vertices, argument) {
  ids <- as.integer(unclass(vertices))
  names <- vertex_names(graph)
  if (is.null(names) || is.null(names(vertices)) || identical(names[ids], names(vertices))) {
    return(ids)
  }
  ids_by_name(graph, names(vertices), argument)
}

# Whether the graph came from a data frame that numbers its vertices otherwise than 1 to N.
has_other_numbers <- function(graph) {
  if (!identical(source_of(graph), "data frame")) return(FALSE)
  names <- vertex_names(graph)
  all(grepl("^-?[0-9]+$", names)) && !identical(names, as.character(seq_along(names)))
}

as_ids <- function(graph, vertices, argument) {
  if (length(vertices) == 0) return(integer())
  if (inherits(vertices, "igraph.vs")) {
    vertices <- ids_of_sequence(graph, vertices, argument)
  } else if (anyNA(vertices)) {
    refuse(argument, "must not have NA")
  } else if (is.character(vertices) || is.factor(vertices)) {
    return(ids_by_name(graph, as.character(vertices), argument))
  } else if (has_other_numbers(graph)) {
    refuse(argument, "could mean ids or the data frame's own numbers; give those as strings, as ",
           "in names(sort(scores, decreasing = TRUE))")
  }
  checked_ids(vertices, igraph::vcount(graph), argument)
}

checked_ids <- function(ids, size, argument) {
  if (!is.numeric(ids)) {
    refuse(argument, "must be vertex ids, names or a vertex sequence, not ", shown(ids))
  }
  wrong <- ids[ids < 1 | ids > size | ids != round(ids)]
  if (length(wrong) > 0) {
    refuse(argument, "must have vertex ids from 1 to ", size, ", not ", shown(unname(wrong[1])))
  }
  as.integer(ids)
}

as_order <- function(graph, vertices, argument = "order") {
  ids <- as_ids(graph, vertices, argument)
  if (anyDuplicated(ids)) {
    refuse(argument, "must list a vertex at most once, but repeats ",
           shown(vertex_labels(graph, ids[anyDuplicated(ids)])),
           "; to rank by scores, pass order(scores, decreasing = TRUE)")
  }
  ids
}

as_sequence <- function(graph, ids) {
  if (!isTRUE(igraph::igraph_opt("return.vs.es"))) return(ids)
  # V(graph)[ids] would look `ids` up among the vertex attributes first.
  vertices <- do.call(`[`, list(igraph::V(graph), ids))
  # A sequence refers to its graph weakly, and nothing else holds one that was made here.
  if (!is.null(source_of(graph))) attr(vertices, "collinf_graph") <- graph
  vertices
}

named_by_vertex <- function(values, graph, ids = seq_along(values)) {
  if (isTRUE(igraph::igraph_opt("add.vertex.names"))) names(values) <- vertex_names(graph)[ids]
  values
}
