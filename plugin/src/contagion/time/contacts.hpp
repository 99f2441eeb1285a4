#pragma once

#include <array>
#include <optional>

#include "src/contagion/model.hpp"

namespace collinf::detail {

/// Gives a model the contacts of a record, and as its arcs their sums over an illness. Its timing
/// must have the illness and the horizon.
void set_contacts(Model& model, const EdgeSource& edges, const ContagionOptions& options,
                  Monitor& monitor);

/// Models of the two halves of a record, each repeated so as to stand in for the whole. None if it
/// has only one day, or one moment.
std::optional<std::array<Model, 2>> halves_of(const Model& model, Monitor& monitor);

}  // namespace collinf::detail
