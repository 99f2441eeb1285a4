find_package(CLI11 QUIET CONFIG)
find_package(ZLIB QUIET)
find_package(ICU QUIET COMPONENTS uc)
find_package(Iconv QUIET)
if(NOT (CLI11_FOUND AND ZLIB_FOUND AND ICU_FOUND AND Iconv_FOUND AND TARGET collinf_libigraph))
  return()
endif()

# Apart from the tool, so that tests, benchmarks and the fuzzer can link it.
add_library(collinf_files STATIC
  read/adjacency_list.cpp read/column_names.cpp read/edge_table.cpp read/encoding.cpp
  read/integer_edges.cpp read/load.cpp read/lookalikes.cpp read/markup.cpp read/matrix_market.cpp
  read/network.cpp read/rows.cpp read/sample.cpp read/table_header.cpp read/table_layout.cpp
  read/vertex_list.cpp read/vertex_names.cpp read/words.cpp
  write/escape.cpp write/output.cpp write/table.cpp)
collinf_compiled(collinf_files)
set_target_properties(collinf_files PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(collinf_files PUBLIC .)
target_link_libraries(collinf_files PUBLIC collinf::core
                                    PRIVATE collinf_libigraph ZLIB::ZLIB ICU::uc Iconv::Iconv)

add_executable(collinf_tool arguments.cpp commands.cpp main.cpp)
collinf_compiled(collinf_tool)
target_link_libraries(collinf_tool PRIVATE collinf_files CLI11::CLI11)
set_target_properties(collinf_tool PROPERTIES
  OUTPUT_NAME collinf RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(COLLINF_INSTALL)
  install(TARGETS collinf_tool)
endif()
