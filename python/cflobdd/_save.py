"""Writing diagrams to files."""

import warnings
from collections.abc import Mapping
from typing import Any

from . import _core
from ._arguments import Path, file_name, text
from ._handle import Handle, cores_of, manager_of


def save(functions: Mapping[str, Handle[Any]] | Handle[Any],
         path: Path) -> None:
    """Writes functions of one manager by name, or one under the name "f".

    The file keeps the variables' names, the order and the grammar, and is
    whole or absent. It has the .dd format, unless its name ends in .dddmp.
    That is CUDD's format, which holds only BDDs.
    """
    named = functions if isinstance(functions, Mapping) else {"f": functions}
    cores = cores_of(named.values())
    layout = manager_of(next(iter(named.values())))._layout
    file = file_name(path)
    for warning in _core.save(
            cores, [text(name, "a name") for name in named], layout.variables,
            layout.names or (), layout.order_for_core(), file,
            file.endswith(b".dddmp")):
        warnings.warn(warning, stacklevel=2)
