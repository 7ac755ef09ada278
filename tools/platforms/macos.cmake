# The toolchain of macos.sh, which compiles and cannot link. ZIG is the folder of the ziglang package,
# and NATIVE is the unbessel command of this machine.
set(CMAKE_SYSTEM_NAME Darwin)
set(CMAKE_SYSTEM_PROCESSOR arm64)
set(CMAKE_TRY_COMPILE_PLATFORM_VARIABLES ZIG NATIVE)
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)

# `zig c++` would hide which parts of libc++ an older macOS lacks, so Clang is called directly.
# DISABLE_INLINE keeps PARI's x86 assembly out.
set(target "-target arm64-apple-macos14 -nostdinc")
set(c_headers "-isystem ${ZIG}/lib/include -isystem ${ZIG}/lib/libc/include/any-macos-any")
set(CMAKE_C_COMPILER ${ZIG}/zig clang)
set(CMAKE_CXX_COMPILER ${ZIG}/zig clang)
set(CMAKE_C_FLAGS_INIT "${target} ${c_headers}")
set(CMAKE_CXX_FLAGS_INIT "${target} -isystem ${ZIG}/lib/libcxx/include -isystem ${ZIG}/lib/libcxxabi/include \
${c_headers} -D_LIBCPP_ABI_VERSION=1 -D_LIBCPP_ABI_NAMESPACE=__1 -D_LIBCPP_PSTL_BACKEND_SERIAL \
-D_LIBCPP_HARDENING_MODE=_LIBCPP_HARDENING_MODE_NONE -DDISABLE_INLINE -ferror-limit=0")

# The libraries that CMake finds are those for Linux, and every link only makes an empty file.
set(CMAKE_USER_MAKE_RULES_OVERRIDE ${CMAKE_CURRENT_LIST_DIR}/no-link.cmake)
set(CMAKE_INSTALL_NAME_TOOL true)
set(CMAKE_AR ar)
set(CMAKE_RANLIB true)
# Some tests include tables that the command writes during the build.
set(CMAKE_CROSSCOMPILING_EMULATOR sh -c "shift && exec \"$0\" \"$@\"" ${NATIVE})
