#pragma once

// The whole of the core. See docs/cpp.md.

#include "collinf/adjacency.hpp"
#include "collinf/compare.hpp"
#include "collinf/contagion.hpp"
#include "collinf/control.hpp"
#include "collinf/costs.hpp"
#include "collinf/curve.hpp"
#include "collinf/dismantle.hpp"
#include "collinf/graph.hpp"
#include "collinf/names.hpp"
#include "collinf/nonbacktracking.hpp"
#include "collinf/options.hpp"
#include "collinf/outbreak.hpp"
#include "collinf/scores.hpp"
#include "collinf/simulate.hpp"
#include "collinf/spreaders.hpp"
#include "collinf/summary.hpp"
#include "collinf/vaccinate.hpp"
#include "collinf/version.hpp"
