# Homebrew keeps these out of its prefix, because macOS has parts of them.
if(APPLE)
  find_program(COLLINF_BREW brew)
endif()
if(COLLINF_BREW)
  foreach(formula IN ITEMS icu4c expat libarchive)
    execute_process(COMMAND ${COLLINF_BREW} --prefix ${formula} OUTPUT_VARIABLE prefix
                    OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
    list(APPEND CMAKE_PREFIX_PATH ${prefix})
  endforeach()
endif()

find_package(CLI11 QUIET CONFIG)
find_package(ZLIB QUIET)
find_package(ICU QUIET COMPONENTS uc)
find_package(Iconv QUIET)
find_package(EXPAT QUIET)
find_package(LibArchive QUIET)
find_package(nlohmann_json QUIET CONFIG)
if(NOT (CLI11_FOUND AND ZLIB_FOUND AND ICU_FOUND AND Iconv_FOUND AND EXPAT_FOUND AND LibArchive_FOUND
        AND nlohmann_json_FOUND))
  return()
endif()

add_subdirectory(../page ../page)

# Apart from the tool, so that tests, benchmarks and the fuzzer can link it.
add_library(collinf_files STATIC
  read/coordinates.cpp read/costs.cpp read/figures.cpp read/weights.cpp
  read/bytes/archive.cpp read/bytes/encoding.cpp read/bytes/foreign.cpp read/bytes/load.cpp
  read/bytes/members.cpp read/bytes/sheet.cpp read/bytes/workbook.cpp
  read/formats/adjacency_list.cpp read/formats/declared.cpp
  read/formats/dimacs.cpp read/formats/gexf.cpp read/formats/gml.cpp read/formats/graphml.cpp
  read/formats/matrix.cpp read/formats/matrix_market.cpp read/formats/metis.cpp
  read/formats/node_link.cpp read/formats/pajek.cpp read/formats/sif.cpp read/formats/tntp.cpp
  read/formats/ucinet.cpp read/lines.cpp read/network.cpp read/recognise.cpp read/rows.cpp
  read/table/advice.cpp read/table/edge_table.cpp
  read/table/header.cpp read/table/integer_edges.cpp read/table/layout.cpp read/table/sample.cpp
  read/vertex_list.cpp read/vertex_names.cpp read/xml.cpp write/escape.cpp write/graphml.cpp write/output.cpp
  write/table.cpp)
collinf_compiled(collinf_files)
# The readers are many small files with the same large headers. They need not wait for the core.
set_target_properties(collinf_files PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0
                                               OPTIMIZE_DEPENDENCIES ON)
target_include_directories(collinf_files PUBLIC . ..)
target_link_libraries(collinf_files PUBLIC collinf::core PRIVATE
  ZLIB::ZLIB ICU::uc Iconv::Iconv EXPAT::EXPAT LibArchive::LibArchive nlohmann_json::nlohmann_json)

add_executable(collinf_tool arguments.cpp commands.cpp contagion_commands.cpp job.cpp main.cpp
                            request.cpp)
collinf_compiled(collinf_tool)
target_link_libraries(collinf_tool PRIVATE collinf_files collinf_page CLI11::CLI11)
set_target_properties(collinf_tool PROPERTIES
  OUTPUT_NAME collinf RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(COLLINF_INSTALL)
  install(TARGETS collinf_tool)
endif()
