# Uses an installed collinf. PART is the component, and SOURCE the program.
cmake_minimum_required(VERSION 3.21)
project(consumer C CXX)

find_package(collinf 0.1 REQUIRED)
add_executable(consumer ${SOURCE})
target_link_libraries(consumer PRIVATE collinf::${PART})
