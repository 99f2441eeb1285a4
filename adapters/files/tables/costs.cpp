#include "files/tables/costs.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <tuple>

#include "common/tables/column_names.hpp"
#include "common/tables/numbers.hpp"
#include "files/errors.hpp"
#include "files/tables/sample.hpp"
#include "files/tables/vertex_list.hpp"
#include "files/words.hpp"

namespace collinf::files {
namespace {

bool is_numeral(std::string_view field) { return tables::as_numeral(field).has_value(); }

// The graph's names are known, so they show how to split the table and which column is theirs.
class CostsReader {
 public:
  CostsReader(const Text& text, const VertexNames& names, const std::string& noun)
      : text_(text), names_(names), noun_(noun) {}

  std::vector<double> read() {
    sample_ = sample_that_fits(text_, [&](const SampleRow& row) { return is_data(row); });
    const std::size_t first = find_first_row();
    if (first < sample_.rows.size()) {
      choose_columns(SampleRows(sample_.rows).subspan(first),
                     first > 0 ? sample_.rows[first - 1] : SampleRow{});
      read_rows(sample_.rows[first].position);
    }
    refuse_missing(text_, names_, {lines_.begin(), lines_.end()}, noun_);
    return costs_;
  }

 private:
  [[nodiscard]] bool is_data(const SampleRow& row) const {
    for (std::size_t name = 0; name < std::min(row.fields.size(), most_columns); ++name) {
      if (!vertex_called(names_, row.at(name))) continue;
      for (std::size_t cost = 0; cost < row.fields.size(); ++cost) {
        if (cost != name && is_numeral(row.at(cost))) return true;
      }
    }
    return false;
  }

  // Rows above the data have neither a vertex nor a number, or head a column of row numbers.
  [[nodiscard]] std::size_t find_first_row() const {
    const auto is_above = [&](const SampleRow& row) {
      const bool has_vertex = !row.fields.empty() && vertex_called(names_, row.at(0));
      const bool has_number = row.fields.size() > 1 && is_numeral(row.fields.back());
      return row.at(0).empty() ||
             (!has_vertex && (row.at(0).starts_with('#') || (!has_number && !is_data(row))));
    };
    return static_cast<std::size_t>(
        std::find_if_not(sample_.rows.begin(), sample_.rows.end(), is_above) -
        sample_.rows.begin());
  }

  void choose_columns(SampleRows rows, const SampleRow& header) {
    const std::size_t width = std::clamp<std::size_t>(usual_width(rows), 2, most_columns);
    const std::size_t shift =
        header.fields.size() + 1 == width && width > 2 ? 1 : 0;  // R's row names.
    const auto heading = [&](std::size_t column) {
      return column < shift ? "" : tables::letters_and_digits(header.at(column - shift));
    };
    const auto is_cost = [&](std::size_t column) {
      return is_one_of(heading(column), {noun_, noun_ + "s", noun_ == "cost" ? "price" : "risk"});
    };
    const auto count = [&](std::size_t column, const auto& test) {
      return std::count_if(rows.begin(), rows.end(),
                           [&](const SampleRow& row) { return test(row.at(column)); });
    };
    const auto is_row_number = [&](std::size_t column) {
      return column == 0 && width > 2 && header.fields.size() > 1 && heading(0).empty();
    };
    const auto merit = [&](std::size_t column) {
      const bool is_named = heads_names(heading(column));
      const auto known = count(
          column, [&](std::string_view field) { return vertex_called(names_, field).has_value(); });
      return std::tuple(!is_cost(column) && !is_row_number(column), 2 * known > std::ssize(rows),
                        is_named);
    };
    for (std::size_t column = 1; column < width; ++column) {
      if (merit(column) > merit(name_column_) &&
          (width > 2 || is_cost(0) || count(1, is_numeral) == 0))
        name_column_ = column;
    }
    std::vector<std::size_t> choices;
    for (std::size_t column = 0; column < width; ++column) {
      if (is_cost(column)) {
        choices = {column};
        break;
      }
      if (column != name_column_ && !is_row_number(column) &&
          (width == 2 || count(column, is_numeral) > 0))
        choices.push_back(column);
    }
    if (choices.size() != 1) {
      throw FileError(text_.file, rows.front().position.line,
                      "has the columns " + numbered(rows.front().fields) + "; give a name and a " +
                          noun_ + ", or head the " + noun_ + "s' column '" + noun_ + "'");
    }
    cost_column_ = choices.front();
    width_ = std::max(usual_width(rows), header.fields.size() + shift);
  }

  void read_rows(Position start) {
    numbers_ = tables::NumberColumn(sample_.dialect.separator);
    for (Rows rows(text_, sample_.dialect, start); rows.next();) {
      const std::vector<std::string_view>& fields = rows.fields();
      const std::string_view name = rows.at(name_column_);
      const std::optional<Vertex> vertex = vertex_called(names_, name);
      if (!vertex && fields.front().starts_with('#') && !starts_with_error(fields.front()))
        continue;
      if (!vertex) rows.fail("names " + quote(name) + ", which is not a vertex of the graph");
      if (lines_[*vertex] != 0)
        rows.fail("repeats the vertex " + quote(name) + " of line " +
                  std::to_string(lines_[*vertex]));
      if (fields.size() > std::max<std::size_t>(width_, 2))
        rows.fail("has more fields than the others; quote a " + noun_ + " with a decimal comma");
      if (cost_column_ >= fields.size()) rows.fail("has no " + noun_ + " for " + quote(name));
      costs_[*vertex] = cost_in(rows, name);
      lines_[*vertex] = rows.position().line;
    }
    if (const auto& fault = numbers_.fault()) {
      throw FileError(text_.file, fault->place,
                      "has the " + noun_ + " " + quote(fault->text) + ", " + fault->reason);
    }
  }

  double cost_in(const Rows& rows, std::string_view name) {
    const std::string_view number = rows.at(cost_column_);
    const std::optional<double> cost = numbers_.read(number, rows.position().line);
    if (!cost || !(*cost >= 0 && std::isfinite(*cost))) {
      rows.fail("gives " + quote(name) + " the " + noun_ + " " + quote(number) + ", but a " +
                noun_ + " is a finite number, 0 or more");
    }
    return *cost;
  }

  static constexpr std::size_t most_columns = 50;

  const Text& text_;
  const VertexNames& names_;
  const std::string& noun_;
  std::vector<double> costs_ = std::vector<double>(names_.size());
  std::vector<std::size_t> lines_ = std::vector<std::size_t>(names_.size());
  Sample sample_;
  std::size_t name_column_ = 0;
  std::size_t cost_column_ = 1;
  std::size_t width_ = 2;
  tables::NumberColumn numbers_;
};

}  // namespace

std::vector<double> read_costs(const Text& text, const VertexNames& names,
                               const std::string& noun) {
  return CostsReader(text, names, noun).read();
}

}  // namespace collinf::files
