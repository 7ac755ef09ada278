# Objects of the core, from the named folders. They are targets of their own, so that tests reach its
# internals also when the library is shared and hides them.
function(unbessel_core_objects target)
  add_library(${target} OBJECT)
  # Each folder compiles as one unit, as do folders whose names are joined by a hyphen. The standard
  # headers would otherwise take half the build's time.
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${UNBESSEL_UNITY} UNITY_BUILD_MODE GROUP
    POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  foreach(unit ${ARGN})
    string(REPLACE "-" ";" folders ${unit})
    list(TRANSFORM folders APPEND /*.cpp)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folders})
    target_sources(${target} PRIVATE ${sources})
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${unit})
  endforeach()
  unbessel_target(${target})
  target_include_directories(${target}
    PUBLIC ${PROJECT_SOURCE_DIR}/include
    PRIVATE ${PROJECT_SOURCE_DIR}/tables)
  set_source_files_properties(api/names.cpp PROPERTIES COMPILE_DEFINITIONS UNBESSEL_VERSION="${PROJECT_VERSION}")
  # The bounds count roundings of doubles, so a parent project's -ffast-math must not reach them.
  # Nor may a product and a sum be fused, as compilers for Arm do by default.
  target_compile_options(${target} PRIVATE -fno-fast-math -ffp-contract=off -fno-math-errno $<$<CONFIG:Release>:-O2>)
  # A vector load of limbs that have just been stored one by one would stall.
  target_compile_options(${target} PRIVATE -fno-tree-slp-vectorize)
  # GCC takes every file of a unity build for a header.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  target_link_libraries(${target} PUBLIC Multiprecision::Multiprecision Threads::Threads)
endfunction()

# The validator uses the engines too. They must define no public name: a shared build holds them twice.
set(engines runtime-arithmetic-exact sums)
set(others elementary direct methods zeros-cache families rounding-api)
unbessel_core_objects(unbessel_engine_objects ${engines})
unbessel_core_objects(unbessel_objects ${others})
target_sources(unbessel_objects INTERFACE $<TARGET_OBJECTS:unbessel_engine_objects>)

# The core with its costly assertions and its test modes, which the tests of the core link.
if(UNBESSEL_CHECKS)
  add_library(unbessel_checked_objects ALIAS unbessel_objects)
elseif(BUILD_TESTING)
  unbessel_core_objects(unbessel_checked_objects ${engines} ${others})
  target_compile_definitions(unbessel_checked_objects PUBLIC UNBESSEL_CHECKS)
  set_target_properties(unbessel_checked_objects PROPERTIES EXCLUDE_FROM_ALL ON)
endif()

add_library(unbessel $<TARGET_OBJECTS:unbessel_engine_objects> $<TARGET_OBJECTS:unbessel_objects>)
unbessel_library(unbessel unbessel)
target_link_libraries(unbessel PUBLIC Multiprecision::Multiprecision PRIVATE Threads::Threads)
set_property(GLOBAL APPEND PROPERTY UNBESSEL_DEPENDENCIES Multiprecision)
unbessel_pkg_config(unbessel "${PROJECT_DESCRIPTION}" "-lunbessel -lmpc -lmpfr -lgmp ${cxx_library} -lm -pthread")
