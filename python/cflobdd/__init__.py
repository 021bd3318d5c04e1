"""CFLOBDDs, BDDs and weighted decision diagrams.

    >>> manager = CflobddManager(200)
    >>> f = manager.projection(0) & ~manager.projection(199)
    >>> f.count_models() == 2**198
    True

docs/python.md is the guide.
"""

from . import _loader  # noqa: F401. It must come first.
from . import _core
from ._circuit import Circuit, Gate, Latch, Reach, Signal
from ._convert import (reorder, search_decomposition, to_bdd, to_cflobdd,
                       to_weighted)
from ._diagram import (Bdd, BddManager, Cflobdd, CflobddManager, Diagram,
                       DiagramManager)
from ._groupings import Grouping, Groupings, Mock, MockGrouping, Violation
from ._handle import Handle, Manager
from ._layers import Layer, Layers, Node, Patch
from ._number import Number, parse_number, root_of_unity, sqrt2
from ._quantum import Simulation, are_equivalent, simulate
from ._ranks import RankBound, anneal_ranks, rank_bound
from ._records import Rows, read_records
from ._relation import Check, Checks, Phi, Relation, check, phi, relate
from ._report import Figure, Fit, Point, Report, report
from ._save import save
from ._sizes import (BddSize, CflobddSize, PaperSize, SddSize, SiftingHistory,
                     Statistics)
from ._source import Source, families, family, formula, load, members, read
from ._sweep import sweep
from ._weighted import (WeightedBdd, WeightedBddManager, WeightedCflobdd,
                        WeightedCflobddManager, WeightedDiagram,
                        WeightedManager)

__version__ = _core.version()

__all__ = [
    "Bdd", "BddManager", "BddSize", "Cflobdd", "CflobddManager", "CflobddSize",
    "Check", "Checks", "Circuit", "Diagram", "DiagramManager", "Figure", "Fit",
    "Gate", "Grouping", "Groupings", "Handle", "Latch", "Layer", "Layers",
    "Manager", "Mock", "MockGrouping", "Node", "Number", "PaperSize", "Patch",
    "Phi", "Point", "RankBound", "Reach", "Relation", "Report", "Rows",
    "SddSize", "SiftingHistory", "Signal", "Simulation", "Source",
    "Statistics", "Violation", "WeightedBdd", "WeightedBddManager",
    "WeightedCflobdd", "WeightedCflobddManager", "WeightedDiagram",
    "WeightedManager", "anneal_ranks", "are_equivalent", "check", "families",
    "family", "formula", "load", "members", "parse_number", "phi",
    "rank_bound", "read", "read_records", "relate", "reorder", "report",
    "root_of_unity", "save", "search_decomposition", "simulate", "sqrt2",
    "sweep", "to_bdd", "to_cflobdd", "to_weighted",
]
