// Set sizes and areas beside the published programs', with every answer checked by igraph.
#include "bench/bench.hpp"
#include "collinf/collinf.hpp"
#include "support/igraph_graph.hpp"

namespace bench {
namespace {

struct Checked {
  std::string size;
  std::string area;
  std::string seconds;
};

Checked run_checked(const Network& network, const support::Edges& graph, collinf::Options options) {
  options.max_component = std::stod(network.cap());
  collinf::Result result;
  const double seconds = support::seconds_for([&] { result = collinf::dismantle(graph, options); });
  const std::size_t size = result.vertices.size();
  bool is_right = result.largest_component.back() <= std::stoul(network.cap());
  for (const std::size_t removed : {size / 4, size / 2, 3 * size / 4, size}) {
    is_right &= support::largest_without(graph, support::first(result.vertices, removed)) ==
                result.largest_component[removed];
  }
  if (!is_right) throw std::runtime_error("igraph rejects an answer on " + network.name());
  return {std::to_string(size), fixed(result.area, 5), fixed(seconds, seconds < 10 ? 2 : 0)};
}

std::string best_peer(const Network& network) {
  std::string best = "-";
  for (const char* peer : {"ci_heap", "ci_dr", "corehd", "bpd", "min_sum", "gndr", "ei"}) {
    const std::string& size = network.columns.at(peer);
    if (size != "-" && (best == "-" || std::stoul(size) < std::stoul(best))) best = size;
  }
  return best;
}

}  // namespace

void methods(const std::string& folder) {
  using collinf::Method;
  print_header({"Network (cap)", "", "CI_HEAP", "Author's BPD", "Best peer", "`hda`", "`ci`",
                "`ci_p`", "`ci_bp`", "`bpd`", "`best`", "`best`, area"});
  for (const Network& network : networks_in(folder)) {
    const support::Edges graph = network.load();
    Words sizes{network.name() + " (" + network.cap() + ")", "size", network.columns.at("ci_heap"),
                network.columns.at("bpd"), best_peer(network)};
    Words areas{"", "area", "", "", network.columns.at("best_area")};
    Words times{"", "s", "", "", ""};
    const auto add = [&](const collinf::Options& options) {
      const Checked run = run_checked(network, graph, options);
      sizes.push_back(run.size);
      areas.push_back(run.area);
      times.push_back(run.seconds);
    };
    for (const Method method :
         {Method::hda, Method::ci, Method::ci_p, Method::ci_bp, Method::bpd, Method::best}) {
      add({.method = method});
    }
    add({.method = Method::best, .objective = collinf::Objective::area});
    for (const Words& row : {sizes, areas, times}) print_row(row);
  }
}

void smallest(const std::string& folder, double effort) {
  print_header({"Network", "Cap", "Best peer", "Plain annealing", "`best`"});
  for (const Network& network : networks_in(folder)) {
    if (network.columns.at("trial") == "-") continue;
    const Checked run =
        run_checked(network, network.load(), {.method = collinf::Method::best, .effort = effort});
    print_row(
        {network.name(), network.cap(), best_peer(network), network.columns.at("trial"), run.size});
  }
}

void costs(const std::string& folder) {
  print_header(
      {"Network", "Cap", "Weighted GND", "`ci`", "`bpd`", "`best`", "Time over unit costs"});
  for (const Network& network : networks_in(folder, "costs.tsv")) {
    const support::Edges edges = network.load();
    const collinf::Graph graph = edges;
    collinf::Options options{.max_component = std::stod(network.cap()),
                             .costs = collinf::degree_costs};
    Words row{network.name(), network.cap(), network.columns.at("gndr")};
    double seconds = 0;
    for (const auto method : {collinf::Method::ci, collinf::Method::bpd, collinf::Method::best}) {
      options.method = method;
      collinf::Result result;
      seconds = support::seconds_for([&] { result = collinf::dismantle(graph, options); });
      if (support::largest_without(edges, result.vertices) > result.max_component) {
        throw std::runtime_error("igraph rejects an answer on " + network.name());
      }
      row.push_back(fixed(result.cost.back(), 0));
    }
    options.costs = {};
    row.push_back(
        fixed(seconds / support::seconds_for([&] { collinf::dismantle(graph, options); }), 1) +
        "x");
    print_row(row);
  }
}

}  // namespace bench
