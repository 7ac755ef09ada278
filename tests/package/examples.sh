#!/usr/bin/env bash
# Runs the examples of some pages against an installed copy, in the current folder.
# Usage: examples.sh PAGES...
# A `cpp` or `c` block is a whole program. A `text` block right after it is what it prints.
# In a `console` block the lines after each "$ " are what that command prints.
# A block after the line <!-- file NAME --> is only saved under that name, for those commands.
set -euo pipefail
shopt -s nullglob

awk '
  /^<!-- file [^ ]+ -->$/ { saved = $3; next }
  /^```./ && saved { file = saved; saved = ""; awaited = 0; next }
  /^```(cpp|c|console)$/ { kind = substr($0, 4); name = sprintf("example%03d", ++count); file = name "." kind; next }
  /^```text$/ && awaited { file = name ".expected"; awaited = 0; next }
  /^```/ { awaited = file ~ /^example.*\.(cpp|c)$/; file = ""; next }
  file ~ /console$/ { if (sub(/^\$ /, "")) print > (name ".sh"); else print > (name ".expected"); next }
  file != "" { print > file; next }
  NF { awaited = 0 }
' "$@"

read -ra flags <<<"$(pkg-config --cflags --libs unbessel unbessel-fast)"
count=0
for example in example*.{cpp,c,sh}; do
  expected=${example%.*}.expected
  case $example in
    *.cpp) g++ -std=c++20 "$example" "${flags[@]}" -o program && ./program ;;
    *.c) gcc -std=c99 "$example" "${flags[@]}" -o program && ./program ;;
    *.sh) touch "$expected" && bash "$example" 2>&1 || true ;;
  esac >printed || { cat "$example"; exit 1; }
  [[ ! -e $expected ]] || diff -u "$expected" printed || { cat "$example"; exit 1; }
  count=$((count + 1))
done
((count >= 6))
