# `costs`, or a model's `values`, as a number for each vertex, or NULL. The core checks their range.
as_costs <- function(graph, costs, argument = "costs") {
  if (is.null(costs)) return(NULL)
  if (is.character(costs) && length(costs) == 1) costs <- costs_called(graph, costs, argument)
  if (inherits(costs, "integer64")) {
    costs <- stats::setNames(as.numeric(as_names(costs)), names(costs))
  }
  costs <- with_numbers(costs, argument)
  if (!is.numeric(costs)) {
    refuse(argument, "must be numbers, \"degree\" or the name of a numeric vertex attribute, not ",
           shown(costs))
  }
  size <- igraph::vcount(graph)
  if (are_other_names(names(costs), vertex_names(graph))) {
    return(costs_by_name(graph, costs, argument))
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

costs_by_name <- function(graph, costs, argument) {
  ids <- ids_by_name(graph, names(costs), argument)
  if (anyDuplicated(ids)) refuse(argument, "repeats ", shown(names(costs)[anyDuplicated(ids)]))
  missing <- setdiff(seq_len(igraph::vcount(graph)), ids)
  if (length(missing) > 0) {
    refuse(argument, "has no ", sub("s$", "", argument), " for ",
           shown(vertex_labels(graph, missing[1])))
  }
  as.numeric(costs)[order(ids)]
}

# Results saved before there were costs have no such field.
has_costs <- function(x) {
  !is.null(x[["total_cost"]])
}

# How far along a result is, before any removal and after each: by cost if there are costs.
shares_spent <- function(x) share_of(spent_along(x), total_cost_of(x))

spent_along <- function(x) if (has_costs(x)) x$cost else seq_along(x$largest_component) - 1

total_cost_of <- function(x) if (has_costs(x)) x$total_cost else igraph::vcount(x$graph)

share_of <- function(spent, total_cost) if (total_cost > 0) spent / total_cost else 0 * spent
