# Settings for what is compiled here. All are private, so none reaches a consumer.
function(collinf_compiled target)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF C_STANDARD 99 C_EXTENSIONS OFF)
  if(MSVC)
    target_compile_options(${target} PRIVATE /W3 /permissive- /utf-8 /bigobj
                                             $<$<BOOL:${COLLINF_WERROR}>:/WX>)
  else()
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion
                                             $<$<BOOL:${COLLINF_WERROR}>:-Werror>)
    # A seed must lead to the same answer everywhere, so every operation rounds as it is written,
    # whatever flags the embedding project has: nothing is reordered, and no multiply and add fused.
    target_compile_options(${target} PRIVATE -fno-fast-math -ffp-contract=off)
  endif()
  if(WIN32)
    target_compile_definitions(${target} PRIVATE NOMINMAX)
  endif()
  if(MINGW)
    target_compile_options(${target} PRIVATE -Wa,-mbig-obj)
  endif()
  if(NOT COLLINF_THREADS)
    target_compile_definitions(${target} PRIVATE COLLINF_NO_THREADS)
  endif()
  if(COLLINF_ASSERTIONS)
    target_compile_definitions(${target} PRIVATE COLLINF_ASSERTIONS)
  endif()
endfunction()

# Makes collinf_<name> available as collinf::<name>, here and once installed, with the headers in
# <folder>/collinf. Each part is exported alone, so that a user needs only that part's dependency.
function(collinf_publish name folder)
  add_library(collinf::${name} ALIAS collinf_${name})
  set_target_properties(collinf_${name} PROPERTIES EXPORT_NAME ${name})
  target_include_directories(collinf_${name} INTERFACE
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/${folder}>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  if(COLLINF_INSTALL)
    install(DIRECTORY ${folder}/collinf TYPE INCLUDE)
    install(TARGETS collinf_${name} EXPORT collinf-${name})
    install(EXPORT collinf-${name} NAMESPACE collinf:: FILE ${name}.cmake
            DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/collinf)
  endif()
endfunction()

# Sets `result` to the source files that a unit includes, so that R and CMake share one list.
function(collinf_sources_in unit result)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${unit})
  file(STRINGS ${unit} sources REGEX "^#include \".*\\.cpp\"")
  list(TRANSFORM sources REPLACE "^#include \"(.*)\"" "\\1")
  set(${result} ${sources} PARENT_SCOPE)
endfunction()
