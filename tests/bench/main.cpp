#include <algorithm>
#include <exception>
#include <filesystem>
#include <functional>
#include <iomanip>
#include <iostream>

#include "bench/bench.hpp"

namespace {

using bench::Words;
using std::filesystem::absolute;

struct Benchmark {
  std::string usage;  // Its name, and a word for each argument.
  std::string purpose;
  std::function<void(const Words&)> run;
};

std::vector<Benchmark> benchmarks() {
  return {
      {"methods NETWORKS", "every method beside the published programs",
       [](const Words& words) { bench::methods(words[1]); }},
      {"defaults NETWORKS", "dismantle with no options, beside ci, separator and best",
       [](const Words& words) { bench::defaults(words[1]); }},
      {"radii FOLDER", "the default influencers of small networks, beside radius 2 and best",
       [](const Words& words) { bench::radii(words[1]); }},
      {"areas NETWORKS", "the least areas that best finds",
       [](const Words& words) { bench::areas(words[1]); }},
      {"costs NETWORKS", "degree costs, beside weighted GND",
       [](const Words& words) { bench::costs(words[1]); }},
      {"picks NETWORKS", "1 to 20 removals, beside the best known",
       [](const Words& words) { bench::few_picks(words[1]); }},
      {"operators NETWORKS AIM", "what each operator of best costs and gains",
       [](const Words& words) { bench::operators(words[1], words[2]); }},
      {"outbreaks NETWORKS", "the simulated outbreak that each method leaves",
       [](const Words& words) { bench::outbreaks(words[1]); }},
      {"vaccinations CONTAGION NETWORKS", "plans for real contacts, beside simple rules",
       [](const Words& words) { bench::vaccinations(words[1], words[2]); }},
      {"barriers PLANS NETWORKS", "plans where only a whole barrier stops an outbreak",
       [](const Words& words) { bench::barriers(absolute(words[1]), absolute(words[2])); }},
      {"blocking CONTAGION NETWORKS PROGRAM", "vaccinate beside AdvancedGreedy",
       [](const Words& words) {
         bench::against_advanced_greedy(words[1], words[2], absolute(words[3]));
       }},
      {"spreaders CONTAGION NETWORKS PMC PACIM SUBSIM", "spreaders beside three research programs",
       [](const Words& words) {
         bench::spreaders(words[1], words[2],
                          {absolute(words[3]), absolute(words[4]), absolute(words[5])});
       }},
      {"million-contagions", "spreaders and vaccinate on 10^6 vertices and 10^7 arcs",
       [](const Words&) { bench::million_contagions(); }},
      {"metis NETWORKS", "separator and best beside METIS",
       [](const Words& words) { bench::against_metis(words[1]); }},
      {"grids", "separator's time from 10^5 to 10^6 vertices",
       [](const Words&) { bench::grids(); }},
      {"pairs INSTANCES EFFORT SEEDS", "the critical node benchmark; keeps sets below the table",
       [](const Words& words) {
         bench::critical_nodes(words[1], std::stod(words[2]), std::stoul(words[3]));
       }},
      {"verify INSTANCES", "counts the pairs that the kept sets leave",
       [](const Words& words) { bench::verify_sets(words[1]); }},
      {"time-limit SECONDS", "best under a time limit, on 10^6 vertices",
       [](const Words& words) { bench::time_limits(std::stod(words[1])); }},
      {"ci-heap NETWORKS PROGRAM", "the tool beside the authors' CI_HEAP",
       [](const Words& words) { bench::against_ci_heap(words[1], absolute(words[2])); }},
      {"bpd NETWORKS PROGRAM", "bpd beside the author's BPD",
       [](const Words& words) { bench::against_bpd(words[1], absolute(words[2])); }},
      {"build NETWORKS PROGRAM", "each method beside another build of the tool",
       [](const Words& words) { bench::against_build(words[1], absolute(words[2])); }},
      {"dense PROGRAM", "mean degrees of 50 and more, beside another build of the tool",
       [](const Words& words) { bench::dense(absolute(words[1])); }},
      {"widths NETWORKS", "message passing at each width of vector",
       [](const Words& words) { bench::vector_widths(words[1]); }},
      {"hubs NETWORKS", "ci beside hda, on every network and on shared hubs",
       [](const Words& words) { bench::against_hda(words[1]); }},
      {"kept-hubs", "growth where costs or keep leave hubs in place",
       [](const Words&) { bench::hubs_in_place(); }},
      {"accelerators NETWORKS", "ci with each of its accelerators switched off",
       [](const Words& words) { bench::accelerators(words[1]); }},
      {"busy FILE", "two jobs at once, with default threads and with one each",
       [](const Words& words) { bench::side_by_side(absolute(words[1])); }},
      {"calls FILE BETA NAMES", "the part of tests/bench/calls.py for C++",
       [](const Words& words) { bench::calls(words[1], std::stod(words[2]), words[3]); }},
      {"growth", "time and memory from 10^6 to 10^7 vertices",
       [](const Words&) { bench::growth(); }},
      {"huge VERTICES RADIUS", "one run on a graph generated in memory",
       [](const Words& words) {
         bench::huge(static_cast<support::Vertex>(std::stod(words[1])), std::stoi(words[2]));
       }},
      {"paper", "the paper's findings", [](const Words&) { bench::paper(); }}};
}

bool run(const Words& words) {
  const std::vector<Benchmark> all = benchmarks();
  const auto found = std::find_if(all.begin(), all.end(), [&](const Benchmark& benchmark) {
    const std::string& usage = benchmark.usage;
    return std::ssize(words) == std::count(usage.begin(), usage.end(), ' ') + 1 &&
           words.front() == usage.substr(0, usage.find(' '));
  });
  if (found != all.end()) found->run(words);
  return found != all.end();
}

}  // namespace

int main(int argc, char** argv) {
  try {
    if (run({argv + 1, argv + argc})) return 0;
    std::cerr << "Usage: bench BENCHMARK ...    (see docs/benchmarks.md)\n" << std::left;
    for (const Benchmark& benchmark : benchmarks()) {
      std::cerr << "  " << std::setw(47) << benchmark.usage << benchmark.purpose << '\n';
    }
    return 2;
  } catch (const std::exception& error) {
    std::cerr << "bench: " << error.what() << '\n';
    return 1;
  }
}
