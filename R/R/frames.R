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
choose_reading <- function(frame, is_pivot = FALSE) {
  has_index <- has_row_labels(frame)
  columns <- c(if (has_index) list(rownames(frame)), as.list(frame))
  rows <- core_rows_to_sample(nrow(frame), length(columns))
  cells <- lapply(columns, function(column) {
    if (!is_plain(column)) return(rep("{}", length(rows)))
    # Without bit64, subsetting would drop the class.
    as_texts(if (inherits(column, "integer64")) as_names(column)[rows] else column[rows])
  })
  reading <- core_choose(as_texts(names(columns)), cells, nrow(frame), has_index, is_pivot)
  c(reading, list(cells = columns))
}

# Code that is true of the cells with a tie.
tie_test <- function(cells) {
  if (is_plain_number(cells)) return(if (any(cells < 0, na.rm = TRUE)) " != 0" else " > 0")
  texts <- unique(as_texts(cells))
  c(" %in% ", deparse(texts[which(core_ties(texts) != 0)], width.cutoff = 500))
}

with_advice <- function(doubt, cells = NULL) {
  names <- names(cells)
  code <- function(chosen) paste(deparse(names[chosen], width.cutoff = 500), collapse = "")
  column <- function(i) paste0("graph[[", code(doubt$columns[i]), "]]")
  first <- column(1)
  split <- function(i) {
    paste0("strsplit(sub(\"^$\", \" \", ", column(i), "), ", deparse(doubt$mark), ", fixed = TRUE)")
  }
  advice <- switch(
    doubt$remedy,
    choose = c("; to choose the ends, call two columns `from` and `to`, or pass them alone",
               if (length(doubt$columns) > 0) c(", as in graph[", code(doubt$columns), "]")),
    lists = c("; for a vertex and its neighbours pass na.omit(data.frame(", first,
              ", unlist(graph[", code(doubt$columns[-1]), "]))), or else the ends' two columns"),
    weight = c("; keep only the ties, as in graph[which(", first,
               tie_test(cells[[doubt$columns]]), "), ]"),
    threshold = "; set weak ties to 0",
    split = c("; if they do, pass do.call(rbind, unname(Map(expand.grid, from = ", split(1),
              ", to = ", split(2), ")))"),
    two_mode = c("; to keep them apart, pass data.frame(from = sub(\"^\", \"r\", ", first,
                 "), to = sub(\"^\", \"c\", ", column(2), "))"),
    pivot = c("; if they do, pass as.data.frame(tapply(as.character(", column(3), "), graph[",
              code(doubt$columns[1:2]), "], toString))"),
    no_header = "; read the file again with header = FALSE or col_names = FALSE"
  )
  paste(c(if (is.null(advice)) "`graph` " else "`graph`: ", doubt$problem, advice), collapse = "")
}

# Where the edges have figures, a weak or absent tie counts for as little as it should.
warn_of <- function(doubts, figures, cells = NULL) {
  is_weighed <- any(vapply(figures, function(x) !is.null(x) && !is_rule(x), TRUE))
  for (doubt in doubts) {
    if (is_weighed && doubt$remedy %in% c("weight", "threshold")) next
    warning(with_advice(doubt, cells), call. = FALSE)
  }
}

# `skipped` counts the rows above `frame` that were further rows of the header.
from_data_frame <- function(frame, figures, skipped = 0) {
  frame <- as.data.frame(frame)
  # The chooser does not see a column of figures, so it cannot take one for an end.
  is_figure <- names(frame) %in% unlist(Filter(is_attribute_name, figures))
  reading <- choose_reading(if (any(is_figure)) frame[!is_figure] else frame)
  if (reading$kind %in% c("header", "subheading")) {
    below <- without_first_row(frame, reading$kind == "header" && !any(is_figure))
    return(from_data_frame(below, figures, skipped + 1))
  }
  cells <- reading$cells
  chosen <- cells[reading$columns]
  rest <- cells[setdiff(seq_along(cells), reading$columns)]
  if (reading$kind == "unsure") stop(with_advice(reading$doubts[[1]], cells), call. = FALSE)
  # First, since a wrong guess may be why the rest fails.
  warn_of(reading$doubts, figures, cells)
  switch(
    reading$kind,
    edges = with_direction(from_rows(frame, chosen, reading$expects_gaps, skipped), reading),
    lists = from_lists(frame, chosen, skipped),
    two_rows = from_ends(lapply(1:2, function(row) unlist(lapply(rest, `[`, row)))),
    matrix = from_labelled_matrix(do.call(cbind, lapply(unname(rest), as_ties, blank = NA)),
                                  if (length(chosen) > 0) as_names(chosen[[1]]), names(rest),
                                  figures)
  )
}

with_direction <- function(listing, reading) {
  said <- c("direction", "lists_contacts", "is_weighted")
  listing[said] <- reading[said]
  if (length(reading$direction_column) == 0) return(listing)
  cells <- reading$cells[[reading$direction_column]]
  cells <- without_rows(cells, listing$gaps)
  distinct <- unique(cells)
  said <- core_directions(as_texts(distinct))
  kinds <- unique(replace(said, said == "unsaid", listing$direction))
  listing$direction <- if (length(kinds) == 1) kinds else c(intersect("unsaid", kinds), "one_way")[1]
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

without_rows <- function(cells, rows) if (length(rows) > 0) cells[-rows] else cells

from_rows <- function(frame, ends, expects_gaps, skipped) {
  listing <- from_ends(ends, expects_gaps)
  rows <- without_rows(seq_len(nrow(frame)), listing$gaps)
  if (length(listing$gaps) > 0) warn_of_gaps(frame, listing$gaps, skipped)
  if (length(rows) < nrow(frame) + skipped) {
    listing[c("rows", "row_count")] <- list(rows + skipped, nrow(frame) + skipped)
  }
  with_attributes(listing, setdiff(names(frame), names(ends)), function(name) {
    column <- frame[[name]]
    if (inherits(column, "integer64")) column <- as.numeric(as_names(column))
    if (is_plain(column)) without_rows(column, listing$gaps) else column
  }, "row")
}

from_lists <- function(frame, columns, skipped) {
  check_ends(columns[1])
  columns <- lapply(columns, as_names)
  neighbours <- as.vector(do.call(rbind, unname(columns[-1])))
  neighbours[core_are_absent(as_texts(neighbours))] <- NA
  warn_of_gaps(frame, which(core_are_gaps(as_texts(columns[[1]]), FALSE)), skipped)
  from_ends(list(rep(columns[[1]], each = length(columns) - 1), neighbours))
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
  found <- core_number_ends(ends[[1]], ends[[2]], expects_gaps, composed)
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
}
