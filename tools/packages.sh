# shellcheck shell=bash disable=SC2034
# Sourced by the other scripts: the packages that they need, and how to get them. The scripts name
# packages as Debian does. This file keeps to bash 3.2, which is what macOS has.

build_packages=(g++ make cmake libgmp-dev libmpfr-dev libmpc-dev libcli11-dev libfmt-dev
  nlohmann-json3-dev libhwy-dev)
test_packages=(clang gfortran git pkg-config parallel libgtest-dev libboost-dev libgsl-dev
  libpari-dev libflint-dev locales)

# The names under each package manager, and a header or a program that shows that the package is
# there. A dash means that the system brings it along. A package without a row has one name everywhere.
package_names='
apt                 dnf                  brew           conda             none
g++                 gcc-c++              -              gxx               c++
make                make                 -              make              make
libgmp-dev          gmp-devel            gmp            gmp               gmpxx.h
libmpfr-dev         mpfr-devel           mpfr           mpfr              mpfr.h
libmpc-dev          libmpc-devel         libmpc         mpc               mpc.h
libcli11-dev        cli11-devel          cli11          cli11             CLI/Version.hpp
libfmt-dev          fmt-devel            fmt            fmt               fmt/format.h
nlohmann-json3-dev  json-devel           nlohmann-json  nlohmann_json     nlohmann/json.hpp
libhwy-dev          highway-devel        highway        libhwy            hwy/base.h
clang               clang                -              clangxx           clang
clang-format        clang-tools-extra    clang-format   clang-format      clang-format
clang-tidy          clang-tools-extra    llvm           clang-tools       clang-tidy
gfortran            gcc-gfortran         gcc            gfortran          gfortran
nodejs              nodejs               node           nodejs            node
git                 git-core             -              git               git
pkg-config          pkgconf-pkg-config   pkgconf        pkg-config        pkg-config
ninja-build         ninja-build          ninja          ninja             ninja
libgtest-dev        gtest-devel          googletest     gtest             gtest/gtest.h
libboost-dev        boost-devel          boost          libboost-headers  boost/version.hpp
libgsl-dev          gsl-devel            gsl            gsl               gsl/gsl_version.h
libpari-dev         pari-devel           pari           pari              pari/pari.h
libflint-dev        flint-devel          flint          libflint          flint/flint.h
locales             glibc-locale-source  -              -                 localedef
python3-dev         python3-devel        python         python            python3-config
python3-venv        python3              python         python            python3
'

has() { command -v "$1" >/dev/null; }

# UNBESSEL_PACKAGES chooses the manager. Otherwise the system's own comes before an active conda environment.
package_manager() {
  if [[ -n ${UNBESSEL_PACKAGES:-} ]]; then echo "$UNBESSEL_PACKAGES"
  elif has apt-get; then echo apt
  elif has dnf; then echo dnf
  elif has brew; then echo brew
  elif [[ -n ${CONDA_PREFIX:-} ]]; then echo conda
  else echo none
  fi
}

# MANAGER PACKAGE
name_under() {
  # conda's GCC does not exist for macOS.
  if [[ $1 == conda && $2 == g++ && $OSTYPE == darwin* ]]; then set -- conda clang; fi
  awk -v manager="$1" -v name="$2" '
    NR == 2 { for (i = 1; i <= NF; ++i) if ($i == manager) column = i }
    NR > 2 && $1 == name { found = $column }
    END { print found == "" ? name : found }' <<<"$package_names"
}

# MANAGER NAME
is_installed() {
  case $1:$2 in
    *:-) ;;
    apt:*) [[ "$(dpkg-query -W -f '${db:Status-Status}' "$2" 2>/dev/null)" == installed ]] ;;
    dnf:*) rpm -q --whatprovides "$2" >/dev/null ;;
    brew:*) brew list --versions "$2" >/dev/null ;;
    conda:*) compgen -G "$CONDA_PREFIX/conda-meta/$2-[0-9]*.json" >/dev/null ;;
    none:*.h | none:*.hpp) echo "#include <$2>" | "${CXX:-c++}" -std=c++20 -E -x c++ - >/dev/null 2>&1 ;;
    none:*) has "$2" ;;
  esac
}

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Installs from conda-forge into CONDA_PREFIX, and makes that environment if it is not there.
conda_install() {
  local program verb=install log
  [[ -d $CONDA_PREFIX/conda-meta ]] || verb=create
  for program in "${MAMBA_EXE:-micromamba}" mamba "${CONDA_EXE:-conda}"; do
    has "$program" || continue
    log=$("$program" "$verb" -y -p "$CONDA_PREFIX" --override-channels -c conda-forge "$@" 2>&1) && return
    echo "$log"
    return 1
  done
  echo "This needs micromamba, mamba or conda."
  return 1
}

# MANAGER NAMES...
install_with() {
  case $1 in
    apt)
      as_root apt-get update -qq &&
        as_root env DEBIAN_FRONTEND=noninteractive \
          apt-get install -y -qq --no-install-recommends --no-remove "${@:2}" >/dev/null
      ;;
    dnf) as_root dnf install -y -q "${@:2}" ;;
    brew) brew install -q "${@:2}" ;;
    conda) conda_install "${@:2}" ;;
  esac
}

# Installs those of the packages that are missing, or names them if it cannot.
need() {
  local manager missing=() package name
  manager=$(package_manager)
  case $manager:${CONDA_PREFIX:-} in
    apt:* | dnf:* | brew:* | conda:?* | none:*) ;;
    *) echo "UNBESSEL_PACKAGES is apt, dnf, brew, none, or conda in an active environment." >&2; return 1 ;;
  esac
  for package in "$@"; do
    name=$(name_under "$manager" "$package")
    if is_installed "$manager" "$name"; then continue; fi
    if [[ $manager == none ]]; then name=$package; fi
    [[ " ${missing[*]:-} " == *" $name "* ]] || missing+=("$name")
  done
  ((${#missing[@]} > 0)) || return 0
  if [[ $manager == none ]]; then
    echo "Please install these packages (Debian's names): ${missing[*]}" >&2
    return 1
  fi
  echo "Installing with $manager: ${missing[*]}" >&2
  install_with "$manager" "${missing[@]}" >&2 && return
  echo "Please install these packages with $manager: ${missing[*]}" >&2
  return 1
}

# FLINT has Arb inside from version 3 on; before, Arb was a package of its own.
need_arb() {
  if [[ $(package_manager) == apt && ! -e /usr/include/flint/acb.h ]]; then need libflint-arb-dev; fi
}

# FOLDER REQUIREMENTS  Makes a virtual environment there, with the packages that the file lists.
need_python() {
  local python=${PYTHON:-python3}
  if ! "$python" -c 'import ensurepip, os, sysconfig
os.stat(sysconfig.get_path("include") + "/Python.h")' 2>/dev/null; then
    need python3-dev python3-venv
    hash -r
  fi
  if cmp -s "$2" "$1/requirements.txt" && "$1/bin/python" -c '' 2>/dev/null; then return; fi
  echo "Installing Python packages in $1" >&2
  "$python" -m venv "$1"
  "$1/bin/python" -m pip install -q --no-compile --disable-pip-version-check -r "$2" >&2
  cp "$2" "$1/requirements.txt"
}

# CMake does not look in a conda environment by itself.
if [[ $(package_manager) == conda ]]; then
  export CMAKE_PREFIX_PATH=${CONDA_PREFIX:-}${CMAKE_PREFIX_PATH:+:$CMAKE_PREFIX_PATH}
fi
jobs=${UNBESSEL_JOBS:-$(getconf _NPROCESSORS_ONLN)}
