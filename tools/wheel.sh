#!/usr/bin/env bash
# Makes the source archive and a repaired wheel in dist/. Then installs each of them, and a git URL of
# the last commit, in clean virtual environments away from the checkout, and tries them.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
source "$root/tools/packages.sh"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset PYTHONPATH
export PIP_DISABLE_PIP_VERSION_CHECK=1 PIP_NO_CACHE_DIR=1

need "${build_packages[@]}" git
printf '%s\n' auditwheel build nanobind patchelf >tools.txt
need_python "$work/tools" tools.txt

# The wheel holds copies of the first four as shared libraries, and code of the others.
mkdir licenses
for package in libgmp-dev libmpfr-dev libmpc-dev libfmt-dev libcli11-dev nlohmann-json3-dev libhwy-dev; do
  cp "/usr/share/doc/$package/copyright" "licenses/${package%-dev}.txt"
done
cp /usr/share/common-licenses/{GPL-2,GPL-3,LGPL-3,Apache-2.0} licenses
cp "$(find tools -path '*/nanobind-*.dist-info/*' -name LICENSE)" licenses/nanobind.txt
dpkg-query -W -f 'The source of ${source:Package} is its package of version ${source:Version}.\n' \
  libgmp-dev libmpfr-dev libmpc-dev >licenses/SOURCES.txt
(source /etc/os-release && echo "Those are packages of $PRETTY_NAME.") >>licenses/SOURCES.txt

tools/bin/python -m build --sdist --outdir made "$root" >/dev/null
tools/bin/python -m pip wheel -q --no-deps --wheel-dir plain made/*.tar.gz \
  --config-settings "cmake.define.UNBESSEL_WHEEL_LICENSES=$work/licenses"
PATH=$work/tools/bin:$PATH auditwheel repair --wheel-dir made plain/*.whl 2>repair.log ||
  { cat repair.log; exit 1; }

# NAME REQUIREMENT
try() {
  # J0(40.05), from Arb.
  local want=1.0623310686670086880879369462963781634264922372812e-03 got
  "${PYTHON:-python3}" -m venv "$1"
  "$1/bin/python" -m pip install -q --no-compile "$2"
  for got in "$("$1/bin/python" -c 'import unbessel; print(unbessel.bessel_j(0, "40.05", digits=50))')" \
    "$("$1/bin/unbessel" eval j 0 40.05 --digits 50)"; do
    [[ $got == "$want" ]] || { echo "The $1 printed $got" >&2; exit 1; }
  done
  echo "The $1 prints $got"
}
try wheel made/*.whl
wheel/bin/python -m pip install -q --no-compile gmpy2 python-flint
for order in "unbessel gmpy2 flint" "flint gmpy2 unbessel"; do
  wheel/bin/python "$root/tests/python/repaired_wheel.py" $order
done
try archive made/*.tar.gz
try repository "git+file://$root@$(git -C "$root" rev-parse HEAD)"

mkdir -p "$root/dist"
cp -v made/* "$root/dist"
