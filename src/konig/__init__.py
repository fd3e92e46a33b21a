"""Exact, fast edge colouring of bipartite multigraphs, and the schedules that it gives."""

from typing import TYPE_CHECKING

from konig import cole_hopcroft
from konig._coloring.color import color_edges
from konig._coloring.edge_coloring import EdgeColoring
from konig._coloring.euler import euler_partition, euler_split
from konig._coloring.general import color_general_edges
from konig._coloring.matching import Matching, covering_matching, high_low_matching
from konig._coloring.verdict import Verdict
from konig._coloring.verify import verify
from konig._errors import InfeasibleError, InputError, KonigError, NotBipartiteError, TimeLimitError
from konig._input import BipartiteGraph, Graph, read
from konig._late import on_use

if TYPE_CHECKING:
    from konig import compat, quantum
    from konig._decompose.decomposition import Decomposition
    from konig._decompose.split import decompose
    from konig._timetable.calls import schedule, spread
    from konig._timetable.result import Schedule
else:
    __getattr__ = on_use(
        __name__,
        {
            "compat": ".compat",
            "quantum": ".quantum",
            "Decomposition": "._decompose.decomposition",
            "decompose": "._decompose.split",
            "schedule": "._timetable.calls",
            "spread": "._timetable.calls",
            "Schedule": "._timetable.result",
        },
    )

__version__ = "0.1.0"

__all__ = [
    "BipartiteGraph",
    "Decomposition",
    "EdgeColoring",
    "Graph",
    "InfeasibleError",
    "InputError",
    "KonigError",
    "Matching",
    "NotBipartiteError",
    "Schedule",
    "TimeLimitError",
    "Verdict",
    "cole_hopcroft",
    "color_edges",
    "color_general_edges",
    "compat",
    "covering_matching",
    "decompose",
    "euler_partition",
    "euler_split",
    "high_low_matching",
    "quantum",
    "read",
    "schedule",
    "spread",
    "verify",
]


def __dir__() -> list[str]:
    return sorted({*__all__, *globals()})
