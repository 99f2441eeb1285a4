# The `coordinates` of ci_page(), as a list of the `places` and whether they `are_geographic`.
as_coordinates <- function(graph, coordinates, argument = "coordinates") {
  if (is.null(coordinates)) coordinates <- coordinates_held_by(graph)
  if (is.null(coordinates) || identical(coordinates, "none")) return(list(places = NULL))
  if (!is.matrix(coordinates) && !is.data.frame(coordinates)) {
    refuse(argument, "must be a matrix, a data frame or \"none\", not ", shown(coordinates))
  }
  axes <- core_axes_among(as.character(colnames(coordinates)))
  if (length(axes) == 0) {
    if (ncol(coordinates) != 2) {
      refuse(argument, "must have two columns, or columns called x and y, or lon and lat")
    }
    axes <- list(columns = 1:2, are_geographic = FALSE)
  }
  table <- as.data.frame(coordinates)[axes$columns]
  table[] <- lapply(table, with_numbers, argument)
  if (!all(vapply(table, is.numeric, TRUE))) refuse(argument, "must be numbers")
  rows <- rows_by_vertex(graph, coordinates, axes, argument)
  list(places = as.numeric(as.matrix(table)[rows, ]), are_geographic = axes$are_geographic)
}

# Rows of other vertices are passed over, so that one list of towns serves many networks.
rows_by_vertex <- function(graph, coordinates, axes, argument) {
  size <- igraph::vcount(graph)
  # A data frame that was sorted or filtered has its former row numbers, which are no names.
  row_names <- if (is.matrix(coordinates)) rownames(coordinates) else attr(coordinates, "row.names")
  if (is.data.frame(coordinates) && !is.character(row_names) && ncol(coordinates) > 2) {
    row_names <- names_in(coordinates[-axes$columns], graph, argument)
    if (!any(row_names %in% vertex_names(graph))) row_names <- NULL
  }
  if (!is.character(row_names) || !are_other_names(row_names, vertex_names(graph))) {
    if (nrow(coordinates) != size) {
      refuse(argument, "must have a row for each of the ", size, " vertices, not ",
             nrow(coordinates))
    }
    return(seq_len(size))
  }
  rows <- match_names(vertex_names(graph), row_names)
  if (anyNA(rows)) {
    refuse(argument, "has no row for ", shown(vertex_labels(graph, which(is.na(rows))[1])))
  }
  rows
}

# Where igraph's own plot() finds them, or a longitude and a latitude. NULL if there are none.
coordinates_held_by <- function(graph) {
  attributes <- Filter(is.numeric, igraph::vertex_attr(graph))
  axes <- core_axes_among(as.character(names(attributes)))
  held <- if (length(axes) > 0) {
    do.call(cbind, attributes[axes$columns])
  } else if (is.matrix(layout <- igraph::graph_attr(graph, "layout")) && ncol(layout) >= 2) {
    layout[, 1:2, drop = FALSE]
  }
  # Some programs write the same place for every vertex if they have none.
  if (NROW(held) > 1 && isTRUE(all(t(held) == held[1, ]))) return(NULL)
  # Deleting vertices leaves a layout as it was.
  if (is.null(held) || (nrow(held) == igraph::vcount(graph) && all(is.finite(held)))) return(held)
  warning("The graph's coordinates were not used, since they do not place every vertex",
          call. = FALSE)
  NULL
}
