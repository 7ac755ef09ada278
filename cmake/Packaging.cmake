# Headers, the files that find_package(unbessel) reads, and CPack.
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/unbessel)
# A library that makes its users link another package appends that package to this property.
get_property(dependencies GLOBAL PROPERTY UNBESSEL_DEPENDENCIES)

install(DIRECTORY include/unbessel TYPE INCLUDE)
install(FILES LICENSE TYPE DOC)
install(EXPORT unbessel-targets NAMESPACE unbessel:: DESTINATION ${package_dir})
configure_package_config_file(cmake/unbessel-config.cmake.in unbessel-config.cmake
  INSTALL_DESTINATION ${package_dir})
# Only a new major version may break a program: see docs/releases.md.
write_basic_package_version_file(unbessel-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES
  ${PROJECT_BINARY_DIR}/unbessel-config.cmake
  ${PROJECT_BINARY_DIR}/unbessel-config-version.cmake
  cmake/FindMultiprecision.cmake
  DESTINATION ${package_dir})

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ)
  set(CPACK_PACKAGE_CONTACT "The unbessel authors")
  set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  include(CPack)
endif()
