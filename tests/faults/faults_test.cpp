// Failures injected all along each call of the igraph adapter, and so of the core beneath it.
#include <csetjmp>
#include <functional>
#include <string>

#include "collinf/igraph.h"
#include "faults/allocator.hpp"
#include "support/catch.hpp"
#include "support/families.hpp"
#include "support/pieces.hpp"

namespace support {
namespace {

struct Call {
  std::string name;
  std::function<igraph_error_t()> run;
};

struct Fixture {
  Fixture() {
    igraph_set_error_handler(igraph_error_handler_ignore);
    for (int method = CI_METHOD_CI; method <= CI_METHOD_BEST; ++method) {
      add("method " + std::to_string(method),
          [=](ci_options_t& o) { o.method = static_cast<ci_method_t>(method); });
    }
    add("lambda rule", [](ci_options_t& o) { o.stop = CI_STOP_LAMBDA; });
    add("clusters, radius 3",
        [](ci_options_t& o) { o.radius = 3, o.reinsertion = CI_REINSERTION_CLUSTERS; });
    add("finishing and count", [](ci_options_t& o) { o.radius = 99, o.count = 50; });
    add("paper's schedule",
        [](ci_options_t& o) { o.method = CI_METHOD_CI_P, o.schedule = CI_SCHEDULE_PAPER; });
    add("area",
        [](ci_options_t& o) { o.method = CI_METHOD_BEST, o.objective = CI_OBJECTIVE_AREA; });
    add("costs, kept vertices and a budget", [this](ci_options_t& o) {
      o.method = CI_METHOD_BEST, o.degree_costs = 1, o.keep = &few.raw, o.budget = 30;
    });
    add("best of a count", [](ci_options_t& o) { o.method = CI_METHOD_BEST, o.count = 4; });
    add_cut("edges", nullptr);
    add_cut("supply", &few.raw);
    calls.push_back(
        {"scores", [&] { return ci_scores(&graph.raw, &reals.raw, igraph_vss_all(), 2); }});
    calls.push_back(
        {"curve", [&] { return ci_curve(&graph.raw, &few.raw, &order.raw, nullptr, nullptr); }});
    calls.push_back(
        {"lambda", [&] { return ci_lambda(&graph.raw, &reals.raw, &few.raw, &few.raw, 2); }});
    calls.push_back(
        {"propagation",
         [&] { return ci_propagation_scores(&graph.raw, nullptr, &reals.raw, nullptr, nullptr); }});
    calls.push_back({"simulate", [&] {
                       return ci_simulate(&graph.raw, &reals.raw, &order.raw, nullptr,
                                          igraph_vss_1(0), 0.5, 0.1, 20, 0);
                     }});
    calls.push_back({"outbreak", [&] {
                       return ci_outbreak(&graph.raw, &reals.raw, nullptr, nullptr, igraph_vss_1(0),
                                          0.5, 0.1);
                     }});
    add_contagion("vaccinate", [this](const ci_contagion_t* model, const ci_options_t* options) {
      return ci_vaccinate(model, &order.raw, &reals.raw, nullptr, nullptr, CI_AUTO, options);
    });
    add_contagion(
        "known sources", [this](const ci_contagion_t* model, const ci_options_t* options) {
          return ci_vaccinate(model, &order.raw, &reals.raw, nullptr, &few.raw, CI_AUTO, options);
        });
    add_contagion("spreaders", [this](const ci_contagion_t* model, const ci_options_t* options) {
      return ci_spreaders(model, &order.raw, &reals.raw, nullptr, options);
    });
  }

  void add_contagion(
      const std::string& name,
      const std::function<igraph_error_t(const ci_contagion_t*, const ci_options_t*)>& use) {
    calls.push_back({name, [this, use] {
                       ci_contagion_options_t given;
                       ci_contagion_options_init(&given);
                       given.beta = 0.3;
                       given.rows = 1;
                       ci_options_t options;
                       ci_options_init(&options);
                       options.count = 3;
                       options.effort = 0.002;
                       ci_contagion_t model;
                       igraph_error_t status = ci_contagion_init(&model, &graph.raw, &given);
                       if (status == IGRAPH_SUCCESS) status = use(&model, &options);
                       ci_contagion_destroy(&model);
                       return status;
                     }});
  }

  void add(const std::string& name, const std::function<void(ci_options_t&)>& change) {
    ci_options_t options;
    ci_options_init(&options);
    change(options);
    if (options.method == CI_METHOD_BEST) options.effort = 0.01;
    calls.push_back({name, [this, options] {
                       return ci_influencers(&graph.raw, &order.raw, nullptr, &options);
                     }});
  }

  void add_cut(const std::string& name, const igraph_vector_int_t* sources) {
    ci_options_t options;
    ci_options_init(&options);
    options.remove = CI_REMOVE_EDGES;
    options.sources = sources;
    options.count = 3;
    options.effort = 0.01;
    calls.push_back({name, [this, options] {
                       return ci_dismantle(&graph.raw, &order.raw, nullptr, nullptr, &options);
                     }});
  }

  /// Every point of a short call, and an even spread over a long one.
  static std::int64_t stride(std::int64_t points) { return points * loop_stride / 250 + 1; }

  Igraph graph{side_by_side(side_by_side(karate_club(), lattice(5, 5)), {2, {{0, 1}, {0, 1}}})};
  IntVector few{Vertices{0, 1, 2}};
  IntVector order;
  RealVector reals;
  std::vector<Call> calls;
};

TEST_CASE_METHOD(Fixture, "a failed allocation is IGRAPH_ENOMEM and leaks nothing") {
  for (const Call& call : calls) {
    faults::allocations = 0;
    REQUIRE(call.run() == IGRAPH_SUCCESS);
    const std::int64_t total = faults::allocations;
    const Vertices answer = order.values();
    std::int64_t refusals = 0;
    for (std::int64_t point = 0; point < total; point += stride(total)) {
      const std::int64_t before = faults::live_blocks;
      faults::failing_allocation = faults::allocations + point;
      const igraph_error_t status = call.run();
      faults::failing_allocation = -1;
      const std::int64_t leaked = faults::live_blocks - before;
      CAPTURE(call.name, point);
      REQUIRE(leaked == 0);
      // A sort or a shrink can do without its memory.
      REQUIRE((status == IGRAPH_ENOMEM || status == IGRAPH_SUCCESS));
      REQUIRE(order.values() == answer);
      refusals += static_cast<int>(status == IGRAPH_ENOMEM);
    }
    CHECK(refusals * stride(total) > total / 2);
  }
}

std::int64_t polls = 0;
std::int64_t cancelling_poll = -1;

TEST_CASE_METHOD(Fixture, "a cancellation is IGRAPH_INTERRUPTED and leaks nothing") {
#if IGRAPH_VERSION_MAJOR >= 1
  igraph_set_interruption_handler([] { return polls++ == cancelling_poll; });
#else
  igraph_set_interruption_handler(
      [](void*) { return polls++ == cancelling_poll ? IGRAPH_INTERRUPTED : IGRAPH_SUCCESS; });
#endif
  for (const Call& call : calls) {
    polls = 0;
    cancelling_poll = -1;
    REQUIRE(call.run() == IGRAPH_SUCCESS);
    const std::int64_t total = polls;
    REQUIRE(total > 1);
    for (cancelling_poll = 0; cancelling_poll < total; cancelling_poll += stride(total)) {
      polls = 0;
      const std::int64_t before = faults::live_blocks;
      const igraph_error_t status = call.run();
      const std::int64_t leaked = faults::live_blocks - before;
      CAPTURE(call.name, cancelling_poll);
      REQUIRE(leaked == 0);
      // With threads the number of polls varies, so the chosen one may not come.
      REQUIRE(status == (polls > cancelling_poll ? IGRAPH_INTERRUPTED : IGRAPH_SUCCESS));
    }
  }
  igraph_set_interruption_handler(nullptr);
}

std::jmp_buf landing;

TEST_CASE_METHOD(Fixture, "an error handler that jumps leaks nothing") {
  igraph_set_error_handler(
      [](const char*, const char*, int, igraph_error_t) { std::longjmp(landing, 1); });
  const std::int64_t before = faults::live_blocks;
  volatile bool returned = false;
  if (setjmp(landing) == 0) {
    ci_scores(&graph.raw, &reals.raw, igraph_vss_1(1000), 2);
    returned = true;
  }
  const std::int64_t leaked = faults::live_blocks - before;
  CHECK(leaked == 0);
  CHECK(!returned);
}

}  // namespace
}  // namespace support
