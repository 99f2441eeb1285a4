// Translates between Python and the core. The Python side has checked types and numbered the
// vertices.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "arrays.hpp"
#include "collinf/collinf.hpp"
#include "collinf/detail/stages/host_options.hpp"
#include "comparison.hpp"
#include "contagion.hpp"
#include "given.hpp"
#include "hooks.hpp"
#include "page.hpp"
#include "tables.hpp"

namespace collinf::python {
namespace {

/// One call from Python on a simple graph.
class Call {
 public:
  Call(std::size_t size, const Ids& tails, const Ids& heads, Hooks& hooks)
      : hooks_(hooks), graph_(hooks.run([&] {
          return Graph(EdgeArrays{size, tails, heads}, hooks.control());
        })) {}

  nb::dict dismantle(bool for_influencers, const nb::dict& given, double reading_time) {
    using detail::Question;
    const Question question = for_influencers ? Question::influencers : Question::dismantling;
    auto options = options_from<Options>(given, hooks_.control());
    detail::count_reading_time(options, reading_time);
    return dismantling_fields(
        hooks_.run([&] { return detail::answer(question, graph_, options); }));
  }

  static nb::dict dismantling_fields(const collinf::Result& result) {
    nb::dict fields = curve_fields(result);
    fields["ids"] = integers(result.vertices);
    fields["max_component"] = result.max_component;
    fields["converged"] = result.converged;
    fields["mu"] = result.mu;
    fields["cuts_reinserted_order"] = result.cuts_reinserted_order;
    fields["proved_best"] = result.proved_best;
    fields["cuts_nothing_off"] = result.cuts_nothing_off;
    fields["fell_back_on_hda"] = result.fell_back_on_hda;
    fields["notes"] = nb::tuple(nb::cast(result.notes));
    fields["method"] = name_of(result.method);
    fields["radius"] = result.radius;
    return fields;
  }

  nb::dict curve(const Ids& ids, const nb::object& costs) {
    const std::vector<Vertex> order = to_vector<Vertex>(ids);
    const Costs prices = costs_from(costs);
    return order_fields(
        order, hooks_.run([&] { return collinf::curve(graph_, order, hooks_.control(), prices); }));
  }

  static nb::dict order_fields(const std::vector<Vertex>& order, const collinf::Curve& curve) {
    nb::dict fields = curve_fields(curve);
    fields["ids"] = integers(order);
    fields["second_largest"] = integers(curve.second_largest);
    return fields;
  }

  nb::object scores(const std::optional<Ids>& ids, std::int64_t radius) {
    return integers(hooks_.run([&] {
      return ids ? collinf::scores_of(graph_, to_vector<Vertex>(*ids), radius, hooks_.control())
                 : collinf::scores(graph_, radius, hooks_.control());
    }));
  }

  nb::object lambdas(const Ids& ids, const Input<std::int64_t>& at, std::int64_t radius) {
    return reals(hooks_.run([&] {
      return collinf::lambda_estimates(graph_, to_vector<Vertex>(ids), to_vector<std::int64_t>(at),
                                       radius, hooks_.control());
    }));
  }

  nb::tuple propagation() {
    const collinf::Propagation result =
        hooks_.run([&] { return collinf::propagation(graph_, hooks_.control()); });
    nb::dict scores;
    scores["ci_p"] = reals(result.ci_p);
    scores["ci_in"] = reals(result.ci_in);
    scores["ci_out"] = reals(result.ci_out);
    return nb::make_tuple(result.eigenvalue, scores);
  }

  [[nodiscard]] std::string note_on_radius(std::int64_t radius) const {
    return detail::note_on_radius(graph_, radius);
  }

  nb::dict compare(const nb::dict& given_lineup, const nb::dict& given) {
    const Lineup lineup = lineup_from(given_lineup);
    const auto options = options_from<Options>(given, hooks_.control());
    const Comparison found = hooks_.run([&] { return collinf::compare(graph_, lineup, options); });
    nb::list draws;
    for (const Standing& standing : found.strategies) {
      nb::list own;
      for (std::size_t i = 0; i < standing.orders.size(); ++i) {
        own.append(standing.result ? dismantling_fields(*standing.result)
                                   : order_fields(standing.orders[i], standing.curves[i]));
      }
      draws.append(own);
    }
    nb::dict fields = fields_of(found);
    fields["draws"] = draws;
    return fields;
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

  nb::dict summary(const Ids& ids) {
    return fields_of(
        hooks_.run([&] { return summarize(graph_, to_vector<Vertex>(ids), hooks_.control()); }));
  }

 private:
  template <class Outcome>
  static nb::dict curve_fields(const Outcome& outcome) {
    nb::dict fields;
    fields["largest_component"] = integers(outcome.largest_component);
    fields["area"] = outcome.area;
    fields["cost"] = reals(outcome.cost);
    fields["pairs"] = outcome.pairs.empty() ? nb::none() : integers(outcome.pairs);
    return fields;
  }

  Hooks& hooks_;
  Graph graph_;
};

}  // namespace
}  // namespace collinf::python

NB_MODULE(_core, module) {  // NOLINT(performance-unnecessary-value-param): the macro's own.
  namespace nb = nanobind;
  using namespace nb::literals;
  using collinf::python::Call;
  using collinf::python::Hooks;
  using collinf::python::Ids;
  // A traceback that outlives the interpreter's last collection holds its call, which is no leak.
  nb::set_leak_warnings(false);
  module.attr("version") = std::string(collinf::version);
  module.attr("infinite_radius") = collinf::infinite_radius;
  module.def("advice_on_argument", collinf::detail::advice_on_argument);
  collinf::python::add_comparison(module);
  collinf::python::add_tables(module);
  nb::class_<Hooks>(module, "Hooks")
      .def(nb::init<nb::object, nb::object, int, nb::object, bool>(), "vertex_label"_a,
           "edge_label"_a, "threads"_a, "progress"_a.none(), "gets_signals"_a);
  collinf::python::add_contagion(module);
  collinf::python::add_page(module);
  nb::class_<Call>(module, "Call")
      .def(nb::init<std::size_t, const Ids&, const Ids&, Hooks&>(), nb::keep_alive<1, 5>())
      .def("dismantle", &Call::dismantle)
      .def("curve", &Call::curve, "ids"_a, "costs"_a.none())
      .def("scores", &Call::scores, "ids"_a.none(), "radius"_a)
      .def("lambdas", &Call::lambdas)
      .def("propagation", &Call::propagation)
      .def("note_on_radius", &Call::note_on_radius)
      .def("compare", &Call::compare)
      .def("degrees", &Call::degrees)
      .def("neighbors", &Call::neighbors)
      .def("summary", &Call::summary);
}
