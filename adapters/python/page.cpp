#include <nanobind/nanobind.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/unordered_map.h>
#include <nanobind/stl/vector.h>

#include <cstddef>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "arrays.hpp"
#include "common/whole_file.hpp"
#include "fields.hpp"
#include "given.hpp"
#include "hooks.hpp"
#include "modules.hpp"
#include "page/layout/layout.hpp"
#include "page/page.hpp"

namespace collinf::python {
namespace {

namespace page = detail::page;

page::Plan plan_from(const nb::dict& given) {
  auto plan = from_fields<page::Plan>(given);
  plan.vertices = to_vector<Vertex>(nb::cast<Ids>(given["ids"]));
  return plan;
}

/// The names are copied, since the page is made without the GIL.
page::Presentation presentation_from(const nb::dict& given) {
  page::Presentation presentation{[names = nb::cast<std::unordered_map<Vertex, std::string>>(
                                       given["names"])](Vertex vertex) { return names.at(vertex); },
                                  nb::cast<std::string>(given["title"])};
  if (!given["places"].is_none()) {
    presentation.coordinates = {
        page::points_from(to_vector<double>(nb::cast<Input<double>>(given["places"]))),
        nb::cast<bool>(given["are_geographic"])};
  }
  return presentation;
}

std::string graph_page(std::size_t size, const Ids& tails, const Ids& heads,
                       const nb::dict& given_options, page::Origin origin, const nb::dict& given,
                       Hooks& hooks) {
  const auto options = options_from<Options>(given_options, hooks.control());
  const page::Plan plan = plan_from(given);
  const page::Presentation presentation = presentation_from(given);
  return hooks.run([&] {
    const EdgeArrays edges{size, tails, heads};
    return page::dismantling_page(Graph(edges, hooks.control()), detail::EdgeSource(edges), options,
                                  origin, plan, presentation);
  });
}

/// Spreaders have no start.
std::string model_page(const Contagion& model, const std::optional<nb::dict>& given_start,
                       const nb::dict& given_options, const nb::dict& given, Hooks& hooks) {
  const auto options = options_from<ChoiceOptions>(given_options, hooks.control());
  const std::optional<Start> start =
      given_start ? std::optional(start_from(*given_start)) : std::nullopt;
  const page::Plan plan = plan_from(given);
  const page::Presentation presentation = presentation_from(given);
  return hooks.run([&] {
    return start ? page::vaccination_page(model, *start, options, plan, presentation)
                 : page::spreaders_page(model, options, plan, presentation);
  });
}

nb::object lay_out_pieces(std::size_t size, const Ids& tails, const Ids& heads, const Ids& removed,
                          Hooks& hooks) {
  return reals(hooks.run([&] {
    const Graph graph(EdgeArrays{size, tails, heads}, hooks.control());
    return page::columns_of(
        page::lay_out_pieces(graph, to_vector<Vertex>(removed), hooks.control()));
  }));
}

nb::object in_one_piece(const Input<double>& places) {
  return reals(page::columns_of(page::in_one_piece(page::points_from(to_vector<double>(places)))));
}

nb::object axes_among(const std::vector<std::string>& names) {
  const std::optional<page::Axes> axes = page::axes_among(names);
  if (!axes) return nb::none();
  return nb::make_tuple(axes->x, axes->y, axes->are_geographic);
}

/// Returns an errno, or 0.
int write_whole(const std::filesystem::path& file, const nb::bytes& content) {
  try {
    common::write_whole(file, {content.c_str(), content.size()});
    return 0;
  } catch (const std::system_error& error) {
    return error.code().value();
  }
}

}  // namespace

void add_page(nb::module_& module) {
  using namespace nb::literals;
  module.attr("most_vertices_drawn") = page::most_vertices_drawn;
  module.attr("most_vertices_drawn_together") = page::most_vertices_drawn_together;
  nb::enum_<page::Origin>(module, "Origin")
      .value("these_options", page::Origin::these_options)
      .value("this_method", page::Origin::this_method)
      .value("the_user", page::Origin::the_user);
  module.def("graph_page", graph_page);
  module.def("model_page", model_page, "model"_a, "start"_a.none(), "options"_a, "given"_a,
             "hooks"_a);
  module.def("write_whole", write_whole);
  module.def("framed", page::framed);
  module.def("lay_out_pieces", lay_out_pieces);
  module.def("in_one_piece", in_one_piece);
  module.def("axes_among", axes_among);
}

}  // namespace collinf::python
