#!/usr/bin/env bash
# Drops each error term of the core and of the validator's patches in turn, and lists those whose
# loss no test notices. It fails if there is one.  Usage: mutate.sh [PATTERN]
# The pattern is a regular expression that selects terms by their names.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
source "$root/tools/packages.sh"
ulimit -c 0
export build=${UNBESSEL_MUTATION_BUILD:-$root/build/mutation}

# A line may be broken before a name, so the sources are searched without their white space.
mapfile -t terms < <(find "$root/src" -name '*.[ch]pp' -exec cat {} + | tr -d ' \n' |
  grep -oE 'error_(term|factor)<"[^"]+"' | cut -d'"' -f2 | sort -u | grep -E "${1:-.}")
((${#terms[@]} > 0)) || { echo "No error term has such a name" >&2; exit 2; }

need "${build_packages[@]}" "${test_packages[@]}"
need_arb
cmake -S "$root" -B "$build" -DUNBESSEL_CHECKS=ON -DUNBESSEL_CUDA=OFF -DUNBESSEL_SIMD=OFF >/dev/null
programs=(core_test)
if printf '%s\n' "${terms[@]}" | grep -q '^patch\.'; then programs+=(check_test); fi
cmake --build "$build" -j "$jobs" --target "${programs[@]}" >/dev/null

# PROGRAM TERM: prints the first test that fails without the term. Only the tests that are written
# for bounds count, and only through a failed assertion. An exception, a crash or a hang proves
# nothing, so the tests are then run again without the one that it happened in.
first_failure() {
  local skipped='' output test
  until output=$(UNBESSEL_DROP=$2 timeout 120 "$build/bin/$1" --gtest_filter="*ErrorTerms*-$skipped" \
    --gtest_fail_fast --gtest_catch_exceptions=0 --gtest_color=no 2>/dev/null); do
    test=$(sed -n 's/^\[  FAILED  \] \([^ ,]*\.[^ ,]*\).*/\1/p' <<<"$output" | sed -n 1p)
    if [[ -n $test ]]; then echo "$test"; return; fi
    test=$(sed -n 's/^\[ RUN      \] //p' <<<"$output" | sed -n '$p')
    if [[ -z $test ]]; then return; fi
    skipped+=":$test"
  done
}
try_term() {
  local program=core_test test
  if [[ $1 == patch.* ]]; then program=check_test; fi
  test=$(first_failure "$program" "$1")
  if [[ -n $test ]]; then echo "caught     $1 by $test"; else echo "UNNOTICED  $1"; fi
}
export -f first_failure try_term

for program in "${programs[@]}"; do
  "$build/bin/$program" --gtest_filter='*ErrorTerms*' --gtest_brief=1 >&2 ||
    { echo "The tests fail with every term in place" >&2; exit 2; }
done
printf '%s\n' "${terms[@]}" | xargs -P "$jobs" -I {} bash -c 'try_term {}' | tee "$build/terms.txt"
unnoticed=$(grep -c '^UNNOTICED' "$build/terms.txt" || true)
echo "$unnoticed of ${#terms[@]} error terms can be dropped unnoticed"
((unnoticed == 0))
