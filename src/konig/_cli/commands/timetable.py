"""`konig timetable`."""

from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, Any

import typer

from konig._cli.console import note, working
from konig._cli.flags import InputFile
from konig._errors import InputError
from konig._graph import as_bipartite

if TYPE_CHECKING:
    from konig._formats.timetable.week import Week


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
    from konig._cli.answers.rows import edge_rows
    from konig._cli.answers.timetable import Answer, check_drawable
    from konig._cli.answers.wording import FileWording
    from konig._formats.timetable.absences import read_absences
    from konig._formats.timetable.pins import read_pins
    from konig._formats.timetable.sheet import split_sheet
    from konig._output import Destination
    from konig._schedule.plan import plan

    week = _week(days, periods, slots, max_per_day)
    inputs = [file.path, *(split_sheet(name)[0] for name in (unavailable or []) + (pinned or []))]
    if inputs.count("-") > 1:
        raise InputError("Only one file can come from standard input; name the others.")
    destination = Destination(output, ["page"], inputs)
    source = file.load(weighted=True)
    source = replace(source, edges=as_bipartite(source.edges))
    words = FileWording(source.edges, source, week, sided=not file.one_set)
    size = len(week) if week else slots
    check_drawable(destination, words, size or 1)

    away, warnings = read_absences(unavailable or [], words.for_absences, week)
    pins = []
    for argument in pinned or []:
        lessons = edge_rows(source, Destination(None))
        more, doubts = read_pins(argument, source, lessons, week, slots)
        pins += more
        warnings += doubts
    for warning in warnings:
        note(warning, "Warning")

    with working("Scheduling"):
        result = plan(
            words,
            slots=size,
            rooms=rooms,
            periods_per_day=len(week.periods) if week else None,
            unavailable=away,
            pinned=pins,
            max_per_day=max_per_day,
            minimize_gaps=minimize_gaps,
            time_limit=time_limit,
            seed=seed,
        )
    answer = Answer(words, result, away)
    answer.deliver(destination, answer.summary(size is None, minimize_gaps, rooms, len(pins)))


def _week(
    days: str | None, periods: str | None, slots: int | None, max_per_day: int | None
) -> "Week | None":
    from konig._formats.timetable.week import Names, Week

    if days is None and periods is None:
        if max_per_day is not None:
            raise InputError("--max-per-day needs days; add --days and --periods.")
        return None
    if days is None or periods is None:
        raise InputError("--days and --periods go together, as in --days Mon,Tue --periods 1,2,3.")
    if slots is not None:
        raise InputError("--days and --periods fix the number of slots; drop --slots.")
    return Week(Names(days, "--days"), Names(periods, "--periods"))
