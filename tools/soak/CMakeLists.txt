# The files that do not depend on which build of the core they are linked with.
add_library(unbessel_soak_objects OBJECT boundaries.cpp call.cpp case.cpp claim.cpp edges.cpp
  identities.cpp large_order.cpp ledger.cpp main.cpp precisions.cpp reference.cpp supervisor.cpp
  verdict.cpp)
unbessel_target(unbessel_soak_objects)
target_link_libraries(unbessel_soak_objects PUBLIC unbessel_oracle)

function(unbessel_soak target core)
  add_executable(${target} kinds.cpp worker.cpp)
  unbessel_target(${target})
  target_link_libraries(${target} PRIVATE unbessel_soak_objects ${core})
  # Most of the time goes to Arb and the core, so more optimisation would only slow the build.
  foreach(part ${target} unbessel_soak_objects)
    target_compile_options(${part} PRIVATE -O1)
    set_target_properties(${part} PROPERTIES UNITY_BUILD ${UNBESSEL_UNITY} UNITY_BUILD_BATCH_SIZE 0)
  endforeach()
endfunction()

unbessel_soak(unbessel-soak unbessel::unbessel)
unbessel_soak(unbessel-soak-checked unbessel_checked_objects)
target_compile_definitions(unbessel-soak-checked PRIVATE UNBESSEL_SOAK_CHECKED)

unbessel_command_test(soak soak unbessel-soak --seed 1 --count 25000)
unbessel_command_test(soak_checked soak unbessel-soak-checked --seed 2 --count 8000)

