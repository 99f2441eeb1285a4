#pragma once

// Every public header that needs C++20 includes this first. After #error a compiler goes on to
// hundreds of others; a missing file stops it at one line.
#if __cplusplus <= 201703L
#include "collinf needs C++20: compile with -std=c++20"
#endif
