// What a user gets who gives no options.
#include <filesystem>
#include <iostream>
#include <set>

#include "bench/bench.hpp"
#include "collinf/dismantle.hpp"
#include "support/network_file.hpp"

namespace bench {
namespace {

using collinf::Method;

Checked timed(const collinf::Graph& graph, const collinf::Options& options) {
  Checked run;
  run.seconds = support::seconds_for([&] { run.result = collinf::dismantle(graph, options); });
  return run;
}

double cut_off(const Checked& run) {
  return run.result.largest_component.front() - run.result.largest_component.back();
}

}  // namespace

void defaults(const std::string& folder) {
  constexpr support::Vertex most_for_best = 25'000;
  print_header(
      {"Network", "`ci`", "s", "`separator`", "Default", "s", "20 cut off", "s", "`best`"});
  for (const std::filesystem::path& file : support::networks_at(folder)) {
    const collinf::Graph graph = support::read_edges(file);
    const Checked ci = timed(graph, {.method = Method::ci});
    const Checked usual = timed(graph, {});
    const Checked few = timed(graph, {.count = 20});
    print_row({file.stem().stem(), fixed(ci.size(), 0), fixed(ci.seconds, 2),
               fixed(timed(graph, {.method = Method::separator}).size(), 0), fixed(usual.size(), 0),
               fixed(usual.seconds, 1), fixed(cut_off(few), 0), fixed(few.seconds, 1),
               graph.vertex_count() > most_for_best
                   ? ""
                   : fixed(cut_off(timed(graph, {.method = Method::best, .count = 20})), 0)});
  }
}

void radii(const std::string& folder) {
  const std::set<std::filesystem::path> files = support::networks_at(folder);
  print_header({"Radius", "Networks", "Set over `best`'s", "Top ten below the mean degree"});
  for (const auto radius : {std::optional<std::int64_t>(), std::optional<std::int64_t>(2)}) {
    Mean ratio;
    int minor = 0;
    for (const std::filesystem::path& file : files) {
      const collinf::Graph graph = support::read_edges(file);
      const double least = timed(graph, {.method = Method::best}).size();
      const auto found = collective_influence(graph, {.radius = radius}).vertices;
      ratio.add(least > 0 ? static_cast<double>(found.size()) / least : 1);
      Mean degree;
      for (const auto vertex :
           collective_influence(graph, {.radius = radius, .count = 10}).vertices)
        degree.add(graph.degree(vertex));
      minor += static_cast<int>(degree.value() * graph.vertex_count() <
                                2 * static_cast<double>(graph.edge_count()));
    }
    print_row({radius ? "2" : "Default", std::to_string(files.size()), gap(ratio.value()),
               std::to_string(minor)});
  }
}

}  // namespace bench
