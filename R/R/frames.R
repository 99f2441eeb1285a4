# Data frames, read as the chooser that all hosts share says to.

is_plain <- function(column) {
  is.atomic(column) && is.null(dim(column))
}

is_plain_number <- function(column) {
  (is.numeric(column) || is.logical(column)) && !is.object(column) && is.null(dim(column))
}

# Cells as they would stand in a file.
as_texts <- function(values) {
  texts <- enc2utf8(as_names(values))
  texts[is.na(texts)] <- ""
  texts
}

# Whether the row names may do more than number the rows.
has_row_labels <- function(frame) {
  .row_names_info(frame) > 0 &&
    (is.character(attr(frame, "row.names")) || all(vapply(frame, is_plain_number, TRUE)))
}

# The frame's columns, after its row names if those count, and what the chooser makes of them.
choose_reading <- function(frame, how = list(), is_pivot = FALSE) {
  has_index <- has_row_labels(frame)
  columns <- c(if (has_index) list(rownames(frame)), as.list(frame))
  rows <- core_rows_to_sample(nrow(frame), length(columns))
  cells <- lapply(columns, function(column) {
    if (!is_plain(column)) return(rep("{}", length(rows)))
    # Without bit64, subsetting would drop the class.
    as_texts(if (inherits(column, "integer64")) as_names(column)[rows] else column[rows])
  })
  named <- match(unlist(Filter(is_attribute_name, how$figures)), names(columns))
  figure <- c(named[!is.na(named)], 0)[1]
  reading <- in_words(core_choose(
    as_texts(names(columns)), cells, nrow(frame), has_index, is_pivot, as.list(how$given), figure,
    has_figures(how), function(column) as_texts(check_ends(columns[column])[[1]])
  ))
  c(reading, list(cells = columns))
}

has_figures <- function(how) !all(vapply(how$figures, function(x) is.null(x) || is_rule(x), TRUE))

# `skipped` counts the rows above `frame` that were further rows of the header.
from_data_frame <- function(frame, how, skipped = 0) {
  frame <- as.data.frame(frame)
  reading <- choose_reading(frame, how)
  if (reading$kind %in% c("header", "subheading")) {
    return(from_data_frame(without_first_row(frame, reading$kind == "header"), how, skipped + 1))
  }
  chosen <- reading$cells[reading$columns]
  rest <- reading$cells[setdiff(seq_along(reading$cells), reading$columns)]
  switch(
    reading$kind,
    edges = from_rows(frame, reading, skipped),
    two_rows = from_ends(lapply(1:2, function(row) unlist(lapply(rest, `[`, row)))),
    matrix = from_labelled_matrix(do.call(cbind, lapply(unname(rest), as_ties, blank = NA)),
                                  if (length(chosen) > 0) as_names(chosen[[1]]), names(rest), how)
  )
}

with_direction <- function(listing, reading, rows) {
  said <- c("direction", "lists_contacts", "has_times", "is_weighted")
  listing[said] <- reading[said]
  if (length(reading$direction_column) == 0) return(listing)
  cells <- reading$cells[[reading$direction_column]][rows]
  distinct <- unique(cells)
  said <- core_directions(as_texts(distinct))
  kinds <- unique(replace(said, said == "unsaid", listing$direction))
  if (length(kinds) > 1) kinds <- c(intersect("unsaid", kinds), "one_way")
  listing$direction <- c(kinds, listing$direction)[1]
  listing$goes_both_ways <- cells %in% distinct[said == "both_ways"]
  listing
}

without_first_row <- function(frame, has_names) {
  if (has_names) names(frame) <- vapply(frame, function(column) as_texts(column[1])[1], "")
  below <- frame[-1, , drop = FALSE]
  if (!is.character(attr(frame, "row.names"))) rownames(below) <- NULL
  below
}

# Of the rows that lack an end, but are not blank.
warn_of_gaps <- function(frame, rows, skipped) {
  is_filled <- function(column) {
    if (is_plain(column)) !core_are_blank(as_texts(column[rows])) else logical(length(rows))
  }
  rows <- rows[Reduce(`|`, lapply(frame, is_filled), FALSE)]
  if (length(rows) == 0) return()
  first <- sprintf("row %.0f", rows[1] + skipped)
  warning("`graph` ", core_missing_ends(length(rows), first), call. = FALSE)
}

from_rows <- function(frame, reading, skipped) {
  ends <- reading$cells[reading$columns]
  edges <- reading[["edges"]]
  if (is.null(edges)) {
    listing <- from_ends(ends, reading$expects_gaps)
    edges <- list(rows = seq_len(nrow(frame)), gaps = listing$gaps)
    if (length(edges$gaps) > 0) edges$rows <- edges$rows[-edges$gaps]
  } else {
    listing <- from_ends(list(edges$names, edges$names))
    listing$ends <- cbind(listing$ends[edges$tails], listing$ends[edges$heads])
  }
  if (length(edges$gaps) > 0) warn_of_gaps(frame, edges$gaps, skipped)
  if (skipped > 0 || length(edges$gaps) > 0 || !is.null(edges[["names"]])) {
    listing[c("rows", "row_count")] <- list(edges$rows + skipped, nrow(frame) + skipped)
  }
  listing <- with_attributes(listing, setdiff(names(frame), names(ends)), function(name) {
    column <- frame[[name]]
    if (inherits(column, "integer64")) column <- as.numeric(as_names(column))
    if (is_plain(column) && !is.null(listing[["rows"]])) column[edges$rows] else column
  }, "row")
  with_direction(listing, reading, edges$rows)
}

are_ids <- function(end) {
  if (inherits(end, "integer64") || is.integer(end) && !is.object(end)) return(TRUE)
  is.double(end) && !is.object(end) && all(end == trunc(end) & abs(end) < 2^63, na.rm = TRUE)
}

# Spelling a double is slow, so each is spelled once.
as_end_names <- function(values) {
  if (!is.double(values) || inherits(values, "integer64")) return(as_names(values))
  distinct <- unique(values)
  as_names(distinct)[match(values, distinct)]
}

# A row with one end gives a vertex and no edge. The listing's `gaps` are such rows.
from_ends <- function(ends, expects_gaps = FALSE) {
  check_ends(ends)
  if (!are_ids(ends[[1]]) || !are_ids(ends[[2]])) ends <- lapply(ends, as_end_names)
  found <- core_number_ends(ends[[1]], ends[[2]], expects_gaps, composed, folded)
  if (found$twins != "") warning("`graph`: ", found$twins, call. = FALSE)
  listing <- new_listing(found$ends, length(found$names), as.character(found$names), "data frame")
  listing[c("gaps", "are_integers")] <- found[c("gaps", "are_integers")]
  listing
}

check_ends <- function(ends) {
  if (!all(vapply(ends, is_plain, TRUE))) {
    refuse("graph", "must hold an edge's ends in plain columns of names or numbers")
  }
  is_rounded <- function(end) is_plain_number(end) && any(abs(end) > 2^53, na.rm = TRUE)
  if (any(vapply(ends, is_rounded, TRUE))) {
    warning("`graph` has ids above 2^53, which R rounds, so distinct vertices may have merged; ",
            "read them as strings or as integer64", call. = FALSE)
  }
  invisible(ends)
}
