# The network view of a result.

# On lines of their own, the parts of a long name leave room for the others.
wrapped_labels <- function(labels) {
  gsub("(.{8,22}[ _/-]|.{24})(?=.{4})", "\\1\n", labels, perl = TRUE)
}

# The arguments of plot.igraph() that put each label on the side of its vertex where it covers least
# of the vertices and of the labels before it, within the figure. NA stands for no label.
label_offsets <- function(centres, labels, sizes) {
  offsets <- matrix(c(0, 1), length(labels), 2, byrow = TRUE) * (sizes / 200 + 0.05)
  # plot.igraph() draws from -1 to 1, with a margin of 4% and a vertex's radius at size / 200.
  inch <- 2.16 / min(graphics::par("pin"))
  ends <- inch * (graphics::par("pin") / 2 + matrix(graphics::par("mai")[c(2, 1, 4, 3)], 2))
  halves <- cbind(sizes, sizes) / 200
  sides <- cbind(c(0, 0, 1, -1, 1, -1, 1, -1), c(1, -1, 0, 0, 1, 1, -1, -1))
  for (vertex in which(!is.na(labels))) {
    half <- inch / 2 * c(graphics::strwidth(labels[vertex], "inches", font = 2),
                         graphics::strheight(labels[vertex], "inches", font = 2)) + 0.015
    choices <- sweep(sides, 2, half + sizes[vertex] / 200, "*")
    for (axis in 1:2) {
      room <- c(-1, 1) * (ends[axis, ] - half[axis]) - centres[vertex, axis]
      choices[, axis] <- pmin(pmax(choices[, axis], room[1]), room[2])
    }
    covered <- apply(choices, 1, function(offset) {
      gaps <- abs(sweep(centres, 2, centres[vertex, ] + offset))
      overlaps <- pmax(sweep(halves, 2, half, "+") - gaps, 0)
      sum(overlaps[, 1] * overlaps[, 2], na.rm = TRUE)
    })
    offsets[vertex, ] <- choices[which.min(round(covered, 9)), ]
    centres <- rbind(centres, centres[vertex, ] + offsets[vertex, ])
    halves <- rbind(halves, half)
  }
  # This is its unit of distance, and its angles go clockwise.
  unit <- (sizes / 200 + 48 * log10(2)) / 200
  list(vertex.label.dist = sqrt(rowSums(offsets^2)) / unit,
       vertex.label.degree = -atan2(offsets[, 2], offsets[, 1]))
}

# What there is to draw: the simple `graph`, the `removed` vertices, those to be drawn `apart`,
# the ends of the `cut` edges, the `sources`, and each vertex's `piece_of`.
network_scene <- function(x) {
  graph <- simple_copy(x$graph)
  by_edge <- !is.null(x[["ends"]])
  removed <- if (by_edge) integer() else x$ids
  piece_of <- if (is_damage(x)) x$piece_of else core_summary(core_input(graph), removed)$piece_of
  piece_of[removed] <- NA
  list(graph = graph, removed = removed, apart = removed, piece_of = piece_of,
       cut = if (by_edge) igraph::as_edgelist(x$graph, names = FALSE)[x$ids, , drop = FALSE],
       sources = if (is_damage(x)) x$question$options$sources)
}

laid_out_in_pieces <- function(scene) {
  matrix(core_lay_out_pieces(core_input(scene$graph), as.integer(scene$apart)), ncol = 2)
}

# From -1 to 1. A map keeps its proportions, and any other layout fills the square, as in igraph.
fitted_places <- function(places, is_map) {
  limits <- apply(places, 2, range, na.rm = TRUE)
  spans <- limits[2, ] - limits[1, ]
  if (is_map) spans[] <- max(spans)
  sweep(sweep(places, 2, colMeans(limits)), 2, ifelse(spans > 0, spans / 2, 1), "/")
}

# By the user's `layout`, or the graph's own coordinates, or else as the core lays it out.
network_places <- function(x, scene, layout, rescale) {
  if (is.function(layout)) layout <- layout(scene$graph)
  is_plain <- is.matrix(layout) && length(core_axes_among(as.character(colnames(layout)))) == 0
  map <- if (!is_plain) as_coordinates(x$graph, layout, "layout")
  places <- if (is_plain) layout else if (is.null(map$places)) laid_out_in_pieces(scene) else
    matrix(map$places, ncol = 2)
  size <- igraph::vcount(scene$graph)
  if (nrow(places) != size || ncol(places) < 2) {
    refuse("layout", "must have an x and a y for each of the ", size, " vertices")
  }
  places <- places[, 1:2, drop = FALSE]
  if (!rescale) return(places)
  if (isTRUE(map$are_geographic)) {
    places[] <- core_in_one_piece(places)
    places[, 1] <- places[, 1] * cospi(mean(range(places[, 2])) / 180)
  }
  fitted_places(places, !is.null(map$places))
}

vertex_fills <- function(scene) {
  colours <- safe_colours()
  sizes <- tabulate(scene$piece_of)
  by_piece <- if (is.null(scene$sources)) {
    replace(rep_len(colours, length(sizes)), sizes == 1, "white")
  } else {
    c(colours[1:2], "white")
  }
  replace(by_piece[scene$piece_of], scene$removed, "black")
}

# The arguments of plot.igraph() for the edges and the vertices' frames. Cut edges lie on top.
network_look <- function(scene, fill) {
  ends <- igraph::as_edgelist(scene$graph, names = FALSE)
  gone <- if (!isTRUE(scene$keeps_edges)) scene$removed
  is_gone <- ends[, 1] %in% gone | ends[, 2] %in% gone
  look <- if (length(fill) <= 200) {
    list(vertex.frame.color = "grey20", edge.color = ifelse(is_gone, "grey82", "grey25"),
         edge.width = ifelse(is_gone, 1, 1.8))
  } else {
    faint <- grDevices::gray(0.4, alpha = min(0.25, 60 / max(sum(is_gone), 1)))
    list(vertex.frame.color = ifelse(fill == "white", "grey50", NA),
         edge.color = ifelse(is_gone, faint, "grey40"), edge.width = rep(0.5, length(is_gone)))
  }
  look$edge.color <- c(look$edge.color, rep("black", NROW(scene$cut)))
  look$edge.width <- c(look$edge.width, rep(if (has_few_cuts(scene)) 4 else 1.5, NROW(scene$cut)))
  graph <- if (is.null(scene$cut)) scene$graph else igraph::add_edges(scene$graph, c(t(scene$cut)))
  c(look, list(x = graph, edge.curved = 0))
}

has_few_cuts <- function(scene) NROW(scene$cut) <= 60

# The chosen vertices and the sources; or the chosen alone, or nobody, if they are too many.
named_vertices <- function(scene) {
  chosen <- unique(c(scene$removed, scene$cut))
  Find(function(ids) length(ids) <= 30, list(union(chosen, scene$sources), chosen))
}

# plot.igraph() has no triangles. A cross shows even an edge that is too short to see.
mark_sources_and_cuts <- function(scene, places, dot) {
  at <- function(ids) places[ids, , drop = FALSE]
  if (!is.null(scene$sources)) {
    graphics::points(at(scene$sources), pch = 24, bg = safe_colours()[3],
                     cex = max(dot / 3.5, min(1.2, 8 / sqrt(length(scene$sources)))))
  }
  if (!is.null(scene$cut) && has_few_cuts(scene)) {
    graphics::points((at(scene$cut[, 1]) + at(scene$cut[, 2])) / 2, pch = 4, lwd = 3, cex = 1.4)
  }
}

network_legend <- function(x, scene) {
  colours <- safe_colours()
  words <- core_rules()$damage_legend
  keys <- if (is.null(scene$sources)) {
    data.frame(label = core_rules()$network_legend, pch = c(22, 21, 21),
               fill = c("black", colours[1], "white"))
  } else {
    all <- data.frame(label = words[-1], pch = c(22, 24, 21, 21, 21),
                      fill = c("black", colours[c(3, 1, 2)], "white"))
    if (3 %in% scene$piece_of) all else all[-5, ]
  }
  keys$lty <- 0
  if (is_damage(x)) keys$label[1] <- words[2]
  if (!is.null(scene$cut)) keys[1, ] <- list(words[1], if (has_few_cuts(scene)) 4 else NA, NA, 1)
  lines <- if (!is.null(scene$cut)) list(lty = keys$lty, lwd = 3, pt.lwd = 1 + 2 * keys$lty)
  do.call(legend_above, c(list(keys$label, pch = keys$pch, pt.bg = keys$fill, pt.cex = 1.5), lines))
}

plot_network <- function(x, ...) {
  scene <- network_scene(x)
  draw_scene(x, scene, vertex_fills(scene), ...)
  network_legend(x, scene)
}

draw_scene <- function(x, scene, fill, ..., layout = NULL, rescale = TRUE) {
  size <- igraph::vcount(x$graph)
  if (size == 0) refuse("x", "has no vertices to draw")
  before <- graphics::par("xpd")  # plot.igraph() turns clipping off, and leaves it so.
  on.exit(graphics::par(xpd = before))
  places <- network_places(x, scene, layout, rescale)
  removed <- seq_len(size) %in% scene$removed
  dot <- min(9, 65 / sqrt(size))
  sizes <- dot * (1 + 0.3 * removed + 0.5 * seq_len(size) %in% scene$sources)
  named <- named_vertices(scene)
  labels <- replace(rep(NA, size), named, wrapped_labels(vertex_labels(x$graph, named)))
  # With several shapes plot.igraph() draws one vertex at a time, and a speck shows no shape anyway.
  shapes <- if (size > 1000) "circle" else
    replace(ifelse(removed, "square", "circle"), scene$sources, "none")
  defaults <- c(network_look(scene, fill), label_offsets(places, labels, sizes), list(
    layout = places, rescale = FALSE, vertex.color = fill, vertex.size = sizes,
    vertex.label = labels, vertex.shape = shapes,
    vertex.label.color = "black", vertex.label.family = "sans", vertex.label.font = 2
  ), if (rescale) list(xlim = c(-1, 1), ylim = c(-1, 1)))
  with_defaults(igraph::plot.igraph, defaults, ...)
  mark_sources_and_cuts(scene, places, dot)
}
