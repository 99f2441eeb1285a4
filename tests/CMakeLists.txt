add_library(test_support INTERFACE)
target_include_directories(test_support INTERFACE .)
target_link_libraries(test_support INTERFACE collinf::core collinf_libigraph)
target_compile_definitions(test_support INTERFACE COLLINF_TOOL="$<TARGET_FILE:collinf_tool>")

# The core is all headers, so each program is compiled as one unit, to compile the core once.
function(collinf_test_program name)
  add_executable(${name} ${ARGN})
  collinf_compiled(${name})
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0
                                           RUNTIME_OUTPUT_DIRECTORY bin)
  target_link_libraries(${name} PRIVATE test_support)
endfunction()

collinf_test_program(bench bench/common.cpp bench/main.cpp bench/paper.cpp bench/quality.cpp
                     bench/speed.cpp)
target_link_libraries(bench PRIVATE collinf_files)
set_target_properties(bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_dependencies(bench collinf_tool)
