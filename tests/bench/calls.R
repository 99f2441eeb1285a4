# The part of calls.py for R. Usage: Rscript calls.R EDGES BETA CALL,CALL...
library(collinf)

kilobytes <- function(field) {
  as.numeric(gsub("\\D", "", grep(field, readLines("/proc/self/status"), value = TRUE)))
}

words <- commandArgs(trailingOnly = TRUE)
graph <- igraph::read_graph(words[1], directed = FALSE)
order <- list(order = seq_len(igraph::vcount(graph) %/% 10))
model <- list(beta = as.numeric(words[2]))
arguments <- list(curve = order, lambda = order, contagion = model, simulate = model,
                  outbreak = model, vaccinate = c(model, count = 10),
                  spreaders = c(model, count = 10))
calls <- list(page = function(x) ci_page(ci_dismantle(x, method = "ci", reinsertion = "prune")))

# The first call loads what any would need.
invisible(ci_dismantle(igraph::make_ring(3)))
set.seed(1)
for (name in strsplit(words[3], ",")[[1]]) {
  call <- if (is.null(calls[[name]])) get(paste0("ci_", name)) else calls[[name]]
  gc()
  writeLines("5", "/proc/self/clear_refs")
  memory <- kilobytes("VmRSS")
  start <- Sys.time()
  suppressMessages(do.call(call, c(alist(graph), arguments[[name]])))
  writeLines(sprintf("%s %f %.0f", name, as.numeric(Sys.time() - start, "secs"),
                     kilobytes("VmHWM") - memory))
}
