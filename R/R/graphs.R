# Any accepted graph as an igraph object. One made here carries the attribute "collinf_source".
as_graph <- function(graph) {
  graph_of(as_listing(graph))
}

# Any accepted graph with what the user's own object says of its edges:
# * the `size`, the `names` if it has any, and the `ends`, a matrix with a row for each edge;
# * the igraph object as `graph`, or else the `source` that `graph_of()` makes one from;
# * `are_integers`, if the vertices are in the numeric order of their names;
# * `direction`, by the core's word for it, and `goes_both_ways`, if only some edges are undirected;
# * `lists_contacts`, if each edge is a row of a raw list, and not the sum of several;
# * `is_weighted`, and `has_times` if a frame's rows have them;
# * `unit`, which is what the user calls an edge;
# * `rows`, the row of each edge, and `row_count`, if some rows of a frame are no edges;
# * `attributes`, the names of the edges' figures, and `fetch`, which gives one of them.
# `figures` are the model's `exposure` and `transmission`, which tell what a table holds.
as_listing <- function(graph, figures = list()) {
  if (igraph::is_igraph(graph)) return(from_igraph(graph))
  how <- list(figures = figures)
  if (inherits(graph, "ci_table")) {
    how$given <- graph$given
    graph <- graph$table
  }
  if (is.data.frame(graph)) return(from_data_frame(graph, how))
  if (inherits(graph, "network")) return(from_statnet(graph))
  if (is.matrix(graph) || inherits(graph, "Matrix")) return(from_matrix(graph, how))
  if (is_model(graph)) {
    refuse("graph", "is a model, which only ci_simulate(), ci_outbreak(), ci_vaccinate(), ",
           "ci_spreaders() and ci_compare() take; for its network, pass model$graph")
  }
  refuse("graph", "must be an igraph, tidygraph or network object, a data frame of edges or an ",
         "adjacency matrix, not ", shown(graph))
}

new_listing <- function(ends, size, names, source, direction = "unsaid") {
  storage.mode(ends) <- "double"
  list(size = size, names = names, ends = ends, source = source, direction = direction,
       are_integers = is.null(names), is_weighted = FALSE, unit = "edge")
}

# igraph takes longer to index the edges than many a call takes. So a graph that only has to tell
# the vertices apart may be made without them, if they have names.
graph_of <- function(listing, needs_edges = TRUE) {
  if (!is.null(listing[["graph"]])) return(listing$graph)
  ends <- if (needs_edges || is.null(listing$names)) listing$ends else matrix(0, 0, 2)
  new_graph(ends, listing$size, listing$names, listing$source)
}

# Sets the listing's `mode`: the given one unless its edges are undirected, or else a model's
# default. Undirected edges among arcs are listed again, backwards.
along_mode <- function(listing, given, figures = numeric()) {
  # Only the default needs the names, which may take long to make.
  listing$mode <- core_mode_for(given, listing$ends, listing$direction, figures,
                                as.character(if (is.null(given)) listing$names),
                                listing$are_integers)
  back <- listing[["goes_both_ways"]]
  if (any(back) && listing$mode != "all") {
    listing$ends <- rbind(listing$ends, listing$ends[back, 2:1])
  }
  listing
}

ignored_in <- function(listing) {
  c("direction", "weights")[c(listing$direction == "one_way", listing$is_weighted)]
}

with_attributes <- function(listing, attributes, fetch, unit = "edge",
                            is_weighted = "weight" %in% tolower(attributes)) {
  listing[c("attributes", "fetch", "unit", "is_weighted")] <-
    list(attributes, fetch, unit, is_weighted)
  listing
}

declared <- function(is_directed) if (is_directed) "one_way" else "both_ways"

from_igraph <- function(graph) {
  listing <- new_listing(igraph::as_edgelist(graph, names = FALSE), igraph::vcount(graph),
                         vertex_names(graph), NULL, declared(igraph::is_directed(graph)))
  with_attributes(c(listing, list(graph = graph)),
                  igraph::edge_attr_names(graph), function(name) igraph::edge_attr(graph, name))
}

new_graph <- function(ends, size, names, source) {
  graph <- igraph::make_graph(as.vector(t(ends)), n = size, directed = FALSE)
  graph <- igraph::set_graph_attr(graph, "collinf_source", source)
  # set_vertex_attr() would first make a sequence of all vertices, and copy the names into it.
  if (size > 0 && !is.null(names)) igraph::vertex_attr(graph) <- list(name = names)
  graph
}

# The graph as the methods see it: undirected, simple and without attributes.
simple_copy <- function(graph) {
  ends <- igraph::as_edgelist(graph, names = FALSE)
  igraph::simplify(new_graph(ends, igraph::vcount(graph), NULL, "copy"))
}

source_of <- function(graph) {
  igraph::graph_attr(graph, "collinf_source")
}

# as.character() would write 100000 as 1e+05. Without bit64 it would not know an integer64 at all.
as_names <- function(values) {
  if (inherits(values, "integer64")) return(core_integer64_names(unclass(values)))
  if (!is.double(values) || is.object(values)) return(as.character(values))
  whole <- is.finite(values) & values == round(values)
  names <- sprintf("%.0f", values)
  names[!whole] <- as.character(values[!whole])
  names[is.na(values)] <- NA
  names
}

from_statnet <- function(graph) {
  if (!requireNamespace("network", quietly = TRUE)) {
    refuse("graph", "is a network object, which needs the package network")
  }
  if (network::is.hyper(graph)) refuse("graph", "must not be a hypergraph")
  size <- network::network.size(graph)
  ends <- network::as.matrix.network.edgelist(graph)
  names <- as_names(network::network.vertex.names(graph))
  is_directed <- network::is.directed(graph)
  # The core would take parallel edges (a, b) and (b, a) for one, listed from both its ends.
  ends <- ends[, 1:2, drop = FALSE]
  if (!is_directed) ends <- cbind(pmin(ends[, 1], ends[, 2]), pmax(ends[, 1], ends[, 2]))
  listing <- new_listing(ends, size, names, "network", declared(is_directed))
  listing$graph <- graph_of(listing)
  for (name in setdiff(network::list.vertex.attributes(graph), c("na", "vertex.names", "name"))) {
    values <- as_column(network::get.vertex.attribute(graph, name, unlist = FALSE))
    if (size > 0) igraph::vertex_attr(listing$graph, name) <- values
  }
  with_attributes(listing, setdiff(network::list.edge.attributes(graph), "na"), function(name) {
    edges <- graph$mel[network::valid.eids(graph)]
    known <- Filter(function(edge) !isTRUE(edge$atl$na), edges)
    as_column(lapply(known, function(edge) edge$atl[[name]]))
  })
}

# Of statnet's list of values. A factor gives its labels, and not their codes.
as_column <- function(values) {
  if (any(lengths(values) > 1)) return(values)
  unlist(lapply(values, function(value) {
    if (length(value) == 0) NA else if (is.factor(value)) as.character(value) else value
  }))
}

# What the C++ side needs for any call. R's igraph has its own copy of the C library, so a graph
# crosses as an edge list and never as a pointer.
core_input <- function(listing, threads = NULL) {
  if (igraph::is_igraph(listing)) listing <- from_igraph(listing)
  if (is.null(threads)) threads <- getOption("collinf.threads", 0)
  list(
    size = listing$size,
    ends = listing$ends,
    label = function(id) shown(if (is.null(listing$names)) id else listing$names[id]),
    threads = check_whole(threads, "threads"),
    progress = isTRUE(getOption("collinf.progress", interactive()))
  )
}
