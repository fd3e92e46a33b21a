"""`konig timetable`."""

from typing import Annotated, Any

import typer

import konig
from konig._cli.console import working
from konig._cli.flags import InputFile
from konig._cli.output import check_output, deliver


def _rule(meaning: str, metavar: str | None = None, **checks: Any) -> Any:
    return typer.Option(help=meaning, metavar=metavar, rich_help_panel="Rules", **checks)


def timetable(
    file: InputFile,
    output: Annotated[
        str | None,
        typer.Option(
            "--output",
            "-o",
            metavar="OUT",
            help="Write to this file: html or xlsx for everyone's grid; csv, tsv, json or parquet "
            "for a row a lesson.",
        ),
    ] = None,
    slots: Annotated[int | None, _rule("Use this many slots, not the fewest.", "N", min=1)] = None,
    days: Annotated[str | None, _rule("The days of the week, or how many.", "A,B,…")] = None,
    periods: Annotated[str | None, _rule("The periods of a day, or how many.", "A,B,…")] = None,
    rooms: Annotated[int | None, _rule("The most lessons at one time.", "N", min=1)] = None,
    max_per_day: Annotated[
        int | None, _rule("The most lessons of one row in a day.", "N", min=1)
    ] = None,
    unavailable: Annotated[
        list[str] | None,
        _rule("Who is away: a name, then a slot, a day, or a day and a period.", "FILE[:SHEET]"),
    ] = None,
    pinned: Annotated[
        list[str] | None,
        _rule("Fixed lessons: both names, then a slot, or a day and a period.", "FILE[:SHEET]"),
    ] = None,
    minimize_gaps: Annotated[
        bool,
        typer.Option(
            "--minimize-gaps",
            help="Leave the left side the fewest idle periods between lessons.",
            rich_help_panel="Rules",
        ),
    ] = False,
    time_limit: Annotated[
        float, typer.Option(metavar="S", min=0, help="Seconds for absences, pins and gaps.")
    ] = 30.0,
    seed: Annotated[int, typer.Option(metavar="N", help="Each seed gives its own timetable.")] = 0,
) -> None:
    """Give each lesson a time, so that nobody has two at once. A row's weight is its lessons."""
    tables = (unavailable or []) + (pinned or [])
    workbooks = [table.rpartition(":")[0] for table in tables]  # Of FILE:SHEET.
    if [file.path, *tables, *workbooks].count("-") > 1:
        raise konig.InputError("Only one file can come from standard input; name the others.")
    check_output(output, konig.Schedule, file.path, *tables, *workbooks)
    graph = file.read(weighted=True)
    with working("Scheduling"):
        result = konig.schedule(
            graph,
            slots=slots,
            days=days,
            periods=periods,
            rooms=rooms,
            max_per_day=max_per_day,
            unavailable=unavailable or None,
            pinned=pinned or None,
            minimize_gaps=minimize_gaps,
            time_limit=time_limit,
            seed=seed,
        )
    deliver(result, output)
