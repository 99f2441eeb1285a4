// What the hosts share as one unit, for R. It is also the list of sources that CMake builds.
#include "src/support/exact_arithmetic.hpp"

#include "integer_names.cpp"
#include "options.cpp"
#include "sentences.cpp"
#include "spellings.cpp"
#include "tables/frame.cpp"
#include "text_names.cpp"
#include "times.cpp"
#include "whole_file.cpp"
