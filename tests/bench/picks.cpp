// What a few removals achieve: the largest component left, and the outbreak.
#include <cmath>
#include <iostream>

#include "bench/bench.hpp"
#include "collinf/collinf.hpp"

namespace bench {

using collinf::Method;

void few_picks(const std::string& folder) {
  print_header({"Network", "Picks", "Cut off", "Best known", "Proved", "s"});
  double seconds = 0;
  for (const Network& network : networks_in(folder, "few-picks.tsv")) {
    const std::string& count = network.columns.at("count");
    const Checked run =
        run_checked(network.load(), {.method = Method::best, .count = std::stoll(count)});
    const double whole = network.number("largest");
    print_row({network.name(), count, fixed(whole - run.result.largest_component.back(), 0),
               fixed(whole - network.number("known"), 0), network.columns.at("proved"),
               fixed(run.seconds, 1)});
    seconds += run.seconds;
  }
  std::cout << "\nTotal " << fixed(seconds, 0) << " s.\n";
}

void outbreaks(const std::string& folder) {
  constexpr std::int64_t runs = 20'000;
  constexpr std::uint64_t unseen = 12345;
  print_header(
      {"Network", "beta", "Doses", "Nobody", "`hda`", "`ci`", "`ci_bp`", "Greedy", "`best`", "s"});
  Mean logs;
  for (const Network& network : networks_in(folder, "outbreaks.tsv")) {
    const support::Edges edges = network.load();
    const double beta = network.number("beta");
    const double prevalence = 1.0 / edges.size;
    const auto cases = [&](const support::Vertices& immunized) {
      return collinf::simulate(edges, immunized, beta, prevalence, runs, unseen).expected_size;
    };
    Words row{network.name(), network.columns.at("beta"), network.columns.at("count"),
              fixed(cases({}), 1)};
    collinf::Options options{.count = std::stoll(network.columns.at("count")),
                             .reinsertion = collinf::Reinsertion::none,
                             .beta = beta};
    for (const Method method : {Method::hda, Method::ci, Method::ci_bp}) {
      options.method = method;
      row.push_back(fixed(cases(run_checked(edges, options).result.vertices), 1));
    }
    collinf::Vaccination plan;
    const double seconds = support::seconds_for([&] {
      plan =
          collinf::vaccinate({edges, beta}, {.prevalence = prevalence}, {.count = options.count});
    });
    const double found = cases(plan.vertices);
    row.insert(row.end(), {network.columns.at("trial"), fixed(found, 1), fixed(seconds, 1)});
    print_row(row);
    logs.add(std::log(found / network.number("trial")));
  }
  std::cout << "\nGeometric mean gap to greedy " << gap(std::exp(logs.value())) << ".\n";
}

}  // namespace bench
