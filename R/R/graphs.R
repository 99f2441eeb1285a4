# Any accepted graph as an igraph object. One made here carries the attribute "collinf_source".
as_graph <- function(graph) {
  as_listing(graph)$graph
}

# Any accepted graph with what the user's own object says of its edges:
# * `graph`, as an igraph object;
# * `from` and `to`, if that was made here, since it is undirected and forgets which end was first;
# * `direction`, by the core's word for it, and `goes_both_ways`, if only some edges are undirected;
# * `lists_contacts`, if each edge is a row of a raw list, and not the sum of several;
# * `is_weighted`;
# * `unit`, which is what the user calls an edge;
# * `rows`, the row of each edge, and `row_count`, if some rows of a frame are no edges;
# * `attributes`, the names of the edges' figures, and `fetch`, which gives one of them.
# `figures` are the model's `exposure` and `transmission`, which tell what a table holds.
as_listing <- function(graph, figures = list()) {
  if (igraph::is_igraph(graph)) return(from_igraph(graph))
  if (is.data.frame(graph)) return(from_data_frame(graph, figures))
  if (inherits(graph, "network")) return(from_statnet(graph))
  if (is.matrix(graph) || inherits(graph, "Matrix")) return(from_matrix(graph, figures))
  if (is_model(graph)) {
    refuse("graph", "is a model, which only ci_simulate(), ci_outbreak(), ci_vaccinate(), ",
           "ci_spreaders() and ci_compare() take; for its network, pass model$graph")
  }
  refuse("graph", "must be an igraph, tidygraph or network object, a data frame of edges or an ",
         "adjacency matrix, not ", shown(graph))
}

new_listing <- function(from, to, size, names, source, direction = "unsaid") {
  list(graph = new_graph(from, to, size, names, source), from = from, to = to,
       direction = direction, is_weighted = FALSE, unit = "edge")
}

with_attributes <- function(listing, attributes, fetch, unit = "edge",
                            is_weighted = "weight" %in% tolower(attributes)) {
  listing[c("attributes", "fetch", "unit", "is_weighted")] <-
    list(attributes, fetch, unit, is_weighted)
  listing
}

listed_ends <- function(listing) {
  if (is.null(listing$from)) return(igraph::as_edgelist(listing$graph, names = FALSE))
  matrix(as.numeric(c(listing$from, listing$to)), ncol = 2)
}

declared <- function(is_directed) if (is_directed) "one_way" else "both_ways"

from_igraph <- function(graph) {
  with_attributes(list(graph = graph, direction = declared(igraph::is_directed(graph))),
                  igraph::edge_attr_names(graph), function(name) igraph::edge_attr(graph, name))
}

new_graph <- function(from, to, size, names, source) {
  graph <- igraph::make_empty_graph(size, directed = FALSE)
  graph <- igraph::add_edges(graph, as.numeric(rbind(from, to)))
  if (size > 0 && !is.null(names)) graph <- igraph::set_vertex_attr(graph, "name", value = names)
  igraph::set_graph_attr(graph, "collinf_source", source)
}

# The graph as the methods see it: undirected, simple and without attributes.
simple_copy <- function(graph) {
  ends <- igraph::as_edgelist(graph, names = FALSE)
  igraph::simplify(new_graph(ends[, 1], ends[, 2], igraph::vcount(graph), NULL, "copy"))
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
  listing <- new_listing(ends[, 1], ends[, 2], size, names, "network")
  listing$direction <- declared(network::is.directed(graph))
  with_attributes(listing, setdiff(network::list.edge.attributes(graph), "na"),
                  function(name) network::as.matrix.network.edgelist(graph, name)[, 3])
}

# What the C++ side needs for any call. R's igraph has its own copy of the C library, so a graph
# crosses as an edge list and never as a pointer.
core_input <- function(graph, threads = NULL, ends = igraph::as_edgelist(graph, names = FALSE)) {
  if (is.null(threads)) threads <- getOption("collinf.threads", 0)
  list(
    size = igraph::vcount(graph),
    ends = ends,
    label = function(id) shown(vertex_labels(graph, id)),
    threads = check_whole(threads, "threads"),
    progress = isTRUE(getOption("collinf.progress", interactive()))
  )
}
