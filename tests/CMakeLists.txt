# Arb as an oracle, and random calls. Its users bring the core, as a library or as objects.
add_library(unbessel_oracle STATIC support/sample.cpp support/oracle.cpp support/judge.cpp)
unbessel_target(unbessel_oracle)
target_include_directories(unbessel_oracle PUBLIC . ${PROJECT_SOURCE_DIR}/include)
target_compile_options(unbessel_oracle PRIVATE -O0)
target_link_libraries(unbessel_oracle PUBLIC Arb::Arb)
set_target_properties(unbessel_oracle PROPERTIES UNITY_BUILD ${UNBESSEL_UNITY})

# The tests of the core mirror its folders, and each folder compiles as one unit.
unbessel_test(core_test LIBRARIES unbessel_oracle unbessel_checked_objects)
set_target_properties(core_test PROPERTIES UNITY_BUILD ${UNBESSEL_UNITY} UNITY_BUILD_MODE GROUP)
target_compile_definitions(core_test PRIVATE UNBESSEL_IS_RELEASE=$<CONFIG:Release>)
foreach(folder catalog runtime arithmetic exact sums elementary direct methods zeros cache families rounding api)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  target_sources(core_test PRIVATE ${sources})
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${folder})
endforeach()

# A static variable with a constructor can hang a child that was forked during that constructor.
unbessel_command_test(core_has_no_guarded_static core sh -c
  "symbols=$(\"$0\" -u \"$1\") && echo \"$symbols\" | grep -q gmpn_ && ! echo \"$symbols\" | grep cxa_guard"
  ${CMAKE_NM} $<TARGET_FILE:unbessel>)

# Boost's float128 needs libquadmath and GNU extensions.
find_package(Boost REQUIRED)
include(CheckCXXSourceCompiles)
set(CMAKE_REQUIRED_LIBRARIES quadmath)
check_cxx_source_compiles("#include <quadmath.h>\nint main(int n, char**) { return sqrtq(n) > 2; }" HAS_QUADMATH)
unset(CMAKE_REQUIRED_LIBRARIES)
add_library(unbessel_boost INTERFACE)
target_link_libraries(unbessel_boost INTERFACE Boost::boost unbessel::unbessel $<$<BOOL:${HAS_QUADMATH}>:quadmath>)
target_compile_definitions(unbessel_boost INTERFACE UNBESSEL_HAS_QUADMATH=$<BOOL:${HAS_QUADMATH}>)
unbessel_test(boost_test SOURCES boost/boost_test.cpp LIBRARIES unbessel_oracle unbessel_boost)
