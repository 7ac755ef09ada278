#!/usr/bin/env bash
# Each wrong call draws one error, which says what to write.  Usage: mistakes.sh COMPILER FLAGS...
set -euo pipefail

calls=(
  'bessel_j(0, exact("0.1"))|needs a precision'
  'airy_ai(exact("0.1"), Rounding::up)|needs a precision'
  'bessel_j(0, 2.5, 30)|a plain number is no precision'
  'airy_ai(2.5, 30)|a plain number is no precision'
  'bessel_k("1/3", 2, digits(30))|write unbessel::exact('
  'hankel_1(0, std::string("2.5"))|write unbessel::exact('
  'bessel_j(digits(30), 0, 2.5)|write the order'
  'bessel_j(0, 2.5, Rounding::up, digits(30))|write the order'
  'bessel_j(2.5, digits(30))|write the order'
  'airy_ai(0, 2.5, digits(30))|write the order'
)
# Call number k stands on line 100 + k.
messages=$({
  printf '#include <unbessel/unbessel.hpp>\nusing namespace unbessel;\nvoid wrong() {\n#line 100\n'
  for call in "${calls[@]}"; do echo "{ [[maybe_unused]] Real result = ${call%|*}; }"; done
  echo '}'
} | LC_ALL=C "$@" -std=c++20 -fsyntax-only -x c++ - 2>&1 || true)

fail() { printf '%s\n%s\n' "$1" "$messages" >&2; exit 1; }
for k in "${!calls[@]}"; do
  errors=$(grep "^<stdin>:$((100 + k)):.*error" <<<"$messages") || fail "no error for ${calls[k]}"
  [[ $errors == *"${calls[k]#*|}"* ]] || fail "no advice for ${calls[k]}"
done
(($(grep -c ': error' <<<"$messages") == ${#calls[@]})) || fail "a call has more than one error"
[[ $messages != *NativeType* ]] || fail "the messages name internals"
