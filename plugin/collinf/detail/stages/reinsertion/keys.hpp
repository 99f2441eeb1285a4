#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "collinf/detail/graph/prices.hpp"
#include "collinf/detail/stages/reinsertion/quotient.hpp"

namespace collinf::detail {

/// Orders waiting nodes by the harm of putting each back, a size or a count, for the cost that it
/// saves. With even costs a key is the harm itself; otherwise the bits of a float, below 2^31.
class HarmKeys {
 public:
  HarmKeys(const Quotient& quotient, const Prices& prices) {
    for (Vertex node = 0; !prices.are_even() && node < quotient.removed_count(); ++node) {
      prices_.push_back(prices.price(quotient.vertex_of(node)));
    }
  }

  [[nodiscard]] bool are_even() const { return prices_.empty(); }

  Vertex operator()(Vertex harm, Vertex node) const {
    return are_even() ? harm : std::bit_cast<Vertex>(static_cast<float>(harm) / prices_[node]);
  }

 private:
  std::vector<float> prices_;
};

}  // namespace collinf::detail
