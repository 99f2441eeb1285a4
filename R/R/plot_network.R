# The network view of plot.ci_curve().

# Centres for discs of falling radius, in rings around the first.
ring_centres <- function(radii) {
  centres <- matrix(0, length(radii), 2)
  outer <- radii[1]
  ends <- cumsum(2 * radii)
  first <- 2
  while (first <= length(radii)) {
    ring <- outer + radii[first]
    last <- max(first, findInterval(ends[first - 1] + 1.9 * pi * ring, ends))
    members <- first:last
    angles <- 2 * pi * (ends[members] - radii[members]) / (ends[last] - ends[first - 1])
    centres[members, ] <- ring * cbind(cos(angles), sin(angles))
    outer <- ring + radii[first]
    first <- last + 1
  }
  centres
}

# A connected graph within the unit circle.
piece_layout <- function(ends, size) {
  if (size <= 3) {
    angles <- 2 * pi * seq_len(size) / size
    return(cbind(cos(angles), sin(angles)) * (size > 1))
  }
  piece <- igraph::make_graph(ends, n = size, directed = FALSE)
  places <- if (size <= 300) igraph::layout_with_kk(piece) else igraph::layout_with_fr(piece)
  places <- sweep(places, 2, (apply(places, 2, min) + apply(places, 2, max)) / 2)
  places / sqrt(max(rowSums(places^2), 1e-12))
}

# Each piece in a disc of its own. `piece` numbers them by falling size; NA for an influencer.
layout_apart <- function(ends, piece) {
  places <- matrix(0, length(piece), 2)
  members <- split(seq_along(piece), piece)
  inner <- !is.na(piece[ends[, 1]]) & !is.na(piece[ends[, 2]])
  edges <- split(which(inner), factor(piece[ends[inner, 1]], seq_along(members)))
  radii <- sqrt(lengths(members)) - 0.5
  centres <- ring_centres(radii + 0.5)
  for (i in seq_along(members)) {
    own <- piece_layout(match(t(ends[edges[[i]], ]), members[[i]]), length(members[[i]]))
    places[members[[i]], ] <- sweep(radii[i] * own, 2, centres[i, ], "+")
  }
  # Influencers go around the rest, each on the side where its neighbours are.
  removed <- which(is.na(piece))
  pulls <- rowsum(places[c(ends[, 2], ends[, 1], removed), , drop = FALSE], c(ends, removed))
  pulls <- pulls[as.character(removed), , drop = FALSE]
  turn <- rank(atan2(pulls[, 2], pulls[, 1]), ties.method = "first")
  radius <- 1.05 * sqrt(max(rowSums(places^2), 1)) + 1.5
  rings <- ceiling(length(removed) / (4 * radius))
  angles <- 2 * pi * turn / length(removed) - pi
  places[removed, ] <- (radius + 1.5 * (turn %% rings)) * cbind(cos(angles), sin(angles))
  places
}

# Springs draw vertices that share their neighbours onto one spot. This pushes them `gap` apart.
without_overlaps <- function(places, gap) {
  for (step in 1:20) {
    places <- igraph::norm_coords(places)
    places[is.na(places)] <- 0
    distances <- pmax(as.matrix(stats::dist(places)), 1e-9)
    pushes <- pmax(gap - distances, 0) / distances / 2
    diag(pushes) <- 0
    places <- places + rowSums(pushes) * places - pushes %*% places
  }
  unname(places)
}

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
  piece <- left$piece_of
  colours <- setdiff(safe_colours(), c("#000000", "#999999"))
  fill <- replace(rep_len(colours, length(left$pieces)), left$pieces == 1, "white")[piece]
  fill[removed] <- "black"
  dot <- min(9, 65 / sqrt(size))
  look <- if (size <= 200) {
    # Weak springs on the cut edges let the pieces gather.
    places <- igraph::layout_with_fr(graph, weights = ifelse(is_cut, 0.3, 1))
    list(layout = without_overlaps(places, dot / 50),
         vertex.frame.color = "grey20", edge.color = ifelse(is_cut, "grey82", "grey25"),
         edge.width = ifelse(is_cut, 1, 1.8))
  } else {
    faint <- grDevices::gray(0.4, alpha = min(0.25, 60 / max(sum(is_cut), 1)))
    list(layout = if (is.null(list(...)$layout)) layout_apart(ends, piece),
         vertex.frame.color = ifelse(fill == "white", "grey50", NA),
         edge.color = ifelse(is_cut, faint, "grey40"), edge.width = 0.5)
  }
  is_named <- removed & length(x$ids) <= 30
  labels <- ifelse(is_named, vertex_labels(x$graph, seq_len(size)), NA)
  sizes <- dot * (1 + 0.3 * removed)
  places <- if (is.null(list(...)$layout)) look$layout else list(...)$layout
  with_defaults(igraph::plot.igraph, c(look, label_offsets(places, labels, sizes), list(
    x = graph, vertex.color = fill, vertex.size = sizes, vertex.label = labels,
    vertex.shape = ifelse(removed, "square", "circle"),
    vertex.label.color = "black", vertex.label.family = "sans", vertex.label.font = 2
  )), ...)
  legend_above(c("Influencer", "Pieces, by colour", "Left alone"), pch = c(22, 21, 21),
               pt.bg = c("black", colours[1], "white"), pt.cex = 1.5)
}
