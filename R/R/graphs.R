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

# as.character() would write 100000 as 1e+05.
as_names <- function(values) {
  if (is.double(values) && !is.object(values) && all(values == round(values))) {
    return(sprintf("%.0f", values))
  }
  as.character(values)
}

# A factor of numbers has levels like "1e+05", which must meet the 100000 of the other column.
as_end_names <- function(values) {
  names <- as_names(values)
  short <- grepl("^-?[0-9](\\.[0-9]+)?e\\+[0-9]+$", names)
  names[short] <- as_names(as.numeric(names[short]))
  names
}

end_columns <- function(frame) {
  for (pair in list(c("from", "to"), c("source", "target"))) {
    columns <- match(pair, tolower(names(frame)))
    if (!anyNA(columns)) return(columns)
  }
  if (ncol(frame) < 2) refuse("graph", "must have two columns, an edge's ends, not ", ncol(frame))
  if (ncol(frame) == 2) return(1:2)
  if (ncol(frame) == nrow(frame) && all(unlist(frame) %in% 0:1)) {
    refuse("graph", "looks like an adjacency matrix; pass it through as.matrix()")
  }
  # read.csv() and readr give these names to the row numbers that write.csv() adds.
  if (names(frame)[1] %in% c("X", "...1", "")) 2:3 else 1:2
}

from_data_frame <- function(frame) {
  ends <- lapply(end_columns(frame), function(column) frame[[column]])
  if (!all(vapply(ends, function(end) is.atomic(end) && is.null(dim(end)), TRUE))) {
    refuse("graph", "must hold an edge's ends in plain columns of names or numbers")
  }
  missing <- which(is.na(ends[[1]]) | is.na(ends[[2]]))
  if (length(missing) > 0) refuse("graph", "has NA for an edge's end in row ", missing[1])
  if (!is.numeric(ends[[1]]) || !is.numeric(ends[[2]])) ends <- lapply(ends, as_end_names)
  # The order of the command-line tool, so that ties fall the same way.
  vertices <- unique(as.vector(rbind(ends[[1]], ends[[2]])))
  names <- as_names(vertices)
  if ("" %in% names) refuse("graph", "has an empty name for an edge's end")
  sorted <- if (all(grepl("^-?[0-9]+$", names))) order(as.numeric(vertices)) else seq_along(names)
  new_graph(match(ends[[1]], vertices[sorted]), match(ends[[2]], vertices[sorted]),
            length(names), names[sorted], "data frame")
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

# The vertex of each column, which is that of the row with the same name.
column_vertices <- function(adjacency) {
  rows <- rownames(adjacency)
  columns <- colnames(adjacency)
  if (anyDuplicated(columns) || is.null(rows) || !setequal(rows, columns)) {
    return(seq_len(ncol(adjacency)))
  }
  match(columns, rows)
}

from_matrix <- function(adjacency) {
  if (nrow(adjacency) != ncol(adjacency)) {
    refuse("graph", "must be a square matrix, not ", nrow(adjacency), " x ", ncol(adjacency),
           "; pass a matrix of edges through as.data.frame()")
  }
  is_base <- is.matrix(adjacency)
  if (is_base && !is.numeric(adjacency) && !is.logical(adjacency)) {
    refuse("graph", "must be a numeric or logical matrix, not ", typeof(adjacency))
  }
  if (anyNA(adjacency)) refuse("graph", "must not have NA in its matrix")
  find <- if (is_base) which else Matrix::which
  ends <- matrix(find(adjacency != 0, arr.ind = TRUE), ncol = 2)
  names <- if (is.null(rownames(adjacency))) colnames(adjacency) else rownames(adjacency)
  new_graph(ends[, 1], column_vertices(adjacency)[ends[, 2]], nrow(adjacency), names, "matrix")
}

# What the C++ side needs for any call. R's igraph has its own copy of the C library, so a graph
# crosses as an edge list and never as a pointer.
core_input <- function(graph, threads = NULL) {
  if (is.null(threads)) threads <- getOption("collinf.threads", 0)
  list(
    size = igraph::vcount(graph),
    ends = igraph::as_edgelist(graph, names = FALSE),
    threads = check_whole(threads, "threads"),
    progress = isTRUE(getOption("collinf.progress", interactive()))
  )
}
