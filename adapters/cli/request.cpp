#include "request.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <iostream>
#include <system_error>
#include <utility>

#include "common/options.hpp"
#include "common/times.hpp"
#include "common/whole_file.hpp"
#include "files/errors.hpp"
#include "job.hpp"
#include "progress_line.hpp"

namespace collinf::cli {
namespace {

void check_for_graph(const Request& request) {
  Options options = request.options;
  // These two stand in for what the files will say.
  if (!request.values.empty()) options.values = degree_costs;
  if (!request.sources.empty()) options.sources = {0};
  if (request.command == Command::scores && options.method.value_or(Method::ci) != Method::ci &&
      options.method != Method::ci_p) {
    detail::refuse("method", "ci or ci_p for scores", name_of(*options.method));
  }
  if (request.command != Command::curve) common::check_options(request.question(), options);
  detail::check_not_negative("radius", options.radius.value_or(0));
  detail::check_not_negative("threads", options.threads);
  if (!request.side_output.empty() && !options.sources)
    throw std::invalid_argument("--unsupplied needs --sources");
  if (request.lambda_every != 0 && detail::asks_for_damage(options))
    throw std::invalid_argument(
        "lambda is not defined for edges, values or sources; leave --lambda-every out");
  detail::check_not_negative("--lambda-every", request.lambda_every);
  if (request.command == Command::curve && options.radius && request.lambda_every == 0)
    throw std::invalid_argument("--radius is that of lambda; add --lambda-every, or leave it out");
}

void check_for_model(const Request& request) {
  common::check_options(request.model);
  [[maybe_unused]] const common::DateColumn checked(request.date_order, "");
  if (request.time.empty() && !request.date_order.empty())
    throw std::invalid_argument("--date-order is that of --time; add the column of the times");
  detail::check_probability("prevalence", request.prevalence.value_or(0));
  if (request.prevalence && !request.sources.empty())
    throw std::invalid_argument("give --sources or --prevalence, not both");
  detail::check_not_negative("threads", request.options.threads);
  if (has_order(request.command)) common::check_options(detail::choice_options_of(request.options));
  if (request.command == Command::spreaders) common::check_for_spreaders(request.model);
}

/// Calls `step(path)`, and names the output if that fails.
template <class Step>
void on_output(const std::string& given, const Step& step) {
  const bool is_standard = given.empty() || given == "-";
  try {
    step(is_standard ? "/dev/fd/1" : given);
  } catch (const std::system_error& error) {
    throw FileError(is_standard ? "standard output" : given,
                    "cannot write: " + error.code().message());
  }
}

}  // namespace

OutputFormat output_format_of(const std::string& path) {
  if (lowercase(path).ends_with(".csv")) return OutputFormat::csv;
  return lowercase(path).ends_with(".json") ? OutputFormat::json : OutputFormat::tsv;
}

void check(const Request& request) {
  (request.uses_model() ? check_for_model : check_for_graph)(request);
  detail::check_runs(request.runs);
  const std::array files{request.file,        request.vertex_file, request.costs,
                         request.keep_file,   request.values,      request.sources,
                         request.coordinates, request.vertex_table};
  if (std::count(files.begin(), files.end(), "-") > 1) {
    throw std::invalid_argument("only one of the files can be standard input");
  }
  if (request.vertex_table.empty() && !request.vertex_column.empty())
    throw std::invalid_argument("--vertex-column is one of --vertices; add that table");
  const bool writes_page = request.output_format == OutputFormat::html;
  if (writes_page && !has_order(request.command))
    throw std::invalid_argument(
        "only influencers, dismantle, vaccinate, spreaders and curve write a page");
  if (request.removes_edges() && request.command == Command::vaccinate &&
      request.output_format == OutputFormat::graphml)
    throw std::invalid_argument(
        "GraphML tells of the vertices; write the edges to close as a table");
  if (!writes_page && !request.coordinates.empty())
    throw std::invalid_argument("--coordinates is for a page; add --output plan.html");
}

void run(Request request) {
  on_output(request.output, common::check_writable);
  if (!request.side_output.empty()) on_output(request.side_output, common::check_writable);
  ProgressLine line;
  if (!request.quiet && isatty(STDERR_FILENO) != 0) {
    request.options.progress = [&line](std::string_view stage, double done) {
      line.show(stage, done);
    };
  }
  const Output output = request.uses_model() ? answer_on_model(request) : answer_on_graph(request);
  // A limit on file size must come back as an error, and not end the process.
  std::signal(SIGXFSZ, SIG_IGN);
  on_output(request.output, [&](const auto& path) { common::write_whole(path, output.content); });
  if (!request.side_output.empty())
    on_output(request.side_output,
              [&](const auto& path) { common::write_whole(path, output.side_table); });
  std::cerr << output.summary;
}

}  // namespace collinf::cli
