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
  }
  DefaultFloatEnvironment(const DefaultFloatEnvironment&) = delete;
  DefaultFloatEnvironment& operator=(const DefaultFloatEnvironment&) = delete;
  ~DefaultFloatEnvironment() { std::fesetenv(&callers_); }

 private:
  std::fenv_t callers_{};
};

}  // namespace collinf::detail
