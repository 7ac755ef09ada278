# Replaces CMake's rules for linking: see macos.cmake.
list(APPEND CMAKE_FIND_LIBRARY_SUFFIXES .so)
foreach(language C CXX)
  foreach(rule LINK_EXECUTABLE CREATE_SHARED_LIBRARY CREATE_SHARED_MODULE)
    set(CMAKE_${language}_${rule} "<CMAKE_COMMAND> -E touch <TARGET>")
  endforeach()
endforeach()
