"""Phrases to cells, and cells to rows, in a table whose rules do not draw them."""

from __future__ import annotations

from bisect import bisect, insort
from collections.abc import Iterable, Sequence
from itertools import pairwise
from operator import itemgetter

from extractor.read.layout.aligned.guides import Guides
from extractor.read.layout.lines import Line
from extractor.read.wording import is_broken_unit, is_figure

_USUAL_LEADING, _WIDEST_LEADING = 1.62, 2.3  # Ems from line to line within a cell.
Extent = tuple[float, float]


class Stack:
    """The lines of one cell."""

    __slots__ = ("bottom", "columns", "is_figure", "lines", "middle", "rows", "top")

    def __init__(self, line: Line, columns: range) -> None:
        self.columns, self.rows = columns, range(0)
        self.hold([line])

    def hold(self, lines: list[Line]) -> None:
        self.lines = lines
        self.top, self.bottom = lines[0].rect.top, lines[-1].rect.bottom
        self.middle = (self.top + self.bottom) / 2
        self.is_figure = is_figure(lines[0].text.chars)


def stack_up(phrases: Sequence[Stack], guides: Guides) -> list[Stack]:
    """Joins phrases, given from the top down, that lie closer together than rows do."""
    limit = min(_line_pitch(phrases), 0.96 * _row_pitch(phrases))
    stacks: list[Stack] = []
    above: dict[int, Stack] = {}
    for phrase in phrases:
        line, stack = phrase.lines[0], above.get(phrase.columns.start)
        if (
            stack
            and stack.columns == phrase.columns
            and (
                line.baseline - stack.lines[-1].baseline < limit
                or is_broken_unit(stack.lines[-1].text.chars, line.text.chars)
            )
            and not (
                phrase.is_figure
                and phrase.columns.start
                and not stack.is_figure
                and len(stack.lines[-1].glyphs) > 1
            )
            and not guides.between(stack.lines[-1].middle, line.middle, line.centre)
        ):
            stack.hold([*stack.lines, line])
        else:
            stacks.append(phrase)
            above.update(dict.fromkeys(phrase.columns, phrase))
    return stacks


def _pitches(phrases: Iterable[Stack]) -> list[float]:
    """From each phrase to the next in its column."""
    places = sorted((phrase.columns.start, phrase.middle) for phrase in phrases)
    return [y1 - y0 for (c0, y0), (c1, y1) in pairwise(places) if c0 == c1 and y1 > y0]


def _line_pitch(phrases: Sequence[Stack]) -> float:
    """Where figures mark the rows, the closest lines may be one cell though loosely set."""
    size = phrases[-1].lines[0].size
    closest = 1.03 * min(_pitches(phrases), default=0)
    is_loose = _USUAL_LEADING < closest / size < _WIDEST_LEADING
    return closest if is_loose and any(p.is_figure for p in phrases) else _USUAL_LEADING * size


def _row_pitch(phrases: Sequence[Stack]) -> float:
    """The least distance between figures in a column; failing that, between evenly set lines."""
    if pitches := _pitches(phrase for phrase in phrases if phrase.is_figure):
        return min(pitches)
    steps = [b.middle - a.middle for a, b in pairwise(phrases) if b.middle - a.middle > 1]
    return min(steps) if steps and max(steps) < 1.1 * min(steps) else float("inf")


def assign_rows(stacks: Sequence[Stack]) -> list[Extent]:
    """The fullest column sets the rows. A cell between two of them spans both, or is a new one."""
    by_column: dict[int, list[Stack]] = {}
    for stack in stacks:
        for index in stack.columns:
            by_column.setdefault(index, []).append(stack)
    rows: list[Extent] = []
    for _, column in sorted(by_column.items(), key=lambda item: (-len(item[1]), -item[0])):
        for stack in column:
            if not (_reached(stack, rows) or _straddled(stack, column, rows)):
                insort(rows, (stack.top, stack.bottom))
    for stack in stacks:
        below = bisect(rows, (stack.middle,))
        stack.rows = _reached(stack, rows) or range(max(below - 1, 0), min(below + 1, len(rows)))
    return _extents(stacks, rows)


def _reached(stack: Stack, rows: Sequence[Extent]) -> range:
    """The rows that the cell's text is level with, by more than a sliver."""
    sliver = 0.3 * stack.lines[0].size
    first = bisect(rows, stack.top + sliver, key=itemgetter(1))
    return range(first, bisect(rows, (stack.bottom - sliver,)))


def _straddled(stack: Stack, column: Sequence[Stack], rows: Sequence[Extent]) -> bool:
    """Whether it stands between two neighbouring rows that are blank in its column."""
    below = bisect(rows, (stack.middle,))
    if not 0 < below < len(rows):
        return False
    upper, lower = pair = rows[below - 1 : below + 1]
    is_a_row_missing = lower[0] - upper[0] > 1.8 * min(b[0] - a[0] for a, b in pairwise(rows)) and (
        lower[0] - upper[1] > stack.bottom - stack.top + 0.6 * stack.lines[0].size
    )
    return not is_a_row_missing and not any(_reached(other, pair) for other in column)


def _extents(stacks: Sequence[Stack], rows: Sequence[Extent]) -> list[Extent]:
    """Each row is as tall as its tallest cell."""
    extents = list(rows)
    for stack in stacks:
        if len(stack.rows) == 1:
            top, bottom = extents[stack.rows.start]
            extents[stack.rows.start] = min(top, stack.top), max(bottom, stack.bottom)
    return extents
