#include "files/tables/advice.hpp"

namespace collinf::files {

std::string columns_option(std::span<const std::size_t> columns) {
  std::string option = "--columns ";
  for (const std::size_t column : columns) option += std::to_string(column + 1) + ',';
  option.pop_back();
  return option;
}

std::string with_advice(const tables::Doubt& doubt) {
  using Remedy = tables::Doubt::Remedy;
  const auto& [problem, remedy, columns, mark] = doubt;
  if (remedy == Remedy::none) return "the table " + problem;
  if (remedy == Remedy::threshold) return problem + "; drop weak ties with --min-weight X";
  if (remedy == Remedy::weight) {
    return problem + "; pass --weight " + std::to_string(columns.at(0) + 1) + " to drop those";
  }
  if (remedy == Remedy::split) return problem + "; pass --split '" + mark + "' if they do";
  if (remedy == Remedy::two_mode)
    return problem + "; pass --format incidence " + columns_option(columns) + " to keep them apart";
  if (remedy == Remedy::pivot) {
    return problem + "; save it with a row for each id in column " +
           std::to_string(columns.at(0) + 1) + " and a column for each key";
  }
  if (columns.empty()) return problem + "; choose an edge's ends with --columns A,B";
  return problem + "; pass " + columns_option(columns) +
         (remedy == Remedy::lists ? " if those are a vertex and its neighbours"
                                  : " if those are the ends") +
         ", or else the two that are an edge's";
}

}  // namespace collinf::files
