/* The influencers of Zachary's karate club, from igraph's C library. */
#include <collinf/igraph.h>
#include <stdio.h>

int main(void) {
  igraph_t graph;
  igraph_vector_int_t order;
  igraph_vector_int_t largest;
  ci_options_t options;

  /* igraph's default error handler ends the program, so no call needs a check here. */
  igraph_famous(&graph, "Zachary");
  igraph_vector_int_init(&order, 0);
  igraph_vector_int_init(&largest, 0);

  ci_options_init(&options);
  options.reinsertion = CI_REINSERTION_NONE;
  ci_influencers(&graph, &order, &largest, &options);

  for (igraph_integer_t i = 0; i < igraph_vector_int_size(&order); i++) {
    printf("without %" IGRAPH_PRId ", at most %" IGRAPH_PRId " hang together\n", VECTOR(order)[i],
           VECTOR(largest)[i + 1]);
  }

  igraph_vector_int_destroy(&largest);
  igraph_vector_int_destroy(&order);
  igraph_destroy(&graph);
  return 0;
}
