find_package(Python REQUIRED COMPONENTS Interpreter)

function(python_test name)
  unbessel_command_test(python_${name} python ${Python_EXECUTABLE} -m ${ARGN})
  set_tests_properties(python_${name} PROPERTIES WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} ENVIRONMENT
    "PYTHONPATH=${PROJECT_BINARY_DIR}/python;MYPY_CACHE_DIR=${CMAKE_CURRENT_BINARY_DIR}/mypy;RUFF_NO_CACHE=true")
endfunction()

python_test(tests pytest -q -p no:cacheprovider)
python_test(ruff ruff check)
python_test(format ruff format --check)
python_test(mypy mypy)
