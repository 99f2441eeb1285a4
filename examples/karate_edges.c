/* Prints the karate club that igraph embeds, as an edge list to try the tool on. */
#include <igraph.h>
#include <stdio.h>

int main(void) {
  igraph_t graph;
  igraph_famous(&graph, "Zachary");
  igraph_write_graph_edgelist(&graph, stdout);
  igraph_destroy(&graph);
  return 0;
}
