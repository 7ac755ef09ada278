#!/usr/bin/env bash
# A library still exports every symbol of the releases.  Usage: symbols.sh LIBRARY LIST
# What later releases added is in files beside the list, whose names end in their versions.
set -euo pipefail
export LC_ALL=C
shopt -s nullglob
library=$1 list=$2

exported() {
  if [[ $library == *.a ]]; then
    # These are the symbols that a shared library of the same objects can export.
    readelf -Ws "$library" | awk '$5 != "LOCAL" && $6 == "DEFAULT" && $7 != "UND" { print $8 }'
  else
    # A program also asks for the version of a symbol.
    nm -D --defined-only "$library" | awk 'sub(/@@?UNBESSEL_0$/, "", $3) { print $3 }'
  fi
}

[[ -s $list ]]
missing=$(exported | sort -u | comm -13 - <(sort -u "$list" "${list%.txt}"-[0-9]*.txt) | c++filt)
[[ -z $missing ]] || { printf '%s no longer exports:\n%s\n' "$library" "$missing" >&2; exit 1; }
