#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "src/graph/cost_table.hpp"
#include "src/stages/reinsertion/quotient.hpp"

namespace collinf::detail {

/// Orders waiting nodes by the harm of putting each back, a size or a count, for the cost that it
/// saves. With even costs a key is the harm itself; otherwise the bits of a float, below 2^31.
class HarmKeys {
 public:
  HarmKeys(const Quotient& quotient, const CostTable& costs) {
    for (Vertex node = 0; !costs.are_even() && node < quotient.removed_count(); ++node) {
      costs_.push_back(costs.relative_cost(quotient.vertex_of(node)));
    }
  }

  [[nodiscard]] bool are_even() const { return costs_.empty(); }

  Vertex operator()(Vertex harm, Vertex node) const {
    return are_even() ? harm : std::bit_cast<Vertex>(static_cast<float>(harm) / costs_[node]);
  }

 private:
  std::vector<float> costs_;
};

}  // namespace collinf::detail
