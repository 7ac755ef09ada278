# The Python package. It is laid out in PROJECT_BINARY_DIR/python, from where it can be imported, and
# its files form the install component `python`, which a wheel holds.
if(NOT TARGET unbessel-reference OR BUILD_SHARED_LIBS)
  message(FATAL_ERROR "The Python package needs static libraries, fmt and nlohmann-json")
endif()
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module NumPy)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_DIR OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

set(package ${PROJECT_BINARY_DIR}/python/unbessel)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
nanobind_add_module(unbessel_python NB_STATIC NB_DOMAIN unbessel NB_SUPPRESS_WARNINGS NOMINSIZE ${sources})
unbessel_target(unbessel_python)
target_compile_options(unbessel_python PRIVATE -fno-fast-math $<$<CONFIG:Release>:-O2>
  $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
target_link_libraries(unbessel_python PRIVATE unbessel-reference unbessel::fast fmt::fmt Python::NumPy)
if(NOT APPLE)
  # Another copy of unbessel in the process must not take the place of this one.
  target_link_options(unbessel_python PRIVATE LINKER:--exclude-libs,ALL)
endif()
set_target_properties(unbessel_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY $<1:${package}>
  UNITY_BUILD ${UNBESSEL_UNITY} UNITY_BUILD_BATCH_SIZE 0)
# The linter has no business in nanobind's own sources.
get_property(targets DIRECTORY PROPERTY BUILDSYSTEM_TARGETS)
list(FILTER targets INCLUDE REGEX "^nanobind")
set_target_properties(${targets} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

# The functions are made from the catalog on import, so their stub is written once they can be imported.
set(writer ${PROJECT_SOURCE_DIR}/tools/generate/python_stub.py)
file(GLOB modules CONFIGURE_DEPENDS unbessel/*.py unbessel/*.pyi unbessel/py.typed)
add_custom_command(OUTPUT ${package}/_functions.pyi
  COMMAND ${CMAKE_COMMAND} -E copy ${modules} ${package}
  COMMAND ${CMAKE_COMMAND} -E env PYTHONPATH=${package}/..:$ENV{PYTHONPATH}
    ${Python_EXECUTABLE} -B ${writer} ${package}/_functions.pyi
  DEPENDS unbessel_python ${writer} ${modules} VERBATIM)
add_custom_target(unbessel_python_package ALL DEPENDS ${package}/_functions.pyi)

if(SKBUILD)
  install(TARGETS unbessel_python DESTINATION unbessel COMPONENT python)
  install(FILES ${modules} ${package}/_functions.pyi DESTINATION unbessel COMPONENT python)
  install(TARGETS unbessel_command DESTINATION ${SKBUILD_SCRIPTS_DIR} COMPONENT python)
  # A folder with the licences of the libraries that go into a wheel: see tools/wheel.sh.
  if(UNBESSEL_WHEEL_LICENSES)
    install(DIRECTORY ${UNBESSEL_WHEEL_LICENSES}/ DESTINATION ${SKBUILD_METADATA_DIR}/licenses COMPONENT python)
  endif()
endif()
