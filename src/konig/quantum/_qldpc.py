"""The syndrome measurement strategy that qLDPC's circuit builders call."""

from typing import Any

from konig._coloring.color import color_edges
from konig._errors import InputError
from konig._input import BipartiteGraph


class OptimalEdgeColoring:
    """Measures each group of commuting gates in the fewest layers."""

    def __init__(self, seed: int | None) -> None:
        self.seed = seed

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
        groups = (code.graph_x, code.graph_z) if is_css else code.get_syndrome_subgraphs()

        # Stim parses text far faster than it appends gates one at a time.
        checks = " ".join(map(str, ids.check))
        lines = [f"RX {checks}", "TICK"]
        for group in groups:
            for layer in self._layers(group):
                lines += [f"{gate} {ids.check[c]} {ids.data[q]}" for gate, c, q in layer]
                lines.append("TICK")
        lines += [f"MX {checks}", "TICK"]
        record = MeasurementRecord({qubit: [at] for at, qubit in enumerate(ids.check)})
        return stim.Circuit("\n".join(lines)), record

    def _layers(self, tanner_graph: Any) -> list[list[tuple[str, int, int]]]:
        """Return `(gate, check, qubit)` for each edge of each layer."""
        from qldpc.objects import Pauli

        gates = {
            (check.index, qubit.index): f"C{data[Pauli]}"
            for check, qubit, data in tanner_graph.edges(data=True)
        }
        pairs = sorted(gates)  # A subgraph lists its edges in the order of a set.
        graph = BipartiteGraph([check for check, _ in pairs], [qubit for _, qubit in pairs])
        layers = color_edges(graph, seed=self.seed).layers()
        return [sorted((gates[c, q], c, q) for c, q in layer) for layer in layers]
