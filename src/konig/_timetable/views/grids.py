"""A weekly grid for each person of a timetable, ready for any view to draw."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from konig._wording import counted
from konig._write.text import visible

MAX_GRIDS, MAX_CELLS = 5_000, 500_000
LONGEST = 80


@dataclass(frozen=True)
class Cell:
    """A lesson, or with no `lead` a free period or an absence."""

    lead: str = ""
    """What the reader looks for first, such as whom they meet."""
    details: str = ""
    """The rest of the row."""
    color: int = 0
    away: bool = False


@dataclass(frozen=True)
class Grid:
    """One person's week."""

    role: str
    """The header of their column, such as "Teacher"."""
    name: str
    days: Sequence[str]
    periods: Sequence[str]
    cells: dict[int, Cell]
    """By slot. Free periods are left out."""
    unplaced: int = 0

    @property
    def caption(self) -> str:
        """Their role, unless the name tells it, and their load."""
        lessons = counted(sum(not cell.away for cell in self.cells.values()), "lesson")
        lessons += f"; {self.unplaced:,} more not placed" * bool(self.unplaced)
        return (
            lessons if self.role.casefold() in self.name.casefold() else f"{self.role}, {lessons}"
        )

    def rows(self) -> Iterator[tuple[str, list[Cell]]]:
        """Give each period's name, and its cell on each day."""
        size = len(self.days) * len(self.periods)
        for period, name in enumerate(self.periods):
            slots = range(period, size, len(self.periods))
            yield name, [self.cells.get(slot, Cell()) for slot in slots]


def make_grid(
    role: str,
    name: str,
    days: Sequence[str],
    periods: Sequence[str],
    lessons: Sequence[tuple[int, str, Sequence[object]]],
    away: Sequence[int],
    unplaced: int = 0,
) -> Grid:
    """Lay out `(slot, lead, details)` for each lesson."""
    cells = make_cells(lessons, away, {})
    return Grid(visible(role, LONGEST), visible(name, LONGEST), days, periods, cells, unplaced)


def make_cells(
    lessons: Sequence[tuple[int, str, Sequence[object]]],
    away: Sequence[int],
    colors: dict[str, int] | None,
) -> dict[int, Cell]:
    """Return the cells by slot. `colors` holds and gains each lead's; without it, all are alike."""
    cells = dict.fromkeys(away, Cell(away=True))
    for slot, lead, details in lessons:
        shown = " · ".join(filter(None, (visible(detail, LONGEST).strip() for detail in details)))
        color = 0 if colors is None else colors.setdefault(lead, len(colors))
        cells[slot] = Cell(visible(lead, LONGEST), visible(shown, 2 * LONGEST), color)
    return cells
