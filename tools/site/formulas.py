"""Typesets the formulas with KaTeX while the site is built, so that its pages fetch nothing.

A formula that KaTeX cannot read is a warning, and so is one that GitHub would garble.
"""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.writers.html5 import HTML5Translator

KATEX = Path(os.environ.get("KATEX", "/usr/share/javascript/katex"))
TYPESET = """
const katex = require(process.argv[1]);
const typeset = ([tex, displayMode]) => {
  try {
    return {html: katex.renderToString(tex, {displayMode, strict: true})};
  } catch (error) {
    return {html: "", error: error.message};
  }
};
console.log(JSON.stringify(JSON.parse(require("fs").readFileSync(0, "utf8")).map(typeset)));
"""
# Between plain dollars, GitHub reads these as Markdown first. Between $` and `$ it does not.
MARKUP = re.compile(r"\\[^a-zA-Z ]|[^a-zA-Z0-9]_|[*\n]|<[a-zA-Z/]|\]\(")
QUOTED = re.compile(r"\$`([^`\n]+)`\$")
# An empty group that marks a formula which was quoted.
WAS_QUOTED = "{}"

logger = logging.getLogger(__name__)


def unquote(_app: Sphinx, _page: str, source: list[str]) -> None:
    source[0] = QUOTED.sub(lambda match: f"${match[1]}{WAS_QUOTED}$", source[0])


def typeset(_app: Sphinx, page: nodes.document, _name: str) -> None:
    formulas = [*page.findall(nodes.math), *page.findall(nodes.math_block)]
    if not formulas:
        return
    jobs = [(formula.astext(), isinstance(formula, nodes.math_block)) for formula in formulas]
    command = ["node", "-e", TYPESET, str(KATEX / "katex.min.js")]
    results = json.loads(subprocess.check_output(command, input=json.dumps(jobs), text=True))
    for formula, (tex, is_block), result in zip(formulas, jobs, results, strict=True):
        formula["html"] = result["html"]
        if "error" in result:
            logger.warning(result["error"], location=formula)
        if "\\operatorname" in tex:
            logger.warning("GitHub refuses \\operatorname: write \\mathrm", location=formula)
        if not is_block and not tex.endswith(WAS_QUOTED) and MARKUP.search(tex):
            logger.warning(f"GitHub would garble ${tex}$: write $`...`$", location=formula)


def write(translator: HTML5Translator, formula: nodes.Element) -> None:
    translator.body.append(formula["html"])
    raise nodes.SkipNode


def copy_fonts(app: Sphinx, error: Exception | None) -> None:
    if error is None:
        shutil.copytree(KATEX / "fonts", app.outdir / "_static/fonts", dirs_exist_ok=True)
        shutil.copy(KATEX / "katex.min.css", app.outdir / "_static")


def setup(app: Sphinx) -> None:
    app.config.html_math_renderer = "katex"
    app.add_html_math_renderer("katex", (write, None), (write, None))
    app.add_css_file("katex.min.css")
    app.connect("source-read", unquote)
    app.connect("doctree-resolved", typeset)
    app.connect("build-finished", copy_fonts)
