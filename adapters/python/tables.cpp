#include <nanobind/nanobind.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <cstdint>
#include <stdexcept>
#include <utility>
#include <vector>

#include "arrays.hpp"
#include "common/tables/frame.hpp"
#include "common/tables/roles.hpp"
#include "modules.hpp"

namespace collinf::python {
namespace {

namespace tables = common::tables;

/// `whole` gives a column's texts, if they are needed.
nb::dict choose(const tables::Names& names, const std::vector<tables::Names>& columns,
                std::size_t row_count, bool has_index, bool is_pivot,
                const tables::Instructions& given, std::int64_t figure, bool has_figures,
                const nb::callable& whole) {
  tables::Table table{.row_count = row_count,
                      .has_index = has_index,
                      .is_pivot = is_pivot,
                      .figure = static_cast<std::size_t>(figure),
                      .has_figures = has_figures};
  for (std::size_t i = 0; i < names.size(); ++i) table.add_column(names[i], columns.at(i));
  const tables::Reading reading =
      tables::choose_for_frame(std::move(table), given, tables::Language::python);
  nb::dict fields;
  fields["kind"] = name_of(reading.kind);
  fields["places"] = reading.columns;
  fields["expects_gaps"] = reading.expects_gaps;
  fields["direction"] = name_of(reading.direction);
  fields["direction_place"] = reading.direction_column == tables::no_column
                                  ? nb::none()
                                  : nb::cast(reading.direction_column);
  fields["is_weighted"] = reading.is_weighted;
  fields["has_times"] = reading.has_times;
  fields["lists_contacts"] = reading.lists_contacts;
  if (reading.kind != tables::Reading::Kind::edges || reading.is_plain()) return fields;
  std::vector<tables::Names> cells;
  for (const std::size_t column : tables::columns_used_by(reading))
    cells.push_back(nb::cast<tables::Names>(whole(column)));
  const tables::FrameEdges edges = tables::edges_in(reading, cells);
  fields["edges"] = nb::make_tuple(edges.names, integers(edges.tails), integers(edges.heads),
                                   integers(edges.rows), integers(edges.gaps));
  return fields;
}

nb::tuple matrix_graph(tables::Names rows, tables::Names columns,
                       const nb::ndarray<const double, nb::ndim<2>, nb::device::cpu>& cells,
                       bool by_name, const tables::Instructions& given, bool keeps_cells) {
  tables::Matrix matrix{cells.shape(0), cells.shape(1), std::move(rows), std::move(columns)};
  if (matrix.columns.size() != matrix.width ||
      (!matrix.rows.empty() && matrix.rows.size() != matrix.height)) {
    throw std::invalid_argument("the matrix does not fit its labels");
  }
  if (by_name) matrix.sides = tables::Matrix::Sides::by_name;
  for (std::size_t row = 0; row < matrix.height; ++row) {
    for (std::size_t column = 0; column < matrix.width; ++column)
      matrix.add(row, column, cells(row, column));
  }
  const tables::MatrixGraph graph =
      tables::graph_for_frame(std::move(matrix), given, keeps_cells, tables::Language::python);
  std::vector<std::size_t> ends;
  for (const auto& [from, to] : graph.edges) ends.insert(ends.end(), {from, to});
  return nb::make_tuple(graph.names, integers(ends), keeps_cells ? reals(graph.values) : nb::none(),
                        name_of(graph.direction));
}

}  // namespace

void add_tables(nb::module_& module) {
  module.def("rows_to_sample", tables::rows_to_sample);
  module.def("choose", choose);
  module.def("matrix_graph", matrix_graph);
  module.def("direction_in",
             [](std::string_view cell) { return name_of(tables::direction_in(cell)); });
  module.def("as_tie", tables::as_tie);
  module.def("is_absent", tables::is_absent);
  module.def("read_numbers", tables::read_numbers);
  module.def("missing_ends", tables::missing_ends);
  module.def("check_instruction", tables::check_instruction);
  module.attr("padding") = std::vector(tables::padding.begin(), tables::padding.end());
}

}  // namespace collinf::python
