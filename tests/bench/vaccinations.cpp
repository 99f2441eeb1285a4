// Plans for real contact and social networks.
#include <cmath>
#include <filesystem>
#include <iostream>
#include <sstream>

#include "bench/contagion.hpp"
#include "support/plain_contagion.hpp"

namespace bench {
namespace {

constexpr double error_of_cases = 0.002;

}  // namespace

void vaccinations(const std::string& folder, const std::string& networks) {
  print_header(
      {"Network, transmission", "Sources", "Doses", "Nobody", "Rule", "Greedy", "collinf", "s"});
  const support::Scratch scratch;
  Mean to_greedy;
  Mean to_rule;
  for (const Network& row : networks_in(folder, "vaccinations.tsv", networks)) {
    const ContagionCase test(row);
    const support::Outcome run =
        median_run(scratch, support::tool + "vaccinate " + test.tool_arguments(scratch), 3);
    const double cases =
        unseen_cases(test.model(), test.start, vertices_in(run.out), error_of_cases);
    print_row(
        {test.title(), test.start.sources ? std::to_string(test.start.sources->size()) : "random",
         row.columns.at("count"), fixed(row.number("nobody"), 2), fixed(row.number("rule"), 2),
         fixed(row.number("trial"), 2), fixed(cases, 2), fixed(run.seconds, 1)});
    to_greedy.add(std::log(cases / row.number("trial")));
    to_rule.add(std::log(cases / row.number("rule")));
  }
  std::cout << "\nGeometric mean gap to greedy " << gap(std::exp(to_greedy.value()))
            << ", and to the rule " << gap(std::exp(to_rule.value())) << ".\n";
}

// The rival is one minimum cut, the best dismantling, or the plan for a smaller budget.
void barriers(const std::string& folder, const std::string& networks) {
  print_header({"Network", "Limit", "Rival", "collinf", "s"});
  const support::Scratch scratch;
  const std::string undirected = " --mode all --sources ";
  const std::vector<std::array<std::string, 4>> rows{
      {"grid", "grid.txt --beta .7" + undirected + "grid.sources", "--count 20", "39.8"},
      {"delaunay", networks + "/delaunay.txt.gz --beta .6" + undirected + "delaunay.sources",
       "--count 45", "234"},
      {"power-grid", networks + "/power-grid.txt.gz --beta .8" + undirected + "power-grid.sources",
       "--count 9", "306"},
      {"grid of arcs", "grid-of-arcs.txt --beta .9 --mode out", "--count 60", "154"},
      {"caves",
       "caves.txt --beta .9 --efficacy .8 --values caves.values --costs caves.costs" + undirected +
           "caves.sources",
       "--budget 20", "147"}};
  for (const auto& [name, model, limit, rival] : rows) {
    std::ostringstream command;
    command << "sh -c \"cd '" << folder << "' && " << support::tool << "vaccinate " << model << ' '
            << limit << " | tail -1 | cut -f3\"";
    const support::Outcome run = median_run(scratch, command.str(), 3);
    print_row({name, limit.substr(2), rival, run.out.substr(0, run.out.find('\n')),
               fixed(run.seconds, 1)});
  }
}

// AdvancedGreedy knows the weighted cascade on arcs without weights, and draws its own sources. It
// writes the cases that it leaves, by 100,000 runs, and the seconds that choosing took.
void against_advanced_greedy(const std::string& folder, const std::string& networks,
                             const std::string& program) {
  print_header({"Network", "AdvancedGreedy's cases", "collinf's", "AdvancedGreedy's s", "collinf's",
                "Times faster"});
  for (Network row : networks_in(folder, "vaccinations.tsv", networks)) {
    if (row.columns.at("transmission") != "cascade") continue;
    row.columns["exposure"] = "-";
    ContagionCase test(row);
    const plain::Chances chances = plain::chances_of(test.graph, test.options);
    support::Edges arcs{test.graph.size};
    for (const auto& arc : chances) arcs.pairs.push_back(arc.first);
    const support::Scratch scratch;
    for (const char* name : {"data", "results", "src"})
      std::filesystem::create_directory(scratch.path(name));
    write_edges(arcs, scratch.path("data/arcs"),
                std::to_string(arcs.size) + " " + std::to_string(arcs.pairs.size()) + "\n");
    scratch.write("answers", "arcs 0 1 10 " + row.columns.at("count") + "\n");
    const std::string said = median_run(scratch, "env -C src '" + program + "' <answers", 1).out;
    std::istringstream drawn(said.substr(said.find("source: ") + 8));
    std::string ids;
    for (support::Vertex id = 0; drawn >> id;) ids += (ids.empty() ? "" : ",") + std::to_string(id);
    row.columns["sources"] = ids;
    test = ContagionCase(row);
    double budget = 0;
    double cases = 0;
    double seconds = 0;
    std::istringstream(scratch.read("results/AG-IC-WC-arcs")) >> budget >> cases >> seconds;
    const support::Outcome run = median_run(
        scratch, support::tool + "vaccinate --threads 1 " + test.tool_arguments(scratch), 3);
    print_row(
        {row.name(), fixed(cases, 2),
         fixed(unseen_cases(test.model(), test.start, vertices_in(run.out), error_of_cases), 2),
         fixed(seconds, 1), fixed(run.seconds, 2), fixed(seconds / run.seconds, 1)});
  }
}

}  // namespace bench
