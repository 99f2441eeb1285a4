#pragma once

#include <chrono>
#include <map>
#include <sstream>
#include <stdexcept>
#include <string>
#include <variant>
#include <vector>

#include "collinf/detail/item_error.hpp"
#include "common/fields.hpp"
#include "common/options.hpp"
#include "common/sentences.hpp"
#include "edge_data.hpp"
#include "files/formats/graphml_writer.hpp"
#include "page/page.hpp"
#include "request.hpp"
#include "vertex_data.hpp"

namespace collinf::cli {

/// What a command has to say.
struct Output {
  std::string content;       ///< For standard output, or the file.
  std::string summary;       ///< For standard error.
  std::string side_table{};  ///< For `Request::side_output`.
};

/// The commands that need only the simple graph.
Output answer_on_graph(const Request& request);

/// Those that need a model of contagion.
Output answer_on_model(const Request& request);

/// One run of a command on a file: what all commands share. Each returns its table and adds to the
/// summary.
class Job {
 public:
  /// Reads the network.
  explicit Job(const Request& given);

  [[nodiscard]] std::string summary_text() const;

  std::string side_table;

 protected:
  [[nodiscard]] bool writes_graph() const { return request.output_format == OutputFormat::graphml; }
  [[nodiscard]] bool writes_page() const { return request.output_format == OutputFormat::html; }
  [[nodiscard]] bool shows_cost() const { return !request.costs.empty() || request.options.budget; }

  /// The mode that was given, unless the file's edges are undirected; or else a model's default.
  Mode settled(std::optional<Mode> given);

  /// Frees the edges as they were listed, once the core has its own copy, unless the answer is some
  /// of them.
  void release_edges();

  /// Adds the costs and those to keep, and takes the time so far off a limit.
  template <class AnyOptions>
  [[nodiscard]] AnyOptions completed(AnyOptions options) const {
    options.costs = costs();
    options.keep = request.removes_edges()
                       ? edge_data.listed("--keep", request.keep_file, network, true)
                       : vertex_data.chosen(request.keep_file);
    const std::chrono::duration<double> reading = std::chrono::steady_clock::now() - start_;
    common::count_reading_time(options, reading.count());
    return options;
  }

  /// The order of `curve`, or the immunized.
  [[nodiscard]] std::vector<Vertex> planned(const std::string& option) const;

  /// Calls the core, and puts the file's names into a refusal that is about a vertex or an edge.
  template <class Call>
  [[nodiscard]] auto with_names(const Call& call) const {
    try {
      return call();
    } catch (const detail::VertexError& error) {
      throw std::invalid_argument(error.with_name(quote(network.names.name(error.vertex()))));
    } catch (const detail::EdgeError& error) {
      throw std::invalid_argument("--" + error.with_name(network.edge_name(error.edge())));
    }
  }

  /// Adds a result's sentences to the summary.
  template <class Result>
  void tell_of(const Result& result, std::optional<double> total_cost = {}) {
    for (const std::string& line : common::sentences(result, setting_with(total_cost)))
      summary << line << '\n';
  }

  /// The figures of a result's table, by the names of `common::step_columns`.
  using Steps =
      std::map<std::string_view, std::variant<std::vector<double>, std::vector<std::int64_t>>>;

  template <class Result>
  [[nodiscard]] Steps steps_of(const Result& result) const {
    Steps steps;
    common::for_each_field(result, [&]<class Field>(std::string_view name, const Field& field) {
      if constexpr (common::Numbers<Field>) {
        using Figure = std::conditional_t<std::is_integral_v<typename Field::value_type>,
                                          std::int64_t, double>;
        if (!field.empty() && (name != "cost" || shows_cost()))
          steps[name] = std::vector<Figure>(field.begin(), field.end());
      }
    });
    return steps;
  }

  /// A row for each vertex or edge of an order. `degrees` are theirs, or none.
  [[nodiscard]] Table ranked(const std::vector<Vertex>& order,
                             const std::optional<std::vector<Vertex>>& degrees,
                             const Steps& steps) const;

  /// A result's figures for a page, which shows its costs if the table would.
  template <class Result>
  [[nodiscard]] page::Plan plan_of(const std::vector<Vertex>& order, const Result& result) const {
    page::Plan plan{order};
    page::for_each_field(plan, [&]<class Field>(std::string_view wanted, Field& target) {
      common::for_each_field(result, [&]<class Given>(std::string_view name, const Given& field) {
        if constexpr (std::is_same_v<Field, Given>) {
          if (name == wanted && (name != "cost" || shows_cost())) target = field;
        }
      });
    });
    return plan;
  }

 private:
  [[nodiscard]] Costs costs() const;
  std::optional<page::Coordinates> coordinates_for_page();
  [[nodiscard]] common::Setting setting_with(std::optional<double> total_cost) const;

  // Before the network, so that reading it counts.
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();

 protected:
  const Request& request;
  Control control;
  EdgeData edge_data{request};
  Network network;
  VertexData vertex_data{request, network};
  bool has_direction = network.count_edges(Direction::one_way) > 0;
  std::ostringstream summary;
  std::vector<VertexAttribute> attributes;  ///< For GraphML.
  page::Presentation presentation;
  std::string finished_page;
};

}  // namespace collinf::cli
