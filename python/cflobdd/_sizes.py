"""What is counted in a diagram or a manager."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class PaperSize:
    """The paper's three measures of a CFLOBDD."""

    groupings: int
    vertices: int
    edges: int


@dataclass(frozen=True)
class CflobddSize(PaperSize):
    """The three measures, in total and for each of the `levels` from 0 up.

    `stored_bytes` is what a manager holds for the diagram. `shared_edges` is
    how the package of Sistla, Chaudhuri and Reps counts edges.
    """

    levels: tuple[PaperSize, ...] = field(repr=False)
    stored_bytes: int
    shared_edges: int = field(default=0, repr=False, compare=False)


@dataclass(frozen=True)
class BddSize:
    """The size of a BDD in both of its forms.

    `nodes` is the paper's |B|: the nodes of the quasi-reduced BDD, in which
    every path reads every variable, padding included. `widths` has pairs
    (depths, width) from the root down: so many depths have so many nodes each.
    `reduced_nodes` counts the nodes and leaves of the reduced BDD.
    """

    nodes: int
    reduced_nodes: int
    widths: tuple[tuple[int, int], ...] = field(repr=False)
    stored_bytes: int


@dataclass(frozen=True)
class SddSize:
    """Decision nodes, and their elements, which papers call the size."""

    nodes: int
    elements: int


@dataclass(frozen=True)
class Statistics:
    """The live part of a manager is what its handles reach."""

    live_nodes: int
    live_bytes: int
    stored_bytes: int
    collections: int
    cache_lookups: int
    cache_hits: int


@dataclass(frozen=True)
class SiftingHistory:
    """`failures` counts the siftings at which a limit kept the old order."""

    siftings: int
    failures: int
    last_failure: str


def cflobdd_size(total: tuple[int, int, int],
                 levels: list[tuple[int, int, int]],
                 stored_bytes: int, shared_edges: int) -> CflobddSize:
    return CflobddSize(*total, tuple(PaperSize(*level) for level in levels),
                       stored_bytes, shared_edges)


def bdd_size(nodes: int, reduced_nodes: int, widths: list[tuple[int, int]],
             stored_bytes: int) -> BddSize:
    return BddSize(nodes, reduced_nodes, tuple(widths), stored_bytes)
