# Data frames, read as the chooser that all hosts share says to.

# A factor of numbers has levels like "1e+05", which must meet the 100000 of the other column.
as_end_names <- function(values) {
  distinct <- unique(values)
  names <- core_trimmed(as_names(distinct))
  short <- grepl("^-?[0-9](\\.[0-9]+)?e\\+[0-9]+$", names, useBytes = TRUE)
  names[short] <- as_names(as.numeric(names[short]))
  names[match(values, distinct)]
}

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
  if (is_plain_number(cells)) return(" > 0")
  texts <- unique(as_texts(cells))
  c(" %in% ", deparse(texts[which(core_ties(texts) != 0)], width.cutoff = 500))
}

with_advice <- function(doubt, cells = NULL) {
  names <- names(cells)
  code <- function(chosen) paste(deparse(names[chosen], width.cutoff = 500), collapse = "")
  first <- paste0("graph[[", code(doubt$columns[1]), "]]")
  advice <- switch(
    doubt$remedy,
    choose = c("; to choose the ends, call two columns `from` and `to`, or pass them alone",
               if (length(doubt$columns) > 0) c(", as in graph[", code(doubt$columns), "]")),
    lists = c("; for a vertex and its neighbours pass na.omit(data.frame(", first,
              ", unlist(graph[", code(doubt$columns[-1]), "]))), or else the ends' two columns"),
    weight = c("; keep only the ties, as in graph[which(", first,
               tie_test(cells[[doubt$columns]]), "), ]"),
    threshold = "; set weak ties to 0"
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

from_data_frame <- function(frame, figures) {
  frame <- as.data.frame(frame)
  # The chooser does not see a column of figures, so it cannot take one for an end.
  is_figure <- names(frame) %in% unlist(Filter(is_attribute_name, figures))
  reading <- choose_reading(if (any(is_figure)) frame[!is_figure] else frame)
  cells <- reading$cells
  chosen <- cells[reading$columns]
  rest <- cells[setdiff(seq_along(cells), reading$columns)]
  if (reading$kind == "unsure") stop(with_advice(reading$doubts[[1]], cells), call. = FALSE)
  # First, since a wrong guess may be why the rest fails.
  warn_of(reading$doubts, figures, cells)
  switch(
    reading$kind,
    edges = with_attributes(from_ends(chosen), setdiff(names(frame), names(chosen)),
                            function(name) frame[[name]], "row"),
    lists = from_lists(chosen),
    two_rows = from_ends(lapply(1:2, function(row) unlist(lapply(rest, `[`, row)))),
    matrix = from_labelled_matrix(do.call(cbind, lapply(unname(rest), as_ties)),
                                  if (length(chosen) > 0) as_names(chosen[[1]]), names(rest),
                                  figures)
  )
}

from_lists <- function(columns) {
  columns <- lapply(columns, function(column) replace(as_names(column), is.na(column), NA))
  owners <- rep(columns[[1]], each = length(columns) - 1)
  check_ends(columns[c(1, 1)])
  neighbours <- as.vector(do.call(rbind, unname(columns[-1])))
  # A loop keeps a vertex that names nobody.
  is_absent <- core_are_absent(as_texts(neighbours))
  listing <- from_ends(list(owners, ifelse(is_absent, owners, neighbours)))
  listing$graph <- igraph::delete_edges(listing$graph, which(is_absent))
  listing[c("from", "to")] <- list(listing$from[!is_absent], listing$to[!is_absent])
  listing
}

# Past 2^53 as.numeric() would make ties.
numeric_order <- function(names) {
  order(as.numeric(names), nchar(names), names, method = "radix")
}

from_ends <- function(ends) {
  ends <- lapply(ends, function(end) if (inherits(end, "integer64")) as_names(end) else end)
  check_ends(ends)
  if (!is.numeric(ends[[1]]) || !is.numeric(ends[[2]])) ends <- lapply(ends, as_end_names)
  # The order of the command-line tool, so that ties fall the same way.
  vertices <- unique(as.vector(rbind(ends[[1]], ends[[2]])))
  names <- as_names(vertices)
  if ("" %in% names) refuse("graph", "has an empty name for an edge's end")
  sorted <- seq_along(names)
  if (all(grepl("^-?[0-9]+$", names, useBytes = TRUE))) {
    sorted <- if (is.numeric(vertices)) order(vertices) else numeric_order(names)
  }
  new_listing(match(ends[[1]], vertices[sorted]), match(ends[[2]], vertices[sorted]),
              length(names), names[sorted], "data frame")
}

check_ends <- function(ends) {
  if (!all(vapply(ends, is_plain, TRUE))) {
    refuse("graph", "must hold an edge's ends in plain columns of names or numbers")
  }
  missing <- which(is.na(ends[[1]]) | is.na(ends[[2]]))
  if (length(missing) > 0) refuse("graph", "has NA for an edge's end in row ", missing[1])
  if (any(vapply(ends, function(end) is_plain_number(end) && any(abs(end) > 2^53), TRUE))) {
    warning("`graph` has ids above 2^53, which R rounds, so distinct vertices may have merged; ",
            "read them as strings or as integer64", call. = FALSE)
  }
}
