#pragma once

#include "collinf/detail/standard.hpp"

#include "collinf/detail/begin_header.hpp"

#include <vector>

#include "collinf/contagion.hpp"
#include "collinf/protection.hpp"

namespace collinf {

/// A plan of doses, named by a host's own vertex type.
template <class VertexType, class EdgeType = Vertex>
struct BasicVaccination : Protection {
  std::vector<VertexType> vertices{};  ///< So that the first rows save about the most.
  std::vector<double> cost{};          ///< Spent before any dose and after each.
  std::vector<EdgeType> edges{};  ///< In place of the vertices, if the model has `Remove::edges`.
};

using Vaccination = BasicVaccination<Vertex>;

/// Chooses whom to vaccinate, within a count or budget, so that an outbreak has the fewest
/// expected cases, or the least value. It searches on simulated outbreaks, from simple
/// rules and minimum cuts, and takes the plan that does best on fresh ones.
///
/// The result depends on the seed, and not on the threads. Time grows with the size of an
/// outbreak, from under a second for a school to about a minute for one of 10^6 cases.
///
/// Throws `std::invalid_argument` for an option out of range or a source that is repeated or not a
/// vertex, `std::bad_alloc` or `Cancelled`.
///
/// What a dose saves in one outbreak is its subtree in the dominator tree: Xie et al., "Minimizing
/// the Influence of Misinformation via Vertex Blocking", 2023.
Vaccination vaccinate(const Contagion& model, const Start& start, const ChoiceOptions& options);

}  // namespace collinf

#include "collinf/detail/end_header.hpp"
