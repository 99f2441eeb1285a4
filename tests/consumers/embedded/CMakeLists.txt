# Embeds collinf from the git repository at URL, and checks that it keeps to itself.
cmake_minimum_required(VERSION 3.21)
project(consumer C CXX)

set(settings "${CMAKE_BUILD_TYPE};${CMAKE_C_FLAGS};${CMAKE_CXX_FLAGS};${CMAKE_CXX_STANDARD}")
include(FetchContent)
FetchContent_Declare(collinf GIT_REPOSITORY ${URL} GIT_TAG ${COMMIT})
FetchContent_MakeAvailable(collinf)

if(NOT settings STREQUAL
   "${CMAKE_BUILD_TYPE};${CMAKE_C_FLAGS};${CMAKE_CXX_FLAGS};${CMAKE_CXX_STANDARD}")
  message(FATAL_ERROR "collinf changed the consumer's settings")
endif()
foreach(target IN ITEMS core_tests bench karate collinf_tool)
  if(TARGET ${target})
    message(FATAL_ERROR "collinf added ${target} to the consumer's build")
  endif()
endforeach()

add_executable(boost_user ${collinf_SOURCE_DIR}/examples/boost_grid.cpp)
target_link_libraries(boost_user PRIVATE collinf::boost)
add_executable(igraph_user ${collinf_SOURCE_DIR}/examples/karate.c)
target_link_libraries(igraph_user PRIVATE collinf::igraph)
add_executable(answers_user ${collinf_SOURCE_DIR}/tests/consumers/answers.cpp)
target_link_libraries(answers_user PRIVATE collinf::core)
