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

// The core is used in two ways. Linked as a library, which the CMake targets announce by defining
// COLLINF_LINKED, headers only declare. Otherwise each header also includes its definitions, from
// an `.ipp` file, as inline functions. COLLINF_SOURCE marks the files that are compiled with
// the library, and COLLINF_ONE_UNIT a file that is to hold all of it.
//
// Our functions take and return standard containers, so a library serves only programs whose
// containers are laid out like its own. COLLINF_LINKED names that layout, and a program with
// another, such as libstdc++'s debug mode, gets the inline functions.
#include <version>
#if defined(_GLIBCXX_DEBUG) || (defined(_GLIBCXX_USE_CXX11_ABI) && !_GLIBCXX_USE_CXX11_ABI) || \
    (defined(_ITERATOR_DEBUG_LEVEL) && _ITERATOR_DEBUG_LEVEL > 0)
#define COLLINF_LAYOUT 0
#elif defined(_LIBCPP_VERSION)
#define COLLINF_LAYOUT 2
#else
#define COLLINF_LAYOUT 1
#endif

#if defined(COLLINF_ONE_UNIT)
#define COLLINF_DECL
#define COLLINF_DEFINITIONS 1
#elif defined(COLLINF_SOURCE) || (defined(COLLINF_LINKED) && COLLINF_LINKED == COLLINF_LAYOUT)
#define COLLINF_DECL
#define COLLINF_DEFINITIONS 0
#else
#define COLLINF_DECL inline
#define COLLINF_DEFINITIONS 1
#endif
