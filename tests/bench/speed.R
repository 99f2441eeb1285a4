# The R package beside the tool, and beside the loop that people write without it.
# Usage: Rscript tests/bench/speed.R build/collinf
library(collinf)

seconds <- function(work, runs = 5) {
  median(replicate(runs, system.time(work())[["elapsed"]]))
}

report <- function(job, ours, other, theirs) {
  cat(sprintf("| %s | %.3f | %s | %.2f | %.3g |\n", job, ours, other, theirs, ours / theirs))
}

ego_scores <- function(graph, radius) {
  excess <- igraph::degree(graph) - 1
  shells <- igraph::ego(graph, order = radius, mindist = radius)
  excess * vapply(shells, function(shell) sum(excess[as.integer(shell)]), 0)
}

set.seed(1)
cat("| Job | R package, s | Beside | s | Ratio |\n| --- | --: | --- | --: | --: |\n")

large <- igraph::sample_gnm(1e6, 1.5e6)
file <- tempfile()
igraph::write_graph(large, file, "edgelist")
tool <- commandArgs(trailingOnly = TRUE)[1]
run_tool <- function(command) {
  seconds(function() stopifnot(system2(tool, c(command, "-q", file), stdout = FALSE) == 0))
}
report("`ci_influencers()`, 10^6 vertices", seconds(function() ci_influencers(large)), "the tool",
       run_tool("influencers"))

ids <- stats::setNames(as.data.frame(igraph::as_edgelist(large)), c("node1", "node2"))
frames <- list(ids = ids, names = data.frame(lapply(ids, function(end) paste0("user_", end))))
calls <- list(influencers = ci_influencers, scores = ci_scores,
              contagion = function(frame) ci_contagion(frame, 0.1))
for (call in names(calls)) {
  with_ids <- run_tool(sub("contagion", "simulate --beta 0 --runs 1 --mode all", call))
  for (kind in names(frames)) {
    report(sprintf("`ci_%s()` from a frame of %s", call, kind),
           seconds(function() calls[[call]](frames[[kind]])), "the tool with ids", with_ids)
  }
}

small <- igraph::sample_gnm(3e4, 4.5e4)
looped <- system.time(expected <- ego_scores(small, 2))[["elapsed"]]
stopifnot(all(ci_scores(small) == expected))
report("`ci_scores()`, 3 x 10^4 vertices", seconds(function() ci_scores(small)),
       "an `igraph::ego()` loop", looped)
