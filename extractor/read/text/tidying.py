"""Mends the cells of a table aligned by spaces, where a line is not always a row."""

import re
from dataclasses import replace
from itertools import groupby, pairwise

from extractor.document import Cell, Text, Trait
from extractor.read.grid import first_figure_column, has_figure, is_figure
from extractor.read.header_lines import header_length, unwrapped
from extractor.read.spans import marked

_DECIMAL = re.compile(r"\d[.．,，]\d")
# Between rows of figures, one line of labels heads a group. Several are the rest of a tall cell.
_TALL_LABEL = re.compile("Fll+F")
_SIGNS = frozenset("-+−－＋")


def tidied(cells: list[Cell]) -> list[Cell]:
    rows = [list(row) for _, row in groupby(_with_signs(cells), key=lambda cell: cell.row)]
    rows = _with_banners(rows)
    length = header_length(rows)
    return [*unwrapped(rows[:length], merges_known=False), *_doubting_unlabelled(rows[length:])]


def _with_banners(rows: list[list[Cell]]) -> list[list[Cell]]:
    """Lone labels centred across a table head the rows below them, not a column."""
    lone = [
        row[0]
        for row, below in pairwise(rows[1:])
        if len(row) == 1 and row[0].column and not has_figure(row) and has_figure(below)
    ]
    first_figure = first_figure_column(rows)
    if not any(cell.column + cell.column_span > first_figure for cell in lone[1:]):
        return rows
    banners = {cell.row for cell in lone}
    return [[Cell(row[0].text, row[0].row, 0)] if row[0].row in banners else row for row in rows]


def in_doubt(cell: Cell) -> Cell:
    holds_figure = is_figure(cell.text) or _DECIMAL.search(cell.text.chars)
    return replace(cell, text=marked(cell.text, Trait.DOUBTFUL)) if holds_figure else cell


def _doubting_unlabelled(body: list[list[Cell]]) -> list[Cell]:
    """A blank takes the label above it, which is wrong where labels are centred on their rows."""
    labelled = [row for row in body if row[0].column == 0]
    label_between_rows = any(
        row[0].column == 0 < below[0].column and has_figure(below) and not has_figure(row)
        for row, below in pairwise(body)
    )
    if _TALL_LABEL.search("".join("F" if has_figure(row) else "l" for row in body)):
        return [in_doubt(cell) for row in body for cell in row]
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
