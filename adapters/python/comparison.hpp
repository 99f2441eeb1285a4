#pragma once

#include <nanobind/nanobind.h>

#include <vector>

#include "collinf/comparison.hpp"
#include "collinf/summary.hpp"

// A lineup from Python's dicts, and comparisons and summaries as dicts.

namespace collinf::python {

/// Offers what a comparison needs apart from a graph or a model.
void add_comparison(nanobind::module_& module);

/// `usual` stands for rankings that are None.
Lineup lineup_from(const nanobind::dict& given, std::vector<Ranking> usual = {});

nanobind::dict fields_of(const Comparison& comparison);
nanobind::dict fields_of(const Summary& summary);

}  // namespace collinf::python
