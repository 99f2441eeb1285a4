#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <cstdint>
#include <stdexcept>
#include <utility>
#include <vector>

#include "arrays.hpp"
#include "common/tables/choose.hpp"
#include "common/tables/matrix.hpp"
#include "modules.hpp"

namespace collinf::python {
namespace {

namespace tables = common::tables;

nb::list doubts_of(const std::vector<tables::Doubt>& doubts) {
  nb::list list;
  for (const auto& [problem, remedy, columns, mark] : doubts)
    list.append(nb::make_tuple(problem, name_of(remedy), columns, std::string(1, mark)));
  return list;
}

nb::dict choose(const tables::Names& names, const std::vector<tables::Names>& columns,
                std::size_t row_count, bool has_index, bool is_pivot, bool is_no_matrix) {
  tables::Table table{.row_count = row_count, .has_index = has_index, .is_pivot = is_pivot};
  for (std::size_t i = 0; i < names.size(); ++i) table.add_column(names[i], columns.at(i));
  const tables::Reading reading = tables::choose(std::move(table), !is_no_matrix);
  nb::dict fields;
  fields["kind"] = name_of(reading.kind);
  fields["places"] = reading.columns;
  fields["doubts"] = doubts_of(reading.doubts);
  fields["expects_gaps"] = reading.expects_gaps;
  fields["direction"] = name_of(reading.direction);
  fields["direction_place"] = reading.direction_column == tables::no_column
                                  ? nb::none()
                                  : nb::cast(reading.direction_column);
  fields["is_weighted"] = reading.is_weighted;
  fields["lists_contacts"] = reading.lists_contacts;
  return fields;
}

nb::tuple matrix_graph(tables::Names rows, tables::Names columns,
                       const nb::ndarray<const double, nb::ndim<2>, nb::device::cpu>& cells,
                       bool by_name, bool keeps_cells) {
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
  const tables::MatrixGraph graph = tables::graph_of(std::move(matrix), keeps_cells);
  std::vector<std::size_t> ends;
  for (const auto& [from, to] : graph.edges) ends.insert(ends.end(), {from, to});
  return nb::make_tuple(graph.names, integers(ends), keeps_cells ? reals(graph.values) : nb::none(),
                        doubts_of(graph.doubts), name_of(graph.direction));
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
  module.def("missing_ends", [](std::size_t count, const std::string& first) {
    return tables::missing_ends(count, first).problem;
  });
  module.attr("padding") = std::vector(tables::padding.begin(), tables::padding.end());
}

}  // namespace collinf::python
