"""`konig syndrome`."""

import warnings
from typing import Annotated, Literal

import typer

import konig
from konig._cli.console import working
from konig._cli.flags import PICTURED, output_flag
from konig._cli.output import check_output, deliver
from konig._cli.status import let_ctrl_c_end_waiting

_CIRCUIT = "The circuit of -o OUT.stim"


def syndrome(
    hx: Annotated[
        str,
        typer.Argument(
            metavar="HX",
            help="The matrix of X checks. Or both kinds: an .npz with hx and hz, or JSON with n, "
            "checks.X and checks.Z.",
        ),
    ],
    hz: Annotated[str | None, typer.Argument(metavar="HZ", help="The matrix of Z checks.")] = None,
    output: Annotated[str | None, output_flag(f"stim, {PICTURED}")] = None,
    max_depth: Annotated[
        int | None,
        typer.Option(metavar="N", min=0, help="Allow up to N layers, where they buy distance."),
    ] = None,
    effort: Annotated[int, typer.Option(metavar="N", min=0, help="How much to search.")] = 1,
    seed: Annotated[int, typer.Option(metavar="N", help="Each gives its own search.")] = 0,
    basis: Annotated[
        Literal["X", "Z"],
        typer.Option(help="The basis of the memory.", rich_help_panel=_CIRCUIT),
    ] = "Z",
    rounds: Annotated[
        int, typer.Option(metavar="N", min=1, help="Rounds of checks.", rich_help_panel=_CIRCUIT)
    ] = 3,
    noise: Annotated[
        float,
        typer.Option(
            metavar="P",
            min=0,
            max=0.5,
            help="The chance of a fault at each gate, reset, measurement and idle qubit.",
            rich_help_panel=_CIRCUIT,
        ),
    ] = 0,
) -> None:
    """Schedule the gates that measure a CSS code's checks, in few layers that keep its distance."""
    check_output(output, konig.quantum.SyndromeSchedule, *filter(None, [hx, hz]))
    is_circuit = (output or "").lower().removesuffix(".gz").endswith(".stim")
    if (basis, rounds, noise) != ("Z", 3, 0) and not is_circuit:
        warnings.warn("--basis, --rounds and --noise apply only to -o OUT.stim.", stacklevel=1)
    let_ctrl_c_end_waiting()
    with working("Reading", show="-" not in (hx, hz)):
        checks = konig.quantum.read_code(hx, hz)
    with working("Scheduling") as progress:
        result = konig.quantum.syndrome_schedule(
            *checks, max_depth=max_depth, effort=effort, seed=seed, progress=progress
        )
    deliver(result, output, basis=basis, rounds=rounds, noise=noise)
