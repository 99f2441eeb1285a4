// R compiles one file after another, so the core is quickest as one unit.
#include "collinf.cpp"
