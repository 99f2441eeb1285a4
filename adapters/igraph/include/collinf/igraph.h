/* Collective Influence for igraph's C library. See docs/igraph.md.
 *
 * Except by a model of contagion or a mode, direction, weights, loops and repeated edges are
 * ignored. The graph is never changed. Result vectors must be initialised; they are resized, and on
 * an error left as they were. Every function calls igraph's progress and interruption handlers,
 * from the calling thread, and returns IGRAPH_EINVAL, IGRAPH_EINVVID, IGRAPH_EOVERFLOW (more than
 * 2^31 - 1 vertices or edges), IGRAPH_ENOMEM, IGRAPH_DIVERGED (an eigenvector did not converge) or
 * IGRAPH_INTERRUPTED when it fails. */
#ifndef COLLINF_IGRAPH_H
#define COLLINF_IGRAPH_H

#include <igraph.h>
#include <stdint.h> /* NOLINT(modernize-deprecated-headers) */

#if defined(_WIN32) && defined(collinf_igraph_EXPORTS)
#define CI_EXPORT __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define CI_EXPORT __attribute__((visibility("default")))
#else
#define CI_EXPORT
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* NOLINTBEGIN(modernize-use-using, modernize-avoid-c-arrays): this header is C. */

/** For a number that is not given, so that the library chooses it or does without. */
#define CI_AUTO (-2147483647 - 1)

/** The radius at which ci_lambda() gives the non-backtracking eigenvalue itself. */
#define CI_INFINITE_RADIUS IGRAPH_INTEGER_MAX

typedef enum {
  CI_METHOD_AUTO = -1, /**< As ci_influencers() or ci_dismantle() chooses. */
  CI_METHOD_CI,        /**< Highest Collective Influence, adaptively. */
  CI_METHOD_HDA,       /**< Highest degree, adaptively. */
  CI_METHOD_CI_P,      /**< CI propagation: the leading non-backtracking eigenvector. */
  CI_METHOD_CI_BP,     /**< Collective immunization: belief propagation on the SIR model. */
  CI_METHOD_BPD,       /**< Belief propagation-guided decimation of cycles. */
  CI_METHOD_BEST,      /**< Annealing, started from the other methods. */
  CI_METHOD_SEPARATOR  /**< Multilevel vertex separators, for roads, grids and meshes. */
} ci_method_t;

typedef enum { CI_STOP_AUTO = -1, CI_STOP_SIZE, CI_STOP_LAMBDA } ci_stop_t;
typedef enum {
  CI_REINSERTION_AUTO = -1,
  CI_REINSERTION_SIZE,
  CI_REINSERTION_CLUSTERS,
  CI_REINSERTION_NONE,
  CI_REINSERTION_PRUNE
} ci_reinsertion_t;
typedef enum {
  CI_OBJECTIVE_AUTO = -1,
  CI_OBJECTIVE_SIZE,
  CI_OBJECTIVE_AREA,
  CI_OBJECTIVE_PAIRS
} ci_objective_t;
typedef enum { CI_SCHEDULE_AUTO = -1, CI_SCHEDULE_FAST, CI_SCHEDULE_PAPER } ci_schedule_t;
typedef enum { CI_REMOVE_VERTICES, CI_REMOVE_EDGES } ci_remove_t;

/** Asks for a further list of numbers of a result, by its name in the C++ headers. ci_vaccinate()
 * has "cost", "best_spent" and "best_cases"; ci_spreaders() has "cost", "reach_error", "best_spent"
 * and "best_reach". With CI, HDA and CI_P, ci_influencers() and ci_dismantle() have "score": each
 * vertex's when it was removed. With edges, values or sources, ci_dismantle() and ci_damage_curve()
 * have "cost" and "piece_of"; "lost" and "unsupplied" with sources; and otherwise
 * "largest_component", "pairs" and for a curve "second_largest", all by value. */
typedef struct {
  const char* name; /**< NULL ends an array of these. */
  igraph_vector_t* values;
} ci_field_t;

/** Start from ci_options_init(), which gives none of them. One that the call would ignore is
 * refused. docs/methods.md explains each. */
typedef struct {
  ci_method_t method;
  igraph_integer_t radius;
  igraph_real_t max_component; /**< A share of the vertices if below 1, else a count. */
  igraph_integer_t count;      /**< Return exactly this many vertices. */
  ci_stop_t stop;
  ci_reinsertion_t reinsertion;
  uint64_t seed;
  int threads; /**< At most this many; 0 for one a core. */
  igraph_real_t effort;
  ci_objective_t objective;
  ci_schedule_t schedule;
  igraph_real_t mu;
  igraph_real_t beta;
  igraph_real_t gamma;
  igraph_real_t budget;            /**< count in units of cost: spend at most this. */
  const igraph_vector_t* costs;    /**< Of removing each vertex; NULL for 1 each. */
  const igraph_vector_int_t* keep; /**< Vertices that may not be removed, or NULL. */
  int32_t degree_costs;          /**< If not 0, each vertex costs its degree in the simple graph. */
  igraph_real_t time_limit;      /**< Seconds for best to take; 0 for no limit. */
  const ci_field_t* fields;      /**< Further results that are wanted, or NULL. */
  const igraph_vector_t* values; /**< A component's size is the sum of these; NULL for 1 each. */
  const igraph_vector_int_t* sources; /**< Cut off the most value from all of these; or NULL. */
  ci_remove_t remove;                 /**< With edges, the order, costs and keep go by edge id. */
  /** For CI and HDA: IGRAPH_OUT follows the arcs, and IGRAPH_IN goes against them. By default, and
   * in an undirected graph, IGRAPH_ALL. The cap is on the weak components. */
  igraph_neimode_t mode;
  uint64_t reserved[12]; /**< Room for later options. */
} ci_options_t;

/** What ci_dismantle() tells beside the order. */
typedef struct {
  igraph_real_t area;             /**< As in ci_curve() or, with costs, ci_cost_curve(). */
  igraph_integer_t max_component; /**< The cap, as a count. */
  igraph_bool_t converged;        /**< False if CI_BP's fields were still changing. */
  igraph_real_t mu;               /**< The price that CI_BP used; NaN for other methods. */
  igraph_real_t cost;             /**< Of the whole order. */
  igraph_real_t pairs;            /**< Still connected, with CI_OBJECTIVE_PAIRS; otherwise NaN. */
  ci_method_t method;             /**< That was used, */
  igraph_integer_t radius;        /**< and the radius, if it has one. */
  igraph_bool_t proved_best;      /**< CI_METHOD_BEST has shown that no set does better. */
  igraph_bool_t cuts_nothing_off; /**< The largest component lost only the removed vertices. */
  igraph_bool_t fell_back_on_hda; /**< The time limit was too short to start from CI. */
  igraph_bool_t cuts_reinserted_order; /**< A count or budget cut an order that works as a whole. */
  char notes[512];                     /**< Those flags in words, a line each. */
  igraph_real_t bound;       /**< With sources, no set would lose more than this; otherwise NaN. */
  igraph_real_t total_value; /**< Of all vertices, or with sources of those that had supply. */
  uint64_t reserved[14];
} ci_report_t;

/** What ci_simulate() tells of all runs together. */
typedef struct {
  igraph_real_t expected_size;  /**< The expected cases, first cases included, or their value. */
  igraph_real_t standard_error; /**< Of that; NaN after a single run. */
  igraph_integer_t large_size;  /**< A large outbreak has more cases. */
  igraph_real_t large_chance;   /**< The share of runs with one. */
  /** With a course, and otherwise NaN: the mean of the most who are infectious at once; that in the
   * large outbreaks, or in all if none is large; and its median time in those. */
  igraph_real_t peak;
  igraph_real_t large_peak;
  igraph_real_t peak_time;
  uint64_t reserved[1];
} ci_simulation_t;

/** What a model knows of time; docs/contagion.md explains each. Start from ci_timing_init(). All
 * are in one unit, which may be any. */
typedef struct {
  igraph_real_t rate;          /**< In place of beta: transmissions along an edge in a unit. */
  const igraph_vector_t* time; /**< Of each edge, which is then one contact; or NULL. */
  igraph_real_t infectious;    /**< With either of those, a case is infectious for so long, */
  igraph_real_t recovery;      /**< or recovers at this rate. */
  igraph_real_t latent;        /**< From infection until a case is infectious. */
  igraph_real_t period;  /**< With time: how often the record repeats; IGRAPH_INFINITY for never. */
  igraph_real_t horizon; /**< Count only infections within this time, or these generations. */
  uint64_t reserved[8];
} ci_timing_t;

/** Start from ci_contagion_options_init(), and give beta, transmission, cascade or a rate.
 * docs/contagion.md explains each. A vector for the edges goes by edge id. */
typedef struct {
  igraph_real_t beta;                  /**< The probability for an edge, or a unit of exposure. */
  const igraph_vector_t* exposure;     /**< An edge transmits with 1 - (1 - beta)^exposure. */
  const igraph_vector_t* transmission; /**< In place of beta: each edge's own probability. */
  int32_t rows;    /**< If not 0, the exposure is 1 for each repeat of an edge; some must repeat. */
  int32_t cascade; /**< If not 0, an arc transmits with its share of the exposure into its head. */
  igraph_neimode_t mode;         /**< IGRAPH_OUT by default. An undirected graph ignores it. */
  const igraph_vector_t* values; /**< What reaching each vertex counts; NULL for 1 each. */
  igraph_real_t efficacy;        /**< The chance that a dose protects fully; 1 by default. */
  ci_remove_t remove;            /**< With edges, doses, costs, keep and immunized go by edge id. */
  const ci_timing_t* timing;     /**< Or NULL. */
  uint64_t reserved[4];
} ci_contagion_options_t;

/** How an infection or a message travels. It needs its graph no longer, and never changes, so
 * threads may share it. */
typedef struct {
  void* model;
} ci_contagion_t;

/** What ci_vaccinate() tells beside the order and the cases. */
typedef struct {
  igraph_real_t error_before; /**< The standard error of the cases without doses, */
  igraph_real_t error_after;  /**< and with them all. */
  igraph_real_t cost;         /**< Of the whole order. */
  igraph_bool_t beats_chance; /**< False if no plan is measurably better than a random one. */
  char summary[768];          /**< The model, the start and the outcome, in words. */
  /** With contacts in time, and otherwise NaN: the cases that a plan for one half of the record
   * leaves on the other, and those that highest degree leaves there. */
  igraph_real_t unseen_cases;
  igraph_real_t unseen_degree_cases;
  uint64_t reserved[2];
} ci_vaccination_t;

/** What ci_spreaders() tells beside the order and the reach. */
typedef struct {
  igraph_real_t standard_error; /**< Of the reach of all the sources. */
  igraph_real_t guarantee;      /**< The share of the best possible reach that is 99% certain. */
  igraph_real_t cost;           /**< Of the whole order. */
  char summary[768];            /**< The model and the outcome, in words. */
  uint64_t reserved[4];
} ci_spreading_t;

/* NOLINTEND(modernize-use-using, modernize-avoid-c-arrays) */

/** Leaves every option to the call. */
CI_EXPORT void ci_options_init(ci_options_t* options);

/** Who are the influencers? Removes the vertex of highest Collective Influence again and again,
 * until no component is above max_component, and lists them in that order, less those that were not
 * needed. With a count it lists the first so many.
 *
 * For what breaks the graph apart use ci_dismantle(), for those who spread furthest ci_spreaders(),
 * and for whom to vaccinate ci_vaccinate().
 *
 * Ties go to the lowest vertex id. With the default method a sparse graph takes about linear time.
 * Morone, Min, Bo, Mari and Makse, "Collective Influence Algorithm to find influencers via optimal
 * percolation in massively large social media", 2016.
 *
 * \param order The vertices, in removal order.
 * \param largest_component Its size before any removal and after each, or NULL.
 * \param options NULL for the defaults. */
CI_EXPORT igraph_error_t ci_influencers(const igraph_t* graph, igraph_vector_int_t* order,
                                        igraph_vector_int_t* largest_component,
                                        const ci_options_t* options);

/** What breaks the graph apart? Finds few vertices whose removal leaves no component above
 * max_component, or with a count or budget those that leave the smallest one.
 *
 * It is ci_influencers() with other defaults: CI_METHOD_BEST, for about three seconds at most, or
 * ten times as long as CI_METHOD_CI; or that one if a radius, stop or reinsertion is given.
 *
 * The options can also ask it to remove edges, to weigh vertices by their values, or to cut off the
 * most from some sources. With values or sources largest_component is left empty; see ci_field_t.
 *
 * \param report May be NULL. */
CI_EXPORT igraph_error_t ci_dismantle(const igraph_t* graph, igraph_vector_int_t* order,
                                      igraph_vector_int_t* largest_component, ci_report_t* report,
                                      const ci_options_t* options);

/** The default radius of ci_influencers(): 2, or 1 where the hubs reach most of the graph in one
 * step, so that 2 would rank minor vertices above them. */
CI_EXPORT igraph_error_t ci_fitting_radius(const igraph_t* graph, igraph_integer_t* radius);

/** Collective Influence: (k_i - 1) times the sum of (k_j - 1) over the vertices j at distance
 * exactly radius; 0 for an isolated vertex. Costs a pass over the graph and a search a vertex.
 * Calls igraph's warning handler if the radius overshoots the graph; see ci_fitting_radius(). */
CI_EXPORT igraph_error_t ci_scores(const igraph_t* graph, igraph_vector_t* res, igraph_vs_t vids,
                                   igraph_integer_t radius);

/** ci_scores() with direction. With IGRAPH_OUT, k is the out-degree, the j are those that lie
 * radius arcs from i and no fewer, and a term below 0 counts as 0: the CI_out of Bovet and Makse
 * (2019). IGRAPH_IN reverses the arcs. An undirected graph ignores the mode. */
CI_EXPORT igraph_error_t ci_directed_scores(const igraph_t* graph, igraph_vector_t* res,
                                            igraph_vs_t vids, igraph_integer_t radius,
                                            igraph_neimode_t mode);

/** The two largest components before any removal and after each, along any order of distinct
 * vertices, in about linear time. Each result may be NULL. */
CI_EXPORT igraph_error_t ci_curve(const igraph_t* graph, const igraph_vector_int_t* order,
                                  igraph_vector_int_t* largest_component,
                                  igraph_vector_int_t* second_largest, igraph_real_t* area);

/** What an order costs, in about linear time. Each result may be NULL.
 *
 * \param cost That spent before any removal and after each.
 * \param area The sum of the largest component after each removal, as a share of N, times that
 *   removal's share of the cost of all vertices. ci_curve() gives it for equal costs.
 * \param options Only its costs and degree_costs count; NULL for 1 each. */
CI_EXPORT igraph_error_t ci_cost_curve(const igraph_t* graph, const igraph_vector_int_t* order,
                                       igraph_vector_t* cost, igraph_real_t* area,
                                       const ci_options_t* options);

/** The pairs of vertices that are still connected, the sum of s (s - 1) / 2 over the components'
 * sizes, before any removal and after each, in about linear time. */
CI_EXPORT igraph_error_t ci_pairs_curve(const igraph_t* graph, const igraph_vector_int_t* order,
                                        igraph_vector_t* pairs);

/** What an order of vertices or edges does, by the remove, values, sources and costs of the
 * options, whose fields ask for the results. */
CI_EXPORT igraph_error_t ci_damage_curve(const igraph_t* graph, const igraph_vector_int_t* order,
                                         const ci_options_t* options);

/** The paper's eigenvalue estimate lambda(radius; q) after the first at[i] removals of order;
 * at CI_INFINITE_RADIUS, the eigenvalue itself. */
CI_EXPORT igraph_error_t ci_lambda(const igraph_t* graph, igraph_vector_t* res,
                                   const igraph_vector_int_t* order, const igraph_vector_int_t* at,
                                   igraph_integer_t radius);

/** The leading non-backtracking eigenvalue, and every vertex's CI_P, CI_IN and CI_OUT from
 * eigenvectors of length 1. All are 0 on a forest. Each result may be NULL. CI_IN and CI_OUT
 * ignore direction, and so are refused for a directed graph; see ci_directed_scores(). */
CI_EXPORT igraph_error_t ci_propagation_scores(const igraph_t* graph, igraph_real_t* eigenvalue,
                                               igraph_vector_t* ci_p, igraph_vector_t* ci_in,
                                               igraph_vector_t* ci_out);

/** ci_contagion_outbreak() for the model with this beta and no other option. */
CI_EXPORT igraph_error_t ci_outbreak(const igraph_t* graph, igraph_vector_t* probability,
                                     igraph_real_t* expected_size, igraph_bool_t* converged,
                                     igraph_vs_t immunized, igraph_real_t beta,
                                     igraph_real_t prevalence);

/** ci_contagion_simulate() for the model with this beta and no other option. */
CI_EXPORT igraph_error_t ci_simulate(const igraph_t* graph, igraph_vector_t* probability,
                                     igraph_vector_int_t* sizes, ci_simulation_t* summary,
                                     igraph_vs_t immunized, igraph_real_t beta,
                                     igraph_real_t prevalence, igraph_integer_t runs,
                                     uint64_t seed);

/** Sets every option of a model to its default. */
CI_EXPORT void ci_contagion_options_init(ci_contagion_options_t* options);

/** Gives none of them. */
CI_EXPORT void ci_timing_init(ci_timing_t* timing);

/** Makes a model, in linear time. Each arc transmits at most once, with its own probability: the
 * final size of an SIR epidemic, and the independent cascade. A repeated edge counts once, unless
 * there is an exposure, which adds up, or a probability for each, where each is another chance.
 *
 * On success, call ci_contagion_destroy() later. */
CI_EXPORT igraph_error_t ci_contagion_init(ci_contagion_t* model, const igraph_t* graph,
                                           const ci_contagion_options_t* options);

CI_EXPORT void ci_contagion_destroy(ci_contagion_t* model);

/** The model in a sentence, which lasts as long as the model. */
CI_EXPORT const char* ci_contagion_description(const ci_contagion_t* model);

/** Simulates outbreaks. A run from sources costs what it reaches, and any other about linear time.
 * Each result may be NULL.
 *
 * \param probability That each vertex is ever infected.
 * \param sizes Of each run's outbreak.
 * \param immunized Distinct vertices, or NULL.
 * \param sources The first cases, which count as cases and cannot be immunized; or NULL.
 * \param prevalence The probability that each vertex is a first case, or CI_AUTO. With neither that
 *   nor sources, there is one first case, drawn from all vertices.
 * \param runs CI_AUTO takes enough for a standard error of 1%, within reason, and at least 200. */
CI_EXPORT igraph_error_t ci_contagion_simulate(const ci_contagion_t* model,
                                               igraph_vector_t* probability,
                                               igraph_vector_int_t* sizes, ci_simulation_t* summary,
                                               const igraph_vector_int_t* immunized,
                                               const igraph_vector_int_t* sources,
                                               igraph_real_t prevalence, igraph_integer_t runs,
                                               uint64_t seed);

/** ci_contagion_simulate() for the course of the epidemic; by generation, if the model has no time.
 *
 * \param fields Any of "time"; the means "susceptible", "latent", "infectious" and "recovered" at
 *   each time; those with "_low" and "_high", for a band of nine runs in ten; and each run's
 *   "peaks", "peak_times" and "sizes". May be NULL.
 * \param large A large outbreak has more cases: a share if below 1, else a count; or CI_AUTO. */
CI_EXPORT igraph_error_t ci_contagion_course(const ci_contagion_t* model, const ci_field_t* fields,
                                             ci_simulation_t* summary,
                                             const igraph_vector_int_t* immunized,
                                             const igraph_vector_int_t* sources,
                                             igraph_real_t prevalence, igraph_integer_t runs,
                                             uint64_t seed, igraph_real_t large);

/** An upper bound on ci_contagion_simulate(), by message passing; exact on a forest. Each result
 * may be NULL.
 *
 * \param converged False if the probabilities were still rising. */
CI_EXPORT igraph_error_t ci_contagion_outbreak(
    const ci_contagion_t* model, igraph_vector_t* probability, igraph_real_t* expected_size,
    igraph_bool_t* converged, const igraph_vector_int_t* immunized,
    const igraph_vector_int_t* sources, igraph_real_t prevalence);

/** Chooses whom to vaccinate, so that an outbreak has the fewest expected cases. It searches on
 * simulated outbreaks, by their dominator trees (Xie et al., "Minimizing the Influence of
 * Misinformation via Vertex Blocking", 2023). Time grows with the size of an outbreak, from under a
 * second for a school to about a minute for one of 10^6 cases.
 *
 * \param order The vertices. The first save about the most.
 * \param cases Those expected before any dose and after each, or NULL.
 * \param report May be NULL.
 * \param sources, prevalence As for ci_contagion_simulate().
 * \param options Give count or budget. Beside those it takes only costs, degree_costs, keep,
 *   effort, time_limit, seed and threads. */
CI_EXPORT igraph_error_t ci_vaccinate(const ci_contagion_t* model, igraph_vector_int_t* order,
                                      igraph_vector_t* cases, ci_vaccination_t* report,
                                      const igraph_vector_int_t* sources, igraph_real_t prevalence,
                                      const ci_options_t* options);

/** Chooses the sources from which a message reaches the most: influence maximisation under the
 * independent cascade (Kempe, Kleinberg and Tardos 2003), in about linear time.
 *
 * \param order The sources, by falling gain for their cost.
 * \param reach That expected from no source and after each, sources included, or NULL.
 * \param report May be NULL.
 * \param options As for ci_vaccinate(). */
CI_EXPORT igraph_error_t ci_spreaders(const ci_contagion_t* model, igraph_vector_int_t* order,
                                      igraph_vector_t* reach, ci_spreading_t* report,
                                      const ci_options_t* options);

#ifdef __cplusplus
}
#endif

#endif
