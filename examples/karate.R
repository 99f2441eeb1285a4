# The influencers of Zachary's karate club, and how other rankings compare.
library(igraph)
library(collinf)

club <- make_graph("Zachary")
influencers <- ci_influencers(club)
print(influencers)
print(components(delete_vertices(club, influencers))$csize)

print(ci_compare(club, c("ci", "best", "degree", "betweenness")))
