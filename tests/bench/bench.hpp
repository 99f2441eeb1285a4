#pragma once

#include <fstream>
#include <map>
#include <string>
#include <vector>

#include "support/graphs.hpp"
#include "support/process.hpp"

// Each benchmark prints Markdown tables for docs/benchmarks.md.

namespace bench {

using Words = std::vector<std::string>;

void against_ci_heap(const std::string& folder, const std::string& program);
void against_bpd(const std::string& folder, const std::string& program);
void against_hda(const std::string& folder);
void side_by_side(const std::string& file);
void growth();
void huge(support::Vertex size);
void paper();
void methods(const std::string& folder);
void costs(const std::string& folder);
void smallest(const std::string& folder, double effort);

/// A row of a table in a folder of networks.
struct Network {
  std::map<std::string, std::string> columns;
  std::string file;

  [[nodiscard]] const std::string& name() const { return columns.at("network"); }
  [[nodiscard]] const std::string& cap() const { return columns.at("cap"); }
  /// With the file's ids as indices, and the isolated vertices that it has no line for.
  [[nodiscard]] support::Edges load() const;
};

std::vector<Network> networks_in(const std::string& folder, const std::string& name = "peers.tsv");
Network network_in(const std::string& folder, const std::string& name);

void print_header(const Words& cells);
void print_row(const Words& cells);
std::string fixed(double value, int decimals);

/// Runs the tool several times and returns the run of median time.
support::Outcome run_tool(const support::Scratch& scratch, const std::string& arguments, int runs);

template <class G>
void write_edges(const G& graph, const std::string& path, const std::string& header = "",
                 unsigned base = 0) {
  std::ofstream file(path);
  file << header;
  graph.for_each_edge([&](auto from, auto to) { file << from + base << ' ' << to + base << '\n'; });
}

}  // namespace bench
