// Whole processes in hard conditions: graphs with hubs, and a machine with other work.
#include <filesystem>
#include <set>

#include "bench/bench.hpp"
#include "collinf/collinf.hpp"
#include "support/accelerators.hpp"
#include "support/families.hpp"
#include "support/network_file.hpp"

namespace bench {
namespace {

void print_multiples(const std::string& name, const std::string& file, bool with_radius_3) {
  const support::Scratch scratch;
  const std::string command = "influencers '" + file + "' ";
  const double unit = run_tool(scratch, command + "--method hda", 3).seconds;
  const auto multiple = [&](const std::string& arguments, int runs) {
    return fixed(run_tool(scratch, command + arguments, runs).seconds / unit, 1) + "x";
  };
  print_row({name, fixed(unit, 2), multiple("", 3), multiple("--costs degree", 1),
             with_radius_3 ? multiple("--radius 3", 1) : ""});
}

}  // namespace

void against_hda(const std::string& folder) {
  print_header({"Graph", "`hda`, s", "`ci`", "With degree costs", "At radius 3"});
  for (const std::filesystem::path& file : support::networks_at(folder)) {
    print_multiples(file.stem().stem().string(), file.string(), true);
  }
  const support::Scratch scratch;
  const std::set<std::string> with_hubs{"wheel", "shared-hubs", "rival-hubs", "web-sites"};
  for (const support::Vertex size : {100'000U, 1'000'000U}) {
    for (const support::Family& family : support::families()) {
      if (!with_hubs.contains(family.name)) continue;
      write_edges(family.make(size, 1), scratch.path("edges"));
      print_multiples(family.name + ", " + std::to_string(size), scratch.path("edges"), false);
    }
  }
}

void hubs_in_place() {
  print_header({"Graph", "Method", "20,000, s", "80,000, s", "Growth"});
  const auto print = [](const std::string& name, collinf::Options options, const auto& make) {
    if (options.keep.empty()) options.costs = collinf::degree_costs;
    const auto time = [&](support::Vertex size) {
      const collinf::Graph graph(make(size));
      return median_seconds([&] { support::run_method(graph, options); });
    };
    const double small = time(20'000);
    const double large = time(80'000);
    print_row(
        {name,
         "`" + std::string(collinf::name_of(options.method.value_or(collinf::Method::ci))) + "`",
         fixed(small, 2), fixed(large, 2), fixed(large / small, 1) + "x"});
  };
  print("Five hubs, one for each vertex, radius 3", {.radius = 3},
        [](auto size) { return support::one_hub_each(size, 5); });
  print("Two hubs, each for half, radius 3", {.radius = 3},
        [](auto size) { return support::rival_hubs(size, 2); });
  print("Two-mode, 50 hubs", {.method = collinf::Method::ci_p},
        [](auto size) { return support::random_bipartite(50, size, 3); });
  print("K(2, n), hubs kept", {.method = collinf::Method::ci_p, .keep = {0, 1}},
        [](auto size) { return support::bipartite(2, size); });
}

void accelerators(const std::string& folder) {
  print_header(
      {"Graph", "With all, s", "No walk counts", "No multi-source search", "No shared hubs"});
  const auto print = [](const std::string& name, const collinf::Graph& graph,
                        const collinf::Options& options) {
    const auto time = [&](collinf::detail::Accelerators used) {
      return median_seconds([&] { support::select_with(graph, options, used); });
    };
    const double all = time({});
    print_row({name, fixed(all, 2), fixed(time({.walk_counts = false}) / all, 1) + "x",
               fixed(time({.multi_source = false}) / all, 1) + "x",
               fixed(time({.shared_hubs = false}) / all, 1) + "x"});
  };
  print("Random, 10^6", support::RandomGraph{1'000'000, 3}, {});
  print("Random, 10^6, radius 3", support::RandomGraph{1'000'000, 3}, {.radius = 3});
  const std::set<std::string> social{"brightkite", "epinions", "gowalla"};
  for (const std::filesystem::path& file : support::networks_at(folder)) {
    const std::string name = file.stem().stem().string();
    if (social.contains(name)) print(name + ", radius 3", support::read_edges(file), {.radius = 3});
  }
  print("Two hubs, 50,000, degree costs", support::rival_hubs(50'000, 2),
        {.costs = collinf::degree_costs});
  print("Five hubs, 40,000, degree costs, radius 3", support::one_hub_each(40'000, 5),
        {.radius = 3, .costs = collinf::degree_costs});
}

void side_by_side(const std::string& file) {
  print_header({"Two jobs at once", "Default, s", "One thread each, s", "Ratio"});
  const support::Scratch scratch;
  for (const char* method :
       {"hda", "ci", "ci_p", "ci_bp", "bpd", "separator", "best --effort 0.1"}) {
    const std::string job =
        (support::tool + "influencers -q '").append(file).append("' --method ").append(method);
    const auto both = [&](const std::string& option) {
      const support::Outcome outcome = scratch.run(
          ("{ " + job).append(option).append(" & ").append(job).append(option) + " && wait $!; }");
      if (outcome.status != 0) throw std::runtime_error(outcome.err);
      return outcome.seconds;
    };
    std::multiset<double> usual;
    std::multiset<double> single;
    for (int run = 0; run < 3; ++run) {
      usual.insert(both(""));
      single.insert(both(" --threads 1"));
    }
    const double median = *std::next(usual.begin());
    const double base = *std::next(single.begin());
    print_row({std::string("`") + method + "`", fixed(median, 2), fixed(base, 2),
               fixed(median / base, 2)});
  }
}

}  // namespace bench
