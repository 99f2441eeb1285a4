// The commands on a model of contagion.
#include <limits>
#include <utility>

#include "collinf/outbreak.hpp"
#include "collinf/simulate.hpp"
#include "collinf/spreaders.hpp"
#include "collinf/vaccinate.hpp"
#include "common/times.hpp"
#include "files/errors.hpp"
#include "job.hpp"

namespace collinf::cli {
namespace {

class ModelJob : public Job {
 public:
  explicit ModelJob(const Request& given) : Job(given), mode_(settle_mode()), model_(build()) {
    if (!writes_graph()) release_edges();
  }

  [[nodiscard]] std::string output(Table table) const {
    if (writes_page()) return finished_page;
    return writes_graph() ? graphml_of(network, mode_ != Mode::all, attributes) : table.finish();
  }

  Table vaccinate() {
    const Start first_cases = start();
    const ChoiceOptions options = completed(detail::choice_options_of(request.options));
    const Vaccination plan =
        with_names([&] { return collinf::vaccinate(model_, first_cases, options); });
    if (writes_page()) {
      finished_page = page::vaccination_page(
          model_, first_cases, options,
          plan_of(request.removes_edges() ? plan.edges : plan.vertices, plan), presentation);
    }
    if (!request.removes_edges()) return ranking(plan, "cases", plan.cases);
    summary << plan.summary << '\n';
    return ranked(plan.edges, {}, steps_of(plan));
  }

  Table spreaders() {
    const ChoiceOptions options = completed(detail::choice_options_of(request.options));
    const Spreaders found = with_names([&] { return collinf::spreaders(model_, options); });
    if (writes_page())
      finished_page =
          page::spreaders_page(model_, options, plan_of(found.vertices, found), presentation);
    return ranking(found, "reach", found.reach);
  }

  Table simulate() {
    const std::vector<Vertex> immunized = planned("--immunized");
    const Simulation result = with_names([&] {
      return collinf::simulate(model_, start(), immunized, request.runs, request.options.seed,
                               control, {request.large, !request.side_output.empty()});
    });
    summary << "immunized: " << immunized.size() << '\n';
    tell_of(result);
    if (!result.course.time.empty()) tell_of(result.course);
    if (!request.side_output.empty()) side_table = table_of(result.course);
    return probabilities(result.probability);
  }

  Table outbreak() {
    const std::vector<Vertex> immunized = planned("--immunized");
    const Outbreak result =
        with_names([&] { return collinf::outbreak(model_, start(), immunized, control); });
    summary << "immunized: " << immunized.size() << '\n';
    tell_of(result);
    return probabilities(result.probability);
  }

 private:
  [[nodiscard]] std::string table_of(const Course& course) const {
    Table table(output_format_of(request.side_output), {"state", "time", "mean", "low", "high"});
    for (std::size_t state = 0; const Compartment* counts : common::compartments_of(course)) {
      for (std::size_t i = 0; i < course.time.size(); ++i) {
        table.name(common::course_states.at(state)).real(course.time[i]);
        table.real(counts->mean[i]).real(counts->low[i]).real(counts->high[i]);
      }
      ++state;
    }
    return table.finish();
  }

  Table probabilities(const std::vector<double>& values) {
    if (writes_graph()) attributes = {{"probability", values}};
    Table table(request.output_format, {"vertex", "probability"});
    for (Vertex vertex = 0; vertex < values.size(); ++vertex) {
      table.name(network.names.name(vertex)).real(values[vertex]);
    }
    return table;
  }

  /// Reconciles --mode with what the file says of direction, and describes the outcome.
  Mode settle_mode() {
    const Mode mode = settled(request.model.mode);
    const std::size_t two_way = network.count_edges(Direction::both_ways);
    describe(mode, two_way);
    if (mode != Mode::all) network.add_arcs_back();
    // The model would drop the mirrors by itself, but not from rows or from the graph that is
    // written.
    if (mode == Mode::all && request.time.empty() &&
        (request.model.exposure.follow_rule ? network.lists_both_ends : writes_graph()))
      network.drop_mirrors();
    return mode;
  }

  void describe(Mode mode, std::size_t two_way) {
    std::size_t loops = 0;
    network.for_each_edge([&](Vertex from, Vertex to) { loops += from == to ? 1 : 0; });
    summary << "graph: " << network.vertex_count() << " vertices, "
            << counted(network.edge_count(), mode == Mode::all ? "edge" : "arc") << " as listed";
    if (mode != Mode::all && two_way > 0) summary << ", " << two_way << " of them undirected";
    summary << "; dropped " << counted(loops, "loop") << "; direction "
            << (mode == Mode::all   ? "ignored"
                : mode == Mode::out ? "followed"
                                    : "reversed");
    if (network.figures) {
      summary << "; " << request.reading.figure->option.substr(2) << " from "
              << quote(network.figure_name);
    }
    summary << '\n';
  }

  Contagion build() {
    ContagionOptions options = request.model;
    options.mode = mode_;
    options.lists_contacts = network.lists_contacts;
    options.values = vertex_data.amounts(request.values, "value");
    options.has_unused_times = network.has_times;
    const auto fill = [&](auto& figures, Network& source) {
      if (!figures.values) return;
      figures.values = writes_graph() ? source.figures : std::exchange(source.figures, {});
      figures.name = tables::printable(source.figure_name);
    };
    fill(options.time, network);
    options.time.are_dates = network.has_dates;
    common::read_compact_dates(options.time);
    const auto& second = request.second_figure;
    Network again =
        second ? edge_data.with_figures(second->option, second->source, network) : Network();
    fill(options.exposure, second ? again : network);
    fill(options.transmission, second ? again : network);
    return with_names([&] { return Contagion(network, options, control); });
  }

  Start start() {
    Start start{.prevalence = request.prevalence};
    if (!request.sources.empty() && lowercase(request.sources) != "random")
      start.sources = vertex_data.chosen(request.sources);
    if (start.sources && start.sources->empty())
      network.warnings.emplace_back("--sources names no vertex, so there is no outbreak");
    return start;
  }

  /// `outcome` has an entry before any vertex is chosen, and one after each.
  template <class Choice>
  Table ranking(const Choice& choice, std::string_view title, const std::vector<double>& outcome) {
    summary << choice.summary << '\n';
    if (writes_graph()) {
      attributes = {ranks_in(choice.vertices, model_.vertex_count()),
                    along(choice.vertices, title, outcome)};
      if (shows_cost()) attributes.push_back(along(choice.vertices, "cost", choice.cost));
    }
    return ranked(choice.vertices, {}, steps_of(choice));
  }

  [[nodiscard]] VertexAttribute along(const std::vector<Vertex>& order, std::string_view title,
                                      const std::vector<double>& outcome) const {
    std::vector<double> values(model_.vertex_count(), std::numeric_limits<double>::quiet_NaN());
    for (std::size_t i = 0; i < order.size(); ++i) values[order[i]] = outcome[i + 1];
    return {title, std::move(values)};
  }

  Mode mode_;
  Contagion model_;
};

}  // namespace

Output answer_on_model(const Request& request) {
  ModelJob job(request);
  Table table = request.command == Command::vaccinate   ? job.vaccinate()
                : request.command == Command::spreaders ? job.spreaders()
                : request.command == Command::simulate  ? job.simulate()
                                                        : job.outbreak();
  return {job.output(std::move(table)), job.summary_text(), std::move(job.side_table)};
}

}  // namespace collinf::cli
