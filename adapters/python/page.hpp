#pragma once

#include <nanobind/nanobind.h>

namespace collinf::python {

/// Offers the page, and its layout for the plots.
void add_page(nanobind::module_& module);

}  // namespace collinf::python
