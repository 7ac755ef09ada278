# Sourced by the scripts beside it: the Debian packages they need, and how to get them.

build_packages=(g++ make cmake libgmp-dev libmpfr-dev libmpc-dev libcli11-dev libfmt-dev
  nlohmann-json3-dev libhwy-dev)
test_packages=(clang gfortran git pkg-config parallel libgtest-dev libbenchmark-dev libboost-dev libgsl-dev
  libpari-dev libflint-dev locales)

is_installed() {
  [[ "$(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null)" == installed ]]
}

# Without dpkg, a package counts as there if its program runs or its header compiles.
is_usable() {
  local -A headers=([libgmp-dev]=gmpxx.h [libmpfr-dev]=mpfr.h [libmpc-dev]=mpc.h
    [libcli11-dev]=CLI/Version.hpp [libfmt-dev]=fmt/format.h [nlohmann-json3-dev]=nlohmann/json.hpp
    [libhwy-dev]=hwy/base.h [libgtest-dev]=gtest/gtest.h [libbenchmark-dev]=benchmark/benchmark.h
    [libboost-dev]=boost/version.hpp [libgsl-dev]=gsl/gsl_version.h [libpari-dev]=pari/pari.h
    [libflint-dev]=flint/flint.h)
  if [[ -n "${headers[$1]:-}" ]]; then
    echo "#include <${headers[$1]}>" | "${CXX:-c++}" -std=c++20 -E -x c++ - >/dev/null 2>&1
  elif [[ $1 == locales ]]; then
    command -v localedef >/dev/null
  else
    command -v "${1/g++/c++}" >/dev/null
  fi
}

# Installs those that are missing, or names them where there is no apt.
need() {
  local missing=() package check=is_usable as_root=()
  if command -v apt-get >/dev/null; then check=is_installed; fi
  for package in "$@"; do
    "$check" "$package" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  if ((EUID != 0)); then as_root=(sudo); fi
  if [[ $check == is_usable ]] || ! command -v "${as_root[0]:-true}" >/dev/null; then
    echo "Please install these packages (Debian's names): ${missing[*]}" >&2
    return 1
  fi
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# FLINT has Arb inside from version 3 on; before, Arb was a package of its own.
need_arb() {
  if command -v apt-get >/dev/null && [[ ! -e /usr/include/flint/acb.h ]]; then need libflint-arb-dev; fi
}

# FOLDER REQUIREMENTS  Makes a virtual environment there, with the packages that the file lists.
need_python() {
  local python=${PYTHON:-python3}
  if ! "$python" -c 'import ensurepip, os, sysconfig
os.stat(sysconfig.get_path("include") + "/Python.h")' 2>/dev/null; then
    need python3-dev python3-venv
  fi
  if cmp -s "$2" "$1/requirements.txt" && "$1/bin/python" -c '' 2>/dev/null; then return; fi
  echo "Installing Python packages in $1" >&2
  "$python" -m venv "$1"
  "$1/bin/python" -m pip install -q --no-compile --disable-pip-version-check -r "$2" >&2
  cp "$2" "$1/requirements.txt"
}

jobs=$(getconf _NPROCESSORS_ONLN)
