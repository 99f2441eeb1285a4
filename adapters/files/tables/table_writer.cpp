#include "files/tables/table_writer.hpp"

#include <cmath>
#include <utility>

#include "files/text/escape.hpp"
#include "src/contagion/words.hpp"

namespace collinf::files {

Table::Table(OutputFormat format, std::vector<std::string_view> columns)
    : format_(format), columns_(std::move(columns)) {
  if (format_ == OutputFormat::json) {
    text_ = "[";
    return;
  }
  for (const std::string_view column : columns_) cell(column);
}

Table& Table::name(std::string_view name) {
  if (format_ == OutputFormat::csv) return cell(escape_csv(name));
  const std::string escaped = escape_backslashes(name);
  return cell(format_ == OutputFormat::json ? '"' + escaped + '"' : escaped);
}

Table& Table::integer(std::int64_t value) { return cell(spelled(value)); }

Table& Table::real(double value) {
  if (std::isnan(value)) return cell(format_ == OutputFormat::json ? "null" : "NA");
  // The shortest spelling of a million would be 1e+06.
  if (std::abs(value) < 0x1p53 && value == std::trunc(value))
    return integer(static_cast<std::int64_t>(value));
  return cell(spelled(value));
}

Table& Table::estimate(double value) { return cell(detail::rounded(value)); }

Table& Table::cell(std::string_view text) {
  const std::size_t column = cells_++ % columns_.size();
  const bool ends_row = column + 1 == columns_.size();
  if (format_ == OutputFormat::json) {
    if (cells_ > 1) text_ += ',';
    text_.append(column == 0 ? "\n  {\"" : " \"").append(columns_[column]).append("\": ");
    text_.append(text).append(ends_row ? "}" : "");
  } else {
    const char separator = format_ == OutputFormat::csv ? ',' : '\t';
    text_.append(text) += ends_row ? '\n' : separator;
  }
  return *this;
}

std::string Table::finish() {
  if (format_ == OutputFormat::json) text_ += "\n]\n";
  return std::move(text_);
}

}  // namespace collinf::files
