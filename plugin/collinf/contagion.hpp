#pragma once

#include "collinf/detail/standard.hpp"

#include "collinf/detail/begin_header.hpp"

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "collinf/contagion_options.hpp"
#include "collinf/graph.hpp"

namespace collinf {

class Contagion;

namespace detail {
struct Model;
std::shared_ptr<const Model> build_model(const EdgeSource& edges, const ContagionOptions& options,
                                         const Control& control, SameContainers = {});
inline const Model& model_of(const Contagion& contagion);
}  // namespace detail

/// How something travels over a network: an infection, or a message. Each arc transmits at most
/// once, with its own probability. That is the final size of an SIR epidemic, and also the
/// independent cascade. With a `rate` or the `time` of each contact, it is an SEIR epidemic in
/// time. `simulate`, `vaccinate` and `spreaders` take it.
///
/// It holds a copy of the graph, never changes, and is cheap to copy. Building it takes linear
/// time. Throws `std::invalid_argument` for options that do not fit together or a figure out of
/// range, and otherwise as `Graph` does.
class Contagion {
 public:
  template <Adjacency G>
  Contagion(const G& graph, const ContagionOptions& options, const Control& control = {})
      : model_(detail::build_model(detail::EdgeSource(graph), options, control)) {}

  /// Every edge transmits both ways with probability `beta`.
  template <Adjacency G>
  Contagion(const G& graph, double beta, const Control& control = {})
      : Contagion(graph, ContagionOptions{.beta = beta}, control) {}

  [[nodiscard]] Vertex vertex_count() const;

  /// Whether it was made with `Remove::edges`.
  [[nodiscard]] bool removes_edges() const;

  /// The model in a sentence.
  [[nodiscard]] const std::string& description() const;

 private:
  friend const detail::Model& detail::model_of(const Contagion& contagion);

  std::shared_ptr<const detail::Model> model_;
};

inline const detail::Model& detail::model_of(const Contagion& contagion) {
  return *contagion.model_;
}

/// How an outbreak starts. With neither field, at one vertex drawn from all, which starts nothing
/// if it is protected.
template <class VertexType>
struct BasicStart {
  /// The first cases. They count as cases, and cannot be vaccinated.
  std::optional<std::vector<VertexType>> sources{};
  /// Or the probability that each vertex, unless it is protected, is a first case.
  std::optional<double> prevalence{};
};

using Start = BasicStart<Vertex>;

}  // namespace collinf

#include "collinf/detail/end_header.hpp"
