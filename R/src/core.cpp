// The whole core, as one unit: R compiles one file after another, so more units would take longer.
#include "unfused.h"

#define COLLINF_ONE_UNIT
#include "collinf/collinf.hpp"
