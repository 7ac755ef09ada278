foreach(mode installed fetched without_gmp)
  unbessel_command_test(package_${mode} package
    bash ${CMAKE_CURRENT_SOURCE_DIR}/run.sh ${mode} ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
endforeach()
unbessel_runnable(command unbessel_command)
foreach(script setup versions)
  unbessel_command_test(package_${script} package
    bash ${CMAKE_CURRENT_SOURCE_DIR}/${script}.sh ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR} ${command})
endforeach()
