"""Tables drawn with box characters, or with +, - and |."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import NamedTuple

from extractor.document import Cell, Table, Text
from extractor.read import limits
from extractor.read.grid import Found, is_figure
from extractor.read.text.columns import (
    MOST_COLUMNS,
    WIDTH_RULES,
    Field,
    Layout,
    Span,
    columns_of,
    measured,
    under,
)

_BAR = re.compile(r"[│┃┆┇┊┋┌-╋║-╬|｜]|(?<=[-=]{2})\+|\+(?=[-=]{2})")
_DRAWN = re.compile(r"[│┃┆┇┊┋┌-╋║-╬]|^\s*\+[-=]{2}")
_STROKE = re.compile(r"[─━═┄┅┈┉]{2,}|[-=]{3,}")


class _Line(NamedTuple):
    """The cells of a line of the drawing, less those that a horizontal stroke crosses."""

    cells: list[Cell]
    ruled: bool


def boxed_table(lines: Sequence[Text], start: int) -> Found:
    if not _DRAWN.search(lines[start].chars):
        return None, start
    end = start
    while end < len(lines) and _BAR.search(lines[end].chars):
        end += 1
    run = [(line, _spans(line.chars)) for line in lines[start:end]]
    if not run or max(len(spans) for _, spans in run) > MOST_COLUMNS:
        return None, end
    layouts = [[measured(line, spans, wide) for line, spans in run] for wide in WIDTH_RULES]
    drawing = next(filter(None, map(_by_position, layouts)), None) or _by_order(layouts[0])
    cells = _cells(drawing) if drawing else []
    return Table(cells, merges_known=False) if len(cells) > 1 else None, end


def _spans(line: str) -> list[Span]:
    """What lies between bars, and beyond the outer ones where the frame is open."""
    bars = [-1, *(bar.start() for bar in _BAR.finditer(line)), len(line)]
    spans = [(before + 1, after) for before, after in pairwise(bars)]
    inner = range(1, len(spans) - 1)
    return [s for index, s in enumerate(spans) if index in inner or line[s[0] : s[1]].strip()]


def _is_stroke(field: Field) -> bool:
    return _STROKE.fullmatch(field.text.chars) is not None


def _line(fields: Sequence[Field], columns: Sequence[Sequence[int]]) -> _Line:
    cells = [
        Cell(field.text, 0, taken[0], column_span=len(taken))
        for field, taken in zip(fields, columns, strict=True)
        if not _is_stroke(field)
    ]
    return _Line(cells, ruled=len(cells) < len(fields) or not fields)


def _by_position(rows: Layout) -> list[_Line] | None:
    rows = [[] if all(map(_is_stroke, row)) else row for row in rows]
    if not (columns := columns_of(rows)):
        return None
    drawing = []
    for row in rows:
        taken = [list(under(field.extent, columns)) for field in row]
        if not all(taken) or any(a[-1] >= b[0] for a, b in pairwise(taken)):
            return None
        drawing.append(_line(row, taken))
    return drawing


def _by_order(rows: Layout) -> list[_Line] | None:
    if len({len(row) for row in rows if not all(map(_is_stroke, row))}) != 1:
        return None
    return [_line(row, [[column] for column in range(len(row))]) for row in rows]


def _rows(drawing: Sequence[_Line]) -> Iterator[tuple[list[_Line], list[Cell]]]:
    """Each row's lines, with the cells that the rule above it leaves open."""
    open_cells: list[Cell] = []
    for ruled, members in groupby(drawing, key=lambda line: line.ruled):
        band = list(members)
        if ruled:
            open_cells = band[-1].cells
        elif _is_one_row(band):
            yield band, open_cells
        else:
            yield band[:1], open_cells
            yield from (([line], []) for line in band[1:])


def _is_one_row(band: Sequence[_Line]) -> bool:
    """Whether the lines between two rules are wrapped text, not rows without rules."""
    shapes = {tuple((cell.column, cell.column_span) for cell in line.cells) for line in band}
    filled = Counter(cell.column for line in band for cell in line.cells if cell.text)
    figures = {cell.column for line in band for cell in line.cells if is_figure(cell.text)}
    lines_with_figures = sum(any(is_figure(cell.text) for cell in line.cells) for line in band)
    return len(shapes) == 1 and lines_with_figures < 2 and all(filled[c] == 1 for c in figures)


def _cells(drawing: Sequence[_Line]) -> list[Cell]:
    cells: list[Cell] = []
    above: dict[Span, int] = {}
    for row, (band, open_cells) in enumerate(_rows(drawing)):
        on_rule = {(cell.column, cell.column_span): cell.text for cell in open_cells}
        here = {}
        for stack in zip(*(line.cells for line in band), strict=True):
            key = (stack[0].column, stack[0].column_span)
            texts = [cell.text for cell in stack]
            if key in on_rule and key in above:
                index = here[key] = above[key]
                text = _stacked([cells[index].text, on_rule[key], *texts])
                cells[index] = replace(cells[index], text=text, row_span=row + 1 - cells[index].row)
            else:
                here[key] = len(cells)
                cells.append(replace(stack[0], text=_stacked(texts), row=row))
        above = here
        limits.CELLS.enforce(len(cells))
    return cells


def _stacked(texts: Sequence[Text]) -> Text:
    return Text.join(filter(None, texts), "\n")
