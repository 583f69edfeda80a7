"""Exact, fast and self-proving maximum flows and minimum cuts.

>>> import fulkerson
>>> result = fulkerson.max_flow([0, 0, 1], [1, 2, 2], [4, 1, 3], source=0, sink=2)
>>> result.value, result.flow.tolist(), result.source_side.tolist()
(4, [3, 1, 3], [True, True, False])

`fulkerson.scipy` and `fulkerson.networkx` stand in for those libraries' own solvers.
"""

import importlib
from typing import TYPE_CHECKING

from . import _native
from ._cuts import CutTree, global_min_cut, gomory_hu
from ._files import Instance, generate, read, records
from ._grid import LiveGrid, grid_cut, grid_labels
from ._live import LiveFlow
from ._native import Infeasible
from ._results import MaxFlow, MinCut
from ._solve import max_flow, min_cut, min_cuts

__all__ = [
    "SOLVERS",
    "CutTree",
    "Infeasible",
    "Instance",
    "LiveFlow",
    "LiveGrid",
    "MaxFlow",
    "MinCut",
    "generate",
    "global_min_cut",
    "gomory_hu",
    "grid_cut",
    "grid_labels",
    "max_flow",
    "min_cut",
    "min_cuts",
    "read",
    "records",
]
__version__: str = _native.VERSION

SOLVERS: tuple[str, ...] = tuple(_native.SOLVERS)
"""The names that `solver=` takes."""

if TYPE_CHECKING:
    from . import networkx as networkx
    from . import scipy as scipy
else:

    def __getattr__(name: str) -> object:
        # The drop-ins import their libraries, which are optional and slow to load.
        if name in ("networkx", "scipy"):
            return importlib.import_module(f".{name}", __name__)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
