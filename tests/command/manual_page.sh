#!/usr/bin/env bash
# `unbessel man` is valid, and shows all that --help shows.  Usage: manual_page.sh COMMAND
set -euo pipefail
unbessel=$1
command -v mandoc >/dev/null || exit 77
fail() { echo "$*" >&2; exit 1; }

# The page has no date, so that a build can be reproduced.
if "$unbessel" man | mandoc -T lint -W warning | grep -v 'missing date'; then fail "the page is not valid"; fi
page=$("$unbessel" man | mandoc -T ascii -O width=200 | sed $'s/.\b//g')
[[ $page == *"$("$unbessel" --version)"* && $page == *'Exit status: 0 done'* ]] || fail "$page"

for subcommand in eval table verify merge check functions man completion; do
  section=$(awk -v name="unbessel $subcommand" '/^[^ ]/ { inside = $0 == name } inside' <<<"$page")
  help=$("$unbessel" "$subcommand" --help)
  for flag in $(grep -oE -- '--[a-z][a-z-]*' <<<"$help"); do
    grep -qwe "$flag" <<<"$section" || fail "the section for $subcommand lacks $flag"
  done
  # An example must reach the page whole, and so that it can be pasted.
  while read -r example; do
    [[ $help == *"$example"* ]] || fail "--help does not have this line whole: $example"
  done < <(sed -n '/Examples:/,$p' <<<"$section" | grep '^  *unbessel')
done
grep -qE '^ +A:B\[:STEP\] {19}a range' <<<"$page" || fail "the columns of a footer are lost"
grep -qF "sqrt(2)  'root(x^3-x-1, 1.3)'" <<<"$page" || fail "the syntax of numbers is garbled"
grep -qF 'unbessel eval k 1/3 -2+3i --bits 256' <<<"$page" || fail "an example is missing"
