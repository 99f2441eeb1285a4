// The whole core as one unit, for R and for a program that links no library:
//
//     c++ -std=c++20 -O2 -Iplugin program.cpp plugin/collinf.cpp
//
// It is also the list of sources that CMake builds.
#include "src/support/exact_arithmetic.hpp"

#include "src/comparison/baselines.cpp"
#include "src/comparison/compare.cpp"
#include "src/contagion/contagion.cpp"
#include "src/contagion/outbreak.cpp"
#include "src/contagion/simulate.cpp"
#include "src/contagion/simulator.cpp"
#include "src/contagion/spreaders/spreaders.cpp"
#include "src/contagion/vaccination/vaccinate.cpp"
#include "src/graph/build_lists.cpp"
#include "src/methods/best/best.cpp"
#include "src/methods/bpd.cpp"
#include "src/methods/check_options.cpp"
#include "src/methods/ci/ci.cpp"
#include "src/methods/ci_bp/ci_bp.cpp"
#include "src/methods/ci_p/ci_p.cpp"
#include "src/methods/dismantle.cpp"
#include "src/methods/hda.cpp"
#include "src/methods/nonbacktracking.cpp"
#include "src/methods/scores.cpp"
#include "src/methods/separator/separator.cpp"
#include "src/stages/annealing/anneal.cpp"
#include "src/stages/curve.cpp"
#include "src/stages/cuts/cut_search.cpp"
#include "src/stages/finish.cpp"
#include "src/stages/removals.cpp"
#include "src/stages/summary.cpp"
#include "src/support/cores.cpp"
