#!/usr/bin/env bash
# Completion, by itself and in each shell that is installed.  Usage: completion.sh COMMAND
set -uo pipefail
PATH=$(cd "$(dirname "$1")" && pwd):$PATH
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work" || exit
export HOME=$work
touch part-1.csv
failures=0

# Each takes a line whose last word is to be completed, and prints the words that are offered.
in_itself() {
  local words
  read -ra words <<<"$1."
  words[${#words[@]} - 1]=${words[${#words[@]} - 1]%.}
  unbessel --complete "${words[@]}" | cut -f1
}
in_bash() {
  # shellcheck disable=SC1090
  source <(unbessel completion bash)
  compopt() { echo "$*"; }
  read -ra COMP_WORDS <<<"unbessel ${1//=/ = }"
  if [[ $1 == *' ' ]]; then COMP_WORDS+=(''); fi
  COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
  _unbessel unbessel
  if ((${#COMPREPLY[@]} > 0)); then printf '%s\n' "${COMPREPLY[@]}"; fi
}
in_fish() { fish --no-config -c 'unbessel completion fish | source; complete -C "unbessel $argv"' -- "$1" | cut -f1; }
# zsh completes only on a terminal. This types the line and a tab, and has the result printed.
in_zsh() {
  unbessel completion zsh >_unbessel
  cat >.zshrc <<'END'
fpath=($HOME $fpath)
autoload -U compinit && compinit -u -D
show() { print "<<${${=BUFFER}[-1]}>>"; exit }
zle -N show && bindkey '^T' show
PS1='ready> '
END
  timeout 60 zsh -f -s -- "$1" <<'END' | sed -n 's/.*<<\(.*\)>>.*/\1/p'
zmodload zsh/zpty
zpty shell "TERM=xterm ZDOTDIR=$HOME zsh -d -i"
zpty -r shell prompt '*ready>*'
zpty -w -n shell "unbessel $1"$'\t\C-T'
zpty -r shell output '*>>*'
print -r -- $output
END
}

# SHELL LINE WORDS
expect() {
  local got
  got=$("in_$1" "$2" | tr '\n' ' ')
  [[ ${got% } == "$3" ]] && return
  echo "$1 completes '$2' to '${got% }', not to '$3'"
  failures=$((failures + 1))
}

expect itself '' 'eval table verify merge check functions man completion'
expect itself '--v' '--version'
expect itself 'table --max-' '--max-rows --max-bits --max-seconds --max-bytes'
expect itself 'eval --digits 50 --hex airy_ai_z' 'airy_ai_zero'
expect itself 'eval j ' ''
expect itself 'eval --digits ' ''
expect itself 'table j --output ' '<files>'
expect itself 'merge a b ' '<files>'
expect itself 'verify a ' ''
expect itself 'nonsense ' ''

expect bash 'eval --round=u' up
expect bash 'eval --round=' 'nearest down up zero away'
expect bash 'verify pa' '-o default'
for shell in bash fish zsh; do
  command -v $shell >/dev/null || { echo "There is no $shell to try."; continue; }
  expect $shell 'ver' verify
  expect $shell 'eval j 0 1 --expl' --explain
  expect $shell 'table j --format mark' markdown
  expect $shell 'table j,struve_h,cross' j,struve_h,cross_zero
  [[ $shell == bash ]] && continue
  expect $shell 'eval --round=u' --round=up
  expect $shell 'verify pa' part-1.csv
  expect $shell 'table j --points=pa' --points=part-1.csv
done

# The lists of types and formats are written out for the help, so the command must take all of them.
for option in --type --format; do
  for word in $(in_itself "table j $option "); do
    unbessel table j --args 1 "$option" "$word" >/dev/null || failures=$((failures + 1))
  done
done
unbessel completion csh 2>&1 | grep -x 'error: the shell must be bash, zsh or fish' >/dev/null
[[ ${PIPESTATUS[*]} == '2 0' ]] || { echo "an unknown shell was not refused"; failures=$((failures + 1)); }
exit $((failures > 0))
