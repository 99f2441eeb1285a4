// Set sizes, areas and costs beside the published programs'.
#include <array>

#include "bench/bench.hpp"
#include "collinf/collinf.hpp"

namespace bench {
namespace {

using collinf::Method;

struct Peers {
  double best = HUGE_VAL;
  int answered = 0;
};

Peers peers_of(const Network& network) {
  Peers peers;
  for (const char* peer : {"ci_heap", "ci_dr", "corehd", "bpd", "min_sum", "gndr", "ei"}) {
    if (network.columns.at(peer) == "-") continue;
    peers.best = std::min(peers.best, network.number(peer));
    ++peers.answered;
  }
  return peers;
}

}  // namespace

void methods(const std::string& folder) {
  constexpr std::array all{Method::hda, Method::ci,        Method::ci_p, Method::ci_bp,
                           Method::bpd, Method::separator, Method::best};
  std::array<Mean, all.size()> ratios;
  std::array<double, all.size()> seconds{};
  print_header({"Network", "Peers that answered", "Best peer", "`best`", "Gap", "s"});
  for (const Network& network : networks_in(folder)) {
    const support::Edges graph = network.load();
    const Peers peers = peers_of(network);
    Checked run;
    for (std::size_t i = 0; i < all.size(); ++i) {
      run = run_checked(graph, {.method = all.at(i), .max_component = network.number("cap")});
      ratios.at(i).add(run.size() / peers.best);
      seconds.at(i) += run.seconds;
    }
    print_row({network.name(), std::to_string(peers.answered), fixed(peers.best, 0),
               fixed(run.size(), 0), gap(run.size() / peers.best), fixed(run.seconds, 1)});
  }
  print_header({"Method", "Mean gap", "Total s"});
  for (std::size_t i = 0; i < all.size(); ++i) {
    print_row({std::string("`").append(name_of(all.at(i))) + "`", gap(ratios.at(i).value()),
               fixed(seconds.at(i), 1)});
  }
}

void areas(const std::string& folder) {
  print_header({"Network", "Best peer", "`best`, area", "Gap", "s"});
  for (const Network& network : networks_in(folder)) {
    const Checked run = run_checked(network.load(), {.method = Method::best,
                                                     .max_component = network.number("cap"),
                                                     .objective = collinf::Objective::area});
    print_row({network.name(), network.columns.at("best_area"), fixed(run.result.area, 5),
               gap(run.result.area / network.number("best_area")), fixed(run.seconds, 1)});
  }
}

void costs(const std::string& folder) {
  print_header({"Network", "Weighted GND", "`ci`", "`best`", "Time over unit costs"});
  for (const Network& network : networks_in(folder, "costs.tsv")) {
    const support::Edges edges = network.load();
    collinf::Options options{.max_component = network.number("cap"),
                             .costs = collinf::degree_costs};
    const Checked greedy = run_checked(edges, options);
    options.method = Method::best;
    const Checked best = run_checked(edges, options);
    options.costs = {};
    print_row({network.name(), network.columns.at("gndr"), fixed(greedy.result.cost.back(), 0),
               fixed(best.result.cost.back(), 0),
               fixed(best.seconds / run_checked(edges, options).seconds, 1) + "x"});
  }
}

void time_limits(double seconds) {
  print_header({"10^6 vertices", "Objective", "Seconds", "Over `ci`'s answer"});
  for (const bool is_grid : {false, true}) {
    const support::Edges edges =
        is_grid ? support::lattice(1000, 1000) : support::random_graph(1'000'000, 3);
    const collinf::Result usual = support::run_method(edges);
    const auto row = [&](const char* objective, collinf::Options options, const auto& ratio) {
      options.method = Method::best;
      options.time_limit = seconds;
      const Checked run = run_checked(edges, options);
      print_row({is_grid ? "grid" : "random", objective, fixed(run.seconds, 1), gap(ratio(run))});
    };
    row("size", {}, [&](const Checked& run) {
      return run.size() / static_cast<double>(usual.vertices.size());
    });
    row("area", {.objective = collinf::Objective::area},
        [&](const Checked& run) { return run.result.area / usual.area; });
    const support::Vertices head(usual.vertices.begin(),
                                 usual.vertices.begin() + std::ssize(usual.vertices) / 2);
    const collinf::Curve curve = collinf::curve(edges, head);
    row("count", {.count = std::ssize(head)}, [&](const Checked& run) {
      return static_cast<double>(run.result.largest_component.back()) /
             curve.largest_component.back();
    });
    row("pairs", {.count = std::ssize(head), .objective = collinf::Objective::pairs},
        [&](const Checked& run) {
          return static_cast<double>(run.result.pairs.back()) /
                 static_cast<double>(curve.pairs.back());
        });
  }
}

}  // namespace bench
