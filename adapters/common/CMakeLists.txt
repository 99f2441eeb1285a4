# What the tool, R and Python share. R compiles common.cpp.
collinf_sources_in(common.cpp sources)
add_library(collinf_common STATIC ${sources})
collinf_compiled(collinf_common)
set_target_properties(collinf_common PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0
                      POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden OPTIMIZE_DEPENDENCIES ON)
target_include_directories(collinf_common PUBLIC ..)
target_link_libraries(collinf_common PUBLIC collinf::core)
# GCC 12 warns, wrongly, of "text" + std::string (GCC bug 105329).
target_compile_options(collinf_common PUBLIC $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
