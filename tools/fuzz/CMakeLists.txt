# One libFuzzer target for each parser; docs/formats.md tells how to run them.
foreach(parser numbers ranges results manifests)
  set(target unbessel-fuzz-${parser})
  add_executable(${target} ${parser}.cpp entry.cpp)
  unbessel_target(${target})
  target_link_libraries(${target} PRIVATE unbessel_reference_internals)
  target_link_options(${target} PRIVATE -fsanitize=fuzzer)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${UNBESSEL_UNITY})
endforeach()
