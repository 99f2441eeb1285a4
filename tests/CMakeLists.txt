add_library(test_support INTERFACE)
target_include_directories(test_support INTERFACE .)
target_link_libraries(test_support INTERFACE collinf::core)
# GCC 12 warns, wrongly, of "text" + std::string (GCC bug 105329).
target_compile_options(test_support INTERFACE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
target_compile_definitions(test_support INTERFACE WITH_IGRAPH=$<BOOL:${COLLINF_TESTS}>)

function(collinf_test_program name)
  add_executable(${name} ${ARGN})
  collinf_compiled(${name})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY bin)
  target_link_libraries(${name} PRIVATE test_support)
endfunction()

if(CMAKE_CROSSCOMPILING)
  # Catch2 2 is one header. It is copied, since the headers beside it belong to the host.
  find_file(CATCH_HEADER catch2/catch.hpp PATHS /usr/include NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  file(COPY ${CATCH_HEADER} DESTINATION include/catch2)
  add_library(Catch2::Catch2 INTERFACE IMPORTED)
  target_include_directories(Catch2::Catch2 INTERFACE ${CMAKE_CURRENT_BINARY_DIR}/include)
  set(Catch2_VERSION 2)
else()
  find_package(Catch2 REQUIRED)
endif()
if(Catch2_VERSION VERSION_LESS 3)
  add_library(catch_main STATIC support/catch2_main.cpp)
  target_include_directories(catch_main PRIVATE .)
  target_compile_options(catch_main PRIVATE $<$<NOT:$<BOOL:${WIN32}>>:-O0>)
  target_link_libraries(catch_main PUBLIC Catch2::Catch2 PRIVATE collinf::core)
else()
  add_library(catch_main ALIAS Catch2::Catch2WithMain)
endif()

function(collinf_test name)
  cmake_parse_arguments(PARSE_ARGV 1 test "" "" "SOURCES;LIBRARIES")
  collinf_test_program(${name}_tests ${test_SOURCES})
  target_link_libraries(${name}_tests PRIVATE catch_main ${test_LIBRARIES})
  # Catch2's macros take longer to optimise than to run. The core that they call is optimised fully.
  if(NOT MSVC)
    target_compile_options(${name}_tests PRIVATE $<$<CONFIG:Release>:-O1>)
  endif()
  target_precompile_headers(${name}_tests PRIVATE support/catch.hpp)
  # The long tests only repeat paths that the others take, and are slow under the sanitizers.
  if(CMAKE_CXX_FLAGS MATCHES "sanitize=address")
    set(filter "~[long]")
    target_compile_definitions(${name}_tests PRIVATE WITH_ADDRESS_SANITIZER)
  endif()
  add_test(NAME ${name} COMMAND ${name}_tests ${filter})
endfunction()

collinf_test(core SOURCES
  core/best_test.cpp core/ci_test.cpp core/compare_test.cpp core/contagion_test.cpp
  core/contract_test.cpp core/costs_test.cpp core/cuts_test.cpp core/damage_test.cpp
  core/defaults_test.cpp core/directed_test.cpp core/driver_test.cpp
  core/effort_test.cpp core/immunization_test.cpp core/outbreak_test.cpp core/pairs_test.cpp
  core/picks_test.cpp core/propagation_test.cpp
  core/separator_test.cpp core/spreaders_test.cpp core/stages_test.cpp core/sweep_test.cpp
  core/time_test.cpp core/vaccination_test.cpp core/vectors_test.cpp)
if(NOT COLLINF_TESTS)
  return()
endif()

target_link_libraries(test_support INTERFACE collinf_libigraph)
target_compile_definitions(test_support INTERFACE COLLINF_TOOL="$<TARGET_FILE:collinf_tool>"
                                                  COLLINF_TESTS="${CMAKE_CURRENT_SOURCE_DIR}")
target_sources(core_tests PRIVATE core/lapack_test.cpp)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  target_sources(core_tests PRIVATE core/linux_test.cpp)
endif()

# For the Python package; see tests/run.
export(TARGETS collinf_core collinf_common collinf_page FILE ${PROJECT_BINARY_DIR}/libraries.cmake)

collinf_test_program(bench bench/common.cpp bench/critical_nodes.cpp bench/main.cpp bench/metis.cpp
                     bench/calls.cpp bench/operators.cpp bench/paper.cpp bench/picks.cpp bench/quality.cpp
                     bench/robustness.cpp bench/speed.cpp bench/contagion.cpp
                     bench/defaults.cpp bench/dense.cpp bench/spreaders.cpp bench/vaccinations.cpp)
find_library(METIS_LIBRARY metis REQUIRED)
target_link_libraries(bench PRIVATE collinf_files collinf_page ${METIS_LIBRARY})
add_dependencies(bench collinf_tool)

find_package(CLI11 REQUIRED CONFIG)
collinf_test_program(sweep sweep/main.cpp)
target_link_libraries(sweep PRIVATE collinf_files CLI11::CLI11)
set_target_properties(bench sweep PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
                                             EXCLUDE_FROM_ALL ON)

collinf_test(hosts LIBRARIES collinf::boost collinf::igraph collinf_files collinf_page SOURCES
  hosts/boost_test.cpp hosts/contagion_test.cpp hosts/damage_test.cpp
  hosts/direction_test.cpp hosts/igraph_test.cpp hosts/time_test.cpp cli/contagion_test.cpp
  cli/costs_test.cpp cli/direction_test.cpp cli/figures_test.cpp cli/formats_test.cpp cli/markup_test.cpp
  cli/tables_test.cpp cli/tool_test.cpp cli/vertices_test.cpp cli/coordinates_test.cpp page/chances_test.cpp
  page/layout_test.cpp)
add_dependencies(hosts_tests collinf_tool)
collinf_test(faults LIBRARIES collinf::igraph SOURCES faults/allocator.cpp faults/faults_test.cpp)
# Compiled into one unit with its callers, the replaced `new` would be inlined.
set_target_properties(faults_tests PROPERTIES UNITY_BUILD OFF DISABLE_PRECOMPILE_HEADERS ON)

# Under the sanitizers these take longer to optimise than to run.
if(CMAKE_CXX_FLAGS MATCHES "sanitize=")
  foreach(target hosts_tests faults_tests collinf_tool collinf_igraph)
    target_compile_options(${target} PRIVATE -O0)
  endforeach()
endif()
# ThreadSanitizer runs only the tests of threads, so the other files would be compiled in vain.
if(CMAKE_CXX_FLAGS MATCHES "sanitize=thread")
  target_compile_options(core_tests PRIVATE -O0)
  get_target_property(sources core_tests SOURCES)
  foreach(source ${sources})
    file(READ ${source} code)
    if(NOT code MATCHES "\\[threads\\]")
      set_source_files_properties(${source} PROPERTIES HEADER_FILE_ONLY ON)
    endif()
  endforeach()
endif()

function(collinf_test_example name expected)
  add_test(NAME example_${name} COMMAND ${name})
  set_tests_properties(example_${name} PROPERTIES PASS_REGULAR_EXPRESSION "${expected}")
endfunction()

collinf_test_example(karate "without 23, at most 5 hang together\n$")
collinf_test_example(boost_grid "\n3[0-9] firebreaks\n$")
collinf_test_example(own_graph "^remove 3\n$")

# tests/consumers/run builds this for itself. Here it meets the warnings and the linter.
add_library(answers OBJECT consumers/answers.cpp)
collinf_compiled(answers)
target_link_libraries(answers PRIVATE collinf::core)

# Make builds several targets one after the other, but one target's dependencies side by side.
add_custom_target(test_programs)
add_dependencies(test_programs core_tests hosts_tests faults_tests)

# Without libFuzzer the target is only compiled, which keeps it from rotting.
if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
  add_executable(read_fuzzer fuzz/read_fuzzer.cpp)
  target_link_options(read_fuzzer PRIVATE -fsanitize=fuzzer)
else()
  add_library(read_fuzzer OBJECT fuzz/read_fuzzer.cpp)
endif()
collinf_compiled(read_fuzzer)
target_link_libraries(read_fuzzer PRIVATE collinf_files)
