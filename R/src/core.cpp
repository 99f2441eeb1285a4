// The whole core, as one unit: R compiles one file after another, so more units would take longer.

// A seed must give the answer that it gives in every other host, so no multiply and add may be
// fused into one rounding. R CMD check objects to the compiler flag for that, but not to these.
#if defined(__clang__)
#pragma STDC FP_CONTRACT OFF
#elif defined(__GNUC__)
#pragma GCC optimize("fp-contract=off")
#endif

#define COLLINF_ONE_UNIT
#include "collinf/collinf.hpp"
#include "collinf/detail/stages/comparison.hpp"
