# The library of src/files, src/reference, src/table and src/check. Tables and the validator share
# the first two, so one library holds all four and keeps those two hidden. Its users know it as
# unbessel::table and unbessel::check.
if(UNBESSEL_COMMAND)
  set(need REQUIRED)
else()
  set(need QUIET)
endif()
find_package(fmt ${need})
find_package(nlohmann_json ${need})
if(NOT fmt_FOUND OR NOT nlohmann_json_FOUND)
  message(STATUS "No fmt or nlohmann-json, so unbessel::table and unbessel::check are not built")
  return()
endif()

# Tests and fuzz targets link this in place of the library, to reach its hidden names.
add_library(unbessel_reference_internals INTERFACE)
target_link_libraries(unbessel_reference_internals INTERFACE
  unbessel::unbessel unbessel::fast fmt::fmt Threads::Threads ${CMAKE_DL_LIBS})

add_library(unbessel-reference)
unbessel_library(unbessel-reference reference)
target_link_libraries(unbessel-reference
  PUBLIC unbessel::unbessel PRIVATE unbessel::fast fmt::fmt Threads::Threads ${CMAKE_DL_LIBS})

function(unbessel_reference_adopt objects)
  target_sources(unbessel-reference PRIVATE $<TARGET_OBJECTS:${objects}>)
  target_sources(unbessel_reference_internals INTERFACE $<TARGET_OBJECTS:${objects}>)
endfunction()

# Sources of the library that compile as one unit. A release build optimises them at `level`.
function(unbessel_reference_unit target level)
  add_library(${target} OBJECT ${ARGN})
  unbessel_target(${target})
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${UNBESSEL_UNITY} UNITY_BUILD_BATCH_SIZE 0
    POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  # Points are chosen in doubles, so each operation must round alike on every machine.
  target_compile_options(${target} PRIVATE -fno-fast-math -ffp-contract=off -fno-math-errno
    $<$<CONFIG:Release>:${level}> $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  target_link_libraries(${target} PUBLIC unbessel::unbessel fmt::fmt)
  unbessel_reference_adopt(${target})
endfunction()

function(unbessel_reference_name name description)
  add_library(unbessel-${name} INTERFACE)
  add_library(unbessel::${name} ALIAS unbessel-${name})
  set_target_properties(unbessel-${name} PROPERTIES EXPORT_NAME ${name})
  target_link_libraries(unbessel-${name} INTERFACE unbessel-reference)
  install(TARGETS unbessel-${name} EXPORT unbessel-targets)
  unbessel_pkg_config(unbessel-${name} "${description}"
    "-lunbessel-reference -lunbessel-fast -lunbessel -lfmt -lmpc -lmpfr -lgmp -ldl -pthread")
endfunction()

# These mostly run once for a file or a block, and hold all uses of nlohmann-json, which is slow to
# compile. They form one lightly optimised unit.
set(cold_sources
  files/columns files/file files/header files/headings files/json_fields files/message files/plan
  files/records files/survey
  reference/hard reference/hard_plane reference/shards
  table/manifest table/merge table/output table/point_list table/recompute table/verify table/write
  check/baseline check/charts check/combine check/domain check/examine check/library check/merge
  check/record check/report_html check/report_json check/report_text check/shard_state check/wording)
list(TRANSFORM cold_sources REPLACE ".+" "${PROJECT_SOURCE_DIR}/src/\\0.cpp")
unbessel_reference_unit(unbessel_cold_objects -O1 ${cold_sources})
target_link_libraries(unbessel_cold_objects PRIVATE nlohmann_json::nlohmann_json)

foreach(folder files reference table check)
  file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/${folder}/*.cpp)
  list(REMOVE_ITEM sources ${cold_sources})
  unbessel_reference_unit(unbessel_${folder}_objects -O2 ${sources})
endforeach()

if(BUILD_SHARED_LIBS)
  # A shared core hides the Taylor engine, which the validator's patches use.
  unbessel_reference_adopt(unbessel_engine_objects)
else()
  set_property(GLOBAL APPEND PROPERTY UNBESSEL_DEPENDENCIES fmt)
endif()
unbessel_reference_name(table "Reference tables of Bessel functions")
unbessel_reference_name(check "The validator of fixed-precision Bessel functions")
