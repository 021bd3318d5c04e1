"""CFLOBDDs, BDDs and weighted decision diagrams.

    >>> manager = CflobddManager(200)
    >>> f = manager.projection(0) & ~manager.projection(199)
    >>> f.count_models() == 2**198
    True

docs/python.md is the guide.
"""

from ._circuit import Circuit, Gate, Latch, Reach, Signal
from ._convert import (reorder, search_decomposition, to_bdd, to_cflobdd,
                       to_weighted)
from ._diagram import (Bdd, BddManager, Cflobdd, CflobddManager, Diagram,
                       DiagramManager)
from ._handle import Handle, Manager
from ._number import Number, parse_number, root_of_unity, sqrt2
from ._quantum import Simulation, are_equivalent, simulate
from ._records import read_records
from ._save import save
from ._sizes import (BddSize, CflobddSize, PaperSize, SddSize, SiftingHistory,
                     Statistics)
from ._source import Source, families, family, formula, load, members, read
from ._weighted import (WeightedBdd, WeightedBddManager, WeightedCflobdd,
                        WeightedCflobddManager, WeightedDiagram,
                        WeightedManager)

__version__ = "0.1.0"

__all__ = [
    "Bdd", "BddManager", "BddSize", "Cflobdd", "CflobddManager", "CflobddSize",
    "Circuit", "Diagram", "DiagramManager", "Gate", "Handle", "Latch",
    "Manager", "Number", "PaperSize", "Reach", "SddSize", "SiftingHistory",
    "Signal", "Simulation", "Source", "Statistics",
    "WeightedBdd", "WeightedBddManager", "WeightedCflobdd",
    "WeightedCflobddManager", "WeightedDiagram", "WeightedManager",
    "are_equivalent", "families", "family", "formula", "load", "members",
    "parse_number", "read", "read_records", "reorder", "root_of_unity", "save",
    "search_decomposition", "simulate", "sqrt2", "to_bdd", "to_cflobdd",
    "to_weighted",
]
