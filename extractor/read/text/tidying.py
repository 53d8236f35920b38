"""Mends the cells of a table aligned by spaces, where a line is not always a row."""

from dataclasses import replace
from itertools import groupby, takewhile

from extractor.document import Cell, Text, Trait
from extractor.read.grid import end_column, has_figure, is_figure
from extractor.read.spans import marked

_MOST_LINES = 8
_SIGNS = frozenset("-+−－＋")


def tidied(cells: list[Cell]) -> list[Cell]:
    rows = [list(row) for _, row in groupby(_with_signs(cells), key=lambda cell: cell.row)]
    header = list(takewhile(lambda row: not has_figure(row), rows[:-1]))
    # Lines below the last one that reaches a column of figures already label the first row.
    first_figure = min((c.column for c in cells if is_figure(c.text)), default=0)
    while header and end_column(header[-1]) <= first_figure:
        header.pop()
    return [*_unwrapped(header), *_doubting_unlabelled(rows[len(header) :])]


def _unwrapped(header: list[list[Cell]]) -> list[Cell]:
    """Stacks the lines of a header that stand over the same columns into one cell."""
    cells: list[Cell] = []
    lowest: dict[int, int] = {}  # For each column, the index of its lowest cell so far.
    for cell in (cell for row in header for cell in row):
        columns = range(cell.column, cell.column + cell.column_span)
        index = lowest.get(cell.column)
        if index is not None and _is_wrapped(cells[index], cell, {lowest.get(c) for c in columns}):
            above = cells[index]
            text = Text.join([above.text, cell.text], "\n")
            cells[index] = replace(above, text=text, row_span=cell.row + 1 - above.row)
        else:
            lowest.update(dict.fromkeys(columns, len(cells)))
            cells.append(cell)
    return cells


def _is_wrapped(above: Cell, cell: Cell, all_above: set[int | None]) -> bool:
    same_columns = (above.column, above.column_span) == (cell.column, cell.column_span)
    return same_columns and len(all_above) == 1 and above.row_span < _MOST_LINES


def _doubting_unlabelled(body: list[list[Cell]]) -> list[Cell]:
    """A blank takes the label above it, which is wrong where labels are centred on their rows."""
    beside_figures = {has_figure(row) for row in body if row[0].column == 0}
    centred = len(beside_figures) > 1 or (bool(beside_figures) and body[0][0].column > 0)
    return [
        replace(cell, text=marked(cell.text, Trait.DOUBTFUL))
        if centred and row[0].column > 0 and is_figure(cell.text)
        else cell
        for row in body
        for cell in row
    ]


def _with_signs(cells: list[Cell]) -> list[Cell]:
    """A column of nothing but signs, without even a header, belongs to the figures after it."""
    single = [cell for cell in cells if cell.column_span == 1]
    other_columns = {cell.column for cell in single if cell.text.chars not in _SIGNS}
    result: list[Cell] = []
    for cell in cells:
        sign = result[-1] if result else None
        if (
            sign
            and (sign.row, sign.column + 1) == (cell.row, cell.column)
            and sign.text.chars in _SIGNS
            and sign.column not in other_columns
            and cell.text.chars[:1].isdigit()
        ):
            result[-1] = Cell(Text.join([sign.text, cell.text]), cell.row, cell.column)
        else:
            result.append(cell)
    return result
