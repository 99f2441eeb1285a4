// The part of calls.py for C++.
#include <iostream>
#include <numeric>
#include <sstream>

#include "bench/bench.hpp"
#include "collinf/collinf.hpp"
#include "page/page.hpp"

namespace bench {
namespace {

long kilobytes(const std::string& field) {
  std::ifstream status("/proc/self/status");
  for (std::string word; status >> word && word != field;) continue;
  long value = 0;
  status >> value;
  return value;
}

void make_page(const support::Edges& edges) {
  namespace page = collinf::detail::page;
  const collinf::Graph graph(edges);
  const collinf::Result found = collective_influence(graph);
  page::dismantling_page(graph, collinf::detail::EdgeSource(edges), {.method = found.method},
                         page::Origin::these_options,
                         {.vertices = found.vertices, .score = found.score},
                         {[](collinf::Vertex vertex) { return std::to_string(vertex); }});
}

}  // namespace

void calls(const std::string& file, double beta, const std::string& names) {
  using namespace collinf;
  support::Edges edges{0};
  std::ifstream text(file);
  for (Vertex from = 0, to = 0; text >> from >> to; edges.pairs.emplace_back(from, to))
    edges.size = std::max({edges.size, from + 1, to + 1});
  std::vector<Vertex> order(edges.size / 10);
  std::iota(order.begin(), order.end(), 0);
  std::vector<std::int64_t> points(order.size() + 1);
  std::iota(points.begin(), points.end(), 0);
  const std::map<std::string, std::function<void()>> all{
      {"influencers", [&] { collective_influence(edges); }},
      {"dismantle", [&] { dismantle(edges); }},
      {"propagation", [&] { collective_influence(edges, {.method = Method::ci_p}); }},
      {"immunization", [&] { collective_influence(edges, {.method = Method::ci_bp}); }},
      {"scores", [&] { scores(edges); }},
      {"eigenvalue", [&] { propagation(edges); }},
      {"curve", [&] { curve(edges, order); }},
      {"lambda", [&] { lambda_estimates(edges, order, points); }},
      {"compare", [&] { compare(edges, usual_lineup()); }},
      {"contagion", [&] { static_cast<void>(Contagion(edges, beta).vertex_count()); }},
      {"simulate", [&] { simulate(Contagion(edges, beta)); }},
      {"outbreak", [&] { outbreak(Contagion(edges, beta)); }},
      {"vaccinate", [&] { vaccinate(Contagion(edges, beta), {}, {.count = 10}); }},
      {"spreaders", [&] { collinf::spreaders(Contagion(edges, beta), {.count = 10}); }},
      {"page", [&] { make_page(edges); }}};
  std::istringstream wanted(names);
  for (std::string name; std::getline(wanted, name, ',');) {
    std::ofstream("/proc/self/clear_refs") << 5;  // Resets the peak.
    const long before = kilobytes("VmRSS:");
    const double seconds = support::seconds_for(all.at(name));
    std::cout << name << ' ' << seconds << ' ' << kilobytes("VmHWM:") - before << '\n';
  }
}

}  // namespace bench
