add_library(collinf_igraph SHARED contagion.cpp igraph.cpp)
collinf_compiled(collinf_igraph)
collinf_publish(igraph include)
target_include_directories(collinf_igraph PRIVATE include ..)
target_link_libraries(collinf_igraph PUBLIC collinf_libigraph PRIVATE $<BUILD_INTERFACE:collinf::core>)
set_target_properties(collinf_igraph PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION 1
  CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)

# Visibility alone would still export the standard library's templates.
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  target_link_options(collinf_igraph PRIVATE
    "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map")
endif()

# A project that embeds collinf builds this only if it links it.
if(NOT COLLINF_INSTALL)
  set_target_properties(collinf_igraph PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
