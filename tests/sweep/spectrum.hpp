#pragma once

#include <cmath>
#include <optional>

#include "sweep/judge.hpp"

// Checks the non-backtracking eigenvector against its definition, and ARPACK's eigenvalue.

namespace sweep {

#if WITH_IGRAPH
/// The leading eigenvalue of [A, I - D; I, 0], which is the non-backtracking one; nothing where
/// ARPACK does not converge, as on long thin graphs.
inline std::optional<double> arpack_eigenvalue(const plain::Graph& graph) {
  const auto multiply = [](igraph_real_t* to, const igraph_real_t* from, int, void* extra) {
    const auto& of = *static_cast<const plain::Graph*>(extra);
    for (Vertex i = 0; i < of.size(); ++i) {
      to[i] = static_cast<double>(1 - of.degree(i)) * from[of.size() + i];
      for (const Vertex neighbor : of.neighbors(i)) to[i] += from[neighbor];
      to[of.size() + i] = from[i];
    }
    return IGRAPH_SUCCESS;
  };
  igraph_arpack_options_t options;
  igraph_arpack_options_init(&options);
  options.n = 2 * static_cast<int>(graph.size());
  options.which[0] = 'L';
  options.which[1] = 'R';
  options.ncv = 16;
  options.tol = 1e-10;
  options.mxiter = graph.size() < 20'000 ? 60 : 12;
  igraph_matrix_t values;
  igraph_matrix_init(&values, 0, 0);
  igraph_error_handler_t* handler = igraph_set_error_handler(igraph_error_handler_ignore);
  igraph_warning_handler_t* warner = igraph_set_warning_handler(igraph_warning_handler_ignore);
  const igraph_error_t status = igraph_arpack_rnsolve(multiply, const_cast<plain::Graph*>(&graph),
                                                      &options, nullptr, &values, nullptr);
  igraph_set_warning_handler(warner);
  igraph_set_error_handler(handler);
  std::optional<double> value;
  if (status == IGRAPH_SUCCESS && options.nconv > 0) value = igraph_matrix_get(&values, 0, 0);
  igraph_matrix_destroy(&values);
  return value;
}
#else
inline std::optional<double> arpack_eigenvalue(const plain::Graph& /*graph*/) { return {}; }
#endif

/// Rebuilds the messages from CI_IN, and checks that they are a non-negative eigenvector of length
/// 1 that gives all three scores. For an eigenvalue above 1.
inline void check_propagation(const plain::Graph& graph, const collinf::Propagation& found) {
  const long double lambda = found.eigenvalue;
  const auto message = [&](Vertex from, Vertex to) {
    return (lambda * found.ci_in[from] - found.ci_in[to]) / (lambda * lambda - 1);
  };
  long double squares = 0;
  long double misfit = 0;
  for (Vertex i = 0; i < graph.size(); ++i) {
    long double in = 0;
    long double out = 0;
    long double both = 0;
    for (const Vertex j : graph.neighbors(i)) {
      expect(message(i, j) > -1e-9, "messages that are not negative");
      in += message(j, i);
      out += message(i, j);
      both += std::sqrt(std::max(message(i, j) * message(j, i), 0.0L));
      squares += message(i, j) * message(i, j);
    }
    for (const Vertex j : graph.neighbors(i)) {
      const long double error = (in - message(j, i)) / lambda - message(i, j);
      misfit += error * error;
    }
    expect(std::abs(out - found.ci_out[i]) < 1e-6, "CI_OUT at " + std::to_string(i));
    expect(std::abs(both - found.ci_p[i]) < 1e-4, "CI_P at " + std::to_string(i));
  }
  expect(std::abs(squares - 1) < 1e-7, "an eigenvector of length 1");
  expect(std::sqrt(misfit) < 1e-7, "a small residual");
  if (const std::optional<double> value = arpack_eigenvalue(graph)) {
    expect(std::abs(*value - found.eigenvalue) < 1e-6 * *value,
           "ARPACK's eigenvalue, " + std::to_string(*value));
  }
}

}  // namespace sweep
