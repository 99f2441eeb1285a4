#pragma once

#include <chrono>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "collinf/detail/stages/host_options.hpp"
#include "collinf/detail/support/check_vertices.hpp"
#include "page/page.hpp"
#include "request.hpp"
#include "write/graphml.hpp"

namespace collinf::cli {

/// What a command has to say.
struct Answer {
  std::string output;   ///< For standard output, or the file.
  std::string summary;  ///< For standard error.
};

/// The commands that need only the simple graph.
Answer answer_on_graph(const Request& request);

/// Those that need a model of contagion.
Answer answer_on_model(const Request& request);

/// One run of a command on a file: what all commands share. Each returns its table and adds to the
/// summary.
class Job {
 public:
  /// Reads the network.
  explicit Job(const Request& given);

  [[nodiscard]] std::string summary_text() const;

 protected:
  [[nodiscard]] bool writes_graph() const { return request.output_format == OutputFormat::graphml; }
  [[nodiscard]] bool writes_page() const { return request.output_format == OutputFormat::html; }
  [[nodiscard]] bool shows_cost() const { return !request.costs.empty() || request.options.budget; }

  /// Frees the edges as they were listed, once the core has its own copy.
  void release_edges();

  /// Nothing if no file is named.
  [[nodiscard]] std::vector<Vertex> vertices_in(const std::string& file) const;
  /// `source` is a file, "degree" or nothing, and `noun` is "cost" or "value".
  [[nodiscard]] Costs costs_in(const std::string& source, const std::string& noun = "cost") const;

  /// Adds the costs and those to keep, and takes the time so far off a limit.
  template <class AnyOptions>
  [[nodiscard]] AnyOptions completed(AnyOptions options) const {
    options.costs = costs_in(request.costs);
    options.keep = vertices_in(request.keep_file);
    const std::chrono::duration<double> reading = std::chrono::steady_clock::now() - start_;
    detail::count_reading_time(options, reading.count());
    return options;
  }

  /// Calls the core, and puts the file's names into a refusal that is about a vertex.
  template <class Call>
  [[nodiscard]] auto with_names(const Call& call) const {
    try {
      return call();
    } catch (const detail::VertexError& error) {
      throw std::invalid_argument(error.with_name(quote(network.names.name(error.vertex()))));
    }
  }

  /// A result's figures for a page, which shows its costs if the table would.
  [[nodiscard]] page::Plan plan_of(const std::vector<Vertex>& order,
                                   const std::vector<double>& cost) const {
    return {.vertices = order, .cost = shows_cost() ? cost : std::vector<double>()};
  }

 private:
  std::optional<page::Coordinates> coordinates_for_page();

  // Before the network, so that reading it counts.
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();

 protected:
  const Request& request;
  Control control;
  Network network;
  std::ostringstream summary;
  std::vector<VertexAttribute> attributes;  ///< For GraphML.
  page::Presentation presentation;
  std::string finished_page;
};

}  // namespace collinf::cli
