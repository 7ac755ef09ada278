#!/usr/bin/env bash
# Runs the examples of some pages against an installed copy, in the current folder.
# Usage: examples.sh PAGES...
# A `cpp` or `c` block is a whole program, and the `text` block after it is what it prints.
# In a `console` block the lines after each "$ " are what that command prints.
set -euo pipefail

awk '
  /^```(cpp|c|console)$/ { kind = substr($0, 4); name = sprintf("example%02d", ++count); file = name "." kind; next }
  /^```text$/ && awaited { file = name ".expected"; awaited = 0; next }
  /^```/ { awaited = file ~ /\.(cpp|c)$/; file = ""; next }
  file ~ /console$/ { if (sub(/^\$ /, "")) print > (name ".sh"); else print > (name ".expected"); next }
  file != "" { print > file }
' "$@"

count=0
for example in example*.{cpp,c,sh}; do
  case $example in
    *.cpp) g++ -std=c++20 "$example" $(pkg-config --cflags --libs unbessel) -o program && ./program ;;
    *.c) gcc -std=c99 "$example" $(pkg-config --cflags --libs unbessel) -o program && ./program ;;
    *.sh) bash "$example" 2>&1 || true ;;
  esac | diff -u "${example%.*}.expected" - || { cat "$example"; exit 1; }
  count=$((count + 1))
done
((count >= 6))
