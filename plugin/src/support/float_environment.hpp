#pragma once

#include <cfenv>

namespace collinf::detail {

/// While it lives, this thread and those that it starts do arithmetic as IEEE 754 has it by
/// default. Linking a program with -ffast-math makes the whole process round tiny numbers to zero,
/// which would change our answers however the library itself was compiled.
class DefaultFloatEnvironment {
 public:
  DefaultFloatEnvironment() {
    std::fegetenv(&callers_);
    std::fesetenv(FE_DFL_ENV);
    std::fesetround(FE_TONEAREST);
  }
  DefaultFloatEnvironment(const DefaultFloatEnvironment&) = delete;
  DefaultFloatEnvironment& operator=(const DefaultFloatEnvironment&) = delete;
  ~DefaultFloatEnvironment() {
    std::fesetenv(&callers_);
    std::fesetround(callers_rounding_);
  }

 private:
  std::fenv_t callers_{};
  /// MinGW's `fesetenv` passes over the vector unit, which does all our arithmetic.
  int callers_rounding_ = std::fegetround();
};

}  // namespace collinf::detail
