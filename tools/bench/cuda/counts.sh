#!/bin/sh
# For each kernel of counts.cu: the arithmetic on its path for 0 < x <= 8 in the PTX.
# A fused multiply-add counts once in each column, as in Tumakov's tables.
# usage: counts.sh NVCC OUTPUT-FOLDER [NVCC-FLAG...]
set -eu
nvcc=$1 folder=$2
shift 2
"$nvcc" -std=c++20 -arch=sm_75 "$@" -ptx "$(dirname "$0")/counts.cu" -o "$folder/counts.ptx"

echo '| kernel | multiplications | additions | total | arithmetic instructions |'
echo '|---|---|---|---|---|'
awk '
  # Follows the branches that compare with 8. A path that depends on anything else has no count.
  function walk(    at, word, products, sums, fused, holds) {
    for (at = 1; at <= lines; at++) {
      split(code[at], word, /[ \t,;]+/)
      if (word[2] ~ /^mul\..*f(32|64)$/) products++
      if (word[2] ~ /^(add|sub)\..*f(32|64)$/) sums++
      if (word[2] ~ /^fma\./) fused++
      if (word[2] ~ /^setp\.[gl]/ && word[5] ~ /^(0f41000000|0d4020000000000000)$/) {
        holds["@" word[3]] = word[2] ~ /^setp\.l/
      }
      if (word[2] ~ /^call/ || (word[2] ~ /^@/ && !(word[2] in holds))) return "| | | |"
      if (word[2] ~ /^@/ && holds[word[2]]) at = label[word[4] ":"]
      if (word[2] ~ /^bra/) at = label[word[3] ":"]
      if (word[2] == "ret") break
    }
    return sprintf("| %d | %d | %d | %d", products + fused, sums + fused,
      products + sums + 2 * fused, products + sums + fused)
  }
  /\.entry / { kernel = $3; sub(/\(.*/, "", kernel); lines = 0; inside = 1 }
  inside { code[++lines] = $0; if ($1 ~ /:$/) label[$1] = lines }
  inside && /^}/ { inside = 0; print "|", kernel, walk(), "|" }
' "$folder/counts.ptx"
