# collinf::core always; collinf::boost and collinf::igraph where they were installed and their host
# is found. Naming COMPONENTS looks for those alone.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
include("${CMAKE_CURRENT_LIST_DIR}/core.cmake")
set(collinf_core_FOUND TRUE)

if(EXISTS "${CMAKE_CURRENT_LIST_DIR}/boost.cmake"
   AND (NOT collinf_FIND_COMPONENTS OR "boost" IN_LIST collinf_FIND_COMPONENTS))
  find_package(Boost QUIET CONFIG)
  if(TARGET Boost::headers)
    include("${CMAKE_CURRENT_LIST_DIR}/boost.cmake")
    set(collinf_boost_FOUND TRUE)
  endif()
endif()

if(EXISTS "${CMAKE_CURRENT_LIST_DIR}/igraph.cmake"
   AND (NOT collinf_FIND_COMPONENTS OR "igraph" IN_LIST collinf_FIND_COMPONENTS))
  include("${CMAKE_CURRENT_LIST_DIR}/collinfFindIgraph.cmake")
  if(TARGET collinf_libigraph)
    include("${CMAKE_CURRENT_LIST_DIR}/igraph.cmake")
    set(collinf_igraph_FOUND TRUE)
  endif()
endif()

foreach(collinf_part IN LISTS collinf_FIND_COMPONENTS)
  if(collinf_FIND_REQUIRED_${collinf_part} AND NOT collinf_${collinf_part}_FOUND)
    set(collinf_FOUND FALSE)
    set(collinf_NOT_FOUND_MESSAGE
        "Component '${collinf_part}' was not installed, or its host library was not found.")
  endif()
endforeach()
