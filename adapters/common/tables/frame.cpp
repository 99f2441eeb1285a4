#include "common/tables/frame.hpp"

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <utility>

#include "common/spellings.hpp"
#include "common/tables/choose.hpp"
#include "common/tables/headings.hpp"

namespace collinf::common::tables {
namespace {

/// Strings with commas between them, as both R and Python spell them.
std::string quoted_list(const Names& words) {
  std::string list;
  for (const std::string& word : words) {
    list += list.empty() ? "\"" : ", \"";
    for (const char byte : word) {
      if (byte == '"' || byte == '\\') list += '\\';
      list += byte;
    }
    list += '"';
  }
  return list;
}

std::string as_call(const Instructions& instructions, Language language) {
  const bool is_r = language == Language::r;
  std::string call = is_r ? "ci_table(graph" : "collinf.ci_table(graph";
  for (const auto& [name, words] : instructions) {
    const std::string list = quoted_list(words);
    call += ", " + name + (is_r ? " = " : "=");
    call += name == "min_weight" ? words.front()
            : words.size() == 1  ? list
            : is_r               ? "c(" + list + ")"
                                 : "[" + list + "]";
  }
  return call + ")";
}

/// Returns `read(given)`, and makes of a `Question` an error whose advice has passed `try_out`.
template <class Read, class Try>
auto read_or_advise(const Instructions& given, Language language, const Read& read,
                    const Try& try_out) {
  try {
    return read(given);
  } catch (const Question& question) {
    const auto answers = complete_answers(question, [&](Instructions more) {
      more.insert(given.begin(), given.end());
      try_out(more);
    });
    throw std::invalid_argument(wording_of(
        question, answers, [&](const Instructions& more) { return as_call(more, language); }));
  }
}

Reading choose(const Table& table, const Instructions& given) {
  if (has_cells_for_names(table) && given.empty()) {
    throw Question(
        "the columns' names seem to be the first row of a square matrix; read the file again with "
        "header = FALSE in R, or header=None in pandas",
        {{{{"format", {"matrix"}}}, "they are labels"}});
  }
  std::optional<Reading> block =
      table.figure == no_column ? choose_block(table, given) : std::nullopt;
  if (block && block->kind == Reading::Kind::matrix &&
      !is_one_of(word_for(given, "weight"), {"", "none"}))
    throw Question(
        "this is a matrix, which takes min_weight without weight; give columns if it is none", {});
  return block ? std::move(*block) : choose_columns(table, given);
}

/// Without its labels, which may be only a sample of them.
Matrix cells_of(const Table& table, std::size_t labels) {
  Matrix matrix{table.rows.size(), table.width() - labels};
  for (std::size_t row = 0; row < matrix.height; ++row) {
    for (std::size_t column = 0; column < matrix.width; ++column)
      matrix.add(row, column, as_tie(table.at(row, labels + column)).value_or(0));
  }
  return matrix;
}

/// For `RowReader`.
struct FrameRow {
  const Reading& reading;
  std::vector<const Names*> columns;
  Spellings names{};
  FrameEdges edges{};
  std::size_t number = 0;

  [[nodiscard]] std::string_view at(std::size_t column) const {
    return trimmed(columns[column]->at(number));
  }

  [[nodiscard]] bool has_tie() const {
    if (reading.weight == no_column) return true;
    const std::optional<double> tie = as_tie(at(reading.weight));
    if (!tie)
      throw std::invalid_argument("the weight " + quote(at(reading.weight)) +
                                  " is neither a number nor a truth value");
    return *tie != 0 && *tie >= reading.min_weight.value_or(*tie);
  }

  std::size_t vertex(std::string_view name) { return names.add(name); }

  void edge(std::size_t from, std::size_t to) {
    edges.tails.push_back(from);
    edges.heads.push_back(to);
    edges.rows.push_back(number);
  }

  void lacks_end(std::size_t /*column*/) { edges.gaps.push_back(number); }
};

}  // namespace

Reading choose_for_frame(Table table, const Instructions& given, Language language) {
  table.is_frame = true;
  if (const std::optional<Reading::Kind> kind = second_header(table)) {
    const Names words = given.contains("columns") ? given.at("columns") : Names();
    const bool is_asked_for = table.figure != no_column ||
                              std::find_first_of(words.begin(), words.end(), table.names.begin(),
                                                 table.names.end()) != words.end();
    return {is_asked_for ? Reading::Kind::subheading : *kind};
  }
  table.drop_blank_rows();
  const auto read = [&](const Instructions& all) { return choose(table, all); };
  return read_or_advise(given, language, read, [&](const Instructions& all) {
    const Reading reading = read(all);
    if (reading.kind != Reading::Kind::matrix) return;
    Matrix matrix = cells_of(table, reading.columns.size());
    matrix.obey(all);
    graph_of(std::move(matrix), table.has_figures);
  });
}

MatrixGraph graph_for_frame(Matrix matrix, const Instructions& given, bool has_figures,
                            Language language) {
  const auto read = [&](const Instructions& all) {
    Matrix obedient = matrix;
    obedient.obey(all);
    return graph_of(std::move(obedient), has_figures);
  };
  return read_or_advise(given, language, read, read);
}

std::vector<std::size_t> columns_used_by(const Reading& reading) {
  std::vector<std::size_t> used = reading.columns;
  for (const std::size_t column : {reading.weight, reading.totals}) {
    if (column != no_column && std::count(used.begin(), used.end(), column) == 0)
      used.push_back(column);
  }
  return used;
}

FrameEdges edges_in(const Reading& reading, const std::vector<Names>& cells) {
  const std::vector<std::size_t> used = columns_used_by(reading);
  FrameRow row{reading, std::vector<const Names*>(*std::max_element(used.begin(), used.end()) + 1)};
  for (std::size_t i = 0; i < used.size(); ++i) row.columns[used[i]] = &cells.at(i);
  if (reading.min_weight) {
    // A decimal mark that may group thousands must not decide an edge unseen.
    read_numbers(*row.columns[reading.weight]);
  }
  for (RowReader reader(reading); row.number < cells.front().size(); ++row.number) reader.read(row);
  for (Vertex name = 0; name < row.names.size(); ++name)
    row.edges.names.emplace_back(row.names[name]);
  return std::move(row.edges);
}

}  // namespace collinf::common::tables
