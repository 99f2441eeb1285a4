# Matrices and tables. Any entry but 0 joins its row's vertex to its column's.

# The columns' names as the rows have them, where read.csv() has rewritten them or made them up.
column_names <- function(adjacency) {
  rows <- rownames(adjacency)
  columns <- colnames(adjacency)
  if (inherits(adjacency, "table")) return(columns)
  rewritten <- match(columns, make.names(rows))
  columns <- ifelse(columns %in% rows | is.na(rewritten), columns, rows[rewritten])
  if (length(rows) != length(columns) || any(columns %in% rows)) return(columns)
  is_numbered <- function(names) identical(sub("^[VX]", "", names), as.character(seq_along(names)))
  is_same_side <- is_numbered(rows) || is_numbered(columns) ||
    (all(adjacency[cbind(seq_along(rows), seq_along(rows))] == 0) &&
       all(adjacency == transposed(adjacency)))
  if (is_same_side) rows else columns
}

transposed <- function(adjacency) {
  if (is.matrix(adjacency)) t(adjacency) else Matrix::t(adjacency)
}

check_cells <- function(adjacency) {
  if (is.matrix(adjacency) && !is.numeric(adjacency) && !is.logical(adjacency)) {
    refuse("graph", "must be a numeric or logical matrix, not ", typeof(adjacency))
  }
  if (anyNA(adjacency)) refuse("graph", "must not have NA in its matrix")
}

# A matrix of edges may have names on both sides too.
is_two_mode <- function(adjacency) {
  inherits(adjacency, c("table", "Matrix")) ||
    (ncol(adjacency) > 3 && is.null(named_ends(colnames(adjacency)))) ||
    looks_like_matrix(as.data.frame(adjacency)) || all(adjacency %in% 0:1)
}

check_shape <- function(adjacency, has_names, is_surely_matrix) {
  if (nrow(adjacency) != ncol(adjacency) &&
        !(has_names && (is_surely_matrix || is_two_mode(adjacency)))) {
    refuse("graph", "must be a square matrix, not ", nrow(adjacency), " x ", ncol(adjacency),
           "; pass a matrix of edges through as.data.frame(), or give a two-mode one row and ",
           "column names")
  }
}

from_matrix <- function(adjacency, is_surely_matrix = FALSE) {
  rows <- rownames(adjacency)
  has_names <- !is.null(rows) && !is.null(colnames(adjacency))
  check_shape(adjacency, has_names, is_surely_matrix)
  check_cells(adjacency)
  find <- if (is.matrix(adjacency)) which else Matrix::which
  ends <- matrix(find(adjacency != 0, arr.ind = TRUE), ncol = 2)
  columns <- if (has_names) column_names(adjacency) else rows
  if (identical(rows, columns)) {
    names <- if (is.null(rows)) colnames(adjacency) else rows
    return(new_graph(ends[, 1], ends[, 2], nrow(adjacency), names, "matrix"))
  }
  if (anyDuplicated(rows) || anyDuplicated(columns)) {
    refuse("graph", "has other names for its columns than for its rows, and repeats one")
  }
  names <- union(rows, columns)
  new_graph(ends[, 1], match(columns, names)[ends[, 2]], length(names), names, "matrix")
}
