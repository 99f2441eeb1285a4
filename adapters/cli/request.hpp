#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "collinf/contagion_options.hpp"
#include "collinf/dismantle.hpp"
#include "files/tables/network.hpp"
#include "files/tables/table_writer.hpp"

namespace collinf::cli {

using namespace files;

/// Those from `outbreak` on take a model of contagion.
enum class Command {
  influencers,
  dismantle,
  scores,
  curve,
  outbreak,
  simulate,
  vaccinate,
  spreaders
};

/// Whether a command follows an order of vertices, which is what a page shows.
inline bool has_order(Command command) {
  return command != Command::scores && command != Command::outbreak && command != Command::simulate;
}

/// What the command line asks for.
struct Request {
  Command command = Command::influencers;
  std::string file;
  ReadOptions reading;
  Options options;
  std::string vertex_file;  ///< The order of `curve`, or the immunized.
  std::string vertex_table;
  std::string vertex_column;
  std::string costs;  ///< A file, a column, or "degree".
  std::string keep_file;
  std::int64_t lambda_every = 0;
  std::optional<std::int64_t> runs;
  bool pairs = false;  ///< Whether `curve` adds the connected pairs.
  bool sorts = false;  ///< Whether `scores` puts the highest first.
  std::string output;
  std::string side_output;  ///< The file of --unsupplied or --course.
  OutputFormat output_format = OutputFormat::tsv;
  std::string coordinates;  ///< For a page: a file, two columns, or "none".
  bool quiet = false;

  /// Figures that the file is to give are there, but empty.
  ContagionOptions model;
  std::string time;  ///< A column or attribute.
  std::string date_order;
  /// The exposure or transmission, if the file is first read for its times.
  std::optional<WantedFigure> second_figure;
  std::optional<double> large;
  std::string values;   ///< A file, a column, or "degree".
  std::string sources;  ///< A file, a column, or "random".
  std::optional<double> prevalence;

  [[nodiscard]] bool uses_model() const { return command >= Command::outbreak; }

  [[nodiscard]] bool removes_edges() const {
    return options.remove == Remove::edges || model.remove == Remove::edges;
  }
  /// Whether an option may name a second number on each edge.
  [[nodiscard]] bool reads_twice() const { return removes_edges() || second_figure; }
  [[nodiscard]] detail::Question question() const {
    return command == Command::dismantle ? detail::Question::dismantling
                                         : detail::Question::influencers;
  }
};

/// Of a table, by its extension.
OutputFormat output_format_of(const std::string& path);

inline constexpr int exit_bad_input = 1;
inline constexpr int exit_bad_usage = 2;

/// Fills in the request. Returns an exit status instead if the arguments are wrong, or ask only for
/// help or the version, and has then printed what there is to say.
std::optional<int> parse_arguments(int argc, const char* const* argv, Request& request);

/// Reads, computes and writes.
void run(Request request);

/// Refuses options out of range, with `std::invalid_argument`.
void check(const Request& request);

}  // namespace collinf::cli
