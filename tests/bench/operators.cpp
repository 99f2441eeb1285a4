// What each operator of best costs, and what it gains.
#include "bench/bench.hpp"
#include "collinf/collinf.hpp"
#include "src/methods/strategies.hpp"

namespace bench {
namespace {

namespace detail = collinf::detail;

struct Total {
  detail::Account sum;
  int helped = 0;  // Cases in which it gained anything.
};

/// Runs `best` on each row of a table, for the cap or the count that the row gives.
void print_accounts(const std::string& title, const std::vector<Network>& networks,
                    collinf::Options options) {
  options.method = collinf::Method::best;
  std::vector<Total> totals;
  double seconds = 0;
  for (const Network& network : networks) {
    const collinf::Graph graph = network.load();
    if (network.columns.contains("count")) options.count = std::stoll(network.columns.at("count"));
    if (network.columns.contains("cap")) options.max_component = network.number("cap");
    detail::Monitor monitor({});
    const detail::CostTable costs(graph, detail::checked_costs(graph, options.costs), {}, monitor);
    const collinf::Vertex cap = detail::resolve_cap(options.max_component, graph.vertex_count());
    for (const detail::Account& own :
         detail::select_best({graph, costs, support::settings_of(options), cap, monitor})
             .accounts) {
      auto total = std::find_if(totals.begin(), totals.end(),
                                [&](const Total& other) { return other.sum.name == own.name; });
      if (total == totals.end()) total = totals.insert(total, {detail::Account{own.name}});
      total->sum += own;
      total->helped += static_cast<int>(own.wins > 0);
      seconds += own.seconds;
    }
  }
  print_header({title + ", " + std::to_string(networks.size()) + " cases", "Cases helped", "Turns",
                "Turns that gained", "Work", "Time", "Gain"});
  const auto mean = [&](double sum, int decimals) {
    return fixed(100 * sum / static_cast<double>(networks.size()), decimals) + "%";
  };
  for (const auto& [sum, helped] : totals) {
    print_row({std::string(sum.name), std::to_string(helped), std::to_string(sum.turns),
               std::to_string(sum.wins), mean(sum.work, 0),
               fixed(100 * sum.seconds / seconds, 0) + "%", mean(sum.gain, 2)});
  }
}

}  // namespace

void operators(const std::string& folder, const std::string& aim) {
  if (aim == "size") return print_accounts(aim, networks_in(folder), {});
  if (aim == "roads") return print_accounts(aim, networks_in(folder, "separators.tsv"), {});
  if (aim == "picks") return print_accounts(aim, networks_in(folder, "few-picks.tsv"), {});
  if (aim == "area") {
    return print_accounts(aim, networks_in(folder), {.objective = collinf::Objective::area});
  }
  if (aim == "costs") {
    return print_accounts(aim, networks_in(folder, "costs.tsv"), {.costs = collinf::degree_costs});
  }
  throw std::invalid_argument("AIM must be size, roads, costs, area or picks");
}

}  // namespace bench
