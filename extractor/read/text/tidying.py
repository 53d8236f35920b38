"""Mends the cells of a table aligned by spaces, where a line is not always a row."""

import re
from dataclasses import replace
from itertools import groupby, pairwise, takewhile

from extractor.document import Cell, Text, Trait
from extractor.read.grid import end_column, has_figure, is_figure
from extractor.read.spans import marked

_MOST_LINES = 8
_BROKEN_OFF = re.compile("[年~～〜]\n|\n[~～〜と]")
_DECIMAL = re.compile(r"\d[.．,，]\d")
_SIGNS = frozenset("-+−－＋")


def tidied(cells: list[Cell]) -> list[Cell]:
    rows = [list(row) for _, row in groupby(_with_signs(cells), key=lambda cell: cell.row)]
    rows = _with_banners(rows)
    header = list(takewhile(lambda row: not has_figure(row), rows[:-1]))
    # Lines below the last one that reaches a column of figures already label the first row.
    first_figure = _first_figure_column(rows)
    while header and end_column(header[-1]) <= first_figure:
        header.pop()
    return [*_unwrapped(header), *_doubting_unlabelled(rows[len(header) :])]


def _with_banners(rows: list[list[Cell]]) -> list[list[Cell]]:
    """Lone labels centred across a table head the rows below them, not a column."""
    lone = [
        row[0]
        for row, below in pairwise(rows[1:])
        if len(row) == 1 and row[0].column and not has_figure(row) and has_figure(below)
    ]
    first_figure = _first_figure_column(rows)
    if not any(cell.column + cell.column_span > first_figure for cell in lone[1:]):
        return rows
    banners = {cell.row for cell in lone}
    return [[Cell(row[0].text, row[0].row, 0)] if row[0].row in banners else row for row in rows]


def _first_figure_column(rows: list[list[Cell]]) -> int:
    return min((cell.column for row in rows for cell in row if is_figure(cell.text)), default=0)


def in_doubt(cell: Cell) -> Cell:
    holds_figure = is_figure(cell.text) or _DECIMAL.search(cell.text.chars)
    return replace(cell, text=marked(cell.text, Trait.DOUBTFUL)) if holds_figure else cell


def _unwrapped(header: list[list[Cell]]) -> list[Cell]:
    """Stacks the lines of a header that stand over the same columns into one cell."""
    cells: list[Cell] = []
    lowest: dict[int, int] = {}  # For each column, the index of its lowest cell so far.
    highest = {cell.column: cell.row for row in reversed(header) for cell in row}
    for cell in (cell for row in header for cell in row):
        columns = range(cell.column, cell.column + cell.column_span)
        index = lowest.get(cell.column, -1)
        if {lowest.get(c) for c in columns} == {index} and _wraps(cells[index], cell, highest):
            above = cells[index]
            text = Text.join([above.text, cell.text], "\n")
            cells[index] = replace(above, text=text, row_span=cell.row + 1 - above.row)
        else:
            lowest.update(dict.fromkeys(columns, len(cells)))
            cells.append(cell)
    return cells


def _wraps(above: Cell, cell: Cell, highest: dict[int, int]) -> bool:
    """A header with nothing to its right may head that column too, unless it breaks off."""
    if (above.column, above.column_span) != (cell.column, cell.column_span):
        return False
    may_head_more = highest.get(above.column + above.column_span, 0) > above.row
    broken_off = _BROKEN_OFF.search(f"{above.text.chars[-1:]}\n{cell.text.chars[:1]}")
    return above.row_span < _MOST_LINES and bool(
        broken_off or above.row_span > 1 or not may_head_more
    )


def _doubting_unlabelled(body: list[list[Cell]]) -> list[Cell]:
    """A blank takes the label above it, which is wrong where labels are centred on their rows."""
    labelled = [row for row in body if row[0].column == 0]
    label_between_rows = any(
        row[0].column == 0 < below[0].column and has_figure(below) and not has_figure(row)
        for row, below in pairwise(body)
    )
    centred = labelled and (
        body[0][0].column > 0 or (label_between_rows and any(map(has_figure, labelled)))
    )
    return [in_doubt(cell) if centred and row[0].column else cell for row in body for cell in row]


def _with_signs(cells: list[Cell]) -> list[Cell]:
    """A column of nothing but signs, without even a header, belongs to the figures after it."""
    others = [cell for cell in cells if cell.text.chars not in _SIGNS]
    other_columns = {
        column
        for cell in others
        for column in range(cell.column, cell.column + cell.column_span)
        if cell.column_span != 2 or len(cell.text.chars.split()) > 1
    }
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
