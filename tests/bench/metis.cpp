// separator and best beside METIS, which only this benchmark links.
#include <metis.h>

#include <array>

#include "bench/bench.hpp"
#include "collinf/collinf.hpp"
#include "src/graph/subgraph.hpp"

namespace bench {
namespace {

using collinf::Vertex;
using support::Vertices;

/// Splits each component above the cap by METIS's vertex separator, three tries a cut, until none
/// is left.
class RecursiveMetis {
 public:
  RecursiveMetis(const collinf::Graph& graph, Vertex cap)
      : graph_(graph), cap_(cap), places_(graph.vertex_count(), outside) {}

  Vertices run() {
    queue_components(collinf::detail::all_but(graph_, {}));
    while (!oversized_.empty()) {
      const Vertices members = std::move(oversized_.back());
      oversized_.pop_back();
      queue_components(split(members));
    }
    return removed_;
  }

 private:
  static constexpr idx_t outside = -1;

  void queue_components(const Vertices& members) {
    for (const Vertex vertex : members) places_[vertex] = 0;
    for (const Vertex root : members) {
      Vertices component;
      collinf::detail::append_component(graph_, root, component, monitor_, [&](Vertex vertex) {
        return std::exchange(places_[vertex], outside) != outside;
      });
      if (component.size() > cap_) oversized_.push_back(std::move(component));
    }
  }

  // Returns the members that are not in the separator.
  Vertices split(const Vertices& members) {
    idx_t count = 0;
    for (const Vertex vertex : members) places_[vertex] = count++;
    std::vector<idx_t> offsets{0};
    std::vector<idx_t> arcs;
    for (const Vertex vertex : members) {
      for (const Vertex neighbor : graph_.neighbors(vertex)) {
        if (places_[neighbor] != outside) arcs.push_back(places_[neighbor]);
      }
      offsets.push_back(static_cast<idx_t>(arcs.size()));
    }
    std::array<idx_t, METIS_NOPTIONS> options{};
    METIS_SetDefaultOptions(options.data());
    options[METIS_OPTION_NSEPS] = 3;
    options[METIS_OPTION_UFACTOR] = 200;
    std::vector<idx_t> sides(members.size());
    idx_t size = 0;
    if (METIS_ComputeVertexSeparator(&count, offsets.data(), arcs.data(), nullptr, options.data(),
                                     &size, sides.data()) != METIS_OK ||
        size == 0) {
      throw std::runtime_error("METIS found no separator");
    }
    Vertices rest;
    for (std::size_t i = 0; i < members.size(); ++i) {
      (sides[i] == 2 ? removed_ : rest).push_back(members[i]);
      places_[members[i]] = outside;
    }
    return rest;
  }

  const collinf::Graph& graph_;
  Vertex cap_;
  collinf::detail::Monitor monitor_{{.threads = 1}};
  std::vector<idx_t> places_;
  std::vector<Vertices> oversized_;
  Vertices removed_;
};

}  // namespace

void against_metis(const std::string& folder) {
  print_header({"Network", "Cap", "METIS", "`separator`", "Time over METIS's", "`best`", "s"});
  Mean quick;
  Mean best;
  for (const Network& network : networks_in(folder, "separators.tsv")) {
    const support::Edges edges = network.load();
    const collinf::Graph graph = edges;
    collinf::Options options{.method = collinf::Method::separator,
                             .max_component = network.number("cap")};
    const Checked cut = run_checked(edges, options);
    const double ours = median_seconds([&] { support::run_method(graph, options); });
    const double theirs =
        median_seconds([&] { RecursiveMetis(graph, cut.result.max_component).run(); });
    options.method = collinf::Method::best;
    const Checked annealed = run_checked(edges, options);
    quick.add(cut.size() / network.number("metis"));
    best.add(annealed.size() / network.number("metis"));
    print_row({network.name(), network.cap(), network.columns.at("metis"), fixed(cut.size(), 0),
               fixed(ours / theirs, 2) + "x", fixed(annealed.size(), 0),
               fixed(annealed.seconds, 1)});
  }
  print_row(
      {"Mean ratio to METIS", "", "", fixed(quick.value(), 3), "", fixed(best.value(), 3), ""});
}

void grids() {
  print_header({"Grid", "Removed", "Seconds", "Growth"});
  double before = 0;
  for (const Vertex side : {316U, 1000U}) {
    const support::Edges edges = support::lattice(side, side);
    const collinf::Options options{.method = collinf::Method::separator};
    const double seconds = median_seconds([&] { support::run_method(edges, options); });
    print_row({std::to_string(side) + " x " + std::to_string(side),
               fixed(run_checked(edges, options).size(), 0), fixed(seconds, 2),
               before > 0 ? fixed(seconds / before, 1) + "x" : ""});
    before = seconds;
  }
}

}  // namespace bench
