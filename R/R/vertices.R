vertex_names <- function(graph) {
  names <- igraph::vertex_attr(graph, "name")
  if (is.null(names)) NULL else as_names(names)
}

# Names where the graph has them, else ids.
vertex_labels <- function(graph, ids) {
  names <- vertex_names(graph)
  if (is.null(names)) ids else names[ids]
}

# In Unicode's form NFC. Bytes that are no text stay as they are.
composed <- function(texts) {
  is_text <- utf8::utf8_valid(texts) %in% TRUE
  texts[is_text] <- utf8::utf8_normalize(texts[is_text])
  texts
}

folded <- function(texts) {
  is_text <- utf8::utf8_valid(texts) %in% TRUE
  texts[is_text] <- utf8::utf8_normalize(texts[is_text], map_case = TRUE, map_compat = TRUE)
  texts
}

# NA for a name that is no vertex's.
match_names <- function(wanted, names, among = which(names %in% wanted)) {
  # match() alone would index all the names, however few are wanted.
  ids <- among[match(wanted, names[among])]
  # A name may only look like a vertex's, as one does with an accent apart from its letter.
  if (anyNA(ids) && !is.null(names)) {
    ids[is.na(ids)] <- match(composed(trimws(wanted[is.na(ids)])), composed(names))
  }
  ids
}

# A plan may have been made for another day's network, so a few of its names may be absent.
ids_by_name <- function(graph, wanted, argument, is_plan = FALSE) {
  names <- vertex_names(graph)
  among <- which(names %in% wanted)
  ids <- match_names(wanted, names, among)
  if (anyNA(ids)) {
    absent <- wanted[is.na(ids)]
    if (!is_plan || is.null(names) || 2 * sum(!is.na(ids)) < min(length(ids), length(names))) {
      refuse(argument, "names ", shown(absent[1]), ", which is not a vertex of the graph")
    }
    warning("`", argument, "` has names that the graph lacks, ", length(absent),
            " in all, such as ",
            shown(absent[1]), call. = FALSE)
  }
  shared <- names[among][duplicated(names[among])]
  if (length(shared) > 0) {
    refuse(argument, "names ", shown(shared[1]), ", which several vertices are called; use ids")
  }
  ids[!is.na(ids)]
}

# The environment through which a sequence refers to its graph; NULL once that is gone.
home_of <- function(vertices) {
  home <- core_weak_key(attr(vertices, "env"))
  if (is.environment(home)) home else attr(attr(vertices, "graph"), "collinf_home")
}

is_from_graph <- function(vertices, graph) {
  id <- as.vector(attr(vertices, "graph"))
  if (is.null(id) || identical(id, as.vector(igraph::graph_id(graph)))) return(TRUE)
  own <- attr(vertices, "collinf_graph")  # Where saved results of version 0.1 keep it.
  if (is.null(own)) own <- home_of(vertices)$me
  edges <- function(of) igraph::as_edgelist(simple_copy(of), names = FALSE)
  !is.null(own) && igraph::vcount(own) == igraph::vcount(graph) &&
    identical(edges(own), edges(graph))
}

# A sequence may come from another copy of the graph, where the ids differ and the names hold.
ids_of_sequence <- function(graph, vertices, argument, is_plan) {
  ids <- as.integer(unclass(vertices))
  names <- vertex_names(graph)
  if (!is.null(names) && !is.null(names(vertices))) {
    if (identical(names[ids], names(vertices))) return(ids)
    if (!is_from_graph(vertices, graph)) {
      return(ids_by_name(graph, names(vertices), argument, is_plan))
    }
  }
  if (!is_from_graph(vertices, graph)) {
    refuse(argument, "is a vertex sequence of another graph, and there are no names to match them ",
           "by; if the ids are the same, pass as.integer() of it")
  }
  ids
}

# Whether the graph came from a data frame that numbers its vertices otherwise than 1 to N.
has_other_numbers <- function(graph) {
  if (!identical(source_of(graph), "data frame")) return(FALSE)
  names <- vertex_names(graph)
  all(grepl("^-?[0-9]+$", names, useBytes = TRUE)) &&
    !identical(names, as.character(seq_along(names)))
}

# Of a frame with a row for each of some vertices: its row names or the column that matches best.
names_in <- function(frame, graph, argument) {
  columns <- lapply(Filter(is_plain, as.list(frame)), as_names)
  if (is.character(attr(frame, "row.names"))) columns <- c(list(rownames(frame)), columns)
  counts <- vapply(columns, function(names) sum(vertex_names(graph) %in% names), 0)
  best <- unique(columns[counts == max(counts, 0)])
  if (length(best) == 0 || (length(best) > 1 && max(counts) > 0)) {
    refuse(argument, "must have one column with the vertices' names; leave out the others")
  }
  best[[1]]
}

is_result <- function(x) inherits(x, c("ci_choice", "ci_curve"))

chosen_in <- function(result) {
  if (is.null(result[["ends"]])) return(sequence_of(result$graph, result$ids))
  do.call(`[`, list(igraph::E(result$graph), result$ids))
}

as_ids <- function(graph, vertices, argument, is_plan = FALSE) {
  # A result's own sequence has lost its graph if it was saved, and may be plain ids.
  if (is_result(vertices)) vertices <- chosen_in(vertices)
  if (inherits(vertices, "igraph.es")) {
    refuse(argument, "must be vertices, not an edge sequence, unless there is remove = \"edges\"")
  }
  if (is.data.frame(vertices)) vertices <- names_in(vertices, graph, argument)
  if (length(vertices) == 0) return(integer())
  if (inherits(vertices, "integer64")) vertices <- as_names(vertices)
  if (inherits(vertices, "igraph.vs")) {
    vertices <- ids_of_sequence(graph, vertices, argument, is_plan)
  } else if (anyNA(vertices)) {
    refuse(argument, "must not have NA")
  } else if (is.character(vertices) || is.factor(vertices)) {
    return(ids_by_name(graph, as.character(vertices), argument, is_plan))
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
  ids <- as_ids(graph, vertices, argument, is_plan = TRUE)
  if (anyDuplicated(ids)) {
    refuse(argument, "must list a vertex at most once, but repeats ",
           shown(vertex_labels(graph, ids[anyDuplicated(ids)])),
           "; to rank by scores, pass order(scores, decreasing = TRUE)")
  }
  ids
}

as_sequence <- function(graph, ids) {
  if (!isTRUE(igraph::igraph_opt("return.vs.es"))) return(ids)
  # A sequence refers to its graph weakly, and nothing else holds one that was made here. But each
  # sequence, and each that is taken from it, carries the graph's id, so the id can hold the graph.
  vertices <- sequence_of(graph, ids)
  home <- if (!is.null(source_of(graph))) home_of(vertices)
  if (is.character(home$myid)) {
    attr(vertices, "graph") <- home$myid <- structure(home$myid, collinf_home = home)
  }
  vertices
}

# For a graph that may have been made without its edges. It gets them once the sequence is used.
as_lone_sequence <- function(graph, ids, listing) {
  vertices <- as_sequence(graph, ids)
  if (igraph::ecount(graph) < nrow(listing$ends) && inherits(vertices, "igraph.vs")) {
    listing <- listing[c("ends", "size", "names", "source")]
    delayedAssign("me", assign.env = home_of(vertices), {
      whole <- graph_of(listing)
      assign("myid", attr(vertices, "graph"), home_of(igraph::V(whole)))
      whole
    })
  }
  vertices
}

sequence_of <- function(graph, ids) {
  # V(graph)[ids] would look `ids` up among the vertex attributes first.
  do.call(`[`, list(igraph::V(graph), ids))
}

named_by_vertex <- function(values, names) {
  if (isTRUE(igraph::igraph_opt("add.vertex.names"))) names(values) <- names
  values
}
