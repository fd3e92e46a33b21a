"""Counts the layers of two-qubit gates in one syndrome round, by konig and by qLDPC.

python -m benchmarks.syndrome_layers
"""

from qldpc import circuits, codes
from sympy.abc import x, y

from examples.bicycle_code import check_matrices
from konig.quantum import qldpc_strategy


def layers(strategy: circuits.SyndromeMeasurementStrategy, code: codes.CSSCode) -> int:
    """Return how many stretches between ticks hold a two-qubit gate."""
    circuit, _ = strategy.get_circuit(code)
    return sum("CX" in part or "CZ" in part for part in str(circuit).split("TICK"))


def main() -> None:
    examples = {
        "[[144,12,12]] as `CSSCode(hx, hz)`": codes.CSSCode(
            *(h.toarray() for h in check_matrices())
        ),
        "[[144,12,12]] as a `BBCode`": codes.BBCode(
            {x: 12, y: 6}, x**3 + y + y**2, y**3 + x + x**2
        ),
        "`HGPCode(HammingCode(3))`": codes.HGPCode(codes.HammingCode(3)),
        "`ToricCode(4)`": codes.ToricCode(4),
    }
    strategies = qldpc_strategy(), circuits.EdgeColoringXZ(), circuits.EdgeColoring()
    print("| Code | konig | `EdgeColoringXZ` | `EdgeColoring` |")
    print("|---|---:|---:|---:|")
    for name, code in examples.items():
        print("|", name, *(f"| {layers(strategy, code)}" for strategy in strategies), "|")


if __name__ == "__main__":
    main()
