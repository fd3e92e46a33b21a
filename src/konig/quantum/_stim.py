"""A memory experiment, as the text of a Stim circuit."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from numbers import Real

import numpy as np

from konig._arrays import Array, Ids
from konig._errors import InputError
from konig._options import check_choice, whole_number
from konig._wording import show
from konig.quantum._code import KINDS, Code

MAX_OPERATIONS = 50_000_000


@dataclass(frozen=True)
class Experiment:
    """Prepare the data qubits in a basis, measure the checks for some rounds, and read them out."""

    basis: str
    rounds: int
    noise: float

    def __post_init__(self) -> None:
        check_choice(self.basis, "basis", tuple(KINDS))
        whole_number(self.rounds, "rounds", 1)
        noise: object = self.noise
        if isinstance(noise, bool) or not (isinstance(noise, Real) and 0 <= float(noise) <= 0.5):
            raise InputError(f"noise is {show(noise)}; it must be a probability from 0 to 0.5.")

    def text(self, code: Code, steps: Ids, logicals: Sequence[list[int]]) -> str:
        """Return the circuit. `logicals` are those of the basis, and ancillas follow the data."""
        depth = int(steps.max(initial=-1)) + 1
        size = (depth + 2) * (code.qubits + code.checks) if self.noise else code.gates + code.checks
        if int(self.rounds) * max(size, 1) > MAX_OPERATIONS:
            raise InputError(
                f"rounds is {show(self.rounds)}; this circuit has room for "
                f"{MAX_OPERATIONS // max(size, 1):,}."
            )
        data = np.arange(code.qubits)
        everything = np.arange(code.qubits + code.checks)
        ancillas = dict(
            zip(KINDS, np.split(everything[code.qubits :], [code.hx.shape[0]]), strict=True)
        )
        gates = "\n".join(self._gates(code, steps, everything))
        idle = self._noise("DEPOLARIZE1", data)

        lines = self._reset(self.basis, data)
        for round_ in range(self.rounds):
            lines += [*self._reset("X", ancillas["X"]), *self._reset("Z", ancillas["Z"])]
            lines += [idle * (round_ > 0), "TICK", gates]
            lines += [*self._measure("X", ancillas["X"]), *self._measure("Z", ancillas["Z"])]
            # Before the first round, only the checks of the basis have a known value.
            for ancilla in (everything[code.qubits :] if round_ else ancillas[self.basis]).tolist():
                now = ancilla - len(everything)
                records = [now, now - code.checks] if round_ else [now]
                lines.append(f"DETECTOR({ancilla}, {round_}) {_records(records)}")
            if round_ < self.rounds - 1:
                lines += [idle, "TICK"]

        lines += self._measure(self.basis, data)
        matrix = code.hx if self.basis == "X" else code.hz
        for row, ancilla in enumerate(ancillas[self.basis].tolist()):
            qubits = matrix.indices[matrix.indptr[row] : matrix.indptr[row + 1]].tolist()
            records = [ancilla - len(everything), *qubits]
            lines.append(f"DETECTOR({ancilla}, {self.rounds}) {_records(records, code.qubits)}")
        for number, qubits in enumerate(logicals):
            lines.append(f"OBSERVABLE_INCLUDE({number}) {_records(sorted(qubits), code.qubits)}")
        return "".join(f"{line}\n" for line in lines if line)

    def _gates(self, code: Code, steps: Ids, everything: Array) -> Iterator[str]:
        checks, qubits = code.ends()
        pairs = np.column_stack([code.qubits + checks, qubits])
        pairs[code.hx.nnz :] = pairs[code.hx.nnz :, ::-1]  # A Z check's ancilla is the target.
        for step in range(steps.max(initial=-1) + 1):
            busy = pairs[steps == step].ravel()
            yield _line("CX", busy)
            yield from filter(
                None,
                [
                    self._noise("DEPOLARIZE2", busy),
                    self._noise("DEPOLARIZE1", np.delete(everything, busy)),
                ],
            )
            yield "TICK"

    def _reset(self, basis: str, qubits: Array) -> list[str]:
        return [_line("RX" if basis == "X" else "R", qubits), self._flip(basis, qubits)]

    def _measure(self, basis: str, qubits: Array) -> list[str]:
        return [self._flip(basis, qubits), _line("MX" if basis == "X" else "M", qubits)]

    def _flip(self, basis: str, qubits: Array) -> str:
        return self._noise("Z_ERROR" if basis == "X" else "X_ERROR", qubits)

    def _noise(self, channel: str, qubits: Array) -> str:
        return _line(f"{channel}({float(self.noise)!r})", qubits) if self.noise else ""


def _line(name: str, qubits: Array) -> str:
    return f"{name} {' '.join(map(str, qubits.tolist()))}" if len(qubits) else ""


def _records(places: Iterable[int], back: int = 0) -> str:
    return " ".join(f"rec[{place - back}]" for place in places)
