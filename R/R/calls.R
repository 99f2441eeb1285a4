# R would take `k = 3` for `keep = 3`, and a count in second place for a radius. Each exported
# function calls this first, so that it answers no other question than the one that was meant.
# `more` are the arguments that it takes through its dots.
check_call <- function(more = character()) {
  frame <- parent.frame()
  own <- names(formals(sys.function(sys.parent())))
  known <- c(setdiff(own, "..."), more)
  as_written <- match.call(function(...) NULL, sys.call(sys.parent()), envir = parent.frame(2))
  named <- setdiff(names(as_written), "")
  for (name in setdiff(named, known)) {
    advice <- core_advice_on_argument(name, known)
    refuse(name, "is no argument of this function", if (advice != "") ": ", advice)
  }
  if (eval(quote(...length()), frame) > sum(!named %in% own)) {
    refuse("...", "must have only named arguments",
           if ("count" %in% known) ", such as count = 10")
  }
  if (identical(own[2], "radius") && !"radius" %in% named) {
    check_unnamed_radius(frame$radius, if ("vids" %in% own) "vids" else "count")
  }
}

check_unnamed_radius <- function(radius, meant) {
  # The largest that the paper uses.
  most <- 5
  is_number <- is_plain_number(radius) && length(radius) == 1
  if (is.null(radius) || is_number && !isTRUE(radius > most)) return()
  stop("the second argument is the `radius`, which is seldom ",
       if (inherits(radius, "igraph.vs")) "a vertex sequence" else shown(radius), "; write ", meant,
       " = ... for ", if (meant == "vids") "the vertices to score" else "so many vertices",
       if (is_number) c(", or radius = ", shown(radius), " if you mean that"), call. = FALSE)
}
