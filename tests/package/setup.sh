#!/usr/bin/env bash
# What tools/packages.sh asks of each package manager. The managers here are stand-ins that have
# CMake and lack all else.  Usage: setup.sh SOURCE
set -euo pipefail
source=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset UNBESSEL_PACKAGES CONDA_PREFIX MAMBA_EXE CONDA_EXE

# MANAGER_PROGRAMS STATUS PATTERN [VARIABLE=VALUE...]  Only these programs are on the path.
expect() {
  local bin=$work/bin program output status=0
  rm -rf "$bin"
  mkdir "$bin"
  for program in awk env getconf; do ln -s "$(command -v $program)" "$bin"; done
  for program in $1 sudo; do
    case $program in
      sudo) echo 'exec "$@"' ;;
      rpm) echo '[ "$3" = cmake ]' ;;
      *) echo "if [ \$1 = list ]; then [ \$3 = cmake ]; else echo $program \"\$@\" >>'$work/asked'; exit \$FAIL; fi" ;;
    esac | { echo '#!/bin/sh'; cat; } >"$bin/$program"
    chmod +x "$bin/$program"
  done
  : >"$work/asked"
  output=$(env PATH="$bin" FAIL=0 "${@:4}" "$BASH" -euc \
    'source "$0"; need g++ cmake libmpc-dev nlohmann-json3-dev python3-dev python3-venv zsh' \
    "$source/tools/packages.sh" 2>&1) || status=$?
  output+=$'\n'$(<"$work/asked")
  [[ $status == "$2" && $output == $3 ]] || { echo "With '$1' the status is $status: $output" >&2; exit 1; }
}

mkdir -p "$work/env/conda-meta"
touch "$work/env/conda-meta/cmake-4.0.0-h0_0.json" "$work/env/conda-meta/python-dateutil-2.9-h0_0.json"
expect 'dnf rpm brew' 0 '*dnf install -y -q gcc-c++ libmpc-devel json-devel python3-devel python3 zsh'
expect 'dnf rpm' 1 '*Please install these packages with dnf: gcc-c++ *' FAIL=1
expect brew 0 '*brew install -q libmpc nlohmann-json python zsh' CONDA_PREFIX="$work/env"
expect mamba 0 "*mamba install -y -p $work/env * conda-forge *xx mpc nlohmann_json python zsh" CONDA_PREFIX="$work/env"
expect 'conda brew' 0 '*conda create * cmake mpc *' CONDA_PREFIX="$work/new" UNBESSEL_PACKAGES=conda
expect '' 1 '*needs micromamba, mamba or conda*' CONDA_PREFIX="$work/env"
expect '' 1 "*Debian's names): g++ cmake libmpc-dev *"
expect brew 1 'UNBESSEL_PACKAGES is apt, *' UNBESSEL_PACKAGES=pacman
