#pragma once

// What every call from R needs: its edges, its options, Ctrl-C and progress.
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <new>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "collinf/collinf.hpp"
#include "collinf/detail/item_error.hpp"
#include "common/options.hpp"

// After the core, because this includes R's headers.
#include "fields.h"

namespace glue {

/// R numbers vertices from 1.
struct EdgeMatrix {
  int size;
  Rcpp::NumericMatrix ends;

  [[nodiscard]] std::size_t vertex_count() const { return static_cast<std::size_t>(size); }

  template <class Visit>
  void for_each_edge(const Visit& visit) const {
    const std::int64_t count = ends.nrow();
    const double* end = ends.begin();
    for (std::int64_t i = 0; i < count; ++i) {
      visit(static_cast<std::int64_t>(end[i]) - 1, static_cast<std::int64_t>(end[count + i]) - 1);
    }
  }
};

/// An interrupt or an expired time limit leaves as an exception, and Rcpp resumes it as what it
/// was.
inline void let_r_interrupt() {
  Rcpp::unwindProtect([] {
    R_CheckUserInterrupt();
    return R_NilValue;
  });
}

/// One call from R: its link to Ctrl-C and its progress line.
class Call {
 public:
  explicit Call(const Rcpp::List& input) {
    control_.threads = input["threads"];
    control_.cancelled = [this] {
      if (is_due(next_poll_)) let_r_interrupt();
      return false;
    };
    if (Rcpp::as<bool>(input["progress"])) {
      control_.progress = [this](std::string_view stage, double done) { show(stage, done); };
    }
  }
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;
  ~Call() {
    if (is_shown_) REprintf("\r%40s\r", "");
  }

  [[nodiscard]] const collinf::Control& control() const { return control_; }

  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(Clock::now() - start_).count();
  }

 private:
  using Clock = std::chrono::steady_clock;

  static bool is_due(Clock::time_point& next) {
    if (Clock::now() < next) return false;
    next = Clock::now() + std::chrono::milliseconds(100);
    return true;
  }

  void show(std::string_view stage, double done) {
    if (!is_due(next_report_)) return;
    is_shown_ = true;
    REprintf("\r%3.0f%% %-35s", 100 * done, std::string(stage).c_str());
    R_FlushConsole();
  }

  collinf::Control control_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point next_poll_ = Clock::now();
  Clock::time_point next_report_ = Clock::now() + std::chrono::milliseconds(500);
  bool is_shown_ = false;
};

/// Runs `work`, and puts an error about a vertex or an edge in R's terms, by the input's function
/// `label` or `edge_label` of its id. Rcpp would report a lack of memory as "std::bad_alloc".
template <class Work>
auto in_r_terms(const Rcpp::List& input, const Work& work) {
  const auto name = [&](const char* function, std::size_t index) {
    const Rcpp::Function label = input[function];
    return Rcpp::as<std::string>(label(index + 1));
  };
  try {
    return work();
  } catch (const collinf::detail::VertexError& error) {
    throw std::invalid_argument(error.with_name(name("label", error.vertex())));
  } catch (const collinf::detail::EdgeError& error) {
    throw std::invalid_argument(error.with_name(name("edge_label", error.edge())));
  } catch (const std::bad_alloc&) {
    throw std::runtime_error(collinf::common::out_of_memory);
  }
}

/// A call on the undirected, simple graph.
class GraphCall : public Call {
 public:
  explicit GraphCall(const Rcpp::List& input)
      : Call(input), graph_(in_r_terms(input, [&] {
          return collinf::Graph(EdgeMatrix{input["size"], input["ends"]}, control());
        })) {}

  [[nodiscard]] const collinf::Graph& graph() const { return graph_; }

  [[nodiscard]] Rcpp::IntegerVector degrees(const std::vector<collinf::Vertex>& vertices) const {
    return Rcpp::IntegerVector::import_transform(
        vertices.begin(), vertices.end(),
        [&](collinf::Vertex v) { return static_cast<int>(graph_.degree(v)); });
  }

 private:
  collinf::Graph graph_;
};

inline std::vector<collinf::Vertex> from_ids(const Rcpp::IntegerVector& ids) {
  std::vector<collinf::Vertex> vertices(ids.begin(), ids.end());
  for (collinf::Vertex& vertex : vertices) --vertex;
  return vertices;
}

inline Rcpp::IntegerVector ids_of(const std::vector<collinf::Vertex>& vertices) {
  Rcpp::IntegerVector ids(vertices.begin(), vertices.end());
  for (int& id : ids) ++id;
  return ids;
}

template <class Number>
std::optional<Number> unless_null(SEXP value) {
  if (Rf_isNull(value) == TRUE) return {};
  return static_cast<Number>(Rcpp::as<double>(value));
}

/// NULL, "degree" or numbers.
inline collinf::Costs costs_from(SEXP value) {
  if (Rf_isNull(value) == TRUE) return {};
  if (TYPEOF(value) == STRSXP) return collinf::degree_costs;
  return Rcpp::as<std::vector<double>>(value);
}

/// With the `ids` of its vertices.
template <class Result>
Rcpp::List fields_of(const Result& result, const std::vector<collinf::Vertex>& vertices) {
  Rcpp::List fields = fields_of(result);
  fields.push_front(ids_of(vertices), "ids");
  return fields;
}

struct GivenOptions {
  const Rcpp::List& values;

  [[nodiscard]] SEXP value(const char* name) const {
    return values.containsElementNamed(name) ? SEXP(values[name]) : R_NilValue;
  }

  [[nodiscard]] std::optional<std::string> text(const char* name) const {
    if (TYPEOF(value(name)) != STRSXP) return {};
    return Rcpp::as<std::string>(value(name));
  }

  template <class Number>
  std::optional<Number> number(const char* name, Number /*kind*/) const {
    return unless_null<Number>(value(name));
  }
};

/// `Options` or `ChoiceOptions`. R has taken `reading_time` seconds before this call.
template <class AnyOptions>
AnyOptions options_for(const Call& call, const Rcpp::List& given, double reading_time = 0) {
  auto options = collinf::common::options_from<AnyOptions>(GivenOptions{given});
  options.threads = call.control().threads;
  options.progress = call.control().progress;
  options.cancelled = call.control().cancelled;
  options.costs = costs_from(given["costs"]);
  options.keep = from_ids(given["keep"]);
  if constexpr (std::is_same_v<AnyOptions, collinf::Options>) {
    const GivenOptions any{given};
    options.values = costs_from(any.value("values"));
    if (Rf_isNull(any.value("sources")) == FALSE) options.sources = from_ids(given["sources"]);
  }
  collinf::common::count_reading_time(options, reading_time + call.seconds());
  return options;
}

}  // namespace glue
