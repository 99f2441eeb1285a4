#include <algorithm>
#include <cmath>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "src/methods/best/plan.hpp"
#include "src/methods/damage.hpp"
#include "src/methods/defaults.hpp"
#include "src/methods/separator/separator.hpp"
#include "src/stages/cuts/cut_search.hpp"
#include "src/stages/damage/measure.hpp"
#include "src/stages/damage/ordering.hpp"
#include "src/stages/notes.hpp"

// `Structure` turns a question about edges, values or sources into one about vertices, and this
// file picks the search for it:
//  - With sources, it is the search of stages/cuts/, which also bounds the best possible answer.
//  - For the area, it is nested separators, each for a cap 1.6 to 3.6 times smaller than the last.
//  - For a cap, a count or a budget, it is `best_with_sizes`, which starts from a separator unless
//    it can try every set.
//
// The last two work with whole sizes, which may be rounded. But every set is put in order, and
// measured, by the true values.

namespace collinf::detail {

namespace {

/// With each line as one link. Its middle and the two ways through it would take five.
CutNetwork network_of_lines(const Structure& structure, const VertexList& sources,
                            const auto& cost_of, Monitor& monitor) {
  VertexList nodes(structure.vertex_count, no_vertex);
  VertexList reached;
  for (const Vertex source : sources) {
    if (std::exchange(nodes[source], CutNetwork::source) == no_vertex) reached.push_back(source);
  }
  std::vector<double> values{0};
  std::vector<Link> links;
  for (std::size_t next = 0; next < reached.size();
       ++next) {  // NOLINT(modernize-loop-convert): it grows.
    const Vertex from = reached[next];
    for (const Vertex middle : structure.graph.neighbors(from)) {
      const VertexSpan ends = structure.graph.neighbors(middle);
      const Vertex to = ends.front() == from ? ends.back() : ends.front();
      if (nodes[to] == no_vertex) {
        nodes[to] = static_cast<Vertex>(values.size());
        values.push_back(structure.values[to]);
        reached.push_back(to);
      }
      if (nodes[from] < nodes[to])
        links.push_back({nodes[from], nodes[to], middle, cost_of(middle), true});
    }
  }
  return {std::move(values), links, monitor};
}

CutsFound cut_off_supply(const Structure& structure, const VertexList& sources,
                         const Problem& problem) {
  const Budget budget(problem);
  const auto cost_of = [&](Vertex node) { return budget.costs.cost_within(node, budget.limit); };
  const CutNetwork network =
      structure.removes_edges
          ? network_of_lines(structure, sources, cost_of, problem.monitor)
          : network_of_vertices(
                structure.graph, sources, [&](Vertex v) { return structure.values[v]; }, cost_of,
                unlimited, problem.monitor);
  // Half a second, and for a large network enough to grow a piece from most of its vertices.
  const double arcs = std::clamp(8000.0 * network.size(), 1e8, 2e9);
  Random random(problem.options.seed);
  const Stage stage(problem.monitor, "cutting", 0, 0.99);
  CutsFound found;
  problem.monitor.attempt(time_at(problem, 1.02), [&] {
    found = search_cuts(network, budget.limit,
                        QuotaLeft({problem.options.effort, 1, time_at(problem, 0.9)}, arcs), random,
                        problem.monitor);
  });
  return found;
}

/// Halves what is left again and again, or cuts it in three or four, which makes the largest piece
/// fall sooner than the cheapest set for the cap allows.
VertexList with_least_area(const Structure& structure, const Problem& problem, double cap,
                           VertexList order) {
  Monitor& monitor = problem.monitor;
  double least = measure_damage(structure, order, monitor).area;
  Random random(problem.options.seed);
  constexpr double tries = 12;
  for (QuotaLeft left({problem.options.effort, 1, time_at(problem, 0.95)}, tries); left.goes_on();
       left.step()) {
    monitor.attempt(time_at(problem, 1), [&] {
      const Stage aside(monitor);
      const double ratio = 1.6 + 2 * random.uniform();
      VertexList set;
      for (double size = structure.size_within(structure.total_value); size > problem.cap;) {
        size = std::max<double>(size / ratio, problem.cap);
        const Kernel kernel(problem.graph, problem.costs, set, static_cast<Vertex>(size), monitor);
        set = kernel.lift(separate(kernel, light_work(kernel), random, monitor));
      }
      set = in_order_of_damage(structure, set, cap, monitor);
      const double area = measure_damage(structure, set, monitor).area;
      if (set.empty() || area >= least) return;
      least = area;
      order = std::move(set);
    });
  }
  return order;
}

/// A count is met exactly. What the search had no use for goes to the most valuable that are left.
void fill_up(const Structure& structure, std::size_t count, VertexList& order) {
  if (order.size() >= count) return;
  VertexList rest = all_but(structure.graph, order);
  std::erase_if(rest, [&](Vertex node) { return structure.costs.is_kept(node); });
  std::stable_sort(rest.begin(), rest.end(),
                   [&](Vertex a, Vertex b) { return structure.values[a] > structure.values[b]; });
  rest.resize(std::min(rest.size(), count - order.size()));
  order.insert(order.end(), rest.begin(), rest.end());
}

}  // namespace

Result do_most_damage(const Structure& structure, Question question, const Options& options,
                      Monitor& monitor) {
  // Measuring the answer takes about twice as long as making the structure has.
  std::optional<Clock::time_point> last_moment;
  if (options.time_limit && is_large(structure.graph))
    last_moment =
        time_after(monitor, 1.04 * *options.time_limit - 2 * seconds_since(monitor.start()));
  // The radius would be of no use, and takes time to fit.
  Options without_radius = options;
  without_radius.radius = Settings().radius;
  without_radius.method = method_for(question, options);
  Settings settings = settings_for(question, structure.graph, without_radius);
  if (!options.method && !options.effort && !options.time_limit && !structure.sources) {
    fit_work_to(structure.graph, settings);
    // A unit of effort is quicker for edges, which are not annealed. For a cap the first two turns
    // gain most, so they are always taken.
    const double least = BudgetLeft::is_in(options) ? 0 : 0.11;
    if (structure.removes_edges) settings.effort = std::clamp(3 * settings.effort, least, 1.0);
  }
  if (settings.objective == Objective::pairs && structure.has_values && structure.total_value <= 1)
    throw std::invalid_argument(
        "values that add up to 1 or less make no pairs; give them as numbers of people, say, and "
        "not as shares");
  settings.size_of_one = std::llround(std::min(structure.size_of_one, 0x1p31));
  const std::optional<double> cap = BudgetLeft::is_in(options)
                                        ? std::nullopt
                                        : std::optional(structure.cap_for(options, monitor));
  const Problem problem{structure.graph, structure.costs, settings,
                        structure.size_within(cap.value_or(0)), monitor};
  Selection found;
  std::optional<double> bound;
  if (structure.sources) {
    const CutsFound cuts = cut_off_supply(structure, *structure.sources, problem);
    found = {.order = cuts.front.back().items,
             .proved_best = cuts.bound <= cuts.front.back().value};
    bound = cuts.bound;
  } else if (settings.objective == Objective::area) {
    const Stage stage(monitor, "separating", 0, 0.99);
    Random random(settings.seed);
    const std::optional<VertexList> set = first_separator(problem, problem.cap, random);
    found.order = set ? with_least_area(structure, problem, cap.value_or(0),
                                        in_order_of_damage(structure, *set, cap, monitor))
                      : greedy_separator(problem, problem.cap);
  } else {
    const Stage stage(monitor, "separating", 0, 0.99);
    found = best_with_sizes(problem);
  }
  VertexList order = std::move(found.order);
  monitor.attempt(last_moment, [&] { order = in_order_of_damage(structure, order, cap, monitor); });
  fill_up(structure, static_cast<std::size_t>(options.count.value_or(0)), order);
  Curve curve = measure_damage(structure, order, monitor);
  Damage& damage = curve.damage;
  if (bound) {
    found.proved_best |= std::min(*bound, damage.total_value) <= damage.lost.back() * (1 + 1e-9);
    damage.bound = found.proved_best ? damage.lost.back() : std::min(*bound, damage.total_value);
  }
  if (structure.has_values) damage.max_value = cap;
  const bool shows_pairs = settings.objective == Objective::pairs;
  describe_damage(structure, order, {std::string(name_of(settings.method)), cap, shows_pairs},
                  curve, monitor);
  damage.second_value.clear();
  if (!shows_pairs) damage.pairs_value.clear();
  Result result{{.method = settings.method,
                 .largest_component = std::move(curve.largest_component),
                 .area = curve.area,
                 .max_component = structure.has_values ? 0 : static_cast<Vertex>(cap.value_or(0)),
                 .cost = std::move(curve.cost),
                 .pairs = shows_pairs ? std::move(curve.pairs) : std::vector<std::int64_t>(),
                 .proved_best = found.proved_best,
                 .damage = std::move(damage)}};
  result.notes = notes_on(result);
  (structure.removes_edges ? result.edges : result.vertices) = structure.items_of(std::move(order));
  return result;
}

}  // namespace collinf::detail
