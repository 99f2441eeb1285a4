# A model's `exposure` and `transmission`, or the costs of edges. The core checks their range.

# The word that each takes in place of numbers.
figure_rules <- c(exposure = "rows", transmission = "cascade")

is_one_string <- function(x) is.character(x) && length(x) == 1 && !is.na(x)

is_rule <- function(figures) is_one_string(figures) && figures %in% figure_rules

is_attribute_name <- function(figures) is_one_string(figures) && !is_rule(figures)

# Numbers in place of texts that all spell one, such as "$1,250.00". Anything else stays as it is.
with_numbers <- function(values, argument) {
  if (is.factor(values)) values <- stats::setNames(as.character(values), names(values))
  if (!is.character(values)) return(values)
  numbers <- tryCatch(core_numbers(as_texts(values)), "std::invalid_argument" = function(error) {
    refuse(argument, conditionMessage(error))
  })
  if (any(is.nan(numbers) & !core_are_absent(as_texts(values)))) return(values)
  stats::setNames(replace(numbers, is.nan(numbers), NA), names(values))
}

# NULL, the rule's word, or a list of the `numbers` and their `name`.
as_figures <- function(listing, figures, argument) {
  rule <- unname(as.list(figure_rules)[[argument]])
  if (is.null(figures) || identical(unname(figures), rule)) return(figures)
  name <- if (is_one_string(figures)) figures else ""
  figures <- by_edge(listing, figures, argument)
  figures <- with_numbers(figures, argument)
  if (!is.numeric(figures) && !is.logical(figures)) {
    if (name != "") {
      refuse(argument, "names ", shown(name), ", which must hold numbers, not ", class(figures)[1])
    }
    refuse(argument, "must be numbers", if (!is.null(rule)) c(", ", shown(rule)),
           " or the name of an edge attribute or column, not ", shown(figures))
  }
  check_figure_count(listing, length(figures), argument)
  list(numbers = as.numeric(figures), name = enc2utf8(name))
}

# What a name stands for, or those of some figures that belong to the rows that are edges.
by_edge <- function(listing, figures, argument) {
  is_name <- is_one_string(figures)
  if (is_name) figures <- figures_called(listing, figures, argument)
  if (inherits(figures, "integer64")) figures <- as.numeric(as_names(figures))
  is_by_row <- !is_name && isTRUE(length(figures) == listing[["row_count"]])
  if (is_by_row) figures[listing[["rows"]]] else figures
}

check_figure_count <- function(listing, given, argument) {
  count <- nrow(listing$ends)
  if (given != count) {
    refuse(argument, "must have a number for each of the ", count, " ", listing$unit, "s",
           if (listing$unit == "cell") " other than 0", ", not ", given)
  }
}

figures_called <- function(listing, name, argument) {
  known <- listing$attributes
  if (name %in% known) return(listing$fetch(name))
  rule <- as.list(figure_rules)[[argument]]
  kind <- switch(listing$unit, edge = "an edge attribute", row = "a column beside the ends",
                 cell = "the word for a matrix's cells")
  refuse(argument, "names ", shown(name), ", which is ",
         if (is.null(rule)) "not " else c("neither ", shown(rule), " nor "), kind,
         "; the graph has ",
         if (length(known) == 0) "none" else toString(encodeString(known, quote = "\"")))
}

# Such as: row 3 (from "Ann" to "Bo").
edge_label <- function(model, id) {
  ends <- vapply(vertex_labels(model[["graph"]], as.integer(model$ends[id, ])), shown, "")
  if (model$unit == "cell") return(sprintf("cell [%s, %s]", ends[1], ends[2]))
  if (!is.null(model[["rows"]])) id <- model[["rows"]][id]
  sprintf("%s %.0f (from %s to %s)", model$unit, id, ends[1], ends[2])
}
