# The network view of plot.ci_curve().

# The arguments of plot.igraph() that put each label on the side of its vertex where it covers least
# of the vertices and of the labels before it. Where `labels` is NA there is none.
label_offsets <- function(places, labels, sizes) {
  offsets <- matrix(c(0, 1), length(labels), 2, byrow = TRUE) * (sizes / 200 + 0.05)
  # A user's layout may be a function, whose places only plot.igraph() learns.
  if (is.matrix(places) && nrow(places) == length(labels)) {
    # plot.igraph() draws from -1 to 1, with a margin of 4% and a vertex's radius at size / 200.
    centres <- igraph::norm_coords(places[, 1:2, drop = FALSE])
    centres[is.na(centres)] <- 0
    inch <- 2.16 / min(graphics::par("pin"))
    halves <- cbind(sizes, sizes) / 200
    sides <- cbind(c(0, 0, 1, -1, 1, -1, 1, -1), c(1, -1, 0, 0, 1, 1, -1, -1))
    for (vertex in which(!is.na(labels))) {
      half <- inch / 2 * c(graphics::strwidth(labels[vertex], "inches", font = 2),
                           graphics::strheight(labels[vertex], "inches", font = 2)) + 0.015
      choices <- sweep(sides, 2, half + sizes[vertex] / 200, "*")
      covered <- apply(choices, 1, function(offset) {
        gaps <- abs(sweep(centres, 2, centres[vertex, ] + offset))
        overlaps <- pmax(sweep(halves, 2, half, "+") - gaps, 0)
        sum(overlaps[, 1] * overlaps[, 2])
      })
      offsets[vertex, ] <- choices[which.min(round(covered, 9)), ]
      centres <- rbind(centres, centres[vertex, ] + offsets[vertex, ])
      halves <- rbind(halves, half)
    }
  }
  # This is its unit of distance, and its angles go clockwise.
  unit <- (sizes / 200 + 48 * log10(2)) / 200
  list(vertex.label.dist = sqrt(rowSums(offsets^2)) / unit,
       vertex.label.degree = -atan2(offsets[, 2], offsets[, 1]))
}

plot_network <- function(x, ...) {
  size <- igraph::vcount(x$graph)
  if (size == 0) refuse("x", "has no vertices to draw")
  before <- graphics::par("xpd")  # plot.igraph() turns clipping off, and leaves it so.
  on.exit(graphics::par(xpd = before))
  graph <- simple_copy(x$graph)
  removed <- seq_len(size) %in% x$ids
  ends <- igraph::as_edgelist(graph, names = FALSE)
  is_cut <- removed[ends[, 1]] | removed[ends[, 2]]
  left <- core_summary(core_input(graph), x$ids)
  colours <- safe_colours()
  fill <- replace(rep_len(colours, length(left$pieces)), left$pieces == 1, "white")[left$piece_of]
  fill[removed] <- "black"
  dot <- min(9, 65 / sqrt(size))
  look <- if (size <= 200) {
    list(vertex.frame.color = "grey20", edge.color = ifelse(is_cut, "grey82", "grey25"),
         edge.width = ifelse(is_cut, 1, 1.8))
  } else {
    faint <- grDevices::gray(0.4, alpha = min(0.25, 60 / max(sum(is_cut), 1)))
    list(vertex.frame.color = ifelse(fill == "white", "grey50", NA),
         edge.color = ifelse(is_cut, faint, "grey40"), edge.width = 0.5)
  }
  is_named <- removed & length(x$ids) <= 30
  labels <- ifelse(is_named, vertex_labels(x$graph, seq_len(size)), NA)
  sizes <- dot * (1 + 0.3 * removed)
  places <- list(...)$layout
  if (is.null(places)) places <- matrix(core_lay_out_pieces(core_input(graph), x$ids), ncol = 2)
  with_defaults(igraph::plot.igraph, c(look, label_offsets(places, labels, sizes), list(
    x = graph, layout = places, vertex.color = fill, vertex.size = sizes, vertex.label = labels,
    vertex.shape = ifelse(removed, "square", "circle"),
    vertex.label.color = "black", vertex.label.family = "sans", vertex.label.font = 2
  )), ...)
  legend_above(core_rules()$network_legend, pch = c(22, 21, 21),
               pt.bg = c("black", colours[1], "white"), pt.cex = 1.5)
}
