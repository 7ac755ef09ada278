# shellcheck shell=bash disable=SC2034
# Sourced by the scripts beside it, each of which tries the project on one other platform.
set -euo pipefail
platforms=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(cd "$platforms/../.." && pwd)
source "$root/tools/packages.sh"

fail() {
  echo "$(basename "$0"): $*" >&2
  exit 1
}

# Prints the path of the command for this machine. It is built unless UNBESSEL_NATIVE names one.
native_command() {
  if [[ -z ${UNBESSEL_NATIVE:-} ]]; then "$root/tools/run.sh" --version >&2 || return; fi
  realpath -e "${UNBESSEL_NATIVE:-$root/build/command/bin/unbessel}"
}

# Installs conda-forge's newest releases of these packages in an environment that nothing else uses.
newest=$root/build/conda-forge
need_newest() { UNBESSEL_PACKAGES=conda CONDA_PREFIX=$newest need "$@"; }
newest_libraries=(libgmp-dev libmpfr-dev libmpc-dev libcli11-dev libfmt-dev nlohmann-json3-dev libhwy-dev
  libgtest-dev libboost-dev libgsl-dev libpari-dev libflint-dev)

# NAME [--quick]  Sets `build` and `is_quick`.
choose_part() {
  build=$root/build/$1
  case ${*:2} in
    '') is_quick=false ;;
    --quick) is_quick=true ;;
    *) fail "the only option is --quick" ;;
  esac
}

# With the checks on in the library, the core is compiled once and not twice.
common_options=(-DUNBESSEL_WERROR=ON -DUNBESSEL_CUDA=OFF -DUNBESSEL_CHECKS=ON)
build_targets() { ninja -C "$build" --quiet -k 0 -j "$jobs" "$@"; }
run_tests() { ctest --test-dir "$build" -j "$jobs" --output-on-failure --no-tests=error "$@"; }
# These tests build outside programs with the system's own compilers and libraries.
without_outside_programs=(-E '^(package_(installed|fetched|without_gmp)|released_programs)$')
