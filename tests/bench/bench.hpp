#pragma once

#include <algorithm>
#include <array>
#include <fstream>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "collinf/dismantle.hpp"
#include "support/graphs.hpp"
#include "support/methods.hpp"
#include "support/process.hpp"

// Each benchmark prints Markdown tables for docs/benchmarks.md.

namespace bench {

using Words = std::vector<std::string>;

void against_ci_heap(const std::string& folder, const std::string& program);
void against_bpd(const std::string& folder, const std::string& program);
void against_hda(const std::string& folder);
void hubs_in_place();
void accelerators(const std::string& folder);
void side_by_side(const std::string& file);
void against_build(const std::string& folder, const std::string& program);
void dense(const std::string& program);
void vector_widths(const std::string& folder);
/// `names` have commas between them.
void calls(const std::string& file, double beta, const std::string& names);
void growth();
void huge(support::Vertex size, int radius);
void paper();
void methods(const std::string& folder);
void defaults(const std::string& folder);
void radii(const std::string& folder);
void costs(const std::string& folder);
void few_picks(const std::string& folder);
void outbreaks(const std::string& folder);
void vaccinations(const std::string& folder, const std::string& networks);
void barriers(const std::string& folder, const std::string& networks);
void against_advanced_greedy(const std::string& folder, const std::string& networks,
                             const std::string& program);
/// `programs` are PMC, PaC-IM and SUBSIM.
void spreaders(const std::string& folder, const std::string& networks, const Words& programs);
void million_contagions();
void areas(const std::string& folder);
void operators(const std::string& folder, const std::string& aim);
void time_limits(double seconds);
void against_metis(const std::string& folder);
void grids();
void critical_nodes(const std::string& folder, double effort, std::uint64_t seeds);
void verify_sets(const std::string& folder);

/// A row of a table in a folder of networks.
struct Network {
  std::map<std::string, std::string> columns;
  std::string file;

  [[nodiscard]] const std::string& name() const { return columns.at("network"); }
  [[nodiscard]] const std::string& cap() const { return columns.at("cap"); }
  [[nodiscard]] double number(const std::string& column) const {
    return std::stod(columns.at(column));
  }
  /// With the file's ids as indices, and the isolated vertices that it has no line for.
  [[nodiscard]] support::Edges load() const;
};

/// The rows whose network is in either folder, of the first's own table or else of the one in
/// tables/.
std::vector<Network> networks_in(const std::string& folder, const std::string& name = "peers.tsv",
                                 const std::string& second_folder = "");
Network network_in(const std::string& folder, const std::string& name,
                   const std::string& table = "peers.tsv");

template <class Work>
double median_seconds(const Work& work) {
  std::array<double, 3> seconds{};
  for (double& time : seconds) time = support::seconds_for(work);
  std::sort(seconds.begin(), seconds.end());
  return seconds[1];
}

struct Checked {
  collinf::Result result;
  double seconds = 0;

  [[nodiscard]] double size() const { return static_cast<double>(result.vertices.size()); }
};

/// Times a call, and checks its answer with igraph at four points along the order.
Checked run_checked(const support::Edges& graph, const collinf::Options& options);

class Mean {
 public:
  void add(double value) {
    sum_ += value;
    ++count_;
  }
  [[nodiscard]] double value() const { return sum_ / count_; }

 private:
  double sum_ = 0;
  int count_ = 0;
};

/// A ratio as a signed percentage above 1.
std::string gap(double ratio);
void print_header(const Words& cells);
void print_row(const Words& cells);
std::string fixed(double value, int decimals);

/// Runs a command several times and returns the run of median time.
support::Outcome median_run(const support::Scratch& scratch, const std::string& command, int runs,
                            const std::function<void(support::Outcome&)>& shorten = {});

/// The same for the tool, with the number of rows in place of its output.
support::Outcome run_tool(const support::Scratch& scratch, const std::string& arguments, int runs,
                          const std::string& tool = support::tool);

template <class G>
void write_edges(const G& graph, const std::string& path, const std::string& header = "",
                 unsigned base = 0) {
  std::ofstream file(path);
  file << header;
  graph.for_each_edge([&](auto from, auto to) { file << from + base << ' ' << to + base << '\n'; });
}

}  // namespace bench
