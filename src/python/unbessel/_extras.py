"""The libraries that only some functions need."""

import importlib
from typing import Any


def extra(name: str) -> Any:
    """Imports a module, or says how to install it."""
    try:
        return importlib.import_module(name)
    except ModuleNotFoundError as error:
        package = name.partition(".")[0]
        if error.name != package:
            raise
        message = f"this needs {package}, which `pip install {package}` installs"
        raise ModuleNotFoundError(message, name=package) from None
