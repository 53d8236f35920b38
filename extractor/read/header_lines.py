"""Joins a column's header where each of its lines stands in a row of its own."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile

from extractor.document import Cell, Text
from extractor.read.grid import end_column, first_figure_column, has_figure

_MOST_LINES = 8
_BROKEN_OFF = re.compile("[年~～〜]\n|\n[~～〜と]")
_NO_VALUE = re.compile("[-−－―—ー]+|未定")


def header_length(rows: Sequence[Sequence[Cell]]) -> int:
    """The rows above the first figures, less those that only label them or lack their values."""
    length = len(list(takewhile(_may_be_header, rows)))
    if length > _MOST_LINES or length == len(rows):
        return 0
    first_figure = first_figure_column(rows)
    while length and end_column(rows[length - 1]) <= first_figure:
        length -= 1
    return length


def _may_be_header(row: Sequence[Cell]) -> bool:
    return not has_figure(row) and not any(_NO_VALUE.fullmatch(cell.text.chars) for cell in row)


def unwrapped(header: Sequence[Sequence[Cell]], merges_known: bool) -> list[Cell]:
    """Stacks the lines that stand over the same columns into one cell."""
    cells: list[Cell] = []
    lowest: dict[int, int] = {}  # For each column, the index of its lowest cell so far.
    highest = {cell.column: cell.row for row in reversed(header) for cell in row}
    for cell in (cell for row in header for cell in row):
        columns = range(cell.column, cell.column + cell.column_span)
        index = lowest.get(cell.column, -1)
        if {lowest.get(column) for column in columns} == {index}:
            above = cells[index]
            # A header with nothing to its right may head that column too.
            alone = merges_known or highest.get(columns.stop, 0) <= above.row
            if _wraps(above, cell, alone):
                text = Text.join([above.text, cell.text], "\n")
                height = cell.row + cell.row_span - above.row
                cells[index] = replace(above, text=text, row_span=height)
                continue
        lowest.update(dict.fromkeys(columns, len(cells)))
        cells.append(cell)
    return cells


def _wraps(above: Cell, cell: Cell, alone: bool) -> bool:
    if (above.column, above.column_span) != (cell.column, cell.column_span):
        return False
    broken_off = _BROKEN_OFF.search(f"{above.text.chars[-1:]}\n{cell.text.chars[:1]}")
    return alone or above.row_span > 1 or broken_off is not None
