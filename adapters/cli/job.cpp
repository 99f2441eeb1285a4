#include "job.hpp"

#if defined(__GLIBC__)
#include <malloc.h>
#endif

#include <filesystem>
#include <utility>

#include "common/tables/mode.hpp"
#include "files/errors.hpp"

namespace collinf::cli {
namespace {

Network network_from(EdgeData& edge_data) {
#if defined(__GLIBC__)
  // What reading frees would stay resident and add to the peak; only the main arena can be trimmed.
  mallopt(M_ARENA_MAX, 1);
#endif
  return edge_data.read();
}

}  // namespace

Job::Job(const Request& given)
    : request(given), control(detail::control_of(given.options)), network(network_from(edge_data)) {
  const char* separator = "read: ";
  for (const std::string& note : network.notes) summary << std::exchange(separator, ", ") << note;
  summary << '\n';
  if (!writes_page()) return;
  // A page is handed on, so it does not tell the folder.
  presentation = {
      [this](Vertex vertex) { return network.names.name(vertex); },
      request.file == "-" ? "" : std::filesystem::path(request.file).filename().string(),
      coordinates_for_page()};
}

// Before the search, so that a long one is not lost to a faulty file.
std::optional<page::Coordinates> Job::coordinates_for_page() {
  std::optional<page::Coordinates> found;
  try {
    found = vertex_data.coordinates();
    if (found) with_names([&] { page::check_coordinates(*found, network.vertex_count()); });
  } catch (const std::exception& error) {
    if (!request.coordinates.empty()) throw;
    network.warnings.push_back(std::string("the file's coordinates were not used: ") +
                               error.what());
    return {};
  }
  if (!found || !request.coordinates.empty()) return found;
  // Some programs write the same place for every vertex if they have none.
  if (page::Box(found->places).longer_side() == 0) return {};
  summary << "page: drawn at the file's coordinates; --coordinates none lays it out instead\n";
  return found;
}

Mode Job::settled(std::optional<Mode> given) {
  const Mode mode = tables::mode_for(
      given, network,
      {.direction = network.direction(),
       .figures = network.figures ? std::span(*network.figures) : std::span<double>(),
       .name = [this](Vertex vertex) { return network.names.name(vertex); },
       .are_integers = network.names.are_integers(),
       .before_mode = "--mode "});
  if (given.value_or(mode) != mode && network.edge_count() > 0) {
    network.warnings.emplace_back(
        "the file's edges are undirected, so they go both ways whatever --mode says");
  }
  return mode;
}

common::Setting Job::setting_with(std::optional<double> total_cost) const {
  return {.vertex_count = static_cast<Vertex>(network.vertex_count()),
          .total_cost = total_cost,
          .has_direction = has_direction,
          .has_weights = network.is_weighted && !request.reading.has_weights(),
          .has_values = !request.values.empty(),
          .is_tool = true};
}

Table Job::ranked(const std::vector<Vertex>& order,
                  const std::optional<std::vector<Vertex>>& degrees, const Steps& steps) const {
  const bool are_edges = request.removes_edges();
  std::vector<std::string_view> titles{"rank", "vertex"};
  if (are_edges) titles = {"rank", "from", "to", "edge"};
  if (degrees) titles.emplace_back("degree");
  std::vector<Steps::const_iterator> columns;
  for (const std::string_view title : common::step_columns) {
    if (!steps.contains(title)) continue;
    titles.push_back(title);
    columns.push_back(steps.find(title));
  }
  // In a loop of their own, the cache misses of these overlap.
  std::vector<std::string> names(order.size());
  const std::vector<detail::Edge> edges =
      are_edges ? edges_of(network) : std::vector<detail::Edge>();
  for (std::size_t i = 0; i < order.size(); ++i)
    names[i] = network.names.name(are_edges ? edges[order[i]].from : order[i]);
  Table table(request.output_format, titles);
  for (std::size_t rank = 1; rank <= order.size(); ++rank) {
    table.integer(static_cast<std::int64_t>(rank)).name(names[rank - 1]);
    if (are_edges)
      table.name(network.names.name(edges[order[rank - 1]].to)).integer(order[rank - 1] + 1);
    if (degrees) table.integer((*degrees)[rank - 1]);
    for (const auto column : columns) {
      const auto entry = [&](const auto& all) { return all[all.size() - order.size() + rank - 1]; };
      if (const auto* reals = std::get_if<0>(&column->second)) {
        common::is_estimate(column->first) ? table.estimate(entry(*reals))
                                           : table.real(entry(*reals));
      } else {
        table.integer(entry(std::get<1>(column->second)));
      }
    }
  }
  return table;
}

Costs Job::costs() const {
  if (!request.removes_edges() || request.costs.empty())
    return vertex_data.amounts(request.costs, "cost");
  return edge_data.with_figures("--costs", request.costs, network)
      .figures.value_or(std::vector<double>());
}

std::vector<Vertex> Job::planned(const std::string& option) const {
  return request.removes_edges()
             ? edge_data.listed(option, request.vertex_file, network, request.uses_model())
             : vertex_data.planned(request.vertex_file);
}

std::string Job::summary_text() const {
  std::string text = request.quiet ? "" : summary.str();
  for (const std::string& warning : network.warnings)
    text += "WARNING: " + tables::printable(warning) + '\n';
  return text;
}

void Job::release_edges() {
  if (request.removes_edges()) return;
  network.edge_blocks.clear();
#if defined(__GLIBC__)
  malloc_trim(0);
#endif
}

}  // namespace collinf::cli
