"""Lower bounds on the CFLOBDDs of linear codes, as in docs/free_order.md."""

from collections.abc import Iterable
from dataclasses import dataclass

from . import _core
from ._arguments import in_turn, text, whole, workspace
from ._diagram import BddManager
from ._source import Source, _Member
from ._variables import Order, bit, order_from_core

Code = Source | Iterable[Iterable[int]]


@dataclass(frozen=True)
class RankBound:
    """The CFLOBDD has at least `edges` edges. One span alone has 2**delta."""

    edges: int
    delta: int


def _columns(code: Code) -> list[list[int]]:
    """For each variable, the rows in which it has a 1."""
    if isinstance(code, Source):
        columns = (_core.check_matrix(code._core)
                   if isinstance(code, _Member) else None)
        if columns is None:
            raise ValueError(f"{code.name} is no linear code")
        return columns
    if isinstance(code, str):
        raise TypeError("a code is a matrix, or what `family` gives")
    rows = [list(map(bit, in_turn(row, "a row")))
            for row in in_turn(code, "a matrix")]
    if len(set(map(len, rows))) != 1:
        raise ValueError("a matrix needs one or more rows of one length")
    return [[number for number, one in enumerate(column) if one]
            for column in zip(*rows)]


def rank_bound(code: Code, order: Order | None = None, *,
               grammar: str = "balanced") -> RankBound:
    """A bound from ranks alone, for a code far too large to build.

    Args:
      code: The rows of a matrix H of bits, for the function that is 1 where
        Hx = 0 modulo 2. Or a family's member, such as of "banded_code".
      order, grammar: As for a Manager.
    """
    columns = _columns(code)
    numbers = ([] if order is None
               else BddManager(len(columns))._order_for_core(order))
    return RankBound(*_core.rank_bound(workspace(), columns, numbers,
                                       text(grammar, "grammar")))


def anneal_ranks(code: Code, *, grammar: str = "balanced",
                 steps: int = 1_000_000) -> list[int | None]:
    """Searches for an order with a small `rank_bound`, in so many steps."""
    columns = _columns(code)
    return order_from_core(_core.anneal_ranks(
        workspace(), columns, text(grammar, "grammar"), whole(steps, "steps"))
        or range(len(columns)))
