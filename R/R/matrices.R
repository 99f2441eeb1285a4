# Matrices and tables. Any entry but 0 joins its row's vertex to its column's.

# A frame's column, or a matrix of words, may have "-" on the diagonal, or TRUE and FALSE.
as_ties <- function(cells, blank = 0) {
  if (is.numeric(cells) && !is.object(cells) || is.logical(cells)) return(as.numeric(cells))
  texts <- as_texts(cells)
  distinct <- unique(texts)
  ties <- core_ties(distinct)
  if (anyNA(ties)) {
    refuse("graph", "has ", shown(distinct[is.na(ties)][1]), " in its matrix; for edges, pass a ",
           "data frame of two columns")
  }
  replace(ties, core_are_absent(distinct), blank)[match(texts, distinct)]
}

# The row and column of each cell but 0 and NA.
nonzero_cells <- function(adjacency) {
  find <- if (is.matrix(adjacency)) which else Matrix::which
  matrix(find(adjacency != 0, arr.ind = TRUE), ncol = 2)
}

are_weights <- function(cells) any(cells != 0 & cells != 1)

from_labelled_matrix <- function(adjacency, rows, columns, how, by_name = FALSE) {
  cells <- nonzero_cells(adjacency)
  if (anyNA(adjacency)) cells <- rbind(cells, which(is.na(adjacency), arr.ind = TRUE))
  found <- in_words(core_matrix_graph(
    dim(adjacency), as_texts(rows), as_texts(columns), cbind(cells, as.numeric(adjacency[cells])),
    by_name, as.list(how$given), has_figures(how)
  ))
  labels <- c(rows, columns)
  given <- match(found$names, as_texts(labels))
  ends <- matrix(found$ends, nrow = 2)
  names <- ifelse(is.na(given), found$names, as.character(labels)[given])
  listing <- new_listing(t(ends), length(given), names, "matrix", found$direction)
  with_attributes(listing, "weight", function(name) found$values, "cell", are_weights(found$values))
}

# A matrix of edges may have names on both sides too.
is_two_mode <- function(adjacency) {
  if (is.null(rownames(adjacency)) || is.null(colnames(adjacency))) return(FALSE)
  if (inherits(adjacency, c("table", "Matrix"))) return(TRUE)
  is_likely <- ncol(adjacency) > 3 || all(adjacency %in% 0:1)
  reading <- try(choose_reading(as.data.frame(adjacency), is_pivot = is_likely), silent = TRUE)
  is.list(reading) && reading$kind == "matrix"
}

# Whether row i and column i are one vertex, with no labels to match and no margins to drop.
has_plain_sides <- function(adjacency) {
  rows <- rownames(adjacency)
  if (is.null(rows) || is.null(colnames(adjacency))) return(TRUE)
  identical(rows, colnames(adjacency)) &&
    (!is.matrix(adjacency) || anyDuplicated(rows) > 0 || any(rows %in% c(NA, "")))
}

check_shape <- function(adjacency) {
  if (nrow(adjacency) != ncol(adjacency) && !is_two_mode(adjacency)) {
    has_names <- !is.null(rownames(adjacency)) && !is.null(colnames(adjacency))
    refuse("graph", "must be a square matrix, not ", nrow(adjacency), " x ", ncol(adjacency),
           "; pass a matrix of edges through as.data.frame(), or ",
           if (has_names) "a two-mode one through as.table()"
           else "give a two-mode one row and column names")
  }
}

as_cells <- function(adjacency) {
  if (anyNA(adjacency)) refuse("graph", "must not have NA in its matrix")
  # In other forms a cell may be stored in parts, and Matrix 1.5 looks some cells up wrongly.
  if (inherits(adjacency, "sparseMatrix")) return(methods::as(adjacency, "CsparseMatrix"))
  if (!is.matrix(adjacency) || is.numeric(adjacency) || is.logical(adjacency)) return(adjacency)
  array(as_ties(adjacency), dim(adjacency), dimnames(adjacency))
}

from_matrix <- function(adjacency, how) {
  if (any(c("columns", "split", "nobody") %in% names(how$given)) ||
        identical(how$given$format, "edgelist")) {
    return(from_data_frame(as.matrix(adjacency), how))
  }
  if (is.null(how$given$format)) check_shape(adjacency)
  adjacency <- as_cells(adjacency)
  rows <- rownames(adjacency)
  if (!has_plain_sides(adjacency) || length(how$given) > 0) {
    return(from_labelled_matrix(adjacency, rows, colnames(adjacency), how,
                                inherits(adjacency, "table")))
  }
  ends <- nonzero_cells(adjacency)
  names <- if (is.null(rows)) colnames(adjacency) else rows
  # Looking cells up in a sparse matrix is slow, and its slot `x` has them in some order.
  stored <- if (is.matrix(adjacency)) adjacency[ends] else attr(adjacency, "x")
  listing <- new_listing(ends, nrow(adjacency), names, "matrix", "by_cells")
  with_attributes(listing, "weight", function(name) adjacency[ends], "cell", are_weights(stored))
}
