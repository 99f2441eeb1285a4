# Data frames: lists of edges, or matrices that read.csv() has turned into frames.

# A factor of numbers has levels like "1e+05", which must meet the 100000 of the other column.
as_end_names <- function(values) {
  names <- as_names(values)
  short <- grepl("^-?[0-9](\\.[0-9]+)?e\\+[0-9]+$", names)
  names[short] <- as_names(as.numeric(names[short]))
  names
}

named_ends <- function(names) {
  for (pair in list(c("from", "to"), c("source", "target"))) {
    columns <- match(pair, tolower(names))
    if (!anyNA(columns)) return(columns)
  }
  NULL
}

is_plain_number <- function(column) {
  (is.numeric(column) || is.logical(column)) && !is.object(column) && is.null(dim(column))
}

# The first columns of an edge list hold vertices, which are seldom 0 and hardly ever both.
looks_like_matrix <- function(frame) {
  if (ncol(frame) < 3 || nrow(frame) < 2 || !all(vapply(frame, is_plain_number, TRUE))) {
    return(FALSE)
  }
  is_empty <- lapply(frame, function(column) is.na(column) | column == 0)
  diagonal <- function() vapply(seq_along(frame), function(i) is_empty[[i]][i], TRUE)
  is_sparse <- all(vapply(is_empty[1:3], mean, 0) >= 0.2)
  (is_sparse && (ncol(frame) > 4 || any(is_empty[[1]] & is_empty[[2]]))) ||
    (ncol(frame) == nrow(frame) && (all(diagonal()) || all(unlist(frame) %in% 0:1)))
}

is_labelled_matrix <- function(frame) {
  if (.row_names_info(frame) <= 0 || !all(vapply(frame, is_plain_number, TRUE))) return(FALSE)
  if (setequal(make.names(rownames(frame)), make.names(names(frame)))) return(TRUE)
  if (!is.character(attr(frame, "row.names"))) return(FALSE)
  looks_like_matrix(frame) || all(unlist(frame) %in% 0:1)
}

# The share of two columns' values that both have; 0 unless those are more than a scale's worth.
common_share <- function(first, second) {
  first <- unique(as_names(first))
  second <- unique(as_names(second))
  shared <- sum(first %in% second)
  if (shared > 10) shared / (length(first) + length(second) - shared) else 0
}

is_numbers_with_labels <- function(frame) {
  is.character(attr(frame, "row.names")) && all(vapply(frame, is_plain_number, TRUE)) &&
    !all(grepl("^[0-9.]+$", rownames(frame)))
}

refuse_other_frames <- function(frame) {
  if (looks_like_matrix(frame)) {
    refuse("graph", "looks like an adjacency matrix or a two-mode one; pass it through as.matrix()")
  }
  is_labelled <- !is.numeric(frame[[1]]) && !anyDuplicated(frame[[1]])
  if (is_labelled && looks_like_matrix(frame[-1])) {
    refuse("graph", "looks like a matrix with its labels in the first column; read it with ",
           "read.csv(file, row.names = 1)")
  }
  if (is_numbers_with_labels(frame) && common_share(frame[[1]], frame[[2]]) == 0) {
    refuse("graph", "could be a matrix or a list of edges; pass it through as.matrix(), or call ",
           "two columns `from` and `to`")
  }
}

end_columns <- function(frame) {
  if (!is.null(named_ends(names(frame)))) return(named_ends(names(frame)))
  if (ncol(frame) < 2) refuse("graph", "must have two columns, an edge's ends, not ", ncol(frame))
  if (ncol(frame) == 2) return(1:2)
  # read.csv() and readr give these names to the row numbers that write.csv() adds.
  is_numbered <- names(frame)[1] %in% c("X", "...1", "")
  refuse_other_frames(frame)
  if (is_numbered && looks_like_matrix(frame[-1])) refuse_other_frames(frame[-1])
  if (is_numbered) return(2:3)
  if (inherits(frame[[1]], c("Date", "POSIXt")) || starts_with_attribute(frame)) {
    refuse("graph", "seems to hold an edge's ends in columns 2 and 3; pass those alone, or call ",
           "two columns `from` and `to`")
  }
  1:2
}

starts_with_attribute <- function(frame) {
  columns <- lapply(1:3, function(i) utils::head(frame[[i]], 1e5))
  if (!all(vapply(columns, is.atomic, TRUE))) return(FALSE)
  later <- common_share(columns[[2]], columns[[3]])
  later >= 0.5 && later > 2.5 * common_share(columns[[1]], columns[[2]])
}

# Past 2^53 as.numeric() would make ties.
numeric_order <- function(names) {
  order(as.numeric(names), nchar(names), names, method = "radix")
}

from_data_frame <- function(frame) {
  frame <- as.data.frame(frame)
  if (is.null(named_ends(names(frame))) && is_labelled_matrix(frame)) {
    return(from_matrix(as.matrix(frame), is_surely_matrix = TRUE))
  }
  ends <- end_values(frame)
  # The order of the command-line tool, so that ties fall the same way.
  vertices <- unique(as.vector(rbind(ends[[1]], ends[[2]])))
  names <- as_names(vertices)
  if ("" %in% names) refuse("graph", "has an empty name for an edge's end")
  sorted <- seq_along(names)
  if (all(grepl("^-?[0-9]+$", names))) {
    sorted <- if (is.numeric(vertices)) order(vertices) else numeric_order(names)
  }
  new_graph(match(ends[[1]], vertices[sorted]), match(ends[[2]], vertices[sorted]),
            length(names), names[sorted], "data frame")
}

end_values <- function(frame) {
  ends <- lapply(end_columns(frame), function(column) frame[[column]])
  if (!all(vapply(ends, function(end) is.atomic(end) && is.null(dim(end)), TRUE))) {
    refuse("graph", "must hold an edge's ends in plain columns of names or numbers")
  }
  ends <- lapply(ends, function(end) if (inherits(end, "integer64")) as_names(end) else end)
  missing <- which(is.na(ends[[1]]) | is.na(ends[[2]]))
  if (length(missing) > 0) refuse("graph", "has NA for an edge's end in row ", missing[1])
  if (any(vapply(ends, function(end) is_plain_number(end) && any(abs(end) > 2^53), TRUE))) {
    warning("`graph` has ids above 2^53, which R rounds, so distinct vertices may have merged; ",
            "read them as strings or as integer64", call. = FALSE)
  }
  if (is.numeric(ends[[1]]) && is.numeric(ends[[2]])) ends else lapply(ends, as_end_names)
}
