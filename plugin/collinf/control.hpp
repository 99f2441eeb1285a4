#pragma once

#include <functional>
#include <stdexcept>
#include <string_view>

namespace collinf {

/// Receives the name of the current stage and the share of the call that is done, which never
/// falls.
using ProgressHook = std::function<void(std::string_view stage, double done)>;

/// Asked often; returns true to end the call with `Cancelled`.
using CancelHook = std::function<bool()>;

/// How a call runs. None of it changes the answer. Hooks run on the calling thread only, and an
/// exception that one throws reaches the caller.
struct Control {
  int threads = 0;  ///< At most this many; 0 for one a core.
  ProgressHook progress{};
  CancelHook cancelled{};
};

class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("cancelled") {}
};

/// An eigenvector did not meet its equations within the step limit.
class NotConverged : public std::runtime_error {
 public:
  NotConverged() : std::runtime_error("the non-backtracking eigenvector did not converge") {}
};

}  // namespace collinf
