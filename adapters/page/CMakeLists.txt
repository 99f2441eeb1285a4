# The page, for the tool and the Python package. R/tools/embed.R embeds the assets for R.

# Appends to `declarations` the bytes of the assets that match a pattern, in the order of their names.
function(collinf_embed name pattern)
  # Brackets, ? and * in the name of a folder above would be taken for part of the pattern.
  string(REGEX REPLACE "([][?*])" "[\\1]" folder "${CMAKE_CURRENT_SOURCE_DIR}")
  file(GLOB files RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS "${folder}/assets/${pattern}")
  if(NOT files)
    message(FATAL_ERROR "The page has no assets/${pattern}")
  endif()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  set(bytes)
  foreach(file IN LISTS files)
    file(READ ${file} digits HEX)
    string(REGEX REPLACE "(..)" "0x\\1,\n" listed "${digits}")
    string(APPEND bytes "${listed}")
  endforeach()
  set(declarations "${declarations}constexpr Bytes ${name}{\n${bytes}};\n" PARENT_SCOPE)
endfunction()

set(declarations)
collinf_embed(markup_bytes *.html)
collinf_embed(style_bytes *.css)
collinf_embed(script_bytes *.js)
file(CONFIGURE OUTPUT page_assets.h CONTENT "${declarations}")

collinf_sources_in(whole_page.cpp sources)
add_library(collinf_page STATIC ${sources})
collinf_compiled(collinf_page)
set_target_properties(collinf_page PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0
                      POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden OPTIMIZE_DEPENDENCIES ON)
target_include_directories(collinf_page PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(collinf_page PUBLIC collinf_common)
