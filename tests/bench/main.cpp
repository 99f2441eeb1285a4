#include <exception>
#include <filesystem>
#include <iostream>

#include "bench/bench.hpp"

namespace {

constexpr const char* usage = R"(Usage: bench BENCHMARK ...    (see docs/benchmarks.md)
  ci-heap NETWORKS PROGRAM    the tool beside the authors' CI_HEAP
  bpd NETWORKS PROGRAM        bpd and best beside the author's BPD
  hubs NETWORKS               ci beside hda, on every network and on shared hubs
  busy FILE                   two jobs at once, with default threads and with one each
  growth                      time and memory from 10^6 to 10^7 vertices
  huge VERTICES               one run on a graph generated in memory
  paper                       the paper's findings
  methods NETWORKS            every method beside the published programs
  costs NETWORKS              degree costs, beside weighted GND
  smallest NETWORKS EFFORT    the smallest sets that best finds
)";

bool run(const bench::Words& words) {
  const auto is = [&](const char* name, std::size_t arguments) {
    return words.size() == arguments + 1 && words.front() == name;
  };
  if (is("ci-heap", 2)) {
    bench::against_ci_heap(words[1], std::filesystem::absolute(words[2]));
  } else if (is("bpd", 2)) {
    bench::against_bpd(words[1], std::filesystem::absolute(words[2]));
  } else if (is("hubs", 1)) {
    bench::against_hda(words[1]);
  } else if (is("busy", 1)) {
    bench::side_by_side(std::filesystem::absolute(words[1]));
  } else if (is("growth", 0)) {
    bench::growth();
  } else if (is("huge", 1)) {
    bench::huge(static_cast<support::Vertex>(std::stod(words[1])));
  } else if (is("paper", 0)) {
    bench::paper();
  } else if (is("methods", 1)) {
    bench::methods(words[1]);
  } else if (is("costs", 1)) {
    bench::costs(words[1]);
  } else if (is("smallest", 2)) {
    bench::smallest(words[1], std::stod(words[2]));
  } else {
    return false;
  }
  return true;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    if (run({argv + 1, argv + argc})) return 0;
    std::cerr << usage;
    return 2;
  } catch (const std::exception& error) {
    std::cerr << "bench: " << error.what() << '\n';
    return 1;
  }
}
