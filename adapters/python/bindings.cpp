// Translates between Python and the core. The Python side has checked types and numbered the
// vertices.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>

#include <chrono>
#include <cstdint>
#include <exception>
#include <optional>
#include <string>
#include <thread>
#include <utility>
#include <vector>

#include "arrays.hpp"
#include "collinf/collinf.hpp"
#include "collinf/detail/graph/components.hpp"
#include "collinf/detail/stages/comparison.hpp"
#include "collinf/detail/stages/host_options.hpp"
#include "collinf/detail/support/check_vertices.hpp"
#include "tables.hpp"

namespace collinf::python {
namespace {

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

struct EdgeArrays {
  std::size_t size;
  const Ids& tails;
  const Ids& heads;

  [[nodiscard]] std::size_t vertex_count() const { return size; }

  template <class Visit>
  void for_each_edge(const Visit& visit) const {
    if (tails.size() != heads.size())
      throw std::invalid_argument("graph lists other edges than it counts");
    for (std::size_t i = 0; i < tails.size(); ++i) visit(tails.data()[i], heads.data()[i]);
  }
};

struct GivenOptions {
  const nb::dict& values;

  [[nodiscard]] std::optional<std::string> text(const char* name) const {
    if (!values.contains(name) || !nb::isinstance<nb::str>(values[name])) return {};
    return nb::cast<std::string>(values[name]);
  }

  template <class Number>
  std::optional<Number> number(const char* name, Number /*kind*/) const {
    return values.contains(name) ? nb::cast<std::optional<Number>>(values[name]) : std::nullopt;
  }
};

nb::dict default_options() {
  nb::dict values;
  Options options;
  detail::for_each_option(options, [&]<class Field>(const char* name, const Field& field) {
    if constexpr (std::is_enum_v<Field>) {
      values[name] = std::string(name_of(field));
    } else {
      values[name] = field;
    }
  });
  return values;
}

/// One call from Python: its graph, and its links to Ctrl-C and to a progress function.
class Call {
 public:
  /// `label(index)` names a vertex in errors. Only the main thread gets signals.
  Call(std::size_t size, const Ids& tails, const Ids& heads, nb::object label, int threads,
       nb::object progress, bool gets_signals)
      : label_(std::move(label)), progress_(std::move(progress)) {
    control_.threads = threads;
    if (gets_signals) control_.cancelled = [this] { return check_signals(); };
    if (!progress_.is_none()) {
      control_.progress = [this](std::string_view stage, double done) { report(stage, done); };
    }
    graph_ = run([&] { return Graph(EdgeArrays{size, tails, heads}, control_); });
  }
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;
  ~Call() = default;

  nb::dict dismantle(const nb::dict& given, double reading_time) {
    Options options = options_from(given);
    detail::count_reading_time(options, reading_time);
    const collinf::Result result = run([&] { return collinf::dismantle(graph_, options); });
    nb::dict fields = fields_of(result);
    fields["ids"] = integers(result.vertices);
    fields["max_component"] = result.max_component;
    fields["converged"] = result.converged;
    fields["mu"] = result.mu;
    fields["cuts_reinserted_order"] = result.cuts_reinserted_order;
    return fields;
  }

  nb::dict curve(const Ids& ids, const nb::object& costs) {
    const std::vector<Vertex> order = to_vector<Vertex>(ids);
    const Costs prices = costs_from(costs);
    const collinf::Curve curve =
        run([&] { return collinf::curve(graph_, order, control_, prices); });
    nb::dict fields = fields_of(curve);
    fields["ids"] = integers(order);
    fields["second_largest"] = integers(curve.second_largest);
    return fields;
  }

  nb::object scores(const std::optional<Ids>& ids, std::int64_t radius) {
    return integers(run([&] {
      return ids ? collinf::scores_of(graph_, to_vector<Vertex>(*ids), radius, control_)
                 : collinf::scores(graph_, radius, control_);
    }));
  }

  nb::object lambdas(const Ids& ids, const Input<std::int64_t>& at, std::int64_t radius) {
    return reals(run([&] {
      return collinf::lambda_estimates(graph_, to_vector<Vertex>(ids), to_vector<std::int64_t>(at),
                                       radius, control_);
    }));
  }

  nb::tuple propagation() {
    const collinf::Propagation result = run([&] { return collinf::propagation(graph_, control_); });
    nb::dict scores;
    scores["ci_p"] = reals(result.ci_p);
    scores["ci_in"] = reals(result.ci_in);
    scores["ci_out"] = reals(result.ci_out);
    return nb::make_tuple(result.eigenvalue, scores);
  }

  nb::tuple outbreak(const Ids& immunized, double beta, std::optional<double> gamma) {
    const collinf::Outbreak result = run([&] {
      return collinf::outbreak(graph_, to_vector<Vertex>(immunized), beta, gamma, control_);
    });
    return nb::make_tuple(reals(result.probability), result.expected_size, result.converged);
  }

  nb::dict simulate(const Ids& immunized, double beta, std::optional<double> gamma,
                    std::optional<std::int64_t> runs, std::uint64_t seed) {
    const collinf::Simulation result = run([&] {
      return collinf::simulate(graph_, to_vector<Vertex>(immunized), beta, gamma, runs, seed,
                               control_);
    });
    nb::dict fields;
    fields["expected_size"] = result.expected_size;
    fields["standard_error"] = result.standard_error;
    fields["probability"] = reals(result.probability);
    fields["sizes"] = integers(result.sizes);
    fields["large_size"] = result.large_size;
    fields["large_chance"] = result.large_chance;
    return fields;
  }

  nb::object followed_part(const Ids& ids, const nb::dict& given) {
    const Options options = options_from(given);
    return integers(
        run([&] { return detail::followed_part(graph_, to_vector<Vertex>(ids), options); }));
  }

  [[nodiscard]] nb::object degrees() const {
    std::vector<Vertex> values(graph_.vertex_count());
    for (Vertex vertex = 0; vertex < values.size(); ++vertex)
      values[vertex] = graph_.degree(vertex);
    return integers(values);
  }

  /// Every vertex's neighbours in the simple graph, end to end.
  [[nodiscard]] nb::object neighbors() const {
    const std::span<const Vertex> arcs = detail::Layout(graph_).arcs;
    return integers(std::vector<Vertex>(arcs.begin(), arcs.end()));
  }

  /// For each vertex, one member of its component after some removals.
  nb::object roots(const Ids& ids) {
    return integers(run([&] {
      const std::vector<Vertex> removed = to_vector<Vertex>(ids);
      detail::check_distinct("order", removed, graph_.vertex_count());
      detail::Monitor monitor(control_);
      detail::Components components(graph_, removed, monitor);
      std::vector<Vertex> roots(graph_.vertex_count());
      for (Vertex vertex = 0; vertex < roots.size(); ++vertex) {
        roots[vertex] = components.sets().find(vertex);
      }
      return roots;
    }));
  }

 private:
  using Clock = std::chrono::steady_clock;

  // Runs without the GIL, and puts an error about a vertex in the caller's terms.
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
      throw std::invalid_argument(error.with_name(nb::cast<std::string>(label_(error.vertex()))));
    }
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

  template <class Outcome>
  static nb::dict fields_of(const Outcome& outcome) {
    nb::dict fields;
    fields["largest_component"] = integers(outcome.largest_component);
    fields["area"] = outcome.area;
    fields["cost"] = reals(outcome.cost);
    fields["pairs"] = outcome.pairs.empty() ? nb::none() : integers(outcome.pairs);
    return fields;
  }

  static Costs costs_from(nb::handle costs) {
    if (costs.is_none()) return {};
    return to_vector<double>(nb::cast<Input<double>>(costs));
  }

  [[nodiscard]] Options options_from(const nb::dict& given) const {
    Options options = detail::options_from(GivenOptions{given});
    options.threads = control_.threads;
    options.progress = control_.progress;
    options.cancelled = control_.cancelled;
    options.costs = costs_from(given["costs"]);
    options.keep = to_vector<Vertex>(nb::cast<Ids>(given["keep"]));
    return options;
  }

  PyThreadState* thread_ = nullptr;
  nb::object label_;
  nb::object progress_;
  collinf::Control control_;
  Graph graph_;
  Clock::time_point next_poll_ = Clock::now();
  Clock::time_point next_report_ = Clock::now();
};

}  // namespace
}  // namespace collinf::python

NB_MODULE(_core, module) {  // NOLINT(performance-unnecessary-value-param): the macro's own.
  namespace nb = nanobind;
  using namespace nb::literals;
  using collinf::python::Call;
  using collinf::python::Ids;
  // A traceback that outlives the interpreter's last collection holds its call, which is no leak.
  nb::set_leak_warnings(false);
  module.attr("version") = std::string(collinf::version);
  module.attr("infinite_radius") = collinf::infinite_radius;
  module.attr("defaults") = collinf::python::default_options();
  module.attr("random_orders") = collinf::detail::random_orders;
  module.attr("runs_per_random_order") = collinf::detail::runs_per_random_order;
  nb::list best_only;
  for (const char* name : collinf::detail::best_only_options) best_only.append(name);
  module.attr("best_only_options") = best_only;
  collinf::python::add_tables(module);
  nb::class_<Call>(module, "Call")
      .def(nb::init<std::size_t, const Ids&, const Ids&, nb::object, int, nb::object, bool>(),
           "size"_a, "tails"_a, "heads"_a, "label"_a, "threads"_a, "progress"_a.none(),
           "gets_signals"_a)
      .def("dismantle", &Call::dismantle)
      .def("curve", &Call::curve, "ids"_a, "costs"_a.none())
      .def("scores", &Call::scores, "ids"_a.none(), "radius"_a)
      .def("lambdas", &Call::lambdas)
      .def("propagation", &Call::propagation)
      .def("outbreak", &Call::outbreak, "immunized"_a, "beta"_a, "gamma"_a.none())
      .def("simulate", &Call::simulate, "immunized"_a, "beta"_a, "gamma"_a.none(), "runs"_a.none(),
           "seed"_a)
      .def("followed_part", &Call::followed_part)
      .def("degrees", &Call::degrees)
      .def("neighbors", &Call::neighbors)
      .def("roots", &Call::roots);
}
