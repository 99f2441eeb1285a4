# Built by pip, through the pyproject.toml at the root. It needs nothing but the core,
# adapters/common and adapters/page.
cmake_minimum_required(VERSION 3.21)
project(collinf_python LANGUAGES CXX)

find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
find_package(nanobind CONFIG REQUIRED)
include(GNUInstallDirs)
include(../../cmake/Targets.cmake)
option(COLLINF_THREADS "Use threads" ON)
set(COLLINF_BUILD "" CACHE PATH "A build of the whole project, whose libraries spare compiling them")
if(COLLINF_BUILD)
  find_package(Threads REQUIRED)
  include(${COLLINF_BUILD}/libraries.cmake)
else()
  # A package is built once and from nothing, which is quickest in a few large units.
  set(CMAKE_UNITY_BUILD_BATCH_SIZE 5 CACHE STRING "Source files in each unit; 0 puts all in one")
  add_subdirectory(../../plugin core)
  set_target_properties(collinf_core PROPERTIES CXX_VISIBILITY_PRESET hidden UNITY_BUILD ON
                        DISABLE_PRECOMPILE_HEADERS ON)
  add_subdirectory(../common common)
  add_subdirectory(../page page)
endif()

# nanobind would otherwise optimise for size, and the loop over a caller's edges is compiled here.
nanobind_add_module(_core STABLE_ABI FREE_THREADED NOMINSIZE NB_SUPPRESS_WARNINGS
                    bindings.cpp comparison.cpp contagion.cpp names.cpp page.cpp tables.cpp words.cpp)
# Each file would read the same large headers.
set_target_properties(_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
collinf_compiled(_core)
target_link_libraries(_core PRIVATE collinf_page)
install(TARGETS _core LIBRARY DESTINATION collinf)
