"""The paper's ▷ and Φ, and the checks of its lemmas."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from . import _core
from ._arguments import in_turn, whole
from ._convert import to_bdd, to_cflobdd
from ._diagram import Bdd, Cflobdd, Diagram
from ._groupings import Grouping
from ._layers import Node, node_of
from ._listing import joined, lines
from ._picture import Drawable, Highlight
from ._source import family
from ._variables import bit


def _both(function: Diagram) -> tuple[Bdd, Cflobdd]:
    if isinstance(function, Bdd):
        return function, to_cflobdd(function)
    if isinstance(function, Cflobdd):
        return to_bdd(function), function
    raise TypeError(
        f"expected a Bdd or a Cflobdd, not {type(function).__name__}")


class Relation:
    """The pairs (node, grouping) with node ▷ grouping (Definition 4.2).

    That holds if a partial assignment leads to the node in the BDD, and to the
    grouping's entry in the CFLOBDD. `layers` and `groupings` are those two. A
    node may be given as a pair (depth, index), and a grouping by its number.
    """

    def __init__(self, function: Diagram) -> None:
        """Use `relate` to make one."""
        bdd, cflobdd = _both(function)
        self.layers, self.groupings = bdd.layers(), cflobdd.groupings()
        self._core, pairs = _core.relate(cflobdd._core, self.layers._core)
        self._pairs: dict[tuple[Node, int], int] = {
            (Node(depth, index), grouping): number
            for number, (depth, index, grouping) in enumerate(pairs)}
        self._phi: Phi | None = None

    def holds(self, node: tuple[int, int], grouping: Grouping | int) -> bool:
        """Whether node ▷ grouping."""
        return (node_of(node), self._number(grouping)) in self._pairs

    def witness(self, node: tuple[int, int],
                grouping: Grouping | int) -> list[bool] | None:
        """The leftmost such assignment, by depth. None unless ▷ holds."""
        pair = self._pairs.get((node_of(node), self._number(grouping)))
        return None if pair is None else _core.witness_of(self._core, pair)

    @property
    def phi(self) -> "Phi":
        """The mapping that the relation defines."""
        if self._phi is None:
            self._phi = Phi(self)
        return self._phi

    def _number(self, grouping: Grouping | int) -> int:
        if isinstance(grouping, Grouping) and grouping._all != self.groupings:
            raise ValueError("the grouping belongs to another CFLOBDD")
        if (number := whole(grouping, "a grouping")) >= len(self.groupings):
            raise ValueError(f"there is no grouping g{number}")
        return number

    def __len__(self) -> int:
        return len(self._pairs)

    def __iter__(self) -> Iterator[tuple[Node, Grouping]]:
        return ((node, self.groupings[number])
                for node, number in sorted(self._pairs))

    def __contains__(self, pair: tuple[Any, Any]) -> bool:
        return self.holds(*pair)

    def __repr__(self) -> str:
        return lines(f"▷ has {len(self)} pairs",
                     (f"{node} ▷ g{grouping.number}"
                      for node, grouping in self), len(self))


class Phi(Mapping[tuple[Any, int], Grouping], Drawable):
    """Φ takes (node, shape) in NS(B) to a grouping (Definition 4.9).

    In the balanced decomposition, a shape is the paper's level. So with eight
    variables, `phi[(0, 0), 3]` is the head. Its picture has both diagrams.
    """

    def __init__(self, relation: Relation) -> None:
        """Use `phi` to make one."""
        if not isinstance(relation, Relation):
            raise TypeError("use cflobdd.phi to get a Phi")
        self.relation = relation
        self._entries: dict[tuple[Node, int], int] = {}
        self._preimages: dict[int, list[Node]] = {}
        for depth, index, shape, number in _core.phi(relation._core):
            self._entries[Node(depth, index), shape] = number
            self._preimages.setdefault(number, []).append(Node(depth, index))

    def preimage(self, grouping: Grouping | int) -> list[Node]:
        """The nodes that map to a grouping, ascending."""
        return list(self._preimages[self.relation._number(grouping)])

    def __getitem__(self, key: tuple[Any, int]) -> Grouping:
        return self.relation.groupings[self._entries[key]]

    def __iter__(self) -> Iterator[tuple[Node, int]]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def __repr__(self) -> str:
        return lines(
            f"Φ maps {len(self)} pairs onto {len(self._preimages)} groupings, "
            "from these (depth, index)",
            (f"g{g.number} (level {g.level}) ← "
             f"{joined([node[:] for node in self._preimages[g.number]])}"
             for g in self.relation.groupings), len(self._preimages))

    def _dot(self, title: str, highlight: Highlight, max_edges: int) -> str:
        layers, bits = self.relation.layers, None
        if highlight is not None:
            values = list(map(bit, in_turn(highlight, "an assignment")))
            if len(values) != layers._variables:
                raise ValueError(f"the assignment has {len(values)} values, "
                                 f"for {layers._variables} variables")
            bits = [v is not None and values[v] for v in
                    map(layers._variable_at, range(len(layers._order)))]
        return _core.phi_to_dot(self.relation._core, title, bits, max_edges)


def relate(function: Diagram) -> Relation:
    """▷ between a function's BDD and its CFLOBDD. It takes either of them."""
    return Relation(function)


def phi(function: Diagram) -> Phi:
    """Φ from a function's BDD to its CFLOBDD. It takes either of them."""
    return Relation(function).phi


class Check(NamedTuple):
    """`result` is "PASSED", "FAILED" or "SKIPPED", and `detail` says why."""

    result: str
    detail: str


class Checks(dict[str, Check]):
    """The result of each check, by the names of docs/paper.md."""

    @property
    def failed(self) -> list[str]:
        """The names of those that failed. A skipped one has not."""
        return [name for name, check in self.items()
                if check.result == "FAILED"]

    def __repr__(self) -> str:
        return "\n".join(f"{check.result:8}{name}"
                         + f": {check.detail}" * bool(check.detail)
                         for name, check in self.items())


def check(function: Diagram, *, tight_k: int | None = None) -> Checks:
    """Verifies the paper's lemmas and bounds on a Bdd or a Cflobdd.

    For the paper's f_k, in its own order and the balanced decomposition,
    `tight_k` adds the checks of Section 6.
    """
    bdd, cflobdd = _both(function)
    if tight_k is not None:
        tight_k, manager = whole(tight_k, "tight_k"), bdd.manager
        tight = family(f"tight:k={tight_k}")
        if (manager.order or manager.grammar != "balanced"
                or manager.variables != tight.variables
                or tight.build(manager) != bdd):
            raise ValueError(f"this is not f_{tight_k} as the paper has it")
    # Theorem 2.5 compares a CFLOBDD that was given with the converted one.
    by_apply = [cflobdd._core] if cflobdd is function else []
    converted = to_cflobdd(bdd) if by_apply else cflobdd
    return Checks((name, Check(*outcome)) for name, *outcome in
                  _core.check(converted._core, bdd._core, by_apply, tight_k))
