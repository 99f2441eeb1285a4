#include <algorithm>
#include <iomanip>
#include <iostream>

#include "bench/bench.hpp"
#include "support/network_file.hpp"
#include "support/pieces.hpp"

namespace bench {
namespace {

Words split_tabs(const std::string& line) {
  Words cells;
  std::istringstream stream(line);
  for (std::string cell; std::getline(stream, cell, '\t');) cells.push_back(cell);
  return cells;
}

std::string file_of(const std::string& folder, const std::string& name) {
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (entry.path().filename().string().starts_with(name + ".")) return entry.path().string();
  }
  return "";
}

}  // namespace

support::Edges Network::load() const {
  return support::read_edges(
      file, static_cast<support::Vertex>(
                columns.contains("vertices") ? std::stoul(columns.at("vertices")) : 0));
}

std::vector<Network> networks_in(const std::string& folder, const std::string& name,
                                 const std::string& second_folder) {
  std::ifstream table(folder + "/" + name);
  if (!table) table.open(COLLINF_TESTS "/bench/tables/" + name);
  std::string line;
  if (!std::getline(table, line)) throw std::runtime_error("cannot read " + folder + "/" + name);
  const Words header = split_tabs(line);
  std::vector<Network> networks;
  while (std::getline(table, line)) {
    const Words cells = split_tabs(line);
    Network& network = networks.emplace_back();
    for (std::size_t i = 0; i < cells.size(); ++i) network.columns[header.at(i)] = cells[i];
    network.file = file_of(folder, network.name());
    if (network.file.empty() && !second_folder.empty())
      network.file = file_of(second_folder, network.name());
    if (network.file.empty()) networks.pop_back();
  }
  if (networks.empty()) throw std::runtime_error("no network of " + name + " is in " + folder);
  return networks;
}

Network network_in(const std::string& folder, const std::string& name, const std::string& table) {
  for (const Network& network : networks_in(folder, table)) {
    if (network.name() == name) return network;
  }
  throw std::runtime_error(name + " is not in " + folder);
}

Checked run_checked(const support::Edges& graph, const collinf::Options& options) {
  Checked run;
  run.seconds = support::seconds_for([&] { run.result = support::run_method(graph, options); });
  const collinf::Result& result = run.result;
  const std::size_t size = result.vertices.size();
  bool is_right = options.count ? std::ssize(result.vertices) == *options.count
                                : result.largest_component.back() <= result.max_component;
  for (const std::size_t removed : {size / 4, size / 2, 3 * size / 4, size}) {
    const support::Vertices head = support::first(result.vertices, removed);
    is_right &= support::largest_without(graph, head) == result.largest_component[removed];
    is_right &=
        result.pairs.empty() || support::pairs_without(graph, head) == result.pairs[removed];
  }
  if (!is_right) throw std::runtime_error("igraph rejects an answer");
  return run;
}

std::string gap(double ratio) { return (ratio > 1 ? "+" : "") + fixed(100 * (ratio - 1), 2) + "%"; }

void print_row(const Words& cells) {
  for (const std::string& cell : cells) std::cout << "| " << cell << ' ';
  std::cout << '|' << std::endl;
}

void print_header(const Words& cells) {
  std::cout << '\n';
  print_row(cells);
  Words rules(cells.size(), "--:");
  rules.front() = "---";
  print_row(rules);
}

std::string fixed(double value, int decimals) {
  std::ostringstream text;
  text << std::fixed << std::setprecision(decimals) << value;
  return text.str();
}

support::Outcome median_run(const support::Scratch& scratch, const std::string& command, int runs,
                            const std::function<void(support::Outcome&)>& shorten) {
  std::vector<support::Outcome> outcomes;
  for (int run = 0; run < runs; ++run) {
    support::Outcome outcome = scratch.run("exec " + command);
    if (outcome.status != 0) throw std::runtime_error(outcome.err);
    if (shorten) shorten(outcome);
    outcomes.push_back(std::move(outcome));
  }
  std::sort(outcomes.begin(), outcomes.end(),
            [](const auto& a, const auto& b) { return a.seconds < b.seconds; });
  return outcomes[outcomes.size() / 2];
}

support::Outcome run_tool(const support::Scratch& scratch, const std::string& arguments, int runs,
                          const std::string& tool) {
  // A child's peak memory starts at this process's, so keep the set's size and not the table.
  return median_run(scratch, tool + arguments, runs, [](support::Outcome& outcome) {
    outcome.out = std::to_string(std::count(outcome.out.begin(), outcome.out.end(), '\n') - 1);
    outcome.out.shrink_to_fit();
  });
}

}  // namespace bench
