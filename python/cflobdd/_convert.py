"""The same function as another kind of diagram, or in another order.

Each result has a new manager, with the variables and the limits of the old
one. To reach a manager that you already have, use its `convert`.
"""

import warnings
from collections.abc import Iterable, Mapping
from typing import Any, TypeVar, cast, overload

from . import _core
from ._arguments import text, whole
from ._diagram import (Bdd, BddManager, Cflobdd, CflobddManager, Diagram,
                       DiagramManager)
from ._handle import Handle, manager_of
from ._variables import Order, order_from_core
from ._weighted import (WeightedBdd, WeightedBddManager, WeightedCflobdd,
                        WeightedCflobddManager)

D = TypeVar("D", bound=Diagram)


def to_cflobdd(function: Handle[Any]) -> Cflobdd:
    """The CFLOBDD of a function, in a new manager."""
    return manager_of(function)._twin(CflobddManager).convert(function)


def to_bdd(function: Handle[Any]) -> Bdd:
    """The BDD of a function, in a new manager. It can be far larger."""
    return manager_of(function)._twin(BddManager).convert(function)


@overload
def to_weighted(function: Bdd, field: str = ...) -> WeightedBdd: ...


@overload
def to_weighted(function: Cflobdd, field: str = ...) -> WeightedCflobdd: ...


def to_weighted(function: Diagram, field: str = "rational") -> Handle[Any]:
    """The same kind of diagram with the values as weights."""
    old = manager_of(function)
    if isinstance(function, (Bdd, WeightedBdd)):
        return old._twin(WeightedBddManager, field=field).convert(function)
    return old._twin(WeightedCflobddManager, field=field).convert(function)


def _warn_if(ran_out: bool) -> None:
    if ran_out:
        warnings.warn("the search ran out of steps, so more may give a "
                      "smaller CFLOBDD", RuntimeWarning, stacklevel=3)


def reorder(function: D, order: Order | str = "sift_cflobdd", *,
            minimize: str = "edges", steps: int = 100_000_000) -> D:
    """The same function in a new manager with another order.

    The variables keep their numbers and names, so only the size changes. The
    order is then `result.manager.order`. A manager's own `reorder` and `sift`
    change the order of all its diagrams in place.

    Args:
      order: The variables as they are to be read, with None for padding, or a
        search of docs/orders.md: "sift_bdd", "sift_cflobdd", "sift_variables",
        "sift_padding", "exhaustive_bdd" or "exhaustive_cflobdd". A search
        works on the function's BDD.
      minimize: What a search for a small CFLOBDD counts: "edges", "vertices",
        "groupings" or "bytes".
      steps: The work that sifting for a CFLOBDD may do. It warns if more steps
        might have found a smaller one.
    """
    if not isinstance(function, Diagram):
        raise TypeError("only a Bdd or a Cflobdd can be reordered")
    old = function.manager
    kind: type[DiagramManager[Any]] = CflobddManager
    if isinstance(function, Bdd):
        kind = BddManager
    if not isinstance(order, str):
        return cast(D, old._twin(kind, order=order).convert(function))

    found, layers, ran_out = _core.search(
        function._core, text(order, "order"), text(minimize, "minimize"),
        whole(steps, "steps"))
    _warn_if(ran_out)
    new = old._twin(kind, order=order_from_core(found))
    return cast(D, new._wrap(_core.convert(new._core, layers)))


def search_decomposition(
        functions: Diagram | Iterable[Diagram] | Mapping[str, Diagram], *,
        with_order: bool = False, minimize: str = "edges",
        steps: int = 100_000_000) -> CflobddManager:
    """A new manager, with a tree under which the functions are small together.

    Its `convert` gives their CFLOBDDs, and its `grammar` the tree's rules. The
    search works on their BDDs, and docs/trees.md describes it.

    Args:
      functions: One diagram, or several of one manager.
      with_order: Whether to improve the order too.
      minimize: As in `reorder`.
      steps: As in `reorder`.
    """
    if isinstance(functions, Handle):
        functions = [functions]
    given = list(functions.values() if isinstance(functions, Mapping)
                 else functions)
    if not given:
        raise ValueError("there is no diagram")
    old = manager_of(given[0])
    if not isinstance(old, DiagramManager):
        raise TypeError("only a Bdd or a Cflobdd can have its tree searched")
    cores = old._cores_of(given)
    if not isinstance(old, BddManager):
        bdds = old._twin(BddManager)
        cores = [bdds.convert(function)._core for function in given]
    order, grammar, ran_out = _core.search_tree(
        cores, bool(with_order), text(minimize, "minimize"),
        whole(steps, "steps"))
    _warn_if(ran_out)
    return old._twin(CflobddManager, order=order_from_core(order) or None,
                     grammar=grammar)
