# The page, for the tool and the Python package. R/tools/embed.R embeds the assets for R.

# Appends to `declarations` the bytes of the assets that match a pattern, in the order of their names.
function(collinf_embed name pattern)
  file(GLOB files CONFIGURE_DEPENDS assets/${pattern})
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

add_library(collinf_page STATIC chances.cpp document.cpp drawing.cpp layout/layout.cpp page.cpp
                                sentences.cpp)
collinf_compiled(collinf_page)
set_target_properties(collinf_page PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0
                      POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden OPTIMIZE_DEPENDENCIES ON)
target_include_directories(collinf_page PUBLIC .. PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(collinf_page PUBLIC collinf::core)
# GCC 12 warns, wrongly, of "text" + std::string (GCC bug 105329).
target_compile_options(collinf_page PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
