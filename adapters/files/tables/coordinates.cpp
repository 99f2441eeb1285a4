#include "files/tables/coordinates.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "common/tables/numbers.hpp"
#include "files/errors.hpp"
#include "files/tables/sample.hpp"
#include "files/tables/vertex_list.hpp"

namespace collinf::files {
namespace {

class CoordinatesReader {
 public:
  CoordinatesReader(const Text& text, const VertexNames& names) : text_(text), names_(names) {}

  page::Coordinates read() {
    sample_ = sample_that_fits(text_, [&](const SampleRow& row) {
      return page::axes_among(row.fields) || has_name_and_numbers(row);
    });
    const Position start = choose_columns();
    page::Coordinates coordinates{page::Points(names_.size()), axes_.are_geographic};
    std::vector<bool> is_placed(names_.size());
    numbers_ = tables::NumberColumn(sample_.dialect.separator);
    for (Rows rows(text_, sample_.dialect, start); rows.next();) {
      const std::optional<Vertex> vertex = vertex_called(names_, rows.at(name_column_));
      if (!vertex) continue;
      if (is_placed[*vertex]) rows.fail("repeats the vertex " + quote(rows.at(name_column_)));
      is_placed[*vertex] = true;
      coordinates.places[*vertex] = {number_in(rows, axes_.x), number_in(rows, axes_.y)};
    }
    if (const auto& fault = numbers_.fault()) {
      throw FileError(text_.file, fault->place,
                      "has the coordinate " + quote(fault->text) + ", " + fault->reason);
    }
    refuse_missing(text_, names_, is_placed, "coordinates");
    return coordinates;
  }

 private:
  [[nodiscard]] bool is_name(std::string_view field) const {
    return vertex_called(names_, field).has_value();
  }

  [[nodiscard]] bool has_name_and_numbers(const SampleRow& row) const {
    const auto& fields = row.fields;
    const auto is_coordinate = [](const auto& field) {
      return tables::as_numeral(field).has_value();
    };
    return fields.size() >= 3 && std::count_if(fields.begin(), fields.end(), is_coordinate) >= 2 &&
           std::any_of(fields.begin(), fields.end(),
                       [&](const auto& field) { return is_name(field); });
  }

  /// Returns where the rows of data may start.
  Position choose_columns() {
    const std::vector<SampleRow>& rows = sample_.rows;
    const auto header = std::find_if(rows.begin(), rows.end(), [](const SampleRow& row) {
      return page::axes_among(row.fields).has_value();
    });
    if (header == rows.end() || header + 1 == rows.end()) {
      if (usual_width(rows) > 3) {
        throw FileError(
            text_.file,
            "has more columns than a name, x and y; head two of them x and y, or lon and lat");
      }
      return sample_.start;
    }
    const SampleRows data(header + 1, rows.end());
    std::vector<std::string> headings = header->fields;
    // R writes no heading above its row names, and a header may be a comment.
    if (headings.size() + 1 == usual_width(data)) headings.emplace(headings.begin());
    if (headings.size() == usual_width(data) + 1 && headings[0] == "#")
      headings.erase(headings.begin());
    axes_ = *page::axes_among(headings);
    // Row numbers may pass for names too, so a heading settles which column holds them.
    const auto merit = [&](std::size_t column) {
      const auto known = std::count_if(data.begin(), data.end(), [&](const SampleRow& row) {
        return column != axes_.x && column != axes_.y && is_name(row.at(column));
      });
      return std::pair(known > 0 && heads_names(headings[column]), known);
    };
    for (std::size_t column = 1; column < headings.size(); ++column) {
      if (merit(column) > merit(name_column_)) name_column_ = column;
    }
    return data.front().position;
  }

  double number_in(const Rows& rows, std::size_t column) {
    const std::optional<double> number = numbers_.read(rows.at(column), rows.position().line);
    if (!number || !std::isfinite(*number)) {
      rows.fail("gives " + quote(rows.at(name_column_)) + " the coordinate " +
                quote(rows.at(column)) + ", which is no finite number");
    }
    return *number;
  }

  const Text& text_;
  const VertexNames& names_;
  Sample sample_;
  std::size_t name_column_ = 0;
  page::Axes axes_{1, 2, false};
  tables::NumberColumn numbers_;
};

}  // namespace

page::Coordinates read_coordinates(const Text& text, const VertexNames& names) {
  return CoordinatesReader(text, names).read();
}

}  // namespace collinf::files
