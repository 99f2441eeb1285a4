#pragma once

#include <bit>
#include <cstdint>
#include <stdexcept>
#include <string>

// Searches update their totals move by move, and a slip there only makes answers a little worse,
// which no test of the answers would notice. So builds with COLLINF_ASSERTIONS, such as those for
// the sanitizers, count the totals again from nothing and compare.

namespace collinf::detail {

#if defined(COLLINF_ASSERTIONS)
inline constexpr bool has_assertions = true;
#else
inline constexpr bool has_assertions = false;
#endif

/// A recount costs far more than a move, so it is due only at the 1st, 2nd, 4th, 8th... asking.
class Recounts {
 public:
  bool is_due() { return has_assertions && std::has_single_bit(++asked_); }

 private:
  std::uint64_t asked_ = 0;
};

inline void assert_recount(bool agrees, const char* what) {
  if (!agrees) throw std::logic_error(std::string("a recount disagrees with ") + what);
}

}  // namespace collinf::detail
