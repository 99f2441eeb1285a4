#pragma once

#include <nanobind/nanobind.h>

// The parts of the compiled module, each from the source file of its name.

namespace collinf::python {

void add_contagion(nanobind::module_& module);
void add_names(nanobind::module_& module);
void add_page(nanobind::module_& module);
void add_tables(nanobind::module_& module);
void add_words(nanobind::module_& module);

}  // namespace collinf::python
