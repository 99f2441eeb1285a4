/* Knows only the first release's header, beside this file, and runs with today's library. */
#include <collinf/igraph.h>
#include <stdio.h>
#include <string.h>

static int finds_six(const ci_options_t* options) {
  struct {
    ci_report_t report;
    long guard;
  } out = {.guard = 42};
  igraph_t graph;
  igraph_vector_int_t order;
  igraph_famous(&graph, "Zachary");
  igraph_vector_int_init(&order, 0);
  const int works = ci_dismantle(&graph, &order, NULL, &out.report, options) == IGRAPH_SUCCESS &&
                    igraph_vector_int_size(&order) == 6 && out.report.max_component == 5 &&
                    out.guard == 42;
  igraph_vector_int_destroy(&order);
  igraph_destroy(&graph);
  return works;
}

int main(void) {
  struct {
    ci_options_t options;
    long guard;
  } in = {.guard = 42};
  ci_options_init(&in.options);
  const int initialised = in.guard == 42 && finds_six(&in.options);
  /* As if the fields had been filled in by hand. */
  memset(in.options.reserved, 0, sizeof in.options.reserved);
  const int by_hand = finds_six(&in.options);
  printf("initialised: %d, by hand: %d\n", initialised, by_hand);
  return initialised && by_hand ? 0 : 1;
}
