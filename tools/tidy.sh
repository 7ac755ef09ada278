#!/usr/bin/env bash
# Runs clang-tidy on all C and C++ code.  Usage: tidy.sh BUILD_FOLDER, configured with the tests.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
build=$(cd "$1" && pwd)
source "$root/tools/packages.sh"

# Boost's float128 needs quadmath.h, which only GCC has.
tidy=(clang-tidy --quiet "--config-file=$root/.clang-tidy" --extra-arg=-Wno-everything
  "--extra-arg=-idirafter$(gcc -print-file-name=include)")
sed -n 's/^ *"file": "\(.*\)",\?$/\1/p' "$build/compile_commands.json" | grep -v '\.cu$' | sort -u |
  xargs -d '\n' -P "$jobs" -n 1 "${tidy[@]}" -p "$build" 2>&1 | { grep -v 'warnings\? generated' || true; }

# What that build leaves out: the outside programs and libFuzzer's entry.
cd "$root"
"${tidy[@]}" tests/package/user/main.c -- -Iinclude 2>/dev/null
printf '%s\n' tests/package/user/*.cpp tools/fuzz/entry.cpp |
  xargs -d '\n' -P "$jobs" -I {} "${tidy[@]}" {} -- -std=c++20 -Iinclude -Isrc 2>/dev/null
