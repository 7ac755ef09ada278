"""Sphinx's settings for the manual. The pages are the Markdown files of the source tree."""

import re
import sys
from pathlib import Path

HERE = Path(__file__).parent
sys.path.insert(0, str(HERE))

project = html_title = "unbessel"
release = re.findall(r"unbessel VERSION ([\d.]+)", (HERE / "../../CMakeLists.txt").read_text())[0]

root_doc = "README"
include_patterns = ["*.md", "docs/**.md", "tests/released/README.md"]
exclude_patterns = ["build*", "dist"]
extensions = ["myst_parser", "contents", "formulas"]

# With these, a page reads as it does on GitHub, and its headings have the same anchors.
myst_enable_extensions = ["dollarmath"]
myst_fence_as_directive = ["math"]
myst_heading_anchors = 4
smartquotes = False
highlight_language = "none"
# A block that its language's lexer cannot follow is still shown.
suppress_warnings = ["misc.highlighting_failure"]

html_theme = "furo"
html_static_path = ["manual.css"]
html_css_files = ["manual.css"]
html_copy_source = html_show_copyright = html_use_index = False
