# Draws how a random network falls apart under several attacks. Usage: Rscript curve.R FILE.png
library(collinf)

set.seed(1)
network <- igraph::sample_gnm(20000, 35000)
comparison <- ci_compare(network, methods = c("ci", "hda", "bpd"), reinsertion = "none",
                         rankings = c("degree", "pagerank"))
print(comparison)

png(commandArgs(trailingOnly = TRUE)[1], width = 1100, height = 720, res = 150)
par(mar = c(4.2, 4.2, 3, 1))
plot(comparison)
invisible(dev.off())
