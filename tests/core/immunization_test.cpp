// CI_BP and BPD.
#include <cmath>

#include "core/common.hpp"
#include "src/graph/subgraph.hpp"
#include "src/methods/ci_bp/immunization.hpp"

namespace support {
namespace {

using collinf::detail::Immunization;
using collinf::detail::MessageGraph;

/// One term of the paper's equation for the cavity field. Spin +1 is removed.
double max_over_spins(double cavity_field, double pair_energy) {
  const auto best_for = [&](int own) {
    double best = -HUGE_VAL;
    for (const int other : {1, -1}) {
      const double energy = own == -1 && other == -1 ? pair_energy : 0;
      best = std::max(best, -energy + cavity_field / 2 * other);
    }
    return best;
  };
  return best_for(1) - best_for(-1);
}

TEST_CASE("a neighbour's part of the field equals the paper's maximum over spins") {
  Random random(1);
  for (int trial = 0; trial < 1000; ++trial) {
    const auto field = static_cast<float>(8 * random.uniform() - 4);
    const auto energy = static_cast<float>(3 * random.uniform());
    REQUIRE(collinf::detail::field_from_neighbor<1>(field, energy)[0] ==
            within(1e-6, max_over_spins(field, energy)));
  }
}

TEST_CASE("the vector logarithm keeps single precision") {
  for (const float y : {0.0F, 1e-12F, 1e-6F, 0.01F, 0.29F, 0.3F, 0.5F, 0.99F, 0.99999F}) {
    CHECK(collinf::detail::minus_log1m<1>(y)[0] == Approx(-std::log1p(-double{y})).epsilon(1e-6));
  }
}

TEST_CASE("a sweep follows the paper's equations") {
  constexpr double beta = 0.7;
  constexpr double gamma = 0.05;
  const collinf::Graph graph = with_hubs(40, 2);
  collinf::detail::Monitor monitor({});
  const MessageGraph layout(graph, collinf::detail::all_but(graph, {}), monitor);
  Immunization equations(layout, {0.4, beta, gamma}, 1, monitor);
  for (int sweep = 0; sweep < 4; ++sweep) {
    auto messages = equations.messages();
    equations.sweep(0);
    // The same sweep, one vertex at a time.
    for (Vertex slot = 0; slot < layout.slot_count(); ++slot) {
      double field = -equations.price(slot);
      std::vector<std::pair<std::size_t, double>> terms;
      layout.for_each_arc(slot, [&](std::size_t arc) {
        double nu = 1 - gamma;
        layout.for_each_arc(slot, [&](std::size_t other) {
          if (other != arc) nu *= 1 - std::max(messages[layout.reverse(other)].risk, 0.0F);
        });
        const Immunization::Message in = messages[layout.reverse(arc)];
        const double energy = -std::log(1 - std::abs(in.risk)) - std::log(1 - beta * (1 - nu));
        field += terms.emplace_back(arc, max_over_spins(in.field, energy)).second;
        REQUIRE(std::abs(equations.messages()[arc].risk) == within(1e-5, beta * (1 - nu)));
      });
      REQUIRE(equations.field(slot) == within(1e-4, field));
      for (const auto& [arc, term] : terms) {
        messages[arc] = equations.messages()[arc];
        REQUIRE(messages[arc].field == within(1e-4, field - term));
        REQUIRE((messages[arc].risk < 0) == (equations.field(slot) > 0));
      }
    }
  }
}

TEST_CASE("ci_bp's own set nearly meets the cap on a cubic graph, and it reports its price") {
  const Edges graph = regular(4000, 3);
  const Result found = run_method(
      graph, {.method = Method::ci_bp, .max_component = 200, .reinsertion = Reinsertion::none});
  CHECK(found.vertices.size() <= 1030);
  CHECK(found.converged);
  REQUIRE(found.mu);
  CHECK(run_method(graph, {.method = Method::ci_bp,
                           .max_component = 200,
                           .reinsertion = Reinsertion::none,
                           .mu = found.mu})
            .vertices == found.vertices);
  CHECK_FALSE(run_method(graph).mu);
}

TEST_CASE("ci_bp gives a valid answer at any parameters") {
  const Edges graph = with_hubs(200, 3);
  for (const double mu : {1e-300, 1e-3, 1e300}) {
    require_valid(
        graph, run_method(graph, {.method = Method::ci_bp, .mu = mu, .beta = 1, .gamma = 1e-300}));
    require_valid(
        graph,
        run_method(graph, {.method = Method::ci_bp, .mu = mu, .beta = 1e-9, .gamma = 0.999}));
  }
}

TEST_CASE("with a count or budget, ci_bp searches the price that spends it") {
  const Edges graph = with_hubs(1500, 2);
  const auto cases = [&](const Result& result) {
    return collinf::simulate(graph, result.vertices, 0.4, {}, 500).expected_size;
  };
  Options options{.method = Method::ci_bp, .count = 40, .beta = 0.4};
  const Result few = run_method(graph, options);
  CHECK(few.vertices.size() == 40);
  CHECK_FALSE(few.cuts_reinserted_order);
  CHECK(cases(few) <
        cases(run_method(graph,
                         {.method = Method::hda, .count = 40, .reinsertion = Reinsertion::none})));
  options.count = 200;
  CHECK(run_method(graph, options).mu < few.mu);
  options.count.reset();
  options.costs = collinf::degree_costs;
  options.budget = 900;
  CHECK(run_method(graph, options).cost.back() == Approx(900).margin(2));
  options.max_component = 15;
  CHECK(run_method(graph, options).cuts_reinserted_order);
}

TEST_CASE("hubs of degree 20,000 upset no method") {
  const Edges graph = bipartite(3, 20'000);
  for (const Method method : {Method::ci_p, Method::ci_bp, Method::bpd}) {
    CAPTURE(name_of(method));
    Vertices found =
        run_method(graph, {.method = method, .reinsertion = Reinsertion::none, .mu = 0.01})
            .vertices;

    std::sort(found.begin(), found.end());
    CHECK(found == Vertices{0, 1, 2});
  }
  const collinf::Outbreak outbreak = collinf::outbreak(graph, {}, 0.5, 0.001);
  CHECK(outbreak.probability.front() == Approx(1));
  CHECK(outbreak.probability.back() == Approx(1 - 0.999 * 0.125));
}

TEST_CASE("bpd breaks the cycles of a random graph with fewer vertices than ci_p or hda") {
  const Edges graph = random_graph(5000, 4);
  const auto size = [&](Method method, Stop stop) {
    return run_method(graph, {.method = method, .stop = stop, .reinsertion = Reinsertion::none})
        .vertices.size();
  };
  CHECK(size(Method::bpd, Stop::lambda) < size(Method::ci_p, Stop::lambda));
  CHECK(size(Method::ci_p, Stop::size) < size(Method::hda, Stop::size));
}

}  // namespace
}  // namespace support
