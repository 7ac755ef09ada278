#!/usr/bin/env bash
# Checks the workflow for GitHub Actions with actionlint, and the scripts of the platforms with ShellCheck.
source "$(dirname "$0")/common.sh"

need_newest actionlint shellcheck
PATH=$newest/bin:$PATH
cd "$root"
actionlint .github/workflows/*.yml
shellcheck --external-sources --source-path=SCRIPTDIR --severity=warning .ci/run tools/packages.sh tools/platforms/*.sh
echo "The workflow and its scripts are clean"
