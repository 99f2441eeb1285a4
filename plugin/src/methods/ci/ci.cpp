#include "src/methods/ci/selector.hpp"
#include "src/methods/strategies.hpp"

namespace collinf::detail {

Selection select_ci(const Problem& problem) { return CiSelector(problem).run(); }

}  // namespace collinf::detail
