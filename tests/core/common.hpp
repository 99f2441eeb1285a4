#pragma once

#include <array>
#include <numeric>

#include "collinf/collinf.hpp"
#include "src/support/cores.hpp"
#include "support/catch.hpp"
#include "support/families.hpp"
#include "support/methods.hpp"
#include "support/pieces.hpp"
#include "support/plain.hpp"

namespace support {

using collinf::collective_influence;
using collinf::dismantle;
using collinf::Method;
using collinf::Objective;
using collinf::Options;
using collinf::Reinsertion;
using collinf::Result;
using collinf::Schedule;
using collinf::Stop;

inline constexpr std::array all_methods{Method::ci,  Method::hda,  Method::ci_p,     Method::ci_bp,
                                        Method::bpd, Method::best, Method::separator};

/// While it lives, a call may run seven threads however few cores the machine has. Seven divides no
/// chunk or count of chains evenly.
struct SevenCores {
  SevenCores() { collinf::detail::pretended_cores = 7; }
  SevenCores(const SevenCores&) = delete;
  SevenCores& operator=(const SevenCores&) = delete;
  ~SevenCores() { collinf::detail::pretended_cores = 0; }
};

inline Vertices random_order(const Edges& graph, Random& random) {
  Vertices order(graph.size);
  std::iota(order.begin(), order.end(), 0);
  shuffle(order, random);
  return order;
}

/// The answer meets its cap, and would not without its last vertex.
inline void require_valid(const Edges& graph, const Result& result) {
  REQUIRE(result.largest_component.size() == result.vertices.size() + 1);
  REQUIRE(largest_without(graph, result.vertices) == result.largest_component.back());
  REQUIRE(result.largest_component.back() <= result.max_component);
  if (result.vertices.empty()) return;
  REQUIRE(largest_without(graph, first(result.vertices, result.vertices.size() - 1)) >
          result.max_component);
}

}  // namespace support
