"""The examples in the docstrings and in the manual, and the stub of the functions."""

import ast
import doctest
import inspect
import re
from pathlib import Path

import pytest

import unbessel as ub
from unbessel._catalog import ROWS

ROOT = Path(__file__).parents[2]
PAGES = [
    str(page.relative_to(ROOT))
    for page in sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")])
    if "```pycon" in page.read_text()
]


def run_examples(text, name, names):
    test = doctest.DocTestParser().get_doctest(text, dict(names), name, name, 0)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert failed == 0, name
    return tried


@pytest.mark.parametrize("module", [ub, ub.mp, ub.special, ub.fast])
def test_docstrings(module):
    public = [vars(module)[name] for name in module.__all__ if name in vars(module)]
    assert all(inspect.getdoc(thing) for thing in public)
    texts = [inspect.getdoc(thing) for thing in [module, *public]]
    assert sum(run_examples(text, module.__name__, vars(module)) for text in texts) >= 4


@pytest.mark.parametrize("page", PAGES)
def test_the_manual(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```pycon\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    assert run_examples("\n".join(blocks), page, {}) > 0


def test_the_stub_has_every_function():
    stub = ast.parse(Path(ub.__file__).with_name("_functions.pyi").read_text())
    names = {node.name for node in stub.body if isinstance(node, ast.FunctionDef)}
    assert names == {row.python_name for row in ROWS}
