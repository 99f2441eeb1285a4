# The core, compiled once. The Python package builds this folder too.
find_package(Threads REQUIRED)

collinf_sources_in(collinf.cpp sources)
add_library(collinf_core STATIC ${sources})
collinf_compiled(collinf_core)
collinf_publish(core .)
target_include_directories(collinf_core PRIVATE .)
target_compile_features(collinf_core PUBLIC cxx_std_20)
target_link_libraries(collinf_core PUBLIC Threads::Threads)
set_target_properties(collinf_core PROPERTIES POSITION_INDEPENDENT_CODE ON)
# The standard headers take a third of the time of the smaller files.
target_precompile_headers(collinf_core PRIVATE <algorithm> <atomic> <chrono> <cmath> <functional> <map>
                          <numeric> <optional> <queue> <span> <sstream> <thread> <vector>)

# Position-independent code may not otherwise inline one of its functions into another.
target_compile_options(collinf_core PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)

if(COLLINF_OPTIMIZE AND MSVC)
  # MSVC refuses to optimise beside the run-time checks of its Debug flags. These variables hold for
  # this folder alone.
  foreach(flags IN ITEMS CMAKE_CXX_FLAGS CMAKE_CXX_FLAGS_DEBUG)
    string(REGEX REPLACE "[-/](RTC[1csu]+|Od|Ob0)" "" ${flags} "${${flags}}")
  endforeach()
  set_target_properties(collinf_core PROPERTIES MSVC_RUNTIME_CHECKS "")
  target_compile_options(collinf_core PRIVATE /O2 /Ob2)
elseif(COLLINF_OPTIMIZE)
  target_compile_options(collinf_core PRIVATE -O3)
endif()

# A project that embeds collinf builds this only if it links it.
if(NOT COLLINF_INSTALL)
  set_target_properties(collinf_core PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
