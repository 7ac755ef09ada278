"""The core's table of functions."""

from typing import NamedTuple

from . import _core


class Row(NamedTuple):
    id: int
    name: str
    meaning: str
    aliases: str
    has_order: bool
    has_parameter: bool
    has_index: bool
    is_complex: bool
    has_derivatives: bool

    @property
    def python_name(self) -> str:
        """The name in C++, which is the first alias where it differs from the command's."""
        first = self.aliases.partition(" ")[0]
        return first if "bessel_" in first or "hankel_" in first else self.name

    @property
    def inputs(self) -> list[str]:
        last = "index" if self.has_index else "argument"
        return ["order"] * self.has_order + ["ratio"] * self.has_parameter + [last]


ROWS = [Row(*row) for row in _core.catalog()]


def find(name: str) -> tuple[Row, str]:
    """The row for a name or an alias, and the order that a name such as j0 has built in."""
    index, order = _core.spelling(name)
    return ROWS[index], order


def name_of(function: object) -> str:
    """A function may be given by its name, or as itself."""
    name = function if isinstance(function, str) else getattr(function, "__name__", None)
    if not isinstance(name, str):
        raise TypeError(f"function must be a name such as 'j', not {type(function).__name__}")
    return name
