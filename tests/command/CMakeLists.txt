unbessel_command_test(command_eval command
  bash ${CMAKE_CURRENT_SOURCE_DIR}/eval.sh $<TARGET_FILE:unbessel_command>)
