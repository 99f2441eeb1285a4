// The paper's findings, on graphs generated here.
#include <algorithm>

#include "bench/bench.hpp"
#include "collinf/collinf.hpp"

namespace bench {
namespace {

using collinf::Graph;
using collinf::Method;
using collinf::Options;
using collinf::Reinsertion;

std::string share_of(std::size_t count, const Graph& graph) {
  return fixed(static_cast<double>(count) / graph.vertex_count(), 4);
}

std::string share_removed(const Graph& graph, const Options& options) {
  return share_of(support::run_method(graph, options).vertices.size(), graph);
}

void cubic_optimum() {
  const Graph small = support::regular(10'000, 3);
  const Graph large = support::regular(100'000, 3);
  Options options{
      .method = Method::ci_p, .stop = collinf::Stop::lambda, .reinsertion = Reinsertion::none};
  print_header({"Random cubic graph, no reinsertion", "Vertices", "Share removed"});
  print_row({"`ci_p` to eigenvalue 1", "100000", share_removed(large, options)});
  options.schedule = collinf::Schedule::paper;
  print_row(
      {"`ci_p` to eigenvalue 1, the paper's schedule", "10000", share_removed(small, options)});
  for (const Method method : {Method::ci_bp, Method::bpd, Method::ci}) {
    print_row({"`" + std::string(name_of(method)) + "` to a component of 1%", "100000",
               share_removed(large, {.method = method, .reinsertion = Reinsertion::none})});
  }
}

void ci_against_hda(const Graph& graph) {
  print_header(
      {"Random graph, mean degree 3.5, 10^6 vertices", "Share removed", "After reinsertion"});
  for (const std::int64_t radius : {0, 1, 2, 3}) {
    Options options{.method = radius == 0 ? Method::hda : Method::ci, .radius = radius};
    const std::string reinserted = share_removed(graph, options);
    options.reinsertion = Reinsertion::none;
    print_row({radius == 0 ? "`hda`" : "`ci`, radius " + std::to_string(radius),
               share_removed(graph, options), reinserted});
  }
}

void lambda_at_the_transition(const Graph& graph) {
  Options options{.radius = 5, .stop = collinf::Stop::lambda, .reinsertion = Reinsertion::none};
  const std::size_t at_one = support::run_method(graph, options).vertices.size();
  options.stop = collinf::Stop::size;
  options.max_component = 0.001;
  const collinf::Curve curve = collinf::curve(graph, support::run_method(graph, options).vertices);
  const auto& largest = curve.largest_component;
  const auto& second = curve.second_largest;
  const auto small = std::find_if(largest.begin(), largest.end(),
                                  [&](auto size) { return size <= graph.vertex_count() / 100; });
  const auto peak = std::max_element(second.begin(), second.end());
  print_header({"The same graph, `ci` at radius 5", "Share removed"});
  print_row({"lambda(5; q) reaches 1", share_of(at_one, graph)});
  print_row({"The second-largest component peaks",
             share_of(static_cast<std::size_t>(peak - second.begin()), graph)});
  print_row({"The largest falls to 1%",
             share_of(static_cast<std::size_t>(small - largest.begin()), graph)});
}

void time_by_size() {
  print_header({"Seconds, mean degree 3", "10^3", "10^4", "10^5", "10^6"});
  const auto measure = [](const std::string& label, const Options& options,
                          support::Vertex largest) {
    Words row{label};
    for (support::Vertex size = 1000; size <= 1'000'000; size *= 10) {
      const auto run = [&] { support::run_method(support::RandomGraph{size, 3}, options); };
      row.push_back(size > largest ? "" : fixed(support::seconds_for(run), 3));
    }
    print_row(row);
  };
  for (const Method method : {Method::hda, Method::ci, Method::ci_p, Method::ci_bp, Method::bpd}) {
    measure("`" + std::string(name_of(method)) + "`", {.method = method}, 1'000'000);
  }
  measure("`ci_p`, the paper's schedule",
          {.method = Method::ci_p, .schedule = collinf::Schedule::paper}, 10'000);
}

}  // namespace

void paper() {
  cubic_optimum();
  const Graph graph = support::RandomGraph{1'000'000, 3.5};
  ci_against_hda(graph);
  lambda_at_the_transition(graph);
  time_by_size();
}

}  // namespace bench
