#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/string.h>

#include <chrono>
#include <exception>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <thread>
#include <type_traits>
#include <utility>

#include "collinf/control.hpp"
#include "collinf/detail/item_error.hpp"

namespace collinf::python {

namespace nb = nanobind;

/// While the interpreter exits, Python before 3.14 ends a daemon thread that asks for the GIL, by
/// unwinding its stack, which C++ does not survive. So the thread waits here for the exit instead,
/// as later versions make it. `step` may call only Python's C functions.
template <class Step>
void unless_exiting(const Step& step) {
  struct Waiter {
    bool has_returned = false;
    ~Waiter() {
      while (!has_returned) std::this_thread::sleep_for(std::chrono::hours(1));
    }
  } waiter;
  step();
  waiter.has_returned = true;
}

/// The links of one call from Python to Ctrl-C and to a progress function. All that changes during
/// a call is here and belongs to its thread, so threads may share a model, with or without a GIL.
class Hooks {
 public:
  /// The labels take an index, and name a vertex or an edge in errors. Only the main thread gets
  /// signals.
  Hooks(nb::object vertex_label, nb::object edge_label, int threads, nb::object progress,
        bool gets_signals)
      : vertex_label_(std::move(vertex_label)),
        edge_label_(std::move(edge_label)),
        progress_(std::move(progress)) {
    control_.threads = threads;
    if (gets_signals) control_.cancelled = [this] { return check_signals(); };
    if (!progress_.is_none()) {
      control_.progress = [this](std::string_view stage, double done) { report(stage, done); };
    }
  }
  Hooks(const Hooks&) = delete;
  Hooks& operator=(const Hooks&) = delete;
  ~Hooks() = default;

  /// Valid only inside `run`.
  [[nodiscard]] const Control& control() const { return control_; }

  /// Runs without the GIL, and puts an error about a vertex or an edge in the caller's terms.
  template <class Work>
  std::invoke_result_t<Work> run(const Work& work) {
    std::optional<std::invoke_result_t<Work>> result;
    std::exception_ptr failure;
    thread_ = PyEval_SaveThread();
    try {
      result = work();
    } catch (...) {
      failure = std::current_exception();
    }
    unless_exiting([&] { PyEval_RestoreThread(thread_); });
    if (result) return std::move(*result);
    try {
      std::rethrow_exception(failure);
    } catch (const detail::VertexError& error) {
      throw renamed(error, vertex_label_(error.vertex()));
    } catch (const detail::EdgeError& error) {
      throw renamed(error, edge_label_(error.edge()));
    }
  }

 private:
  using Clock = std::chrono::steady_clock;

  static std::invalid_argument renamed(const detail::ItemError& error, const nb::object& label) {
    return std::invalid_argument(error.with_name(nb::cast<std::string>(label)));
  }

  // Taking the GIL may mean waiting for another thread, so it is done seldom.
  static bool is_due(Clock::time_point& next) {
    if (Clock::now() < next) return false;
    next = Clock::now() + std::chrono::milliseconds(50);
    return true;
  }

  bool check_signals() {
    if (is_due(next_poll_)) with_gil([] { return PyErr_CheckSignals() == 0; });
    return false;
  }

  void report(std::string_view stage, double done) {
    if (!is_due(next_report_) && done < 1) return;
    const std::string name(stage);
    with_gil([&] {
      PyObject* answer = PyObject_CallFunction(progress_.ptr(), "sd", name.c_str(), done);
      Py_DecRef(answer);
      return answer != nullptr;
    });
  }

  // Hooks run on the calling thread. One that fails leaves an error with Python.
  template <class Hook>
  void with_gil(const Hook& hook) {
    bool has_worked = false;
    unless_exiting([&] {
      PyEval_RestoreThread(thread_);
      has_worked = hook();
    });
    const std::exception_ptr failure =
        has_worked ? nullptr : std::make_exception_ptr(nb::python_error());
    PyEval_SaveThread();
    if (failure) std::rethrow_exception(failure);
  }

  PyThreadState* thread_ = nullptr;
  nb::object vertex_label_;
  nb::object edge_label_;
  nb::object progress_;
  Control control_;
  Clock::time_point next_poll_ = Clock::now();
  Clock::time_point next_report_ = Clock::now();
};

}  // namespace collinf::python
