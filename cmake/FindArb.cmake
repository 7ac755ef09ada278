# Finds Arb, the tests' oracle, inside FLINT 3 or beside FLINT 2, as the target Arb::Arb.
# Either way its headers are included without a folder: <acb_hypgeom.h>.
include(FindPackageHandleStandardArgs)

set(UNBESSEL_FLINT_PREFIX "" CACHE PATH "Where FLINT 3 is installed, for the benchmarks and the tests")
if(UNBESSEL_FLINT_PREFIX)
  find_path(ARB_INCLUDE_DIR acb_hypgeom.h PATHS ${UNBESSEL_FLINT_PREFIX}/include/flint NO_DEFAULT_PATH REQUIRED)
  find_library(FLINT_LIBRARY flint PATHS ${UNBESSEL_FLINT_PREFIX}/lib NO_DEFAULT_PATH REQUIRED)
endif()
find_path(ARB_INCLUDE_DIR acb_hypgeom.h PATH_SUFFIXES flint arb)
find_library(FLINT_LIBRARY flint)
set(arb_libraries ${FLINT_LIBRARY})
set(arb_includes ${ARB_INCLUDE_DIR})
if(ARB_INCLUDE_DIR MATCHES "/flint$")
  cmake_path(GET ARB_INCLUDE_DIR PARENT_PATH flint_parent)
  list(APPEND arb_includes ${flint_parent})
  set(ARB_LIBRARY ${FLINT_LIBRARY})
else()
  find_library(ARB_LIBRARY NAMES flint-arb arb)
  list(PREPEND arb_libraries ${ARB_LIBRARY})
endif()

find_package_handle_standard_args(Arb REQUIRED_VARS ARB_LIBRARY FLINT_LIBRARY ARB_INCLUDE_DIR
  REASON_FAILURE_MESSAGE
  "The tests need FLINT 3 or Arb (Debian: libflint-arb-dev). -DBUILD_TESTING=OFF builds without.")

if(Arb_FOUND AND NOT TARGET Arb::Arb)
  add_library(Arb::Arb INTERFACE IMPORTED)
  # FLINT 3 declares its conversions from and to GMP and MPFR only if their headers come first.
  set_target_properties(Arb::Arb PROPERTIES
    INTERFACE_COMPILE_OPTIONS "$<$<COMPILE_LANGUAGE:CXX>:SHELL:-include mpfr.h>"
    INTERFACE_INCLUDE_DIRECTORIES "${arb_includes}"
    INTERFACE_LINK_LIBRARIES "${arb_libraries};Multiprecision::Multiprecision")
endif()
