# `costs`, or a model's `values`, as a number for each vertex, or NULL. The core checks their range.
as_costs <- function(graph, costs, argument = "costs") {
  if (is.null(costs)) return(NULL)
  if (is_one_string(costs)) {
    costs <- stats::setNames(costs_called(graph, costs, argument), vertex_names(graph))
  }
  if (is.data.frame(costs)) costs <- costs_in_frame(graph, costs, argument)
  if (inherits(costs, "integer64")) {
    costs <- stats::setNames(as.numeric(as_names(costs)), names(costs))
  }
  costs <- with_numbers(costs, argument)
  if (!is.numeric(costs)) {
    refuse(argument, "must be numbers, \"degree\" or the name of a numeric vertex attribute, not ",
           shown(costs))
  }
  in_vertex_order(graph, costs, argument)
}

in_vertex_order <- function(graph, costs, argument) {
  size <- igraph::vcount(graph)
  if (are_other_names(names(costs), vertex_names(graph))) {
    return(costs_by_name(graph, costs, argument))
  }
  if (is.null(names(costs)) && identical(source_of(graph), "data frame") && size > 0) {
    refuse(argument, "must have names, since a data frame shows no order of its vertices; pass ",
           "setNames(numbers, names), or a data frame of names and numbers")
  }
  if (length(costs) != size) {
    refuse(argument, "must have a number for each of the ", size, " vertices, not ", length(costs))
  }
  as.numeric(costs)
}

# The same for a model, whose degrees the core counts.
as_model_costs <- function(graph, costs, argument) {
  if (identical(costs, "degree")) costs else as_costs(graph, costs, argument)
}

are_other_names <- function(given, own) !is.null(given) && !is.null(own) && !identical(given, own)

costs_called <- function(graph, word, argument) {
  if (identical(word, "degree")) return(unname(igraph::degree(simple_copy(graph))))
  if (!word %in% igraph::vertex_attr_names(graph)) {
    refuse(argument, "names ", shown(word), ", which is neither \"degree\" nor a vertex attribute")
  }
  unname(igraph::vertex_attr(graph, word))
}

costs_in_frame <- function(graph, frame, argument) {
  is_headed <- sub("s$", "", tolower(names(frame))) == sub("s$", "", argument)
  has_row_names <- is.character(attr(frame, "row.names"))
  if (sum(is_headed) != 1 && ncol(frame) != 2 - has_row_names) {
    refuse(argument, "has the columns ", toString(names(frame)), "; pass only the names and the ",
           "numbers")
  }
  column <- if (sum(is_headed) == 1) which(is_headed) else ncol(frame)
  stats::setNames(frame[[column]], names_in(frame[-column], graph, argument))
}

# Other names are passed over, since a table of vertices may list some that have no edge.
costs_by_name <- function(graph, costs, argument) {
  is_other <- is.na(match_names(names(costs), vertex_names(graph)))
  others <- names(costs)[is_other]
  costs <- costs[!is_other]
  ids <- ids_by_name(graph, names(costs), argument)
  if (anyDuplicated(ids)) refuse(argument, "repeats ", shown(names(costs)[anyDuplicated(ids)]))
  missing <- setdiff(seq_len(igraph::vcount(graph)), ids)
  if (length(missing) > 0) {
    refuse(argument, "has no ", sub("s$", "", argument), " for ",
           shown(vertex_labels(graph, missing[1])),
           if (length(others) > 0) c("; it names ", shown(others[1]), ", which is no vertex"))
  }
  as.numeric(costs)[order(ids)]
}

# Results saved before there were costs have no such field.
has_costs <- function(x) {
  !is.null(x[["total_cost"]])
}

# How far along a result is, before any removal and after each: by cost if there are costs.
shares_spent <- function(x) share_of(spent_along(x), total_cost_of(x))

spent_along <- function(x) if (has_costs(x)) x$cost else c(0, seq_along(x$ids))

total_cost_of <- function(x) {
  if (has_costs(x)) return(x$total_cost)
  if (is.null(x[["ends"]])) igraph::vcount(x$graph) else igraph::ecount(x$graph)
}

share_of <- function(spent, total_cost) if (total_cost > 0) spent / total_cost else 0 * spent
