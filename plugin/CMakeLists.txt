# The core, compiled once. The Python package builds this folder too.
include(CheckCXXSymbolExists)
find_package(Threads REQUIRED)

# The longest come first, so that a parallel build does not end on one of them.
add_library(collinf_core STATIC
  src/best.cpp src/vaccinate.cpp src/ci.cpp src/ci_p.cpp src/scores.cpp src/separator.cpp src/bpd.cpp src/ci_bp.cpp
  src/anneal.cpp src/reinsertion.cpp src/dismantle.cpp src/outbreak.cpp src/simulate.cpp
  src/spreaders.cpp src/compare.cpp src/contagion.cpp src/curve.cpp src/graph.cpp src/hda.cpp)
collinf_compiled(collinf_core)
collinf_publish(core .)
target_include_directories(collinf_core PRIVATE .)
target_compile_features(collinf_core PUBLIC cxx_std_20)
target_link_libraries(collinf_core PUBLIC Threads::Threads)
set_target_properties(collinf_core PROPERTIES POSITION_INDEPENDENT_CODE ON)
# The standard headers take a third of the time of the smaller files.
target_precompile_headers(collinf_core PRIVATE <algorithm> <atomic> <chrono> <cmath> <functional> <map>
                          <numeric> <optional> <queue> <span> <sstream> <thread> <vector>)

# See collinf/detail/support/standard.hpp.
check_cxx_symbol_exists(_LIBCPP_VERSION cstddef COLLINF_HAS_LIBCXX)
target_compile_definitions(collinf_core PRIVATE COLLINF_SOURCE
                           INTERFACE COLLINF_LINKED=$<IF:$<BOOL:${COLLINF_HAS_LIBCXX}>,2,1>)

if(NOT MSVC)
  # Position-independent code may not otherwise inline one of its functions into another.
  target_compile_options(collinf_core PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
  if(COLLINF_OPTIMIZE)
    target_compile_options(collinf_core PRIVATE -O3)
  endif()
endif()

# A project that embeds collinf builds this only if it links it.
if(NOT COLLINF_INSTALL)
  set_target_properties(collinf_core PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
