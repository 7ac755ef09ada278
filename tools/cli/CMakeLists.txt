find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(unbessel_command ${sources})
unbessel_target(unbessel_command)
target_compile_options(unbessel_command PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(unbessel_command PRIVATE unbessel-reference CLI11::CLI11 fmt::fmt)
# CLI11 is slow to compile, so the one file that includes it is a unit of its own.
set_source_files_properties(main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
file(RELATIVE_PATH to_libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(unbessel_command PROPERTIES
  UNITY_BUILD ${UNBESSEL_UNITY} UNITY_BUILD_BATCH_SIZE 0
  OUTPUT_NAME unbessel INSTALL_RPATH "${own_folder}/${to_libraries}")
install(TARGETS unbessel_command)

# The command writes its own manual page and completion scripts, so the build must be able to run it.
if(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
  message(STATUS "The manual page and the completion scripts are left out: the command cannot run here")
  return()
endif()

# The command's output for the further arguments, installed as `file` in `folder`.
function(command_writes folder file)
  add_custom_command(OUTPUT ${file} DEPENDS unbessel_command VERBATIM
    COMMAND unbessel_command ${ARGN} > ${file})
  set(written ${written} ${file} PARENT_SCOPE)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${file} DESTINATION ${folder})
endfunction()
command_writes(${CMAKE_INSTALL_MANDIR}/man1 unbessel.1 man)
command_writes(${CMAKE_INSTALL_DATADIR}/bash-completion/completions unbessel.bash completion bash)
command_writes(${CMAKE_INSTALL_DATADIR}/zsh/site-functions _unbessel completion zsh)
command_writes(${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d unbessel.fish completion fish)
add_custom_target(unbessel_command_files ALL DEPENDS ${written})
