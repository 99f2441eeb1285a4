// Translates between R and the core. The R side has checked types and resolved vertex names.
#include <bit>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "collinf/collinf.hpp"
#include "collinf/detail/methods/check_options.hpp"
#include "collinf/detail/stages/comparison.hpp"
#include "collinf/detail/stages/host_options.hpp"
#include "collinf/detail/support/check_vertices.hpp"

// After the core, because R's headers define macros with common names. The unused parts of Rcpp
// are slow to compile.
#define RCPP_NO_MODULES
#define RCPP_NO_SUGAR
#include <Rcpp.h>

namespace {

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
void let_r_interrupt() {
  Rcpp::unwindProtect([] {
    R_CheckUserInterrupt();
    return R_NilValue;
  });
}

/// One call from R: its graph, its link to Ctrl-C and its progress line.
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
    graph_ = collinf::Graph(EdgeMatrix{input["size"], input["ends"]}, control_);
  }
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;
  ~Call() {
    if (is_shown_) REprintf("\r%40s\r", "");
  }

  [[nodiscard]] const collinf::Graph& graph() const { return graph_; }
  [[nodiscard]] const collinf::Control& control() const { return control_; }

  [[nodiscard]] Rcpp::IntegerVector degrees(const std::vector<collinf::Vertex>& vertices) const {
    return Rcpp::IntegerVector::import_transform(
        vertices.begin(), vertices.end(),
        [&](collinf::Vertex v) { return static_cast<int>(graph_.degree(v)); });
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
  collinf::Graph graph_;
  Clock::time_point next_poll_ = Clock::now();
  Clock::time_point next_report_ = Clock::now() + std::chrono::milliseconds(500);
  bool is_shown_ = false;
};

std::vector<collinf::Vertex> from_ids(const Rcpp::IntegerVector& ids) {
  std::vector<collinf::Vertex> vertices(ids.begin(), ids.end());
  for (collinf::Vertex& vertex : vertices) --vertex;
  return vertices;
}

Rcpp::IntegerVector integers(const std::vector<collinf::Vertex>& values) {
  return {values.begin(), values.end()};
}

Rcpp::IntegerVector ids_of(const std::vector<collinf::Vertex>& vertices) {
  Rcpp::IntegerVector ids = integers(vertices);
  for (int& id : ids) ++id;
  return ids;
}

Rcpp::NumericVector numbers(const std::vector<std::int64_t>& values) {
  return {values.begin(), values.end()};
}

template <class Number>
std::optional<Number> unless_null(SEXP value) {
  if (Rf_isNull(value) == TRUE) return {};
  return static_cast<Number>(Rcpp::as<double>(value));
}

collinf::Costs costs_from(SEXP value) {
  if (Rf_isNull(value) == TRUE) return {};
  return Rcpp::as<std::vector<double>>(value);
}

/// Runs `work`, and puts an error about a vertex in R's terms, by the function `label` of its id.
template <class Work>
auto naming_vertices(const Rcpp::List& input, const Work& work) {
  try {
    return work();
  } catch (const collinf::detail::VertexError& error) {
    const Rcpp::Function label = input["label"];
    throw std::invalid_argument(error.with_name(Rcpp::as<std::string>(label(error.vertex() + 1))));
  }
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

collinf::Options options_for(const Call& call, const Rcpp::List& given) {
  collinf::Options options = collinf::detail::options_from(GivenOptions{given});
  options.threads = call.control().threads;
  options.progress = call.control().progress;
  options.cancelled = call.control().cancelled;
  options.costs = costs_from(given["costs"]);
  options.keep = from_ids(given["keep"]);
  return options;
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::List core_rules() {
  namespace detail = collinf::detail;
  Rcpp::List defaults;
  collinf::Options options;
  detail::for_each_option(options, [&]<class Field>(const char* name, const Field& field) {
    if constexpr (std::is_enum_v<Field>) {
      defaults[name] = std::string(collinf::name_of(field));
    } else if constexpr (std::is_arithmetic_v<Field>) {
      defaults[name] = static_cast<double>(field);
    }
  });
  std::vector<std::string> random_methods;
  for (const auto& [method, name] : detail::Choices<collinf::Method>::table) {
    if (detail::draws_numbers(method)) random_methods.emplace_back(name);
  }
  const std::vector<std::string> best_only(detail::best_only_options.begin(),
                                           detail::best_only_options.end());
  return Rcpp::List::create(Rcpp::Named("defaults") = defaults,
                            Rcpp::Named("random_methods") = random_methods,
                            Rcpp::Named("best_only_options") = best_only,
                            Rcpp::Named("random_orders") = detail::random_orders,
                            Rcpp::Named("runs_per_random_order") = detail::runs_per_random_order);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_dismantle(const Rcpp::List& input, const Rcpp::List& given, double reading_time) {
  const auto start = std::chrono::steady_clock::now();
  const Call call(input);
  collinf::Options options = options_for(call, given);
  const std::chrono::duration<double> building = std::chrono::steady_clock::now() - start;
  collinf::detail::count_reading_time(options, reading_time + building.count());
  const collinf::Result result =
      naming_vertices(input, [&] { return collinf::dismantle(call.graph(), options); });
  return Rcpp::List::create(
      Rcpp::Named("ids") = ids_of(result.vertices),
      Rcpp::Named("degree") = call.degrees(result.vertices),
      Rcpp::Named("largest_component") = integers(result.largest_component),
      Rcpp::Named("area") = result.area,
      Rcpp::Named("max_component") = static_cast<int>(result.max_component),
      Rcpp::Named("converged") = result.converged, Rcpp::Named("mu") = result.mu.value_or(NA_REAL),
      Rcpp::Named("cost") = result.cost, Rcpp::Named("pairs") = numbers(result.pairs),
      Rcpp::Named("cuts_reinserted_order") = result.cuts_reinserted_order);
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_scores(const Rcpp::List& input, const Rcpp::IntegerVector& ids,
                                double radius) {
  const Call call(input);
  return numbers(collinf::scores_of(call.graph(), from_ids(ids), static_cast<std::int64_t>(radius),
                                    call.control()));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_curve(const Rcpp::List& input, const Rcpp::IntegerVector& ids, SEXP costs) {
  const Call call(input);
  const collinf::Curve curve = naming_vertices(input, [&] {
    return collinf::curve(call.graph(), from_ids(ids), call.control(), costs_from(costs));
  });
  return Rcpp::List::create(Rcpp::Named("ids") = ids,
                            Rcpp::Named("degree") = call.degrees(from_ids(ids)),
                            Rcpp::Named("largest_component") = integers(curve.largest_component),
                            Rcpp::Named("second_largest") = integers(curve.second_largest),
                            Rcpp::Named("area") = curve.area, Rcpp::Named("cost") = curve.cost,
                            Rcpp::Named("pairs") = numbers(curve.pairs));
}

// [[Rcpp::export(rng = false)]]
std::vector<double> core_lambda(const Rcpp::List& input, const Rcpp::IntegerVector& ids,
                                const Rcpp::IntegerVector& at, double radius) {
  const Call call(input);
  return collinf::lambda_estimates(
      call.graph(), from_ids(ids), std::vector<std::int64_t>(at.begin(), at.end()),
      std::isinf(radius) ? collinf::infinite_radius : static_cast<std::int64_t>(radius),
      call.control());
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_propagation(const Rcpp::List& input) {
  const Call call(input);
  const collinf::Propagation result = collinf::propagation(call.graph(), call.control());
  return Rcpp::List::create(Rcpp::Named("eigenvalue") = result.eigenvalue,
                            Rcpp::Named("ci_p") = result.ci_p, Rcpp::Named("ci_in") = result.ci_in,
                            Rcpp::Named("ci_out") = result.ci_out);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_outbreak(const Rcpp::List& input, const Rcpp::IntegerVector& ids, double beta,
                         SEXP gamma) {
  const Call call(input);
  const collinf::Outbreak result = collinf::outbreak(call.graph(), from_ids(ids), beta,
                                                     unless_null<double>(gamma), call.control());
  return Rcpp::List::create(Rcpp::Named("probability") = result.probability,
                            Rcpp::Named("expected_size") = result.expected_size,
                            Rcpp::Named("converged") = result.converged);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_simulate(const Rcpp::List& input, const Rcpp::IntegerVector& ids, double beta,
                         SEXP gamma, SEXP runs, double seed) {
  const Call call(input);
  const collinf::Simulation result = naming_vertices(input, [&] {
    return collinf::simulate(call.graph(), from_ids(ids), beta, unless_null<double>(gamma),
                             unless_null<std::int64_t>(runs), static_cast<std::uint64_t>(seed),
                             call.control());
  });
  return Rcpp::List::create(Rcpp::Named("expected_size") = result.expected_size,
                            Rcpp::Named("standard_error") = result.standard_error,
                            Rcpp::Named("probability") = result.probability,
                            Rcpp::Named("sizes") = integers(result.sizes),
                            Rcpp::Named("large_size") = static_cast<int>(result.large_size),
                            Rcpp::Named("large_chance") = result.large_chance);
}

// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector core_followed_part(const Rcpp::List& input, const Rcpp::IntegerVector& ids,
                                       const Rcpp::List& given) {
  const Call call(input);
  return ids_of(
      collinf::detail::followed_part(call.graph(), from_ids(ids), options_for(call, given)));
}

// [[Rcpp::export(rng = false)]]
Rcpp::CharacterVector core_integer64_names(const Rcpp::NumericVector& bits) {
  Rcpp::CharacterVector names(bits.size(), NA_STRING);
  for (R_xlen_t i = 0; i < bits.size(); ++i) {
    const auto value = std::bit_cast<std::int64_t>(bits.begin()[i]);
    if (value != std::numeric_limits<std::int64_t>::min()) names[i] = std::to_string(value);
  }
  return names;
}

// [[Rcpp::export(rng = false)]]
SEXP core_weak_key(SEXP reference) {
  return TYPEOF(reference) == WEAKREFSXP ? R_WeakRefKey(reference) : R_NilValue;
}
