options(collinf.threads = 2)

club <- igraph::make_graph("Zachary")
named_club <- igraph::set_vertex_attr(club, "name", value = paste0("m", 34:1))
all_methods <- c("ci", "hda", "ci_p", "ci_bp", "bpd", "best")

ids <- function(vertices) as.integer(unclass(vertices))

# The definition, from igraph's distances.
plain_scores <- function(graph, radius) {
  excess <- pmax(igraph::degree(graph) - 1, 0)
  excess * as.vector((igraph::distances(graph) == radius) %*% excess)
}

plain_order <- function(graph, radius) {
  order <- integer()
  while (max(scores <- plain_scores(graph, radius)) > 0) {
    order <- c(order, unname(which.max(scores)))
    graph <- igraph::delete_edges(graph, igraph::incident(graph, which.max(scores)))
  }
  order
}

largest_without <- function(graph, vertices) {
  max(0, igraph::components(igraph::delete_vertices(graph, vertices))$csize)
}

with_igraph_option <- function(option, code) {
  before <- igraph::igraph_options()[names(option)]
  on.exit(do.call(igraph::igraph_options, before))
  do.call(igraph::igraph_options, option)
  code
}

# Each vertex's chance of infection, summed over every set of live arcs. `arcs` has from, to and p.
plain_risks <- function(arcs, sources, immunized = NULL) {
  names <- unique(as.vector(rbind(arcs$from, arcs$to)))
  worlds <- as.matrix(expand.grid(rep(list(c(FALSE, TRUE)), nrow(arcs))))
  stats::setNames(rowSums(apply(worlds, 1, function(live) {
    ill <- sources
    for (step in names) ill <- union(ill, setdiff(arcs$to[live & arcs$from %in% ill], immunized))
    (names %in% ill) * prod(ifelse(live, arcs$p, 1 - arcs$p))
  })), names)
}

# The texts that `code` draws.
drawn_texts <- function(code) {
  file <- tempfile(fileext = ".pdf")
  grDevices::pdf(file, compress = FALSE, useKerning = FALSE)
  tryCatch(code, finally = grDevices::dev.off())
  lines <- grep("\\) Tj$", readLines(file, warn = FALSE), value = TRUE, useBytes = TRUE)
  sub(".*? \\((.*)\\) Tj$", "\\1", lines)
}

# What `x` prints, without the breaks that fit it to the console.
printed <- function(x) gsub(" +", " ", paste(utils::capture.output(print(x)), collapse = " "))
