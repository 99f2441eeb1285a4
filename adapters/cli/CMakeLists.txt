find_package(CLI11 QUIET CONFIG)
if(NOT CLI11_FOUND)
  return()
endif()
add_subdirectory(../files ../files)
if(NOT TARGET collinf_files)
  return()
endif()

add_executable(collinf_tool arguments.cpp commands.cpp contagion_commands.cpp edge_data.cpp job.cpp
                            main.cpp request.cpp vertex_data.cpp)
collinf_compiled(collinf_tool)
target_link_libraries(collinf_tool PRIVATE collinf_files collinf_page CLI11::CLI11)
set_target_properties(collinf_tool PROPERTIES
  OUTPUT_NAME collinf RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(COLLINF_INSTALL)
  install(TARGETS collinf_tool)
endif()
