// The commands on the simple graph.
#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

#include "collinf/collinf.hpp"
#include "files/errors.hpp"
#include "job.hpp"

namespace collinf::cli {
namespace {

class GraphJob : public Job {
 public:
  explicit GraphJob(const Request& given)
      : Job(given), options_(given.options), graph_(network, control) {
    describe();
    options_.values = vertex_data.amounts(request.values, "value");
    if (!request.sources.empty()) options_.sources = vertex_data.chosen(request.sources);
    if (options_.mode) options_.mode = settled(options_.mode);
    if (detail::follows_arcs(options_)) {
      network.add_arcs_back();
    } else {
      release_edges();
    }
  }

  /// The command's table, its page, or the graph with what the command found for each vertex.
  [[nodiscard]] std::string output(Table table) const {
    if (writes_page()) return finished_page;
    return writes_graph() ? graphml_of(graph_, network.names, attributes) : table.finish();
  }

  Table removals() {
    Options options = completed(options_);
    const Result result = with_names([&] {
      return request.removes_edges()
                 ? detail::answer(request.question(), detail::EdgeSource(network), options)
                 : detail::answer(request.question(), graph_, detail::EdgeSource(network), options);
    });
    const std::vector<Vertex>& order = request.removes_edges() ? result.edges : result.vertices;
    if (writes_page()) {
      options.method = result.method;
      finished_page =
          page::dismantling_page(graph_, detail::EdgeSource(network), options,
                                 page::Origin::these_options, plan_of(order, result), presentation);
    }
    tell_of_removals(order, result, options);
    Steps steps = steps_of(result);
    // An empty order has the columns of any other.
    if (common::has_scores(result.method)) steps["score"] = result.score;
    return ranked(order, degrees_of(order), steps);
  }

  Table scores() {
    if (options_.method == Method::ci_p) return propagation_scores();
    const auto [values, note] =
        detail::follows_arcs(options_)
            ? detail::score(detail::EdgeSource(network), options_.mode.value_or(Mode::out), {},
                            radius(), control)
            : detail::score(graph_, {}, radius(), control);
    if (!note.empty()) summary << "note: " << note << '\n';
    if (writes_graph()) attributes = {{"score", std::vector<double>(values.begin(), values.end())}};
    Table table(request.output_format, {"vertex", "score"});
    for (const Vertex vertex : rows_by(values)) {
      table.name(network.names.name(vertex)).integer(values[vertex]);
    }
    return table;
  }

  Table curve() {
    const std::vector<Vertex> order = planned("--order");
    const std::vector<double> lambdas = sampled_lambdas(order);
    Options options = completed(options_);
    Curve result = with_names([&] {
      if (request.removes_edges()) return damage_curve(network, order, options);
      return detail::asks_for_damage(options)
                 ? damage_curve(graph_, order, options)
                 : collinf::curve(graph_, order, control, options.costs);
    });
    if (!request.pairs) {
      result.pairs.clear();
      result.damage.pairs_value.clear();
    }
    if (writes_page()) {
      if (request.pairs) options.objective = Objective::pairs;
      finished_page =
          page::dismantling_page(graph_, detail::EdgeSource(network), options,
                                 page::Origin::the_user, plan_of(order, result), presentation);
    }
    tell_of_removals(order, result, options);
    Steps steps = steps_of(result);
    if (!lambdas.empty()) steps["lambda"] = lambdas;
    return ranked(order, degrees_of(order), steps);
  }

 private:
  [[nodiscard]] std::int64_t radius() const { return options_.radius.value_or(2); }

  template <class Result>
  void tell_of_removals(const std::vector<Vertex>& order, const Result& result,
                        const Options& options) {
    const Damage& damage = result.damage;
    tell_of(result, total_of(options.costs));
    if (options.sources) list_unsupplied(damage.unsupplied);
    if (!writes_graph()) return;
    if (!detail::asks_for_damage(options)) {
      attributes = rank_and_piece(graph_, order);
      return;
    }
    if (!request.removes_edges()) attributes.push_back(ranks_in(order, graph_.vertex_count()));
    attributes.push_back({"piece", {}, true});
    for (const Vertex piece : damage.piece_of)
      attributes.back().values.push_back(piece == Damage::no_piece ? 0 : piece + 1);
  }

  void list_unsupplied(const std::vector<Vertex>& vertices) {
    constexpr std::size_t most_in_summary = 20;
    Table table(output_format_of(request.side_output), {"vertex"});
    const char* separator = "Without supply: ";
    for (std::size_t i = 0; i < vertices.size(); ++i) {
      table.name(network.names.name(vertices[i]));
      if (i < most_in_summary)
        summary << std::exchange(separator, ", ")
                << tables::printable(network.names.name(vertices[i]));
    }
    if (vertices.size() > most_in_summary)
      summary << " and " << vertices.size() - most_in_summary
              << " more; --unsupplied FILE lists them all";
    if (!vertices.empty()) summary << '\n';
    side_table = table.finish();
  }

  void describe() {
    std::size_t loops = 0;
    std::size_t others = 0;
    if (request.removes_edges()) {
      summary << "graph: " << graph_.vertex_count() << " vertices, "
              << counted(network.edge_count(), "edge") << " as listed\n";
      return;
    }
    network.for_each_edge([&](Vertex from, Vertex to) { ++(from == to ? loops : others); });
    summary << "graph: " << graph_.vertex_count() << " vertices, "
            << counted(graph_.edge_count(), "edge") << "; dropped " << counted(loops, "loop")
            << " and " << counted(others - graph_.edge_count(), "repeated edge") << '\n';
  }

  [[nodiscard]] std::optional<double> total_of(const Costs& costs) const {
    if (!shows_cost()) return {};
    if (costs.values) return std::accumulate(costs.values->begin(), costs.values->end(), 0.0);
    return costs.are_degrees ? 2 * graph_.edge_count() : graph_.vertex_count();
  }

  [[nodiscard]] std::optional<std::vector<Vertex>> degrees_of(std::vector<Vertex> vertices) const {
    if (request.removes_edges()) return {};
    for (Vertex& vertex : vertices) vertex = graph_.degree(vertex);
    return vertices;
  }

  template <class Score>
  [[nodiscard]] std::vector<Vertex> rows_by(const std::vector<Score>& scores) const {
    std::vector<Vertex> rows(scores.size());
    std::iota(rows.begin(), rows.end(), 0);
    const auto is_higher = [&](Vertex a, Vertex b) { return scores[a] > scores[b]; };
    if (request.sorts) std::stable_sort(rows.begin(), rows.end(), is_higher);
    return rows;
  }

  Table propagation_scores() {
    if (has_direction && !options_.mode)
      detail::refuse_on_directed("--mode out without --method", "add --mode all");
    const Propagation result = propagation(graph_, control);
    summary.precision(12);
    summary << "non-backtracking eigenvalue: " << result.eigenvalue << '\n';
    if (writes_graph())
      attributes = {{"score", result.ci_p}, {"ci_in", result.ci_in}, {"ci_out", result.ci_out}};
    Table table(request.output_format, {"vertex", "score", "ci_in", "ci_out"});
    for (const Vertex vertex : rows_by(result.ci_p)) {
      table.name(network.names.name(vertex)).real(result.ci_p[vertex]);
      table.real(result.ci_in[vertex]).real(result.ci_out[vertex]);
    }
    return table;
  }

  /// An entry for each number of removals, NaN where none was asked for; empty if none at all.
  std::vector<double> sampled_lambdas(const std::vector<Vertex>& order) {
    if (request.lambda_every == 0) return {};
    std::vector<std::int64_t> at;
    for (std::int64_t removed = 0; removed <= std::ssize(order); ++removed) {
      if (removed % request.lambda_every == 0 || removed == std::ssize(order))
        at.push_back(removed);
    }
    const std::vector<double> estimates = lambda_estimates(graph_, order, at, radius(), control);
    summary << "lambda: " << estimates.front() << " -> " << estimates.back() << '\n';
    std::vector<double> lambdas(order.size() + 1, std::numeric_limits<double>::quiet_NaN());
    for (std::size_t i = 0; i < at.size(); ++i)
      lambdas[static_cast<std::size_t>(at[i])] = estimates[i];
    return lambdas;
  }

  Options options_;
  Graph graph_;
};

Table answer(GraphJob& job, Command command) {
  switch (command) {
    case Command::scores:
      return job.scores();
    case Command::curve:
      return job.curve();
    default:
      return job.removals();
  }
}

}  // namespace

Output answer_on_graph(const Request& request) {
  GraphJob job(request);
  return {job.output(answer(job, request.command)), job.summary_text(), std::move(job.side_table)};
}

}  // namespace collinf::cli
