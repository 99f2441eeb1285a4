#' Explore a result in a page
#'
#' Makes one HTML file that explains a result in plain sentences, beside what highest degree and
#' chance achieve. Its reader steps through the order, and sees the network fall apart or the
#' chances of infection change. It needs no server, no network and no other file.
#'
#' Printing the page shows it in RStudio's viewer, or else in a browser. In a knitted HTML document
#' or a notebook it appears in place.
#'
#' The file holds the vertices' names and the edges, so share it only with those who may see them.
#' Above 25,000 vertices it has no drawing.
#'
#' @param result A result of [ci_dismantle()], [ci_vaccinate()], [ci_spreaders()] or [ci_curve()].
#' @param file Where to save the page, or `NULL`. A file is replaced whole or not at all.
#' @param coordinates A matrix or data frame with each vertex's x and y, with y upwards. Its rows
#'   are matched by name if they have names, and otherwise by position. Columns called `lon` and
#'   `lat` are drawn as a map. By default such vertex attributes, or `x` and `y`, or the graph's
#'   `layout` matrix are used; without those, or with `"none"`, the graph is laid out.
#' @param title The network's name.
#' @param threads As in [ci_dismantle()].
#' @param x A result of `ci_page()`.
#' @param ... Ignored.
#' @return `ci_page()` returns a list of class `ci_page`, with the page's `html` and its `file`.
#'   `print()` returns `x`, invisibly.
#' @examples
#' result <- ci_dismantle(igraph::make_graph("Zachary"))
#' page <- ci_page(result, tempfile(fileext = ".html"), title = "Zachary's karate club")
#' if (interactive()) page
#' @export
ci_page <- function(result, file = NULL, coordinates = NULL, title = "", threads = NULL, ...) {
  check_call()
  if (!is_result(result)) {
    refuse("result", "must come from ci_dismantle(), ci_vaccinate(), ci_spreaders() or ",
           "ci_curve(), not be ", shown(result))
  }
  if (!is.null(file)) file <- path.expand(check_string(file, "file"))
  question <- question_of(result)
  given <- c(figures_of(result), as_coordinates(result$graph, coordinates),
             list(names = as_utf8(vertex_names(result$graph)),
                  title = as_utf8(check_string(title, "title"))))
  html <- if (is.null(question$model)) {
    input <- core_input(result$graph, threads)
    # An undirected graph forgets which end came first, and so whether two listings are one edge.
    if (!is.null(question[["ends"]])) input$ends <- question$ends
    core_graph_page(input, question$options, question$origin, given)
  } else {
    model <- c(question$model, list(graph = result$graph))
    core_model_page(model_input(model, threads), question$start, question$options, given)
  }
  if (!is.null(file)) replace_file(file, html)
  structure(list(html = html, file = file), class = "ci_page")
}

#' @rdname ci_page
#' @export
print.ci_page <- function(x, ...) {
  viewer <- getOption("viewer", if (interactive()) utils::browseURL)
  if (!is.null(viewer)) {
    # RStudio's viewer shows only files in the temporary folder.
    copy <- tempfile("collinf-", fileext = ".html")
    replace_file(copy, x$html)
    viewer(copy)
  }
  if (!is.null(x$file)) {
    writeLines(paste("A page to explore in a browser:", x$file))
  } else if (is.null(viewer)) {
    writeLines("A page to explore. Give ci_page() a `file` to save it.")
  }
  invisible(x)
}

#' @exportS3Method knitr::knit_print
knit_print.ci_page <- function(x, ...) { # nolint: object_name_linter.
  is_html <- knitr::is_html_output(excludes = c("gfm", "epub")) ||
    knitr::opts_knit$get("out.format") %in% "html"
  if (!isTRUE(is_html)) return(knitr::asis_output("(A page to explore, which only HTML can show.)"))
  frame <- core_framed(x$html)
  knitr::asis_output(if (is.null(knitr::pandoc_to())) frame else knitr::raw_html(frame))
}

#' @exportS3Method repr::repr_html
repr_html.ci_page <- function(obj, ...) core_framed(obj$html) # nolint: object_name_linter.

# What a result was asked, as the core takes it, so that its rivals are asked the same. A result
# that an earlier release saved lacks that, but a dismantling tells enough.
question_of <- function(result) {
  is_ours <- inherits(result, c("ci_dismantling", "ci_choice"))
  if (!is.null(result[["question"]])) {
    if (identical(result[["objective"]], "outbreak")) return(stored_doses_question(result))
    return(c(result$question, list(origin = if (is_ours) "these_options" else "the_user")))
  }
  if (inherits(result, "ci_choice") || identical(result[["objective"]], "outbreak")) {
    refuse("result", "was saved by an earlier release, without the model that a picture needs; ",
           "compute it again")
  }
  list(options = list(method = result[["method"]], objective = result[["objective"]], costs = NULL,
                      keep = integer()),
       origin = if (is_ours) "this_method" else "the_user")
}

# Version 0.1 had an objective "outbreak", with a model of its own.
stored_doses_question <- function(result) {
  options <- result$question$options
  prevalence <- c(options$gamma, 1 / max(igraph::vcount(result$graph), 1))[1]
  list(options = options, model = new_model(result$graph, options$beta, mode = "all"),
       start = list(sources = NULL, prevalence = prevalence))
}

figures_of <- function(result) {
  is_priced <- has_costs(result) || isTRUE(result[["has_costs"]])
  figures <- if (inherits(result, "ci_choice")) as.list(result) else unclass(result)
  if (!is_priced) figures$cost <- NULL
  figures$summary <- as_utf8(c(result[["summary"]], "")[1])
  figures
}

check_string <- function(value, argument) {
  check_word(value, argument)
  value
}

# A byte that is no character is shown by its code, as in "<e9>".
as_utf8 <- function(text) {
  text <- as.character(text)
  is_utf8 <- Encoding(text) != "latin1" & validUTF8(text)
  text[!is_utf8] <- iconv(enc2utf8(text[!is_utf8]), "UTF-8", "UTF-8", sub = "byte")
  text
}

replace_file <- function(file, text) {
  if (file == "") refuse("file", "must name a file, not ", shown(file))
  problem <- core_write_whole(enc2utf8(file), text)
  if (problem != "") refuse("file", shown(file), " cannot be written: ", problem)
}
