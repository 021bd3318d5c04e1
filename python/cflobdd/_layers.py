"""The paper's BDD, in which every path reads every variable."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from . import _core
from ._arguments import whole
from ._listing import Listing, joined, lines
from ._values import Value


class Node(NamedTuple):
    """Those of one depth are numbered in the order of their leftmost paths."""

    depth: int
    index: int  # type: ignore[assignment]

    def __str__(self) -> str:
        return f"node {self.index} at depth {self.depth}"


def node_of(node: Any) -> Node:
    depth, index = node
    if max(whole(depth, "a depth"), whole(index, "an index")) >= 2**32:
        raise ValueError(f"there is no {Node(depth, index)}")
    return Node(int(depth), int(index))


@dataclass(frozen=True, repr=False)
class Layer:
    """The nodes at one depth.

    `variable` is the one that they read, or None for padding. `children` has
    a pair for each node: the indices, one depth down, that 0 and 1 lead to.
    """

    depth: int
    variable: int | None
    children: tuple[tuple[int, int], ...]

    def __repr__(self) -> str:
        reads = ("padding" if self.variable is None
                 else f"variable {self.variable}")
        return f"depth {self.depth} ({reads}): {joined(self.children)}"


@dataclass(frozen=True, repr=False)
class Patch:
    """The nodes within some steps of a root (Definition 4.4).

    `nodes[i]` are those i depths below it, in the order of their leftmost
    paths from it.
    """

    nodes: tuple[tuple[Node, ...], ...]

    @property
    def leaves(self) -> tuple[Node, ...]:
        """The lowest nodes."""
        return self.nodes[-1]

    def __repr__(self) -> str:
        return lines(
            f"The patch of height {len(self.nodes) - 1} under "
            f"{self.nodes[0][0]}",
            (f"depth {row[0].depth}: {joined([node.index for node in row])}"
             for row in self.nodes), len(self.nodes))


class Layers(Listing[Layer]):
    """A quasi-reduced BDD, with a Layer for each variable, padding included.

    They are a copy, which later work of the manager does not change.

    Attributes:
      values: Of the leaves, which lie at the depth `len(layers)`.
      nodes: The paper's |B|.
    """

    def __init__(self, function: object) -> None:
        """Use `Bdd.layers` to get them."""
        about = _core.layers(function)
        self._core: object = about[0]
        self._depths: int = about[1]
        self._variables: int = about[2]
        self._order: Sequence[int] = about[3] or range(self._variables)
        self.nodes: int = about[4]
        self.values: tuple[Value, ...] = tuple(about[5])

    def patch(self, root: tuple[int, int], height: int) -> Patch:
        """BDDpatch(root, height), for a Node or a pair (depth, index)."""
        depth, index = node_of(root)
        rows = _core.patch(self._core, depth, index,
                           min(whole(height, "height"), 2**31))
        return Patch(tuple(tuple(Node(depth + step, index) for index in row)
                           for step, row in enumerate(rows)))

    def stratification(self) -> list[tuple[Node, int]]:
        """NS(B): each node with the shape of each span that starts there.

        In the balanced decomposition, a shape is the paper's level.
        """
        return [(Node(depth, index), shape)
                for depth, index, shape in _core.stratification(self._core)]

    def _variable_at(self, depth: int) -> int | None:
        is_read = (depth < len(self._order)
                   and self._order[depth] < self._variables)
        return self._order[depth] if is_read else None

    def __len__(self) -> int:
        return self._depths

    def _item(self, index: int) -> Layer:
        return Layer(index, self._variable_at(index),
                     tuple(_core.layer(self._core, index)))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Layers):
            return NotImplemented
        return ((len(self), self.values) == (len(other), other.values)
                and all(ours == theirs for ours, theirs in zip(self, other)))

    def __hash__(self) -> int:
        return self.nodes

    def __repr__(self) -> str:
        return lines(f"A quasi-reduced BDD of {self.nodes} nodes, with the "
                     f"leaves [{joined(self.values)}]", self, len(self))
