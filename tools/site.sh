#!/usr/bin/env bash
# Builds the manual as a site in build/site. It fails on a broken link, anchor or formula, and where a
# source file names a page that does not exist. KATEX may name a folder with KaTeX's dist files.
set -euo pipefail
cd "$(dirname "$0")/.."
source tools/packages.sh

command -v node >/dev/null || need nodejs
[[ -n ${KATEX:-} ]] || need libjs-katex
need_python build/site-venv tools/site/requirements.txt

rm -rf build/site
PYTHONDONTWRITEBYTECODE=1 build/site-venv/bin/python -m sphinx --quiet --fail-on-warning --fresh-env \
  --conf-dir tools/site --doctree-dir build/site-venv/doctrees . build/site

grep -rIohE '\bdocs/[a-z/-]+\.md' include src tests tools --exclude-dir=released | sort -u |
  while read -r page; do
    [[ -e $page ]] || { echo "A source file names $page, which does not exist" >&2 && exit 1; }
  done
echo "The manual is in build/site/index.html"
