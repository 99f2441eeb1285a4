#' A model of how something travels over a network
#'
#' Describes an infection or a message for [ci_simulate()], [ci_vaccinate()], [ci_spreaders()] and
#' [ci_compare()]. Each arc transmits at most once, with its own probability. That is the final size
#' of an SIR epidemic, and also the independent cascade. Give either `beta` or `transmission`.
#' With a `rate` in their place, or the `time` of each contact, it is an SEIR epidemic in time.
#'
#' @section Figures on the edges:
#' `exposure` and `transmission` each take:
#' * the name of an edge attribute of an igraph, tidygraph or network object;
#' * the name of a data frame's column, which is then never taken for an end;
#' * `"weight"` for the cells of a matrix or [table()];
#' * a number for each edge or row, or for each cell other than 0, column by column.
#'
#' A repeated edge counts once, unless there is an `exposure`, which adds up, or a probability for
#' each, where each is another chance. With `mode = "all"`, a graph that lists every edge from both
#' ends with the same figure, as a symmetric matrix does, counts it once, except under
#' `exposure = "rows"`. Loops are ignored.
#'
#' @section Time:
#' `rate = b, recovery = g` is the epidemic of `igraph::sir(graph, b, g)`.
#'
#' With `time`, each edge or row is one contact. It can transmit if it falls after the onset of an
#' illness, and no later than its end. Known sources are infected just before the record starts, and
#' other first cases at a random time within the period, or within the record if it has none.
#' Lengths of time are in days if the times are dates, and otherwise in the times' own unit.
#'
#' @section Finding beta:
#' For a first case to infect \eqn{R} others on average, `beta` is \eqn{R} over the mean degree.
#' With an `exposure`, start from \eqn{R} over a vertex's mean total exposure, and raise that if
#' some contacts are long enough to transmit almost surely.
#'
#' @param graph An igraph, tidygraph or network object, a data frame of edges or an adjacency
#'   matrix: see [collinf-package].
#' @param beta The probability that an edge, or one unit of `exposure`, transmits.
#' @param exposure Each edge's seconds, messages or the like. An edge transmits with probability
#'   `1 - (1 - beta)^exposure`. `"rows"` counts how often it is listed, for a raw list of contacts;
#'   it is refused for a graph whose repeats may have been merged.
#' @param transmission In place of `beta`, each edge's own probability. Or `"cascade"`: an arc's
#'   share of all the `exposure` into its head, with 1 for each arc if there is none.
#' @param mode `"out"` follows the arcs, `"in"` goes against them and `"all"` ignores direction. By
#'   default it follows what the graph declares, a matrix that is not symmetric, and headers such as
#'   `sender` and `recipient`. It is `"all"` for headers such as `node1` and `node2`, pairs that are
#'   all listed both ways, and ten rows or more that all have the smaller id first. Otherwise, as
#'   for `from` and `to`, it must be given. An undirected object always transmits both ways.
#' @param values What reaching each vertex counts, such as a risk or a customer's worth: numbers
#'   from 0 up; a data frame of names and numbers; the name of a vertex attribute; or `"degree"`. By
#'   default 1. Numbers are matched by name if they have names, which for a data frame they must.
#' @param efficacy The probability that a dose protects fully; otherwise it does nothing. By default
#'   1.
#' @param prevalence The probability that each vertex is a first case. It is the start of every call
#'   that gives none of its own.
#' @param remove With `"edges"`, [ci_vaccinate()] chooses edges to close, and the `immunized` of
#'   [ci_simulate()] are edges; either takes this beside a model too. Repeats are closed together,
#'   unless each has its own exposure or probability.
#' @param rate In place of `beta`, the transmissions along an edge in one unit of time, times its
#'   `exposure`.
#' @param time Each contact's time, given like `exposure`: numbers, a `Date`, a `POSIXct`, or texts
#'   that spell any of those.
#' @param date_order `"dmy"`, `"mdy"` or `"ymd"`, for texts such as `"01/03/2024"` that do not tell.
#' @param infectious,recovery A case is infectious for so long, or recovers at this rate, which is 0
#'   for SI. `rate` and `time` need one of them.
#' @param latent From infection until a case is infectious; by default 0.
#' @param period Needed with `time`: the record repeats this often, or `"none"`.
#' @param horizon Count only infections within this time of the first; in a model with no time,
#'   within so many generations.
#' @param x A model.
#' @param ... Must be empty; `print()` ignores it.
#' @return A `ci_contagion`, with the `graph` as an igraph object and a `description` in words. It
#'   is plain data, so it can be saved or sent to a worker.
#' @references
#' Kempe, D., Kleinberg, J. and Tardos, E. (2003). Maximizing the spread of influence through a
#' social network. *Proceedings of KDD*, 137.
#' @examples
#' contacts <- data.frame(from = c("Ann", "Ann", "Bo", "Cy"), to = c("Bo", "Cy", "Cy", "Di"),
#'                        minutes = c(90, 5, 30, 60))
#' model <- ci_contagion(contacts, beta = 0.01, exposure = "minutes", mode = "all")
#' model
#' ci_simulate(model, sources = "Ann")$probability
#'
#' ci_contagion(contacts, transmission = "cascade", mode = "out")
#'
#' contacts$day <- as.Date("2024-03-04") + c(0, 0, 1, 3)
#' ci_contagion(contacts, beta = 0.3, time = "day", infectious = 5, period = 7, mode = "all")
#' @export
ci_contagion <- function(graph, beta = NULL, exposure = NULL, transmission = NULL, mode = NULL,
                         values = NULL, efficacy = 1, prevalence = NULL, ..., remove = NULL,
                         rate = NULL, time = NULL, date_order = NULL, infectious = NULL,
                         recovery = NULL, latent = NULL, period = NULL, horizon = NULL) {
  check_call()
  model <- do.call("new_model", c(alist(graph), mget(model_arguments(), environment())))
  model$prevalence <- check_number(prevalence, "prevalence", null = TRUE)
  attr(model, "built") <- new.env(parent = emptyenv())
  model$description <- core_describe(model_input(model), model$prevalence)
  model
}

#' @rdname ci_contagion
#' @export
print.ci_contagion <- function(x, ...) {
  writeLines(wrapped(core_sentences_on_model(x$description, igraph::vcount(x[["graph"]]),
                                             x$prevalence)))
  invisible(x)
}

# A model's own graph may lack its edges, which are in `ends`; see graph_of().
#' @export
`$.ci_contagion` <- function(x, name) {
  part <- x[[name]]
  if (name != "graph" || igraph::ecount(part) > 0 || nrow(x$ends) == 0) return(part)
  new_graph(x$ends[seq_len(x$edge_count), , drop = FALSE], igraph::vcount(part), vertex_names(part),
            source_of(part))
}

is_model <- function(x) inherits(x, "ci_contagion")

has_values <- function(model) !is.null(model$options$values)

without_null <- function(arguments) Filter(Negate(is.null), arguments)

# The core has not checked this yet; any call on it does.
new_model <- function(graph, beta = NULL, exposure = NULL, transmission = NULL, mode = NULL,
                      values = NULL, efficacy = 1, remove = NULL, rate = NULL, time = NULL,
                      date_order = NULL, infectious = NULL, recovery = NULL, latent = NULL,
                      period = NULL, horizon = NULL) {
  listing <- as_listing(graph, list(time, exposure, transmission))
  graph <- graph_of(listing, needs_edges = FALSE)
  options <- c(checked_options(environment(), "model_options"), list(
    exposure = as_figures(listing, exposure, "exposure"),
    transmission = as_figures(listing, transmission, "transmission"),
    values = as_model_costs(graph, values, "values"),
    time = as_times(graph, listing, time, date_order),
    lists_contacts = isTRUE(listing$lists_contacts),
    has_times = isTRUE(listing[["has_times"]])
  ))
  model <- list(graph = graph, ends = listing$ends, edge_count = nrow(listing$ends),
                unit = listing$unit, options = options)
  model$rows <- listing[["rows"]]
  structure(with_mode(model, listing), class = "ci_contagion")
}

# Settles the mode, and lists undirected edges among arcs from both ends.
with_mode <- function(model, listing) {
  numbered <- names(Filter(is.list, model$options[c(names(figure_rules), "time")]))
  figures <- if (length(numbered) > 0) model$options[[numbered[1]]]$numbers else numeric()
  arcs <- along_mode(listing, model$options$mode, figures)
  model$options$mode <- arcs$mode
  if (nrow(arcs$ends) == nrow(model$ends)) return(model)
  model$ends <- arcs$ends
  for (name in numbered) {
    numbers <- model$options[[name]]$numbers
    model$options[[name]]$numbers <- c(numbers, numbers[listing$goes_both_ways])
  }
  model
}

model_arguments <- function() names(formals(new_model))[-1]

# A model as it is, or one from a graph and a list of the model's arguments.
as_model <- function(model, arguments) {
  arguments <- without_null(arguments)
  if (!is_model(model)) return(do.call("new_model", c(alist(model), arguments)))
  if (!is.null(arguments$remove)) model$options$remove <- check_word(arguments$remove, "remove")
  arguments$remove <- NULL
  if (length(arguments) > 0) {
    refuse(names(arguments)[1], "cannot be given beside a model; give it to ci_contagion()")
  }
  model
}

# The ids of the `sources`, or the `prevalence`, or for a random start neither.
as_start <- function(model, sources, prevalence) {
  if (!is.null(sources) && !is.null(prevalence)) {
    refuse("sources", "and `prevalence` are two ways to start; give only one")
  }
  if (is.null(sources) && is.null(prevalence)) prevalence <- model$prevalence
  are_known <- !is.null(sources) && !identical(sources, "random")
  list(sources = if (are_known) as_ids(model[["graph"]], sources, "sources"),
       prevalence = check_number(prevalence, "prevalence", null = TRUE))
}

# The edges of a model, with the attributes of `given`, which is that model or its graph.
model_listing <- function(model, given, named = list()) {
  listing <- as_listing(if (is_model(given)) model$graph else given, named)
  listing$ends <- model$ends[seq_len(model$edge_count), , drop = FALSE]
  listing$rows <- model[["rows"]]
  listing
}

as_doses <- function(model, given, doses) {
  if (!removes_edges(model$options)) return(as_ids(model[["graph"]], doses, "immunized", TRUE))
  as_edge_ids(model[["graph"]], model_listing(model, given, list(doses)), doses, "immunized")
}

model_input <- function(model, threads = NULL) {
  graph <- model[["graph"]]
  listing <- new_listing(model$ends, igraph::vcount(graph), vertex_names(graph), NULL)
  c(core_input(listing, threads),
    list(options = model$options, built = attr(model, "built"),
         edge_label = function(id) edge_label(model, id)))
}
