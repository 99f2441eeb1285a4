// The critical node benchmark: the fewest connected pairs from a given number of removals.
#include <filesystem>
#include <iostream>

#include "bench/bench.hpp"
#include "support/pieces.hpp"

namespace bench {
namespace {

using support::Vertices;

std::string kept_set_of(const Network& network) {
  return COLLINF_TESTS "/bench/sets/" + network.name() + ".txt";
}

Vertices read_set(const std::string& path) {
  Vertices set;
  std::ifstream file(path);
  for (support::Vertex vertex = 0; file >> vertex;) set.push_back(vertex);
  return set;
}

/// Keeps a set if it is below the table and below the one kept so far.
void keep_if_lowest(const Network& network, const support::Edges& edges, Vertices set,
                    std::int64_t pairs) {
  if (static_cast<double>(pairs) >= network.number("best_known") ||
      pairs >= support::pairs_without(edges, read_set(kept_set_of(network)))) {
    return;
  }
  std::sort(set.begin(), set.end());
  std::ofstream file(kept_set_of(network));
  for (const support::Vertex vertex : set) file << vertex << '\n';
}

}  // namespace

void critical_nodes(const std::string& folder, double effort, std::uint64_t seeds) {
  print_header({"Instance", "Best known", "Mean gap", "Worst gap", "Longest run, s"});
  Mean gaps;
  Mean excesses;
  int matched = 0;
  int beaten = 0;
  for (const Network& network : networks_in(folder, "best-known.tsv")) {
    const support::Edges edges = network.load();
    Mean ratio;
    double worst = 0;
    double longest = 0;
    for (std::uint64_t seed = 0; seed < seeds; ++seed) {
      const Checked run = run_checked(edges, {.method = collinf::Method::best,
                                              .count = std::stoll(network.columns.at("count")),
                                              .seed = seed,
                                              .effort = effort,
                                              .objective = collinf::Objective::pairs});
      const std::int64_t pairs = run.result.pairs.back();
      keep_if_lowest(network, edges, run.result.vertices, pairs);
      const double own = static_cast<double>(pairs) / network.number("best_known");
      ratio.add(own);
      excesses.add(std::max(own, 1.0));
      worst = std::max(worst, own);
      longest = std::max(longest, run.seconds);
    }
    gaps.add(ratio.value());
    matched += static_cast<int>(ratio.value() <= 1);
    beaten += static_cast<int>(ratio.value() < 1);
    print_row({network.name(), network.columns.at("best_known"), gap(ratio.value()), gap(worst),
               fixed(longest, 1)});
  }
  std::cout << "\nMean gap " << gap(gaps.value()) << ", or " << gap(excesses.value())
            << " counting gains as 0. Matched or beaten: " << matched << ". Beaten: " << beaten
            << ".\n";
}

void verify_sets(const std::string& folder) {
  print_header({"Instance", "Removals", "2023 table", "Kept set", "Gap"});
  for (const Network& network : networks_in(folder, "best-known.tsv")) {
    if (!std::filesystem::exists(kept_set_of(network))) continue;
    const Vertices set = read_set(kept_set_of(network));
    const auto pairs = static_cast<double>(support::pairs_without(network.load(), set));
    if (std::to_string(set.size()) != network.columns.at("count") ||
        pairs >= network.number("best_known")) {
      throw std::runtime_error("the set for " + network.name() + " is not below the table");
    }
    print_row({network.name(), network.columns.at("count"), network.columns.at("best_known"),
               fixed(pairs, 0), gap(pairs / network.number("best_known"))});
  }
}

}  // namespace bench
