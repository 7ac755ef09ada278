#!/usr/bin/env bash
# The programs and sessions of the release's manual, against an installed copy of this build.
# Usage: programs.sh SOURCE BUILD
set -euo pipefail
source=$1 build=$2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

cmake --install "$build" --prefix "$work/prefix" >/dev/null
PKG_CONFIG_PATH=$(dirname "$(find "$work/prefix" -name unbessel.pc)")
export PKG_CONFIG_PATH LD_LIBRARY_PATH=$PKG_CONFIG_PATH/.. PATH=$work/prefix/bin:$PATH
bash "$source/tests/package/examples.sh" "$source"/tests/released/pages/{front,cpp,c,command,migrating}.md
