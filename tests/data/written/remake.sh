#!/usr/bin/env bash
# Writes one small table into samples/, in many ways. It needs pandas, R and gfortran.
# The files there are from pandas 3.1.2, NumPy 2.4.6, R 4.2.2 and gfortran 12.2.0.
set -euo pipefail
cd "$(dirname "$0")/samples"
python3 ../by_python.py
Rscript ../by_r.R
gfortran ../by_fortran.f90 -o by_fortran
./by_fortran
rm by_fortran
