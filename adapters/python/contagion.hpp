#pragma once

#include <nanobind/nanobind.h>

namespace collinf::python {

/// Offers the contagion model, and the functions that take one.
void add_contagion(nanobind::module_& module);

}  // namespace collinf::python
