"""Exact, fast edge colouring of bipartite multigraphs, and the schedules that it gives."""

from konig import cole_hopcroft, compat, quantum
from konig._coloring.color import color_edges
from konig._coloring.edge_coloring import EdgeColoring
from konig._coloring.euler import euler_partition, euler_split
from konig._coloring.general import color_general_edges
from konig._coloring.matching import Matching, covering_matching, high_low_matching
from konig._coloring.verify import Verdict, verify
from konig._decompose.decomposition import Decomposition
from konig._decompose.split import decompose
from konig._errors import InfeasibleError, InputError, KonigError, NotBipartiteError, TimeLimitError
from konig._graph import BipartiteGraph
from konig._read import read
from konig._schedule.calls import schedule, spread
from konig._schedule.result import Schedule

__version__ = "0.1.0"

__all__ = [
    "BipartiteGraph",
    "Decomposition",
    "EdgeColoring",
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
