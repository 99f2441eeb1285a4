#pragma once

// Every public header that needs C++20 includes this first. After #error a compiler goes on to
// hundreds of others; a missing file stops it at one line.
#if __cplusplus <= 201703L && !(defined(_MSVC_LANG) && _MSVC_LANG > 201703L)
#include "collinf needs C++20: compile with -std=c++20"
#endif

// Whatever is not standard C++ stands under this guard, beside a plain version. MSVC gets that, and
// so does anyone who defines COLLINF_PLAIN_CPP.
#if defined(__GNUC__) && !defined(COLLINF_PLAIN_CPP)
#define COLLINF_EXTENSIONS 1
#else
#define COLLINF_EXTENSIONS 0
#endif
