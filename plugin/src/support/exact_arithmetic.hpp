#pragma once

// A unit that CMake does not build includes this first.
//
// A seed must lead to the same answer everywhere, so every operation must round as it is written:
// none reordered, and no multiply and add fused. CMake passes flags for that. R CMD check objects
// to those flags, and a user's own command would lack them.
#if defined(__FAST_MATH__)
#error "-ffast-math would change collinf's answers; add -fno-fast-math for this file"
#endif

#if defined(__clang__)
#pragma STDC FP_CONTRACT OFF
#elif defined(__GNUC__)
#pragma GCC optimize("fp-contract=off")
#endif
