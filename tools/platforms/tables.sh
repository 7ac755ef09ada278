#!/usr/bin/env bash
# Writes tables that must have the same bytes on every machine into the current folder. They cover
# each way to choose points, each type and each format.  Usage: tables.sh COMMAND
set -euo pipefail
unbessel=$1
table() { "$unbessel" table "${@:2}" --output "$1" --threads 1; }

table grid.csv j,y,i,k --orders 0,1/3,40 --args 0.5:60:7 --digits 30
table plane.tsv h1,k,airy_ai,struve_h --orders 2.5 --args -6-4i:6+4i:6+4i --digits 20 --format tsv
table drawn.json j,ber,j_ratio --orders 1 --args log:1e-3:1e3:5,random:0:50:5,lograndom:1:1e9:5 --seed 7 --format json
table zeros.md j_zero,airy_bi_zero --orders 2 --args 1:3,1e6 --decimals 12 --wide
table large.jsonl j,y --orders 1e6 --args 999000,1e6,2e6 --digits 20
table long.csv j,k --orders 1 --args 3.5,1/3 --digits 30000
table rows.npy j,y --orders 0:1 --args 0:3:0.7 --format npy
table rows.hpp j --args 0:3:0.7 --type float128
table rows.ipp y --args 1:3 --digits 40
for type in half bfloat16 float double float80 float128; do
  table "$type.csv" j,i --orders 1 --args 1e-4,0.1,2.4,11.5 --type "$type"
done

# The hard points come from elementary functions of the order, in which C libraries differ.
table hard-turning.csv i --orders 2:12 --args 0.9:9 --hard
table hard-zeros.csv j --orders 5 --args 5:1e17 --hard
table hard-airy.csv airy_bi --args 1:100 --hard
table hard-plane.csv i --orders 5 --args 1+3i:3+7i --hard
