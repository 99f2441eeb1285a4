#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "common/tables/table.hpp"

// Where a table could be read in several ways, nothing is computed. The user is asked, and given
// the instructions for each way.

namespace collinf::common::tables {

/// What the user says of a table, by the names of the tool's options and of `ci_table`'s arguments:
/// columns, split, weight, min_weight, nobody, format and labels. Only `columns` and `nobody` have
/// several words. The tool asks for its other options of reading in the same way.
using Instructions = std::map<std::string, Names, std::less<>>;

/// Empty if it is not given.
inline std::string word_for(const Instructions& given, std::string_view name) {
  const auto found = given.find(name);
  return found == given.end() || found->second.empty() ? "" : found->second.front();
}

/// Refuses, with `std::invalid_argument`, words that fit no table. `title` is the host's for
/// `name`.
inline void check_instruction(std::string_view name, const Names& words, const std::string& title) {
  const std::string word = words.size() == 1 ? words.front() : "";
  const auto demand = [&](bool is_met, const std::string& what) {
    std::string given;
    for (const std::string& each : words) given += (given.empty() ? "" : ",") + each;
    if (!is_met) throw std::invalid_argument(title + " must be " + what + ", not " + quote(given));
  };
  if (name == "columns") {
    demand(words.size() > 1 && std::set(words.begin(), words.end()).size() == words.size(),
           "two different columns or more");
  }
  if (name == "split") demand(word.size() == 1 || word == "none", "one character, or none");
  if (name == "weight") demand(!word.empty(), "a column's name or position, or none");
  if (name == "min_weight") demand(!std::isnan(as_real(word).value_or(NAN)), "a number");
  if (name == "nobody") demand(!words.empty(), "the codes that name no vertex, or none");
  if (name == "labels") demand(is_one_of(word, {"position", "name"}), "position or name");
  if (name == "format")
    demand(is_one_of(word, {"edgelist", "matrix", "incidence"}), "edgelist, matrix or incidence");
}

/// One way to read a table.
struct Answer {
  Instructions instructions;
  std::string meaning;  ///< Continues "if ".
};

class Question : public std::invalid_argument {
 public:
  Question(const std::string& problem, std::vector<Answer> ways, const Table& table = {})
      : std::invalid_argument(problem), answers(std::move(ways)), columns(samples_of(table)) {}

  std::vector<Answer> answers;  ///< The likeliest first.
  std::string columns;          ///< A line for each, with its first few values.
  std::size_t line = 0;         ///< Of a file, if the problem is in one line.

 private:
  static std::string samples_of(const Table& table) {
    constexpr std::size_t most_columns = 24;
    constexpr std::size_t most_values = 3;
    std::string lines;
    for (std::size_t column = 0; column < std::min(table.width(), most_columns); ++column) {
      lines += "\n  " + std::to_string(table.position_of(column));
      if (!table.name(column).empty()) lines += " " + quote(table.name(column));
      std::set<std::string_view> shown;
      for (std::size_t row = 0; row < table.rows.size() && shown.size() < most_values; ++row) {
        const std::string_view cell = table.at(row, column);
        if (!cell.empty() && shown.insert(cell).second)
          lines += (shown.size() == 1 ? ": " : ", ") + shortened(cell, 20);
      }
    }
    return lines;
  }
};

inline Answer as_ends(const Table& table, Pair ends) {
  return {{{"columns", {table.word_for(ends[0]), table.word_for(ends[1])}}},
          table.titles(ends) + " are the ends"};
}

/// The column that an instruction names.
inline std::size_t column_for(const Table& table, std::string_view word) {
  const std::size_t column = table.column_called(word);
  if (column == no_column) {
    throw Question("no header names " + quote(word) +
                       (table.names.empty() ? "; give the column's position" : ""),
                   {}, table);
  }
  return column;
}

/// The answers, each with whatever else it takes to read the table, so that it works at the first
/// try. `read(instructions)` reads it with these added to the user's own. An answer that ends in
/// another error is left out, unless all do.
template <class Read>
std::vector<Answer> complete_answers(const Question& question, const Read& read) {
  constexpr std::size_t most_tries = 12;
  std::vector<Answer> complete;
  std::vector<Answer> open(question.answers.rbegin(), question.answers.rend());
  for (std::size_t tries = 0; !open.empty() && tries < most_tries; ++tries) {
    const Answer answer = std::move(open.back());
    open.pop_back();
    try {
      read(answer.instructions);
      complete.push_back(answer);
    } catch (const Question& next) {
      for (auto more = next.answers.rbegin(); more != next.answers.rend(); ++more) {
        Answer both{more->instructions, answer.meaning + ", and " + more->meaning};
        both.instructions.insert(answer.instructions.begin(), answer.instructions.end());
        if (both.instructions != answer.instructions) open.push_back(std::move(both));
      }
    } catch (const std::runtime_error&) {
      continue;
    }
  }
  return complete.empty() ? question.answers : complete;
}

/// The whole message. `code(instructions)` is what the host's user writes for them.
template <class Code>
std::string wording_of(const Question& question, const std::vector<Answer>& answers,
                       const Code& code) {
  std::string text = printable(question.what()) + std::string(answers.empty() ? "." : ". Pass");
  for (const auto& [instructions, meaning] : answers)
    text += "\n  " + printable(code(instructions)) + "\n    if " + meaning;
  return question.columns.empty() ? text : text + "\nThe columns are" + question.columns;
}

}  // namespace collinf::common::tables
