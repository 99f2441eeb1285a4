# Defines the imported target collinf_libigraph, if igraph 0.10 or later is there.
#
# pkg-config comes first because Debian's CMake package for igraph is found and then fails to link.
# That package is asked for no version because it calls 1.0 incompatible with 0.10.
if(TARGET collinf_libigraph)
  return()
endif()

find_package(PkgConfig QUIET)
if(PKG_CONFIG_FOUND)
  pkg_check_modules(collinf_pc_igraph QUIET IMPORTED_TARGET GLOBAL igraph>=0.10)
endif()
if(TARGET PkgConfig::collinf_pc_igraph)
  add_library(collinf_libigraph INTERFACE IMPORTED GLOBAL)
  target_link_libraries(collinf_libigraph INTERFACE PkgConfig::collinf_pc_igraph)
  return()
endif()

find_package(igraph QUIET CONFIG)
if(TARGET igraph::igraph AND igraph_VERSION VERSION_GREATER_EQUAL 0.10)
  add_library(collinf_libigraph INTERFACE IMPORTED GLOBAL)
  target_link_libraries(collinf_libigraph INTERFACE igraph::igraph)
endif()
