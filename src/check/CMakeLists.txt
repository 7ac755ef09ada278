# The validator's part of the library that src/table defines.
if(NOT TARGET unbessel-reference)
  return()
endif()

unbessel_reference_objects(unbessel_check_objects callable.cpp child.cpp hunt.cpp measure.cpp
  patches.cpp plot.cpp results_file.cpp screen.cpp subject.cpp sweep.cpp tally.cpp)
# A shared core hides the Taylor engine, which the patches use.
if(BUILD_SHARED_LIBS)
  target_sources(unbessel-reference PRIVATE $<TARGET_OBJECTS:unbessel_engine_objects>)
  target_sources(unbessel_check_objects INTERFACE $<TARGET_OBJECTS:unbessel_engine_objects>)
endif()
target_sources(unbessel_cold_objects PRIVATE charts.cpp domain.cpp examine.cpp library.cpp merge.cpp
  record.cpp report_html.cpp report_json.cpp report_text.cpp shard_state.cpp wording.cpp)
unbessel_reference_name(check "The validator of fixed-precision Bessel functions")
