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
#include "common/options.hpp"
#include "comparison.hpp"
#include "fields.hpp"
#include "given.hpp"
#include "hooks.hpp"
#include "modules.hpp"

namespace collinf::python {
namespace {

/// One call from Python on a simple graph.
class Call {
 public:
  Call(std::size_t size, const Ids& tails, const Ids& heads, Hooks& hooks)
      : hooks_(hooks), tails_(tails), heads_(heads), graph_(hooks.run([&] {
          return Graph(EdgeArrays{size, tails, heads}, hooks.control());
        })) {}

  nb::dict dismantle(bool for_influencers, const nb::dict& given, double reading_time) {
    using detail::Question;
    const Question question = for_influencers ? Question::influencers : Question::dismantling;
    auto options = options_from<Options>(given, hooks_.control());
    common::count_reading_time(options, reading_time);
    const EdgeArrays edges{graph_.vertex_count(), tails_, heads_};
    const Result result = hooks_.run(
        [&] { return detail::answer(question, graph_, detail::EdgeSource(edges), options); });
    return fields_of(result, result.vertices);
  }

  nb::dict curve(const Ids& ids, const nb::object& given) {
    const std::vector<Vertex> order = to_vector<Vertex>(ids);
    const Costs costs = costs_from(given);
    return fields_of(
        hooks_.run([&] { return collinf::curve(graph_, order, hooks_.control(), costs); }), order);
  }

  nb::object lambdas(const Ids& ids, const Input<std::int64_t>& at, std::int64_t radius) {
    return reals(hooks_.run([&] {
      return collinf::lambda_estimates(graph_, to_vector<Vertex>(ids), to_vector<std::int64_t>(at),
                                       radius, hooks_.control());
    }));
  }

  nb::dict propagation() {
    return fields_of(hooks_.run([&] { return collinf::propagation(graph_, hooks_.control()); }));
  }

  nb::dict compare(const nb::dict& given_lineup, const nb::dict& given) {
    const Lineup lineup = lineup_from(given_lineup);
    const auto options = options_from<Options>(given, hooks_.control());
    const Comparison found = hooks_.run([&] { return collinf::compare(graph_, lineup, options); });
    nb::list draws;
    for (const Standing& standing : found.strategies) {
      nb::list own;
      for (std::size_t i = 0; i < standing.orders.size(); ++i) {
        own.append(standing.result ? fields_of(*standing.result, standing.orders[i])
                                   : fields_of(standing.curves[i], standing.orders[i]));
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
  Hooks& hooks_;
  Ids tails_;
  Ids heads_;
  Graph graph_;
};

/// The scores, and any note on the radius.
nb::tuple scores(std::size_t size, const Ids& tails, const Ids& heads, std::string_view mode,
                 const std::optional<Ids>& ids, std::int64_t radius, Hooks& hooks) {
  const EdgeArrays edges{size, tails, heads};
  const auto vertices = ids ? std::optional(to_vector<Vertex>(*ids)) : std::nullopt;
  const detail::Scoring found = hooks.run([&] {
    return detail::score(detail::EdgeSource(edges), from_name<Mode>(mode), vertices, radius,
                         hooks.control());
  });
  return nb::make_tuple(integers(found.scores), found.note);
}

/// With edges, values or sources. It follows the `order`, if there is one.
nb::dict damage(bool for_influencers, std::size_t size, const Ids& tails, const Ids& heads,
                const nb::dict& given, const std::optional<Ids>& order, double reading_time,
                Hooks& hooks) {
  using detail::Question;
  auto options = options_from<Options>(given, hooks.control());
  common::count_reading_time(options, reading_time);
  const EdgeArrays edges{size, tails, heads};
  const auto with_unsupplied = [](const auto& result, const std::vector<Vertex>& ids) {
    nb::dict fields = fields_of(result, ids);
    fields["unsupplied"] = integers(result.damage.unsupplied);
    return fields;
  };
  if (order) {
    const std::vector<Vertex> ids = to_vector<Vertex>(*order);
    return with_unsupplied(hooks.run([&] { return damage_curve(edges, ids, options); }), ids);
  }
  const Question question = for_influencers ? Question::influencers : Question::dismantling;
  const Result result =
      hooks.run([&] { return detail::answer(question, detail::EdgeSource(edges), options); });
  return with_unsupplied(result, options.remove == Remove::edges ? result.edges : result.vertices);
}

nb::dict compare_damage(std::size_t size, const Ids& tails, const Ids& heads,
                        const nb::dict& given_lineup, const nb::dict& given, Hooks& hooks) {
  const auto options = options_from<Options>(given, hooks.control());
  const Lineup lineup = lineup_from(given_lineup, usual_lineup(options).rankings);
  return fields_of(hooks.run([&] {
    return compare(EdgeArrays{size, tails, heads}, lineup, options);
  }));
}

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
  nb::register_exception_translator([](const std::exception_ptr& error, void* /*payload*/) {
    try {
      std::rethrow_exception(error);
    } catch (const std::bad_alloc&) {
      PyErr_SetString(PyExc_MemoryError, collinf::common::out_of_memory);
    }
  });
  collinf::python::add_names(module);
  collinf::python::add_words(module);
  collinf::python::add_comparison(module);
  collinf::python::add_tables(module);
  nb::class_<Hooks>(module, "Hooks")
      .def(nb::init<nb::object, nb::object, int, nb::object, bool>(), "vertex_label"_a,
           "edge_label"_a, "threads"_a, "progress"_a.none(), "gets_signals"_a);
  collinf::python::add_contagion(module);
  collinf::python::add_page(module);
  module.def("damage", collinf::python::damage, "for_influencers"_a, "size"_a, "tails"_a, "heads"_a,
             "options"_a, "order"_a.none(), "reading_time"_a, "hooks"_a);
  module.def("scores", collinf::python::scores, "size"_a, "tails"_a, "heads"_a, "mode"_a,
             "ids"_a.none(), "radius"_a, "hooks"_a);
  module.def("has_scores", [](std::string_view method) {
    return collinf::common::has_scores(collinf::from_name<collinf::Method>(method));
  });
  module.def("refuse_on_directed", collinf::detail::refuse_on_directed);
  module.def("compare_damage", collinf::python::compare_damage);
  nb::class_<Call>(module, "Call")
      .def(nb::init<std::size_t, const Ids&, const Ids&, Hooks&>(), nb::keep_alive<1, 5>())
      .def("dismantle", &Call::dismantle)
      .def("curve", &Call::curve, "ids"_a, "costs"_a.none())
      .def("lambdas", &Call::lambdas)
      .def("propagation", &Call::propagation)
      .def("compare", &Call::compare)
      .def("degrees", &Call::degrees)
      .def("neighbors", &Call::neighbors)
      .def("summary", &Call::summary);
}
