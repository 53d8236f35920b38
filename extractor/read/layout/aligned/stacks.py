"""Phrases to cells, and cells to rows, in a table whose rules do not draw them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from extractor.read.layout.aligned.guides import Guides
from extractor.read.layout.lines import Line
from extractor.read.layout.wording import is_figure

_LINE_PITCH = 1.62  # Ems. The lines of one cell lie closer than this.

Extent = tuple[float, float]


@dataclass(slots=True, eq=False)
class Stack:
    """The lines of one cell."""

    lines: list[Line]
    columns: range
    rows: range = range(0)

    @property
    def top(self) -> float:
        return self.lines[0].rect.top

    @property
    def bottom(self) -> float:
        return self.lines[-1].rect.bottom

    @property
    def middle(self) -> float:
        return (self.top + self.bottom) / 2

    @property
    def is_figure(self) -> bool:
        return is_figure(self.lines[0].text.chars)

    def reaches(self, extent: Extent) -> bool:
        return min(self.bottom, extent[1]) - max(self.top, extent[0]) > 0.3 * self.lines[0].size


def stack_up(phrases: Sequence[Stack], guides: Guides) -> list[Stack]:
    """Joins phrases, given from the top down, that lie closer together than rows do."""
    limit = min(_LINE_PITCH * phrases[0].lines[0].size, 0.93 * _row_pitch(phrases))
    stacks: list[Stack] = []
    above: dict[int, Stack] = {}
    for phrase in phrases:
        line, stack = phrase.lines[0], above.get(phrase.columns.start)
        if (
            stack
            and stack.columns == phrase.columns
            and line.baseline - stack.lines[-1].baseline < limit
            and not guides.between(stack.lines[-1].middle, line.middle, line.centre)
        ):
            stack.lines.append(line)
        else:
            stacks.append(phrase)
            above.update(dict.fromkeys(phrase.columns, phrase))
    return stacks


def _row_pitch(phrases: Sequence[Stack]) -> float:
    """The least distance between figures in a column; failing that, between evenly set lines."""
    figures = sorted((p.columns.start, p.middle) for p in phrases if p.is_figure)
    pitches = [y1 - y0 for (c0, y0), (c1, y1) in pairwise(figures) if c0 == c1 and y1 > y0]
    if pitches:
        return min(pitches)
    steps = [b.middle - a.middle for a, b in pairwise(phrases) if b.middle - a.middle > 1]
    return min(steps) if steps and max(steps) < 1.1 * min(steps) else float("inf")


def assign_rows(stacks: Sequence[Stack]) -> list[Extent]:
    """The fullest column sets the rows. A cell between two of them spans both, or is a new one."""
    by_column: dict[int, list[Stack]] = {}
    for stack in stacks:
        for column in stack.columns:
            by_column.setdefault(column, []).append(stack)
    rows: list[Extent] = []
    for _, column in sorted(by_column.items(), key=lambda item: (-len(item[1]), -item[0])):
        for stack in column:
            if not (any(map(stack.reaches, rows)) or _straddled(stack, column, rows)):
                rows.append((stack.top, stack.bottom))
                rows.sort()
    for stack in stacks:
        reached = [index for index, row in enumerate(rows) if stack.reaches(row)]
        below = sum(top < stack.middle for top, _ in rows)
        first, last = (reached[0], reached[-1]) if reached else (below - 1, below)
        stack.rows = range(max(first, 0), min(last + 1, len(rows)))
    return _extents(stacks, rows)


def _straddled(stack: Stack, column: Sequence[Stack], rows: Sequence[Extent]) -> bool:
    """Whether it is centred between two neighbouring rows that are blank in its column."""
    below = sum(top < stack.middle for top, _ in rows)
    if not 0 < below < len(rows):
        return False
    upper, lower = rows[below - 1], rows[below]
    pitches = [b[0] - a[0] for a, b in pairwise(rows)]
    is_a_row_missing = lower[0] - upper[0] > 1.8 * min(pitches) and (
        lower[0] - upper[1] > stack.bottom - stack.top + 0.6 * stack.lines[0].size
    )
    return not is_a_row_missing and not any(
        other.reaches(upper) or other.reaches(lower) for other in column
    )


def _extents(stacks: Sequence[Stack], rows: Sequence[Extent]) -> list[Extent]:
    """Each row is as tall as its tallest cell."""
    extents = list(rows)
    for stack in stacks:
        if len(stack.rows) == 1:
            top, bottom = extents[stack.rows.start]
            extents[stack.rows.start] = min(top, stack.top), max(bottom, stack.bottom)
    return extents
