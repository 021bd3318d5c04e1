"""Writing diagrams to files."""

import warnings
from collections.abc import Mapping
from typing import Any

from . import _core
from ._arguments import Path, file_name, text
from ._diagram import BddManager
from ._handle import Handle, manager_of


def save(functions: Mapping[str, Handle[Any]] | Handle[Any],
         path: Path) -> None:
    """Writes functions of one manager by name, or one under the name "f".

    The file keeps the variables' names, the order and the grammar, and is
    whole or absent. It has the .dd format, unless its name ends in .dddmp.
    That is CUDD's format, which holds only BDDs. Variables with names of their
    own come back from it numbered in the order in which they are read.
    """
    named = functions if isinstance(functions, Mapping) else {"f": functions}
    if not named:
        raise ValueError("there is no diagram")
    manager = manager_of(next(iter(named.values())))
    cores = manager._cores_of(named.values())
    file = file_name(path)
    as_dddmp = file.endswith(b".dddmp")
    if as_dddmp and not isinstance(manager, BddManager):
        raise ValueError("a .dddmp file holds only BDDs; use cflobdd.to_bdd")
    for warning in _core.save(
            cores, [text(name, "a name") for name in named], file, as_dddmp):
        warnings.warn(warning, stacklevel=2)
