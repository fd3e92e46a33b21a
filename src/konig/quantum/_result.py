"""A round of syndrome measurement, in its owner's terms."""

import os
from collections.abc import Sequence
from typing import Any

import numpy as np

from konig._arrays import Ids, frozen
from konig._coloring import picture
from konig._graph import EdgeList
from konig._graph.column import Column
from konig._graph.source import Source
from konig._late import pl
from konig._wording import counted
from konig._write.picture import Picture
from konig._write.result import Plottable, Summary
from konig._write.rows import Rows
from konig.quantum._code import KINDS, Code
from konig.quantum._distance import EASY_WEIGHT
from konig.quantum._stim import Experiment


class SyndromeSchedule(Plottable):
    """A step for each gate of a CSS code's checks. `syndrome_schedule` makes one.

    Attributes:
        x_steps, z_steps: CSR arrays with the patterns of `hx` and `hz`, which hold each gate's
            step, from 1. Both are on one clock.
        depth: The layers of two-qubit gates.
        optimal: True if it is proven that no fewer will do.
        distance: The fewest faults found that flip a logical qubit unseen, hook errors included.
            It is an upper bound, as a longer search may find fewer. None without a logical qubit.
    """

    __slots__ = (
        *("_bound", "_code", "_graph", "_logicals", "_sources", "_steps"),
        *("depth", "distance", "optimal", "x_steps", "z_steps"),
    )
    _VIEWS = ("page", "figure", "stim")

    def __init__(
        self,
        code: Code,
        steps: Ids,
        bound: int,
        distance: int | None,
        logicals: Sequence[list[list[int]]],
        sources: Sequence[Source],
    ) -> None:
        self._code, self._steps, self._bound = code, frozen(steps), bound
        self._logicals, self._sources, self._graph = logicals, sources, _named_gates(code)
        self.x_steps, self.z_steps = code.matrices(steps + 1)
        self.depth = int(steps.max(initial=-1)) + 1
        self.optimal = self.depth == bound
        self.distance = distance

    def layers(self) -> list[list[tuple[str, int, int]]]:
        """Return each step's gates as `(kind, check, qubit)`, where `kind` is "X" or "Z"."""
        layers: list[list[tuple[str, int, int]]] = [[] for _ in range(self.depth)]
        for check, qubit, step in np.column_stack([*self._code.ends(), self._steps]).tolist():
            layers[step].append((*self._code.kind_and_row(check), qubit))
        return layers

    def to_stim(self, *, basis: str = "Z", rounds: int = 3, noise: float = 0) -> Any:
        """Return a memory experiment as a `stim.Circuit`, with its detectors and observables.

        Data qubits keep their numbers, and the ancillas of the X checks and then of the Z checks
        follow. `noise` is the probability of a fault at each gate, reset and measurement, and on
        each qubit that is idle for a layer. Needs Stim; `write` does not.
        """
        text = self._stim(Experiment(basis, rounds, noise))
        try:
            import stim
        except ModuleNotFoundError as error:
            advice = 'to_stim needs Stim: pip install stim. write("memory.stim") does not.'
            raise ModuleNotFoundError(advice, name=error.name) from None
        return stim.Circuit(text)

    def write(
        self, path: str | os.PathLike[str], *, basis: str = "Z", rounds: int = 3, noise: float = 0
    ) -> None:
        """Write the file that the command would, whole or not at all.

        The extension gives the format: stim, for the circuit that `to_stim` gives with the same
        options; or csv, tsv, json, parquet, xlsx, html, png, svg or pdf. "-" is standard output.
        """
        experiment = Experiment(basis, rounds, noise)
        self._write(path, stim=lambda: self._stim(experiment))

    def _stim(self, experiment: Experiment) -> str:
        logicals = self._logicals[KINDS.index(experiment.basis)]
        return experiment.text(self._code, self._steps, logicals)

    def _read_from(self) -> Sequence[Source]:
        return self._sources

    def _size(self) -> str:
        return f"{counted(self._code.gates, 'gate')} in {counted(self.depth, 'layer')}"

    def _brief(self) -> str:
        distance = (
            "no logical qubit" if self.distance is None else f"distance at most {self.distance}"
        )
        return f"{self._size()}{', optimal' * self.optimal}; {distance}"

    def _summary(self) -> Summary:
        code, proof = self._code, []
        if code.gates:
            verdict = "Optimal" if self.optimal else "Not proven optimal"
            reason = busiest(code)
            if self._bound > self._graph.max_degree:
                reason += f", and a full search rules out {counted(self._bound - 1, 'layer')}"
            proof.append(f"{verdict}: the lower bound is {self._bound:,}, as {reason}.")
        proof.append(
            "The code has no logical qubit, and so no distance."
            if self.distance is None
            else f"Distance {self.distance:,}, an upper bound: the fewest faults found that flip a "
            "logical qubit unseen, hook errors included."
        )
        if (self.distance or 0) > EASY_WEIGHT:
            proof[-1] += " Sets this large are hard to find, so there may well be a smaller one."
        name = f"[[{code.qubits},{len(self._logicals[0])}]]"
        return Summary(f"{self._size()}, for a {name} code", proof)

    def _rows(self) -> Rows:
        gates = [(*gate, step) for step, layer in enumerate(self.layers(), 1) for gate in layer]
        schema = {"kind": pl.String, "check": pl.Int64, "qubit": pl.Int64, "step": pl.Int64}
        return Rows(self._graph, None, pl.DataFrame(gates, schema, orient="row").to_dict())

    def _picture(self) -> Picture:
        names = [f"step {step}" for step in range(self.depth + 1)]
        return picture.Painting(self._graph, self._steps + 1, self._size(), names, "step")


def busiest(code: Code) -> str:
    """Say which check or qubit has the most gates. There must be some."""
    graph = code.graph()
    side, vertex = graph.witness()
    name = f"qubit {vertex}" if side else "{} check {}".format(*code.kind_and_row(vertex))
    return f"{name} has {counted(graph.max_degree, 'gate')}"


def _named_gates(code: Code) -> EdgeList:
    checks, qubits = code.ends()
    names = np.array(["{}{}".format(*code.kind_and_row(c)) for c in range(code.checks)], object)
    return EdgeList(
        Column.from_numbers(checks, code.checks, names),
        Column.from_numbers(qubits, code.qubits, None),
        source=Source(left_name="check", right_name="qubit"),
    )
