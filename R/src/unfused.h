#pragma once

// Include this first.
//
// A seed must give the answer that it gives in every other host, so no multiply and add may be
// fused into one rounding. R CMD check objects to the compiler flag for that, but not to these.
#if defined(__clang__)
#pragma STDC FP_CONTRACT OFF
#elif defined(__GNUC__)
#pragma GCC optimize("fp-contract=off")
#endif
