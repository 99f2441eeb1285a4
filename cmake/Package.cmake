include(CMakePackageConfigHelpers)

write_basic_package_version_file(collinfConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/collinfConfig.cmake cmake/collinfFindIgraph.cmake
              ${PROJECT_BINARY_DIR}/collinfConfigVersion.cmake
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/collinf)
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC)

if(TARGET collinf_igraph)
  # Relative paths, so that the file holds under `cmake --install --prefix`.
  file(RELATIVE_PATH pc_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
  file(RELATIVE_PATH prefix_to_include ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
  configure_file(cmake/collinf.pc.in collinf.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/collinf.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The collinf authors")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libigraph-dev (>= 0.10), libboost-graph-dev, pkg-config")
  include(CPack)
endif()
