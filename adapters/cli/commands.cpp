#include <unistd.h>
#if defined(__GLIBC__)
#include <malloc.h>
#endif

#include <algorithm>
#include <array>
#include <chrono>
#include <iomanip>
#include <iostream>
#include <limits>
#include <sstream>
#include <utility>

#include "collinf/collinf.hpp"
#include "collinf/detail/methods/check_options.hpp"
#include "collinf/detail/stages/host_options.hpp"
#include "collinf/detail/support/check_vertices.hpp"
#include "errors.hpp"
#include "progress_line.hpp"
#include "read/costs.hpp"
#include "read/vertex_list.hpp"
#include "read/words.hpp"
#include "request.hpp"
#include "write/graphml.hpp"
#include "write/output.hpp"

namespace collinf::cli {
namespace {

/// One run of a command on a file. Each command returns its table and adds to the summary.
class Job {
 public:
  explicit Job(const Request& request)
      : request_(request), options_(request.options), control_(detail::control_of(options_)) {
    Network network = read_network(
        load_text(request.file, request.reading.encoding, request.reading.member), request.reading);
    graph_ = Graph(network, control_);
    describe(network);
    names_ = std::move(network.names);
    warnings_ = std::move(network.warnings);
  }

  [[nodiscard]] std::string summary() const {
    std::string text = request_.quiet ? "" : summary_.str();
    for (const std::string& warning : warnings_)
      text += "WARNING: " + tables::printable(warning) + '\n';
    return text;
  }

  /// The command's table, or the graph with what the command found for each vertex.
  [[nodiscard]] std::string output(Table table) const {
    return writes_graph() ? graphml_of(graph_, names_, attributes_) : table.finish();
  }

  Table influencers() {
    const Result result = dismantled();
    summary_ << "method: " << name_of(options_.method) << ", max component "
             << result.max_component;
    if (result.mu) {
      summary_ << ", mu " << *result.mu << (result.converged ? ", converged" : ", not converged");
    }
    summary_ << '\n';
    describe_removal(result);
    if (writes_graph()) attributes_ = rank_and_piece(graph_, result.vertices);
    if (result.cuts_reinserted_order) {
      summary_ << "note: the head of a reinserted order is not its strongest spreaders; for those "
                  "add --reinsertion none, or use --method best\n";
    }
    std::vector<std::string_view> columns{"rank", "vertex", "degree", "largest_component"};
    if (shows_cost()) columns.emplace_back("cost");
    if (shows_pairs()) columns.emplace_back("pairs");
    Table table(request_.output_format, columns);
    for (std::size_t i = 0; i < result.vertices.size(); ++i) {
      if (i + 16 < result.vertices.size()) {
        detail::prefetch(&detail::Layout(graph_).offsets[result.vertices[i + 16]]);
      }
      start_removal(table, i, result.vertices[i]).integer(result.largest_component[i + 1]);
      if (shows_cost()) table.real(result.cost[i + 1]);
      if (shows_pairs()) table.integer(result.pairs[i + 1]);
    }
    return table;
  }

  Table scores() {
    if (options_.method == Method::ci_p) return propagation_scores();
    const std::vector<std::int64_t> values = collinf::scores(graph_, options_.radius, control_);
    if (writes_graph())
      attributes_ = {{"score", std::vector<double>(values.begin(), values.end())}};
    Table table(request_.output_format, {"vertex", "score"});
    for (Vertex vertex = 0; vertex < values.size(); ++vertex) {
      table.name(names_.name(vertex)).integer(values[vertex]);
    }
    return table;
  }

  Table curve() {
    const std::vector<Vertex> order = vertices_in(request_.vertex_file);
    const std::vector<double> lambdas = sampled_lambdas(order);
    const Curve result = collinf::curve(graph_, order, control_, costs());
    describe_removal(result);
    if (writes_graph()) attributes_ = rank_and_piece(graph_, order);
    std::vector<std::string_view> columns{"rank", "vertex", "degree", "largest_component",
                                          "second_largest"};
    if (!lambdas.empty()) columns.emplace_back("lambda");
    if (shows_cost()) columns.emplace_back("cost");
    if (shows_pairs()) columns.emplace_back("pairs");
    Table table(request_.output_format, columns);
    for (std::size_t i = 0; i < order.size(); ++i) {
      start_removal(table, i, order[i]).integer(result.largest_component[i + 1]);
      table.integer(result.second_largest[i + 1]);
      if (!lambdas.empty()) table.real(lambdas[i + 1]);
      if (shows_cost()) table.real(result.cost[i + 1]);
      if (shows_pairs()) table.integer(result.pairs[i + 1]);
    }
    return table;
  }

  Table outbreak() {
    const std::vector<Vertex> immunized = vertices_in(request_.vertex_file);
    const Outbreak result =
        collinf::outbreak(graph_, immunized, options_.beta, options_.gamma, control_);
    summary_ << "immunized: " << immunized.size() << "\nexpected outbreak: " << result.expected_size
             << (result.converged ? "" : " and still rising (not converged)")
             << "\nnote: this is an upper bound, often far too high; collinf simulate gives the "
                "outbreak itself\n";
    return probabilities(result.probability);
  }

  Table simulate() {
    const std::vector<Vertex> immunized = vertices_in(request_.vertex_file);
    const Simulation result = collinf::simulate(graph_, immunized, options_.beta, options_.gamma,
                                                request_.runs, options_.seed, control_);
    summary_ << "immunized: " << immunized.size() << "\nexpected outbreak: " << result.expected_size
             << ", standard error " << std::setprecision(3) << result.standard_error << ", from "
             << counted(result.sizes.size(), "run") << "\nchance of more than "
             << counted(result.large_size, "case") << ": " << result.large_chance << '\n';
    return probabilities(result.probability);
  }

 private:
  [[nodiscard]] bool writes_graph() const {
    return request_.output_format == OutputFormat::graphml;
  }

  Table probabilities(const std::vector<double>& values) {
    if (writes_graph()) attributes_ = {{"probability", values}};
    Table table(request_.output_format, {"vertex", "probability"});
    for (Vertex vertex = 0; vertex < graph_.vertex_count(); ++vertex) {
      table.name(names_.name(vertex)).real(values[vertex]);
    }
    return table;
  }

  void describe(const Network& network) {
    std::size_t loops = 0;
    std::size_t others = 0;
    network.for_each_edge([&](Vertex from, Vertex to) { ++(from == to ? loops : others); });
    const char* separator = "read: ";
    for (const std::string& note : network.notes)
      summary_ << std::exchange(separator, ", ") << note;
    summary_ << "\ngraph: " << graph_.vertex_count() << " vertices, " << graph_.edge_count()
             << " edges; dropped " << counted(loops, "loop") << " and "
             << counted(others - graph_.edge_count(), "repeated edge")
             << (request_.reading.has_weights() ? "; direction ignored\n"
                                                : "; direction and weights ignored\n");
  }

  template <class Outcome>
  void describe_removal(const Outcome& outcome) {
    const std::vector<Vertex>& largest = outcome.largest_component;
    summary_ << "removed: " << largest.size() - 1 << " vertices";
    if (shows_cost())
      summary_ << " at a cost of " << std::setprecision(12) << outcome.cost.back()
               << std::setprecision(6);
    summary_ << "; largest component " << largest.front() << " -> " << largest.back() << "; area "
             << outcome.area << '\n';
    if (shows_pairs()) {
      summary_ << "connected pairs: " << outcome.pairs.front() << " -> " << outcome.pairs.back()
               << '\n';
    }
  }

  [[nodiscard]] bool shows_cost() const { return !request_.costs.empty() || options_.budget; }

  [[nodiscard]] bool shows_pairs() const {
    return request_.pairs || options_.objective == Objective::pairs;
  }

  [[nodiscard]] Costs costs() const {
    if (request_.costs.empty()) return {};
    if (lowercase(request_.costs) == "degree") return degree_costs;
    return read_costs(load_text(request_.costs, ""), names_);
  }

  [[nodiscard]] Result dismantled() const {
    Options options = options_;
    options.costs = costs();
    options.keep = vertices_in(request_.keep_file);
    const std::chrono::duration<double> reading = std::chrono::steady_clock::now() - start_;
    detail::count_reading_time(options, reading.count());
    try {
      return dismantle(graph_, options);
    } catch (const detail::VertexError& error) {
      throw std::invalid_argument(error.with_name(quote(names_.name(error.vertex()))));
    }
  }

  Table& start_removal(Table& table, std::size_t index, Vertex vertex) const {
    return table.integer(static_cast<std::int64_t>(index + 1))
        .name(names_.name(vertex))
        .integer(graph_.degree(vertex));
  }

  [[nodiscard]] std::vector<Vertex> vertices_in(const std::string& file) const {
    if (file.empty()) return {};
    return read_vertex_list(load_text(file, ""), names_);
  }

  Table propagation_scores() {
    const Propagation result = propagation(graph_, control_);
    summary_.precision(12);
    summary_ << "non-backtracking eigenvalue: " << result.eigenvalue << '\n';
    if (writes_graph())
      attributes_ = {{"score", result.ci_p}, {"ci_in", result.ci_in}, {"ci_out", result.ci_out}};
    Table table(request_.output_format, {"vertex", "score", "ci_in", "ci_out"});
    for (Vertex vertex = 0; vertex < graph_.vertex_count(); ++vertex) {
      table.name(names_.name(vertex)).real(result.ci_p[vertex]);
      table.real(result.ci_in[vertex]).real(result.ci_out[vertex]);
    }
    return table;
  }

  /// An entry for each number of removals, NaN where none was asked for; empty if none at all.
  std::vector<double> sampled_lambdas(const std::vector<Vertex>& order) {
    if (request_.lambda_every == 0) return {};
    std::vector<std::int64_t> at;
    for (std::int64_t removed = 0; removed <= std::ssize(order); ++removed) {
      if (removed % request_.lambda_every == 0 || removed == std::ssize(order))
        at.push_back(removed);
    }
    const std::vector<double> estimates =
        lambda_estimates(graph_, order, at, options_.radius, control_);
    summary_ << "lambda: " << estimates.front() << " -> " << estimates.back() << '\n';
    std::vector<double> lambdas(order.size() + 1, std::numeric_limits<double>::quiet_NaN());
    for (std::size_t i = 0; i < at.size(); ++i)
      lambdas[static_cast<std::size_t>(at[i])] = estimates[i];
    return lambdas;
  }

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  const Request& request_;
  const Options& options_;
  Control control_;
  Graph graph_;
  VertexNames names_;
  std::ostringstream summary_;
  std::vector<std::string> warnings_;
  std::vector<VertexAttribute> attributes_;
};

Table answer(Job& job, Command command) {
  switch (command) {
    case Command::scores:
      return job.scores();
    case Command::curve:
      return job.curve();
    case Command::outbreak:
      return job.outbreak();
    case Command::simulate:
      return job.simulate();
    default:
      return job.influencers();
  }
}

}  // namespace

void check(const Request& request) {
  Options options = request.options;
  if (request.command == Command::outbreak || request.command == Command::simulate) {
    // Unlike ci_bp, an outbreak makes sense at probabilities of 0 and 1.
    detail::check_probability("beta", std::exchange(options.beta, 1));
    detail::check_probability("gamma", std::exchange(options.gamma, std::nullopt).value_or(0));
  }
  detail::check_options(options);
  detail::check_runs(request.runs);
  detail::check_not_negative("--lambda-every", request.lambda_every);
  if (request.command == Command::scores && options.method != Method::ci &&
      options.method != Method::ci_p) {
    detail::refuse("method", "ci or ci_p for scores", name_of(options.method));
  }
  const std::array files{request.file, request.vertex_file, request.costs, request.keep_file};
  if (std::count(files.begin(), files.end(), "-") > 1) {
    throw std::invalid_argument("only one of the files can be standard input");
  }
}

void run(Request request) {
  check_output(request.output);
  ProgressLine line;
  if (!request.quiet && isatty(STDERR_FILENO) != 0) {
    request.options.progress = [&line](std::string_view stage, double done) {
      line.show(stage, done);
    };
  }
#if defined(__GLIBC__)
  // What reading frees would stay resident and add to the peak; only the main arena can be trimmed.
  mallopt(M_ARENA_MAX, 1);
  Job job(request);
  malloc_trim(0);
#else
  Job job(request);
#endif
  write_output(request.output, job.output(answer(job, request.command)));
  std::cerr << job.summary();
}

}  // namespace collinf::cli
