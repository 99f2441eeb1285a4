#pragma once

#include <nanobind/nanobind.h>

#include "collinf/protection.hpp"
#include "collinf/simulate.hpp"

namespace collinf::python {

/// Offers the contagion model, and the functions that take one.
void add_contagion(nanobind::module_& module);

// The functions that take a plain graph give these results too.
nanobind::dict fields_of(const Simulation& simulation);
nanobind::dict fields_of(const Protection& protection);

}  // namespace collinf::python
