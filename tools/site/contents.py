"""Makes the site's navigation from links that the pages have anyway.

Each row of the README's table under "Manual" is a section, and its first cell is the caption.
Pages that it lacks come last. A page X.md is the parent of the pages in the folder X, in the order
of its links to them.
"""

import re
import shutil
from pathlib import Path

from sphinx.application import Sphinx

LINK = re.compile(r"\[([^]]+)\]\(([^)#]+)\.md\)")


def tree(entries: list[str], caption: str = "") -> str:
    options = ":hidden:\n" + (f":caption: {caption}\n" if caption else "")
    return "\n```{toctree}\n" + options + "\n" + "\n".join(entries) + "\n```\n" if entries else ""


def sections(readme: str, pages: set[str]) -> str:
    text = ""
    rest = {page for page in pages if str(Path(page).parent) not in pages} - {"README"}
    for row in readme.partition("\n## Manual\n")[2].splitlines():
        if row.startswith("|"):
            links = [(title, page) for title, page in LINK.findall(row) if page in rest]
            rest -= {page for _, page in links}
            entries = [f"{title[0].upper()}{title[1:]} <{page}>" for title, page in links]
            text += tree(entries, row.split("|")[1].strip())
    return text + tree(sorted(rest), "More")


def add_contents(app: Sphinx, page: str, source: list[str]) -> None:
    if page == app.config.root_doc:
        source[0] += sections(source[0], app.env.found_docs)
    else:
        folder = Path(page).name + "/"
        children = [to for _, to in LINK.findall(source[0]) if to.startswith(folder)]
        source[0] += tree(list(dict.fromkeys(children)))


def add_index(app: Sphinx, error: Exception | None) -> None:
    if error is None:
        shutil.copy(app.outdir / f"{app.config.root_doc}.html", app.outdir / "index.html")


def setup(app: Sphinx) -> None:
    app.connect("source-read", add_contents)
    app.connect("build-finished", add_index)
