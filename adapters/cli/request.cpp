#include "request.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <iostream>
#include <utility>

#include "collinf/detail/contagion/check_options.hpp"
#include "collinf/detail/methods/check_options.hpp"
#include "job.hpp"
#include "progress_line.hpp"
#include "write/output.hpp"

namespace collinf::cli {
namespace {

void check_for_graph(const Request& request) {
  Options options = request.options;
  if (request.command == Command::outbreak || request.command == Command::simulate) {
    // Unlike ci_bp, an outbreak makes sense at probabilities of 0 and 1.
    detail::check_probability("beta", std::exchange(options.beta, 1));
    detail::check_probability("gamma", std::exchange(options.gamma, std::nullopt).value_or(0));
  }
  detail::check_options(options);
  detail::check_not_negative("--lambda-every", request.lambda_every);
  if (request.command == Command::scores && options.method != Method::ci &&
      options.method != Method::ci_p) {
    detail::refuse("method", "ci or ci_p for scores", name_of(options.method));
  }
}

void check_for_model(const Request& request) {
  if (request.options.gamma) {
    throw std::invalid_argument(
        "this model takes no --gamma, and has no recovery rate; the probability that each vertex "
        "is a first case is --prevalence, in vaccinate and simulate");
  }
  detail::check_options(request.model);
  detail::check_probability("prevalence", request.prevalence.value_or(0));
  if (request.prevalence && !request.sources.empty())
    throw std::invalid_argument("give --sources or --prevalence, not both");
  detail::check_not_negative("threads", request.options.threads);
  if (request.command != Command::simulate) detail::check_options(choice_of(request));
}

}  // namespace

ChoiceOptions choice_of(const Request& request) {
  const Options& options = request.options;
  return {.count = options.count,
          .budget = options.budget,
          .effort = options.effort,
          .time_limit = options.time_limit,
          .seed = options.seed,
          .threads = options.threads,
          .progress = options.progress};
}

void check(const Request& request) {
  (request.uses_model() ? check_for_model : check_for_graph)(request);
  detail::check_runs(request.runs);
  const std::array files{request.file,   request.vertex_file, request.costs,      request.keep_file,
                         request.values, request.sources,     request.coordinates};
  if (std::count(files.begin(), files.end(), "-") > 1) {
    throw std::invalid_argument("only one of the files can be standard input");
  }
  const bool writes_page = request.output_format == OutputFormat::html;
  if (writes_page && !has_order(request.command))
    throw std::invalid_argument("only influencers, vaccinate, spreaders and curve write a page");
  if (!writes_page && !request.coordinates.empty())
    throw std::invalid_argument("--coordinates is for a page; add --output plan.html");
}

void run(Request request) {
  check_output(request.output);
  ProgressLine line;
  if (!request.quiet && isatty(STDERR_FILENO) != 0) {
    request.options.progress = [&line](std::string_view stage, double done) {
      line.show(stage, done);
    };
  }
  const Answer answer = request.uses_model() ? answer_on_model(request) : answer_on_graph(request);
  write_output(request.output, answer.output);
  std::cerr << answer.summary;
}

}  // namespace collinf::cli
