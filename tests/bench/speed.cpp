// Whole processes, reading and writing included: the tool beside the authors' programs.
#include <sys/resource.h>

#include <cmath>

#include "bench/bench.hpp"
#include "collinf/collinf.hpp"
#include "src/support/vectors.hpp"

namespace bench {
namespace {

void write_adjacency_list(const collinf::Graph& graph, const std::string& path) {
  std::ofstream file(path);
  for (collinf::Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    file << vertex + 1;
    for (const collinf::Vertex neighbor : graph.neighbors(vertex)) file << ' ' << neighbor + 1;
    file << '\n';
  }
}

/// Runs a peer, which must leave a file of this pattern, and returns its time.
double time_peer(const support::Scratch& scratch, const std::string& command,
                 const std::string& result) {
  const double seconds = scratch.run(command).seconds;
  if (scratch.run("rm " + result).status != 0)
    throw std::runtime_error("no result from " + command);
  return seconds;
}

}  // namespace

void against_ci_heap(const std::string& folder, const std::string& program) {
  print_header({"Graph", "CI_HEAP, s", "collinf, s", "Times faster", "Least", "Most"});
  for (const std::string name : {"random", "twitter", "brightkite"}) {
    const support::Scratch scratch;
    {
      const support::Edges graph =
          name == "random" ? support::random_graph(1'000'000, 3) : network_in(folder, name).load();
      write_edges(graph, scratch.path("edges"));
      write_adjacency_list(graph, scratch.path("lists"));
    }
    // Both wait for memory, whose speed drifts on a shared machine. So they take turns.
    std::array<std::array<double, 3>, 5> turns{};
    for (auto& [ratio, theirs, ours] : turns) {
      theirs = time_peer(scratch, ("'" + program).append("' lists 2"), "INFLUENCERS*");
      ours = run_tool(scratch, "influencers edges", 1).seconds;
      ratio = theirs / ours;
    }
    std::ranges::sort(turns);
    const auto [ratio, theirs, ours] = turns[2];
    print_row({name, fixed(theirs, 1), fixed(ours, 3), fixed(ratio, 0), fixed(turns.front()[0], 0),
               fixed(turns.back()[0], 0)});
  }
}

void against_bpd(const std::string& folder, const std::string& program) {
  print_header({"Network", "Author's BPD, s", "`bpd`, s", "Ratio"});
  for (const char* name :
       {"er-100k", "gnutella", "authors", "brightkite", "email-eu", "twitter", "gowalla"}) {
    const Network network = network_in(folder, name);
    const std::string counts = network.columns.at("vertices") + " " + network.columns.at("edges");
    const support::Scratch scratch;
    write_edges(network.load(), scratch.path("counted"), counts + "\n", 1);
    write_edges(network.load(), scratch.path("edges"));
    const double theirs =
        time_peer(scratch, ("'" + program).append("' counted ").append(counts), "*.TAset");
    const std::string arguments = "influencers edges --max-component " + network.cap();
    const double bpd = run_tool(scratch, arguments + " --method bpd", 3).seconds;

    print_row({name, fixed(theirs, 1), fixed(bpd, 2), fixed(theirs / bpd, 1) + "x"});
  }
}

void against_build(const std::string& folder, const std::string& program) {
  const support::Scratch scratch;
  write_edges(support::RandomGraph{1'000'000, 3}, scratch.path("random"));
  write_edges(network_in(folder, "gowalla").load(), scratch.path("gowalla"));
  write_edges(network_in(folder, "roads-ny", "separators.tsv").load(), scratch.path("roads-ny"));
  print_header(
      {"Method", "random, s", "gowalla, s", "roads-ny, s", "Times faster", "Size", "Peak memory"});
  for (const std::string method : {"ci", "ci_p", "ci_bp", "bpd", "separator"}) {
    Words row{("`" + method).append("`")};
    Mean speed;
    Mean size;
    Mean memory;
    for (const std::string name : {"random", "gowalla", "roads-ny"}) {
      const std::string arguments =
          ("influencers " + name).append(" --reinsertion size --method ").append(method);
      const int runs = method == "ci" ? 5 : 1;
      const support::Outcome theirs = run_tool(scratch, arguments, runs, "'" + program + "' ");
      const support::Outcome ours = run_tool(scratch, arguments, runs);
      speed.add(std::log(theirs.seconds / ours.seconds));
      size.add(std::log(std::stod(ours.out) / std::stod(theirs.out)));
      memory.add(std::log(ours.peak_bytes / theirs.peak_bytes));
      row.push_back(fixed(ours.seconds, 2));
    }
    row.insert(row.end(), {fixed(std::exp(speed.value()), 2), gap(std::exp(size.value())),
                           gap(std::exp(memory.value()))});
    print_row(row);
  }
}

void vector_widths(const std::string& folder) {
  const support::Edges graph = network_in(folder, "er-100k").load();
  print_header({"Floats at once", "`ci_p`, s", "`ci_bp`, s", "`bpd`, s"});
  for (const std::size_t width : {1U, 4U, 8U}) {
    if (width > collinf::detail::native_width()) break;
    collinf::detail::vector_width() = width;
    Words row{std::to_string(width)};
    for (const auto method :
         {collinf::Method::ci_p, collinf::Method::ci_bp, collinf::Method::bpd}) {
      row.push_back(fixed(run_checked(graph, {.method = method}).seconds, 2));
    }
    print_row(row);
  }
}

void growth() {
  print_header({"Vertices", "Seconds", "Growth", "Peak bytes a vertex"});
  double before = 0;
  for (const support::Vertex size : {1'000'000U, 10'000'000U}) {
    const support::Scratch scratch;
    write_edges(support::RandomGraph{size, 3}, scratch.path("edges"));
    const support::Outcome run = run_tool(scratch, "influencers edges", 5);
    print_row({std::to_string(size), fixed(run.seconds, 2),
               before > 0 ? fixed(run.seconds / before, 1) + "x" : "",
               fixed(run.peak_bytes / size, 1)});
    before = run.seconds;
  }
}

void huge(support::Vertex size, int radius) {
  print_header(
      {"Vertices", "Removed", "Largest left", "Seconds", "Peak GB", "Peak bytes a vertex"});
  collinf::Result result;
  const double seconds = support::seconds_for([&] {
    result = support::run_method(support::RandomGraph{size, 3}, {.radius = radius});
  });
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  const double peak = 1024 * static_cast<double>(usage.ru_maxrss);
  print_row({std::to_string(size), std::to_string(result.vertices.size()),
             std::to_string(result.largest_component.back()), fixed(seconds, 0),
             fixed(peak / 1e9, 1), fixed(peak / size, 1)});
}

}  // namespace bench
