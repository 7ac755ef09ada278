#!/usr/bin/env bash
# Compiles every C and C++ file for arm64 macOS, on Linux. Nothing is linked or run.
# Zig brings Clang, libc++ and the C headers of macOS; the other headers are conda-forge's.
source "$(dirname "$0")/common.sh"
build=$root/build/macos

need cmake ninja-build
need_newest "${newest_libraries[@]}" python3-dev
PYTHON=$newest/bin/python need_python "$build/venv" "$platforms/macos-requirements.txt"
zig=$("$build/venv/bin/python" -c 'import ziglang; print(ziglang.__path__[0])')
# This NumPy was configured on Linux, where that header has a shorter name.
numpy=$("$build/venv/bin/python" -c 'import numpy; print(numpy.get_include())')
[[ -e $numpy/endian.h ]] || echo '#include <machine/endian.h>' >"$numpy/endian.h"
native=$(native_command)

cmake -S "$root" -B "$build" -G Ninja --toolchain "$platforms/macos.cmake" -DZIG="$zig" -DNATIVE="$native" \
  -DCMAKE_PREFIX_PATH="$newest" -DCMAKE_BUILD_TYPE=None -DUNBESSEL_WERROR=ON -DUNBESSEL_CUDA=OFF \
  -DUNBESSEL_CHECKS=ON -DUNBESSEL_PYTHON=ON -DPython_EXECUTABLE="$build/venv/bin/python" >/dev/null
mapfile -t objects < <(ninja -C "$build" -t targets all | sed -n 's/\.o: .*/.o/p')
((${#objects[@]} > 0)) || fail "the build has nothing to compile"
ninja -C "$build" --quiet -k 0 -j "$jobs" "${objects[@]}"
echo "${#objects[@]} units compile for arm64 macOS. None was linked or run."
