// The page as one unit, for R. It is also the list of sources that CMake builds.
#include "src/support/exact_arithmetic.hpp"

#include "chances.cpp"
#include "document.cpp"
#include "drawing.cpp"
#include "layout/layout.cpp"
#include "page.cpp"
#include "sentences.cpp"
