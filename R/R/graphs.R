# Any accepted graph as an igraph object. One made here carries the attribute "collinf_source".
as_graph <- function(graph) {
  if (igraph::is_igraph(graph)) return(graph)
  if (is.data.frame(graph)) return(from_data_frame(graph))
  if (inherits(graph, "network")) return(from_statnet(graph))
  if (is.matrix(graph) || inherits(graph, "Matrix")) return(from_matrix(graph))
  refuse("graph", "must be an igraph, tidygraph or network object, a data frame of edges or an ",
         "adjacency matrix, not ", shown(graph))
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
  names
}

from_statnet <- function(graph) {
  if (!requireNamespace("network", quietly = TRUE)) {
    refuse("graph", "is a network object, which needs the package network")
  }
  if (network::is.hyper(graph)) refuse("graph", "must not be a hypergraph")
  size <- network::network.size(graph)
  ends <- network::as.matrix.network.edgelist(graph)
  new_graph(ends[, 1], ends[, 2], size, as_names(network::network.vertex.names(graph)), "network")
}

# What the C++ side needs for any call. R's igraph has its own copy of the C library, so a graph
# crosses as an edge list and never as a pointer.
core_input <- function(graph, threads = NULL) {
  if (is.null(threads)) threads <- getOption("collinf.threads", 0)
  list(
    size = igraph::vcount(graph),
    ends = igraph::as_edgelist(graph, names = FALSE),
    label = function(id) shown(vertex_labels(graph, id)),
    threads = check_whole(threads, "threads"),
    progress = isTRUE(getOption("collinf.progress", interactive()))
  )
}
