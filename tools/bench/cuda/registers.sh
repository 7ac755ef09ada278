#!/bin/sh
# Prints the registers and the stack of each kernel in registers.cu, and the largest block that it can
# launch with. With a number in place of `all`, it takes only the 12 kernels of `rough`, and fails if
# one of them has more registers than that or spills.
# usage: registers.sh all|LIMIT NVCC OUTPUT-FOLDER [NVCC-FLAG...]
set -eu
limit=$1 nvcc=$2 here=$(dirname "$0")
output=$(mktemp "$3/registers.XXXXXX")
trap 'rm -f "$output" "$output.cubin"' EXIT
shift 3
if [ "$limit" = all ]; then set -- "$@" -DUNBESSEL_ALL_KERNELS; fi
"$nvcc" -std=c++20 "$@" -Xptxas -v -cubin "$here/registers.cu" -o "$output.cubin" 2> "$output" ||
  { cat "$output"; exit 1; }

echo '| kernel | registers | largest block | stack, bytes | spilled, bytes |'
echo '|---|---|---|---|---|'
awk -v limit="$limit" '
  # The symbol of a launcher holds the number of its function, which the header has the name of.
  FILENAME ~ /cuh$/ {
    if (/^};/) in_enum = 0
    if (in_enum) for (k = 1; k <= NF; k++) { sub(/,/, "", $k); names[count++] = $k }
    if (/^enum class Function/) in_enum = 1
    next
  }
  /Compiling entry function/ {
    split($0, quoted, "\047")
    kernel = quoted[2]
    if (match(kernel, /FunctionE[0-9]+E[fd]/)) {
      type = substr(kernel, RSTART + RLENGTH - 1, 1) == "f" ? "float" : "double"
      kernel = "launcher_" type "_" names[substr(kernel, RSTART + 9, RLENGTH - 11)]
    }
    spilled = 0
  }
  /bytes spill stores/ { spilled += $5 }
  /Used [0-9]+ registers/ {
    stack = match($0, /[0-9]+ bytes cumulative/) ? substr($0, RSTART, RLENGTH) + 0 : 0
    # Each quarter of a multiprocessor has 16,384 registers, and gives a thread a multiple of 8.
    block = 128 * int(512 / (8 * int(($5 + 7) / 8)))
    printf "| %s | %d | %d | %d | %d |\n", kernel, $5, (block > 1024 ? 1024 : block), stack, spilled
    kernels++
    if (limit != "all" && ($5 > limit + 0 || spilled > 0)) failed = failed " " kernel
  }
  END {
    if (limit != "all" && kernels != 12) failed = failed " (" kernels + 0 " kernels in place of 12)"
    if (failed != "") { print "over the limit:" failed; exit 1 }
  }
' "$here/../../../include/unbessel/cuda.cuh" "$output"
