"""Finds the titles, notes and tables among the cells of a worksheet or a CSV file."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from extractor.document import Block, Cell, Table, Text
from extractor.read import limits
from extractor.read.accounting import with_leading_signs
from extractor.read.grid import end_column, has_figure, paragraphs
from extractor.read.header_lines import header_length, unwrapped

_LONGEST_ROW_LABEL = 20


@dataclass(slots=True)
class _Run:
    """The rows of one table, and the rows of a single cell that may yet prove to be within it."""

    rows: list[list[Cell]] = field(default_factory=list)
    loose: list[Cell] = field(default_factory=list)
    bottom: int = 0  # The first row below its cells.

    def takes(self, row: list[Cell]) -> bool:
        if not self.rows:
            return False
        if row[0].row <= self.bottom:
            return len(row) > 1 or row[0].row < self.bottom or self._is_indented(row[0])
        labels_only = all(len(cell.text) <= _LONGEST_ROW_LABEL for cell in self.loose)
        return len(row) > 1 and labels_only and self._resumes(row)

    def _is_indented(self, cell: Cell) -> bool:
        return cell.column > self.rows[0][0].column and len(cell.text) <= _LONGEST_ROW_LABEL

    def _resumes(self, row: list[Cell]) -> bool:
        """Whether a row after a gap belongs under the same header."""
        above = self.rows[-1]
        header = self.rows[0]
        if has_figure(header) or end_column(row) not in (end_column(header), end_column(above)):
            return False
        return has_figure(row) or not (self.loose or has_figure(above))

    def add(self, row: list[Cell]) -> None:
        self.rows += [*([cell] for cell in self.loose), row]
        self.loose = []
        self.bottom = max(self.bottom, *(cell.row + cell.row_span for cell in row))


def sheet_blocks(cells: Iterable[Cell]) -> Iterator[Block]:
    """Parts a sheet's filled cells, given row by row, into titles, notes and tables."""
    run = _Run()
    for _, members in groupby(with_leading_signs(list(cells)), key=lambda cell: cell.row):
        row = list(members)
        if run.takes(row):
            run.add(row)
        elif len(row) == 1:
            run.loose += row
        else:
            heads = [run.loose.pop()] if run.loose and _heads(run.loose[-1], row) else []
            yield from _blocks(run)
            run = _Run(loose=heads)
            run.add(row)
    yield from _blocks(run)


def _heads(cell: Cell, row: Sequence[Cell]) -> bool:
    """Whether a lone cell is a header over some of the columns, rather than a title or a unit."""
    return cell.row + 1 == row[0].row and row[0].column < cell.column < row[-1].column


def _blocks(run: _Run) -> Iterator[Block]:
    cells = [cell for row in run.rows for cell in row]
    if len(run.rows) > 1 or has_figure(cells):
        yield from (_table(_compact(part)) for part in _side_by_side(cells))
    elif cells:
        yield from paragraphs(Text.join((cell.text for cell in cells), " "))
    for cell in run.loose:
        yield from paragraphs(cell.text)


def _side_by_side(cells: list[Cell]) -> list[list[Cell]]:
    """An empty column parts two tables where labels begin again after it."""
    tables: list[list[Cell]] = [[]]
    end = 0
    complete = False
    for column, members in groupby(sorted(cells, key=lambda c: c.column), key=lambda c: c.column):
        stack = list(members)
        figures = has_figure(stack)
        if complete and column > end and len(stack) > 1 and not figures:
            tables.append([])
            complete = False
        tables[-1] += stack
        complete |= figures
        end = max(end, end_column(stack))
    if len(tables) > 1 and not complete:
        remarks = tables.pop()
        tables[-1] += remarks
    return tables


def _compact(cells: list[Cell]) -> list[Cell]:
    """Drops the rows and columns in which no cell begins."""
    rows = sorted({cell.row for cell in cells})
    columns = sorted({cell.column for cell in cells})
    limits.CELLS.enforce(len(rows) * len(columns))
    placed = []
    for cell in sorted(cells, key=lambda cell: (cell.row, cell.column)):
        row, row_span = _renumbered(rows, cell.row, cell.row_span)
        column, column_span = _renumbered(columns, cell.column, cell.column_span)
        placed.append(Cell(cell.text, row, column, row_span, column_span))
    return placed


def _table(cells: list[Cell]) -> Table:
    merges_known = any(cell.row_span * cell.column_span > 1 for cell in cells)
    rows = [list(row) for _, row in groupby(cells, key=lambda cell: cell.row)]
    length = header_length(rows)
    body = (cell for row in rows[length:] for cell in row)
    return Table([*unwrapped(rows[:length], merges_known), *body], merges_known)


def _renumbered(kept: list[int], start: int, span: int) -> tuple[int, int]:
    first = bisect_left(kept, start)
    return first, bisect_left(kept, start + span) - first
