# The readers and writers of files, apart from the tool so that tests and benchmarks can link them.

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

find_package(ZLIB QUIET)
find_package(ICU QUIET COMPONENTS uc i18n)
find_package(EXPAT QUIET)
find_package(LibArchive QUIET)
find_package(nlohmann_json QUIET CONFIG)
if(NOT (ZLIB_FOUND AND ICU_FOUND AND EXPAT_FOUND AND LibArchive_FOUND AND nlohmann_json_FOUND))
  return()
endif()

add_subdirectory(../common ../common)
add_subdirectory(../page ../page)

add_library(collinf_files STATIC
  bytes/archive.cpp bytes/encoding.cpp bytes/foreign.cpp bytes/load.cpp bytes/members.cpp
  bytes/sheet.cpp bytes/workbook.cpp bytes/xml.cpp
  text/escape.cpp text/json.cpp text/lines.cpp text/recognise.cpp text/rows.cpp text/unicode.cpp
  tables/edge_table.cpp tables/figures.cpp tables/header.cpp tables/integer_edges.cpp
  tables/layout.cpp tables/network.cpp tables/read_options.cpp tables/sample.cpp
  tables/table_writer.cpp tables/vertex_file.cpp tables/vertex_names.cpp tables/vertex_table.cpp
  tables/weights.cpp
  formats/adjacency_list.cpp formats/declared.cpp formats/dimacs.cpp formats/gexf.cpp
  formats/gml.cpp formats/graphml.cpp formats/graphml_writer.cpp formats/matrix.cpp
  formats/matrix_market.cpp formats/metis.cpp formats/node_link.cpp formats/pajek.cpp
  formats/read_network.cpp formats/sif.cpp formats/tntp.cpp formats/ucinet.cpp)
collinf_compiled(collinf_files)
# The readers are many small files with the same large headers. They need not wait for the core.
set_target_properties(collinf_files PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0
                                               OPTIMIZE_DEPENDENCIES ON)
target_link_libraries(collinf_files PUBLIC collinf_common PRIVATE
  ZLIB::ZLIB ICU::uc ICU::i18n EXPAT::EXPAT LibArchive::LibArchive nlohmann_json::nlohmann_json)
