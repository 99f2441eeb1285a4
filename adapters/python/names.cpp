// Numbers the vertices in two columns of ends, by the hosts' one table of names.
#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <stdexcept>

#include "arrays.hpp"
#include "arrow.hpp"
#include "common/number_ends.hpp"
#include "modules.hpp"

namespace collinf::python {
namespace {

void compose(std::span<std::string> texts) {
  const nb::object normalize = nb::module_::import_("unicodedata").attr("normalize");
  const nb::str form("NFC");
  for (std::string& text : texts) text = nb::cast<std::string>(normalize(form, text));
}

void fold(std::span<std::string> texts) {
  for (std::string& text : texts) text = nb::cast<std::string>(nb::cast(text).attr("casefold")());
}

/// Returns false if the tuple holds anything but strings and, where `has_gaps`, None and NaN.
bool read_strings(const nb::tuple& cells, bool has_gaps, std::vector<std::string_view>& strings) {
  const std::size_t count = cells.size();
  const auto cell_at = [&](std::size_t row) {
    return PyTuple_GetItem(cells.ptr(), static_cast<Py_ssize_t>(std::min(row, count - 1)));
  };
  for (std::size_t row = 0; row < count; ++row) {
    detail::prefetch(cell_at(row + detail::lookahead));
    const nb::handle cell = cell_at(row);
    std::string_view text;
    const bool is_read = PyUnicode_CheckExact(cell.ptr())
                             ? nb::try_cast(cell, text)
                             : has_gaps && (cell.is_none() || (PyFloat_Check(cell.ptr()) &&
                                                               std::isnan(nb::cast<double>(cell))));
    if (!is_read) return false;
    strings.push_back(text);
  }
  return true;
}

/// Each column is a tuple, or a capsule with an Arrow stream. Gives the names, the ends row by row
/// with -1 for a gap, whether the names are integers, and any warning; or None if the cells are not
/// strings.
nb::object number_texts(nb::handle first, nb::handle second, common::Gaps gaps) {
  ArrowStrings arrow;
  std::array<std::vector<std::string_view>, 2> columns;
  const auto read = [&](nb::handle column, std::vector<std::string_view>& strings) {
    return nb::isinstance<nb::tuple>(column)
               ? read_strings(nb::borrow<nb::tuple>(column), gaps != common::Gaps::none, strings)
               : arrow.read(column, strings);
  };
  if (!read(first, columns[0])) return nb::none();
  columns[1].reserve(columns[0].size());
  if (!read(second, columns[1])) return nb::none();
  if (columns[0].size() != columns[1].size())
    throw std::invalid_argument("the columns of the ends differ in length");
  common::TextNames names(compose, gaps);
  std::vector<Vertex> ends(2 * columns[0].size());
  common::number_texts(
      names, [&](std::size_t row, std::size_t side) { return columns[side][row]; }, ends);
  nb::list listed;
  for (Vertex vertex = 0; vertex < names.size(); ++vertex) listed.append(names.name(vertex));
  return nb::make_tuple(listed, to_array<std::int32_t>(ends), names.are_integers(),
                        names.near_twins(fold));
}

/// `is_gap` has a flag for each end, row by row. Gives the ids and the ends.
nb::tuple number_integers(const Input<std::int64_t>& first, const Input<std::int64_t>& second,
                          const std::optional<Input<bool>>& is_gap) {
  std::vector<Vertex> ends(2 * first.size());
  if (second.size() != first.size() || (is_gap && is_gap->size() != ends.size()))
    throw std::invalid_argument("the columns of the ends differ in length");
  // Copies, since another thread could change an id between the passes over them.
  const std::array columns{to_vector<std::int64_t>(first), to_vector<std::int64_t>(second)};
  const std::vector<char> gaps = is_gap ? to_vector<char>(*is_gap) : std::vector<char>();
  const std::vector<std::int64_t> ids = common::number_integers(
      [&](std::size_t row, std::size_t side) {
        return gaps.empty() || gaps[2 * row + side] == 0 ? std::optional(columns[side][row])
                                                         : std::nullopt;
      },
      ends);
  return nb::make_tuple(integers(ids), to_array<std::int32_t>(ends));
}

}  // namespace

void add_names(nb::module_& module) {
  using namespace nb::literals;
  nb::enum_<common::Gaps>(module, "Gaps")
      .value("none", common::Gaps::none)
      .value("plain", common::Gaps::plain)
      .value("expected", common::Gaps::expected);
  module.def("number_texts", number_texts);
  module.def("number_integers", number_integers, "first"_a, "second"_a, "is_gap"_a.none());
  module.def("plain_spelling",
             [](std::string_view name) { return common::plain_spelling(name, compose); });
}

}  // namespace collinf::python
