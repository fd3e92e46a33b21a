"""The syndrome measurement strategy that qLDPC's circuit builders call."""

from itertools import groupby
from typing import Any

from konig._coloring.color import color_edges
from konig._errors import InputError
from konig._input import BipartiteGraph
from konig._options import whole_number
from konig.quantum._calls import syndrome_steps

_Layer = list[tuple[str, int, int]]
"""`(gate, check, qubit)` for each of its gates."""


def qldpc_strategy(*, seed: int | None = None) -> Any:
    """Return a `syndrome_measurement_strategy` for qLDPC, which must be installed.

    For a CSS code it measures all X checks and then all Z checks, each in Δ layers; without a
    `seed`, in the order that `syndrome_steps` finds to keep distance. For any other stabiliser code
    it takes Δ layers for each of `code.get_syndrome_subgraphs()`. Each `seed` gives its own order
    of gates, at the cost of one colouring for each of those graphs.
    """
    seed = None if seed is None else whole_number(seed, "seed")
    from qldpc.circuits import SyndromeMeasurementStrategy

    SyndromeMeasurementStrategy.register(OptimalEdgeColoring)
    return OptimalEdgeColoring(seed)


class OptimalEdgeColoring:
    """Measures each group of commuting gates in the fewest layers."""

    def __init__(self, seed: int | None) -> None:
        self.seed = seed
        self._last: tuple[object, list[_Layer]] | None = None

    def get_circuit(self, code: Any, qubit_ids: Any = None) -> tuple[Any, Any]:
        """Return one round of syndrome measurement, and the record of its measurements."""
        import stim
        from qldpc.circuits import MeasurementRecord, QubitIDs
        from qldpc.codes import CSSCode

        if code.field.order != 2:
            raise InputError(f"The code is over GF({code.field.order}); it must be a qubit code.")
        if code.is_subsystem_code:
            raise InputError(
                "The code's checks do not all commute, so one round cannot measure them. Give a "
                "stabiliser code, not a subsystem code."
            )
        ids = QubitIDs.validated(qubit_ids or QubitIDs.from_code(code), code)
        is_css = isinstance(code, CSSCode)
        if is_css and self.seed is None:
            # A study builds many circuits for one code, so the last search is kept.
            key = code.matrix.shape, code.matrix.tobytes()
            if self._last is None or self._last[0] != key:
                self._last = key, _searched_layers(code)
            layers = self._last[1]
        else:
            groups = (code.graph_x, code.graph_z) if is_css else code.get_syndrome_subgraphs()
            layers = [layer for group in groups for layer in self._layers(group)]

        # Stim parses text far faster than it appends gates one at a time.
        checks = " ".join(map(str, ids.check))
        lines = [f"RX {checks}", "TICK"]
        for layer in layers:
            lines += [f"{gate} {ids.check[c]} {ids.data[q]}" for gate, c, q in layer]
            lines.append("TICK")
        lines += [f"MX {checks}", "TICK"]
        record = MeasurementRecord({qubit: [at] for at, qubit in enumerate(ids.check)})
        return stim.Circuit("\n".join(lines)), record

    def _layers(self, tanner_graph: Any) -> list[_Layer]:
        from qldpc.objects import Pauli

        gates = {
            (check.index, qubit.index): f"C{data[Pauli]}"
            for check, qubit, data in tanner_graph.edges(data=True)
        }
        pairs = sorted(gates)  # A subgraph lists its edges in the order of a set.
        graph = BipartiteGraph([check for check, _ in pairs], [qubit for _, qubit in pairs])
        layers = color_edges(graph, seed=self.seed).layers()
        return [sorted((gates[c, q], c, q) for c, q in layer) for layer in layers]


def _searched_layers(code: Any) -> list[_Layer]:
    """qLDPC numbers a CSS code's Z checks after its X checks."""
    layers: list[_Layer] = []
    x_steps, z_steps = syndrome_steps(code.matrix_x, code.matrix_z)
    for gate, steps, first in (("CX", x_steps, 0), ("CZ", z_steps, x_steps.shape[0])):
        gates = steps.tocoo()
        rows = sorted(zip(gates.data.tolist(), gates.row.tolist(), gates.col.tolist(), strict=True))
        for _, layer in groupby(rows, key=lambda row: row[0]):
            layers.append([(gate, first + check, qubit) for _, check, qubit in layer])
    return layers
