#!/usr/bin/env bash
# The version is the same everywhere, and the CMake package follows the policy of docs/releases.md.
# Usage: versions.sh SOURCE BUILD COMMAND
set -euo pipefail
source=$1 build=$2 unbessel=$3
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
fail() { echo "$*" >&2; exit 1; }

version=$(sed -n 's/^## \([0-9.]*\)$/\1/p' "$source/docs/releases.md" | sed -n 1p)
IFS=. read -r major minor patch <<<"$version"
[[ $("$unbessel" --version) == "unbessel $version" ]] || fail "the newest release notes are for $version"
grep -qx "Version: $version" "$build/unbessel.pc" || fail "pkg-config has another version"

# CMake reads the version file before the package itself, so an empty package serves.
mkdir package
cp "$build/unbessel-config-version.cmake" package
touch package/unbessel-config.cmake
is_found() {
  echo "find_package(unbessel $1 REQUIRED CONFIG PATHS \"$work/package\" NO_DEFAULT_PATH)" >find.cmake
  cmake -P find.cmake >/dev/null 2>&1
}
for wanted in "$major" "$major.1" "$major.$minor" "$version EXACT"; do
  is_found "$wanted" || fail "find_package refuses $wanted"
done
for wanted in "$major.$minor.$((patch + 1))" "$major.$((minor + 1))" "$((major + 1))"; do
  if is_found "$wanted"; then fail "find_package accepts $wanted"; fi
done
