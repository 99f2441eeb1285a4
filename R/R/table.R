#' Say how to read a table
#'
#' Most data frames and matrices need no help. Where one could be read in several ways, the error
#' shows its columns, and a call of `ci_table()` for each reading. Pass that in place of the table.
#'
#' @param graph A data frame or a matrix.
#' @param columns The two columns of the edges' ends, by name or position. With more, a vertex and
#'   its neighbours. `c("h1+m1", "h2+m2")` gives ids of two parts, such as a household and a member.
#' @param split What stands between several names in one cell, such as `";"`, or `"none"`.
#' @param weight A row with 0, `FALSE` or nothing in this column is no edge. `"none"` makes an edge
#'   of every row.
#' @param min_weight Nor is a row, or a matrix's cell, with less.
#' @param nobody The codes that stand for no vertex, such as `c(0, -9)`, or `"none"`.
#' @param format `"edgelist"`, `"matrix"`, or `"incidence"`, which keeps the ids of rows and
#'   columns, or of the two ends, apart.
#' @param labels Whether a square matrix's rows are matched with its columns by `"position"` or by
#'   `"name"`.
#' @param ... Must be empty.
#' @return The table with these instructions, which every function takes as its `graph`.
#' @examples
#' papers <- data.frame(author = c("Ann", "Bo"), cites = c("Bo; Cy", "Cy; Di"))
#' ci_scores(ci_table(papers, split = ";"), radius = 1)
#' @export
ci_table <- function(graph, columns = NULL, split = NULL, weight = NULL, min_weight = NULL,
                     nobody = NULL, format = NULL, labels = NULL, ...) {
  check_call()
  table <- if (inherits(graph, "ci_table")) graph else list(table = graph, given = list())
  if (!is.data.frame(table$table) && !is.matrix(table$table) && !inherits(table$table, "Matrix")) {
    refuse("graph", "must be a data frame or a matrix, not ", shown(graph))
  }
  given <- without_null(mget(setdiff(names(formals()), c("graph", "..."))))
  for (name in names(given)) {
    words <- given[[name]]
    if (!is_plain(words)) refuse(name, "must be words or numbers, not ", shown(words))
    table$given[[name]] <- as_texts(given[[name]])
  }
  in_words(core_check_instructions(table$given), "")
  structure(table, class = "ci_table")
}

in_words <- function(call, prefix = "`graph`: ") {
  tryCatch(call, "std::invalid_argument" = function(error) {
    stop(prefix, enc2native(`Encoding<-`(conditionMessage(error), "UTF-8")), call. = FALSE)
  })
}
