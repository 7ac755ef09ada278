#!/usr/bin/env bash
# Builds for aarch64 Linux on x86-64 Debian, and runs the tests under QEMU.  Usage: aarch64.sh [--quick]
# With --quick it runs only short tests of what differs on that processor. Both compare tables with x86-64's.
source "$(dirname "$0")/common.sh"
choose_part aarch64 "$@"
arm_root=$root/build/aarch64-root

# FOLDER PACKAGES...  Unpacks the arm64 packages and all that they need there. apt works on lists of
# its own, so the system learns nothing of that architecture.
unpack_for_arm() {
  local folder=$1 apt=$1/apt package
  if [[ -e $folder/packages.txt && $(<"$folder/packages.txt") == "${*:2}" ]]; then return; fi
  echo "Unpacking Debian's arm64 packages in $folder" >&2
  rm -rf "$folder"
  mkdir -p "$apt"/{lists,archives}/partial
  touch "$apt/status"
  local get=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o "Dir::State=$apt"
    -o "Dir::State::status=$apt/status" -o "Dir::Cache=$apt" -o "APT::Sandbox::User=$(id -un)")
  # A source that has no arm64 packages may fail here. Only the next step has to succeed.
  "${get[@]}" update 2>"$apt/log" || true
  "${get[@]}" install -y --download-only --no-install-recommends "${@:2}" >/dev/null ||
    fail "apt's sources do not have these packages for arm64: $(<"$apt/log")"
  # The cross compiler has the headers of C and C++ itself, in a revision that may not mix with these.
  rm -f "$apt"/archives/{libc6-dev,linux-libc-dev,libstdc++-*-dev,libgcc-*-dev}_*.deb
  for package in "$apt"/archives/*.deb; do dpkg-deb -x "$package" "$folder"; done
  rm -rf "$apt"
  echo "${*:2}" >"$folder/packages.txt"
}

[[ $(package_manager) == apt ]] || fail "this needs Debian"
need cmake ninja-build g++-aarch64-linux-gnu qemu-user parallel locales
libraries=(libgmp-dev libmpfr-dev libmpc-dev libcli11-dev libfmt-dev nlohmann-json3-dev libhwy-dev
  libgtest-dev libboost-dev libgsl-dev libflint-dev)
if [[ $(apt-cache policy libflint-arb-dev) == *Candidate:\ [0-9]* ]]; then libraries+=(libflint-arb-dev); fi
unpack_for_arm "$arm_root" "${libraries[@]}"
native=$(native_command)

cmake -S "$root" -B "$build" -G Ninja --toolchain "$platforms/aarch64.cmake" \
  -DARM_ROOT="$arm_root" "${common_options[@]}" >/dev/null
if $is_quick; then
  build_targets unbessel_command core_test fast_test fast_complex_test
  # The NEON kernels.
  run_tests -L '^fast$' -R 'BothEndsOfEveryPiece|AnyOrder.(Integers|Reals|Negative)|Rough|Special|Spans|Sequence.Agrees'
  run_tests -L '^fast_complex$' -R 'LargeOrders|Behaviour'
  # A long double of 113 bits, the modes of the processor, and arithmetic without x86's assembly or our transform.
  run_tests -L '^core$' -R 'Cpp\.|Process.NoFlag|LongProducts|ShortOnes|MatrixProducts|HardestDoubles|Twofold|Cases\.'
else
  build_targets all
  run_tests "${without_outside_programs[@]}"
fi

rm -rf "$build/tables"
for machine in x86-64 aarch64; do
  command=$native
  if [[ $machine == aarch64 ]]; then command=$build/emulated/unbessel; fi
  mkdir -p "$build/tables/$machine"
  (cd "$build/tables/$machine" && "$platforms/tables.sh" "$command")
done
diff -rq "$build"/tables/{x86-64,aarch64} || fail "tables differ between x86-64 and aarch64"
echo "$(find "$build/tables/aarch64" -name '*.manifest.json' | wc -l) tables have the same bytes on x86-64 and aarch64"
