"""Cells on their positions, where labels can grow into the blanks around them."""

from collections.abc import Sequence
from itertools import pairwise

from extractor.document import Cell
from extractor.read.layout.aligned.guides import Guides
from extractor.read.layout.aligned.spans import Label, lead_equal_groups, tile
from extractor.read.layout.aligned.stacks import Extent, Stack
from extractor.read.layout.cells import cell_text


class Board:
    def __init__(
        self, stacks: Sequence[Stack], rows: Sequence[Extent], edges: Sequence[float], size: float
    ) -> None:
        self._rows, self._columns, self._size = rows, list(pairwise(edges)), size
        self._at: dict[tuple[int, int], Stack] = {}
        for stack in sorted(stacks, key=lambda stack: len(stack.rows) * len(stack.columns)):
            self._put(stack)
        figures = [stack for stack in stacks if stack.is_figure and stack.columns.start > 0]
        self._body = min((stack.rows.start for stack in figures), default=1)
        self._data = min((stack.columns.start for stack in figures), default=1)

    def _put(self, stack: Stack) -> None:
        """A cell that collides shrinks to a free position, or joins the one that is there."""
        positions = [(row, column) for row in stack.rows for column in stack.columns]
        free = [position for position in positions if position not in self._at]
        if not free:
            host = self._at[positions[0]]
            host.hold(sorted(host.lines + stack.lines, key=lambda line: line.baseline))
            return
        if len(free) < len(positions):
            row, column = free[0]
            stack.rows, stack.columns = range(row, row + 1), range(column, column + 1)
            free = free[:1]
        self._at.update(dict.fromkeys(free, stack))

    def _grow(self, stack: Stack, rows: range, columns: range) -> None:
        positions = [(row, column) for row in rows for column in columns]
        if all(self._at.get(position, stack) is stack for position in positions):
            stack.rows, stack.columns = rows, columns
            self._at.update(dict.fromkeys(positions, stack))

    def _stacks(self, rows: Sequence[int], columns: Sequence[int]) -> list[Stack]:
        found = (self._at.get((row, column)) for row in rows for column in columns)
        return list(dict.fromkeys(stack for stack in found if stack))

    def span_labels(self, guides: Guides) -> None:
        for row in range(self._body):
            self._span_across(row, range(self._data))
            if row < self._body - 1:
                self._span_headings(row)
        middles = [(top + bottom) / 2 for top, bottom in self._rows]
        for column, (left, right) in enumerate(self._columns):
            self._span_down(column, range(self._body))
            body = range(self._body, len(self._rows))
            if body and not self._span_down(column, body):
                x = (left + right) / 2
                cuts = [r for r in body[1:] if guides.between(middles[r - 1], middles[r], x)]
                for start, stop in pairwise([body.start, *cuts, body.stop]):
                    if stop - start > 1:
                        self._span_down(column, range(start, stop))

    def _span_down(self, column: int, run: range) -> bool:
        stacks = self._stacks(run, [column])
        # A lone figure beside three rows is likelier to have blanks around it than to span them.
        if column >= self._data and any(s.is_figure and len(s.rows) == 1 for s in stacks):
            return False
        labels = [Label(stack.middle, stack.rows) for stack in stacks]
        if not _lie_within(labels, run) or lead_equal_groups(labels, run):
            return False
        spans = tile(labels, self._rows, run, 0.35 * self._size)
        for stack, span in zip(stacks, spans or (), strict=False):
            self._grow(stack, span, stack.columns)
        return spans is not None

    def _span_headings(self, row: int) -> None:
        """Tries the headings over all columns but the first few, which may hold row labels."""
        width = len(self._columns)
        tall = [c for c in range(width) if (s := self._at.get((row, c))) and len(s.rows) > 1]
        for before, stop in pairwise([-1, *tall, width]):
            first = max(before + 1, self._data)
            for start in (first, *range(before + 1, first), first + 1):
                if self._span_across(row, range(start, stop)):
                    break

    def _span_across(self, row: int, run: range) -> bool:
        stacks = self._stacks([row], run)
        labels = [Label(stack.lines[0].centre, stack.columns) for stack in stacks]
        if not _lie_within(labels, run):
            return False
        spans = tile(labels, self._columns, run, 1.3 * self._size)
        for stack, span in zip(stacks, spans or (), strict=False):
            self._grow(stack, stack.rows, span)
        return spans is not None

    def cells(self) -> list[Cell]:
        cells = []
        for stack in self._stacks(range(len(self._rows)), range(len(self._columns))):
            rows, columns = stack.rows, stack.columns
            width = self._columns[columns[-1]][1] - self._columns[columns[0]][0]
            text = cell_text(stack.lines, width)
            cells.append(Cell(text, rows.start, columns.start, len(rows), len(columns)))
        return cells


def _lie_within(labels: Sequence[Label], run: range) -> bool:
    return bool(labels) and run.start <= labels[0].slots.start and labels[-1].slots.stop <= run.stop
