#!/usr/bin/env bash
# Installs what the tests need, builds everything in build/test, and runs them. Arguments go to CMake.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
source "$root/tools/packages.sh"

need "${build_packages[@]}" "${test_packages[@]}"
need_arb
need_python "$root/build/venv" "$root/tests/python/requirements.txt"
cmake -S "$root" -B "$root/build/test" -DUNBESSEL_PYTHON=ON \
  -DPython_EXECUTABLE="$root/build/venv/bin/python" "$@"
cmake --build "$root/build/test" -j "$jobs"
ctest --test-dir "$root/build/test" -j "$jobs" --output-on-failure
