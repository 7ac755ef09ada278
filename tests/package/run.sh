#!/usr/bin/env bash
# Builds outside programs as users would.  Usage: run.sh installed|fetched|without_gmp SOURCE BUILD
set -euo pipefail
mode=$1 source=$2 build=$3
user=$source/tests/package/user
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# J0(7/2), from tests/data/papers.tsv.
expect() {
  local want=-3.8012773998726337738e-01 got
  if [[ $1 == *fast ]]; then want=-0.380127739987; fi
  got=$("$@")
  [[ $got == "$want" ]] || { echo "$* printed $got" >&2; exit 1; }
}

# FOLDER C_COMPILER CXX_COMPILER CMAKE_ARGUMENTS...
through_cmake() {
  cmake -S "$user" -B "$1" -DCMAKE_C_COMPILER="$2" -DCMAKE_CXX_COMPILER="$3" "${@:4}" >/dev/null
  cmake --build "$1" -j 2 >"$1.log" 2>&1 || { cat "$1.log"; exit 1; }
  for program in "$1"/from_*; do expect "$program"; done
}

# PREFIX C_COMPILER CXX_COMPILER
through_pkg_config() {
  PKG_CONFIG_PATH=$(dirname "$(find "$1" -name unbessel.pc)")
  export PKG_CONFIG_PATH LD_LIBRARY_PATH=$PKG_CONFIG_PATH/..
  "$2" -std=c99 -Wall -Wextra -Werror "$user/main.c" $(pkg-config --cflags --libs unbessel) -o by_c
  "$3" -std=c++20 -Wall -Wextra -Werror "$user/main.cpp" $(pkg-config --cflags --libs unbessel) -o by_cpp
  "$3" -std=c++20 "$user/fast.cpp" $(pkg-config --cflags --libs unbessel-fast) -o by_fast
  for program in ./by_*; do expect "$program"; done
}

make_repository() {
  mkdir repository
  tar -C "$source" -cf - CMakeLists.txt LICENSE cmake include src tables | tar -C repository -xf -
  git -C repository init -q -b main
  git -C repository add -A
  git -C repository -c user.name=test -c user.email=test@example.invalid commit -qm "The sources"
}

case $mode in
  installed)  # The package that CPack makes of this build, unpacked somewhere else.
    cpack --config "$build/CPackConfig.cmake" -B packed >/dev/null
    mkdir prefix
    tar -C prefix --strip-components=1 -xf packed/unbessel-*.tar.gz
    expect prefix/bin/unbessel eval j 0 7/2 --digits 20
    for file in man/man1/unbessel.1 bash-completion/completions/unbessel.bash zsh/site-functions/_unbessel \
      fish/vendor_completions.d/unbessel.fish; do
      grep -q unbessel "prefix/share/$file"
    done
    through_cmake with_gcc gcc g++ -DCMAKE_PREFIX_PATH="$work/prefix"
    expect with_gcc/from_reference
    cmake -S "$user" -B without_fmt -DCMAKE_PREFIX_PATH="$work/prefix" -DCMAKE_DISABLE_FIND_PACKAGE_fmt=ON >/dev/null
    through_pkg_config "$work/prefix" clang clang++
    # The examples of the pages that are left out need more libraries, and have tests of their own.
    pages=("$source/README.md")
    for page in "$source"/docs/{,*/}*.md; do
      [[ $page =~ /docs/(tables|validator|fixed-precision-cuda)\.md$ ]] || pages+=("$page")
    done
    PATH=$work/prefix/bin:$PATH bash "$source/tests/package/examples.sh" "${pages[@]}"
    ;;
  fetched)  # Shared, by Clang, inside a user's project; then installed, and used from GCC.
    make_repository
    through_cmake fetched clang clang++ -DFETCH_FROM="file://$work/repository" -DBUILD_SHARED_LIBS=ON \
      -DUNBESSEL_WERROR=ON -DUNBESSEL_CUDA=OFF -DUNBESSEL_SIMD=OFF -DCMAKE_DISABLE_FIND_PACKAGE_fmt=ON
    cmake --install fetched --prefix prefix >/dev/null
    library=$(find prefix -name 'libunbessel.so.0')
    nm -DC --defined-only "$library" | cut -d' ' -f3- >exports
    nm -DC --defined-only "$(find prefix -name 'libunbessel-fast.so.0')" | cut -d' ' -f3- >>exports
    grep -qx 'unbessel_j@@UNBESSEL_0' exports
    grep -q '^unbessel::fast::j0(' exports
    if grep -vE '^(UNBESSEL_0|unbessel_|((typeinfo|typeinfo name|vtable) for )?unbessel::)' exports ||
      grep -E '^unbessel::(fast::)?detail::' exports | grep -v to_long_double; then
      echo "the shared library exports private names" >&2
      exit 1
    fi
    if readelf -d "$library" | grep NEEDED | grep -vE 'lib(gmp|mpfr|mpc|stdc\+\+|m|c|gcc_s|pthread)\.|ld-'; then
      echo "the core links more than GMP, MPFR and MPC" >&2
      exit 1
    fi
    through_cmake with_clang clang clang++ -DCMAKE_PREFIX_PATH="$work/prefix"
    through_pkg_config "$work/prefix" gcc g++
    ;;
  without_gmp)  # Any use of their headers is an error here.
    make_repository
    mkdir absent
    for header in gmp.h gmpxx.h mpfr.h mpc.h; do echo "#error no $header" >"absent/$header"; done
    through_cmake fast_only gcc g++ -DFETCH_FROM="file://$work/repository" -DUNBESSEL_CORE=OFF \
      -DUNBESSEL_CUDA=OFF -DUNBESSEL_SIMD=OFF -DBUILD_SHARED_LIBS=ON -DCMAKE_DISABLE_FIND_PACKAGE_Multiprecision=ON \
      -DCMAKE_CXX_FLAGS="-I$work/absent"
    if ldd fast_only/from_fast | grep -E 'gmp|mpfr'; then exit 1; fi
    ;;
  *) exit 2 ;;
esac
