"""Joins the parts of a table that runs over a page, with or without a repeated header."""

from bisect import bisect
from collections.abc import Sequence
from dataclasses import replace

from extractor.document import Cell, Text
from extractor.read.layout.lines import Line
from extractor.read.layout.order import Item
from extractor.read.layout.sheet import Grid
from extractor.read.layout.wording import is_figure

_TOLERANCE = 4.0


def continue_table(upper: Item, lower: Item) -> Grid | None:
    """Either part may be a lone row, which without rules looks like a line of text."""
    above = upper if isinstance(upper, Grid) else _as_row(upper, lower)
    below = lower if isinstance(lower, Grid) else _as_row(lower, upper)
    if not (above and below and above.ruled == below.ruled):
        return None
    edges = max(above.edges, below.edges, key=len)
    top, bottom = _on_edges(above, edges), _on_edges(below, edges)
    if top is None or bottom is None:
        return None
    repeated = _repeated_rows(top, bottom)
    rest = [replace(cell, row=cell.row - repeated) for cell in bottom if cell.row >= repeated]
    if not rest or _starts_afresh(top, rest):
        return None
    return replace(above, cells=_stack(top, rest, above.rows), edges=edges)


def _as_row(line: Line, table: Item) -> Grid | None:
    if isinstance(table, Line) or table.ruled:
        return None
    inner = table.edges[1:-1]
    cells = [Cell(part.text, 0, bisect(inner, part.centre)) for part in line.split()]
    fits = len({cell.column for cell in cells}) == len(cells) >= max(2, len(inner))
    return replace(table, cells=cells) if fits else None


def _on_edges(grid: Grid, edges: Sequence[float]) -> list[Cell] | None:
    """The cells in the columns of the finer part, or None if the two have different columns."""
    if not grid.ruled:
        return list(grid.cells) if len(grid.edges) == len(edges) else None
    # Facing pages have different margins.
    own = [x - grid.edges[0] + edges[0] for x in grid.edges]
    index = [bisect(edges, x + _TOLERANCE) - 1 for x in own]
    if index[-1] != len(edges) - 1 or len(set(index)) < len(index):
        return None
    if any(abs(edges[i] - x) > _TOLERANCE for i, x in zip(index, own, strict=True)):
        return None
    return [
        replace(
            c, column=index[c.column], column_span=index[c.column + c.column_span] - index[c.column]
        )
        for c in grid.cells
    ]


def _row(cells: Sequence[Cell], row: int) -> list[str]:
    return [cell.text.chars for cell in cells if cell.row == row and cell.text.chars]


def _repeated_rows(top: Sequence[Cell], bottom: Sequence[Cell]) -> int:
    count = 0
    while (row := _row(top, count)) and row == _row(bottom, count):
        count += 1
    while any(cell.row < count < cell.row + cell.row_span for cell in bottom):
        count -= 1
    return count


def _starts_afresh(top: Sequence[Cell], rest: Sequence[Cell]) -> bool:
    """Whether the lower part has a header of its own: words under a column of figures."""
    figures = {cell.column for cell in top if is_figure(cell.text.chars)}
    first = [c.text.chars for c in rest if c.row == 0 and c.column in figures and len(c.text) > 1]
    return bool(first) and not any(map(is_figure, first))


def _stack(top: Sequence[Cell], rest: Sequence[Cell], height: int) -> list[Cell]:
    """A label cut by the break is printed in one part and blank in the other: it is one cell."""
    cells = list(top)
    last = {(c.column, c.column_span): i for i, c in enumerate(top) if c.row + c.row_span == height}
    data = min((c.column for c in (*top, *rest) if is_figure(c.text.chars)), default=1)
    for cell in rest:
        index = last.get((cell.column, cell.column_span))
        if cell.row or cell.column >= data or index is None or not _is_cut(top[index], cell):
            cells.append(replace(cell, row=cell.row + height))
        else:
            text = Text.join([top[index].text, cell.text])
            cells[index] = replace(
                top[index], text=text, row_span=top[index].row_span + cell.row_span
            )
    return cells


def _is_cut(above: Cell, below: Cell) -> bool:
    return not below.text.chars or (above.row > 0 and not above.text.chars)
