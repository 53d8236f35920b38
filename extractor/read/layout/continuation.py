"""Joins the parts of a table that runs over a page, with or without a repeated header."""

import re
from bisect import bisect
from collections.abc import Iterable, Sequence
from dataclasses import replace

from extractor.document import Cell, Trait
from extractor.read.layout.aligned.spans import Label, lead_equal_groups, tile
from extractor.read.layout.cells import join_lines
from extractor.read.layout.lines import Line
from extractor.read.layout.order import Item
from extractor.read.layout.sheet import Grid
from extractor.read.spans import marked
from extractor.read.wording import is_figure, is_unfinished

_TOLERANCE = 4.0
_HEADER_WORD = re.compile(r"\d\s?[年月]")
_WORD = re.compile(r"(?![円銭厘])[ぁ-鿿]{2}|\d月")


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
    cells = _stack(top, rest, above.rows)
    return replace(above, cells=cells if above.ruled else _span_groups(cells), edges=edges)


def with_overflow(table: Grid, line: Line) -> Grid | None:
    """Where a page cuts a label of several rows, a browser lets its text hang below the rules."""
    column = bisect(table.edges, line.rect.left) - 1
    if not (table.ruled and 0 <= column < len(table.edges) - 2):
        return None
    gap = line.rect.top - table.rect.bottom
    if line.rect.right > table.edges[column + 1] or gap > line.size / 2:
        return None
    label = max((c for c in table.cells if c.column == column), key=lambda c: c.row, default=None)
    if label is None or is_figure(line.text.chars):
        return None
    whole = replace(label, text=join_lines([label.text, line.text]))
    return replace(table, cells=[whole if cell is label else cell for cell in table.cells])


def doubt_if_beheaded(upper: Grid, lower: Grid) -> Grid:
    """Of two parts that could not be joined, the upper may hold half of the lower's header."""
    if upper.ruled or lower.ruled or _has_figures(upper.cells):
        return lower
    if not any(_HEADER_WORD.search(cell.text.chars) for cell in upper.cells):
        return lower
    cells = [
        replace(cell, text=marked(cell.text, Trait.DOUBTFUL)) if _has_figures([cell]) else cell
        for cell in lower.cells
    ]
    return replace(lower, cells=cells)


def _as_row(line: Line, table: Item) -> Grid | None:
    if isinstance(table, Line) or table.ruled:
        return None
    inner = table.edges[1:-1]
    cells = [Cell(part.text, 0, bisect(inner, part.centre)) for part in line.split()]
    fits = len({cell.column for cell in cells}) == len(cells) >= max(2, len(inner) - 1)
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
    """Whether the lower part has a header of its own: words over most columns of figures."""
    columns = {cell.column for cell in top if is_figure(cell.text.chars)}
    # A band across the whole table heads a group of rows, not the columns.
    width = max(cell.column + cell.column_span for cell in top)
    row = min((cell.row for cell in rest if cell.column_span < width), default=0)
    first = [cell for cell in rest if cell.row == row and cell.column_span < width]
    headed = {
        column
        for cell in first
        if _WORD.search(cell.text.chars) and not is_figure(cell.text.chars)
        for column in range(cell.column, cell.column + cell.column_span)
    }
    has_bands = any(cell.row and cell.column_span == width for cell in top)
    is_headed = 2 * len(columns & headed) > len(columns) and not _has_figures(first)
    return is_headed or (row > 0 and not has_bands)


def _has_figures(cells: Iterable[Cell]) -> bool:
    return any(cell.column and is_figure(cell.text.chars) for cell in cells)


def _stack(top: Sequence[Cell], rest: Sequence[Cell], height: int) -> list[Cell]:
    """Cells that the break cut become one again: a whole row's, or labels of several rows."""
    cells = list(top)
    last = {(c.column, c.column_span): i for i, c in enumerate(top) if c.row + c.row_span == height}
    first = [cell for cell in rest if cell.row == 0]
    upper = {cell.column: last.get((cell.column, cell.column_span)) for cell in first}
    split = None not in upper.values() and _is_split_row(
        [top[i] for i in last.values()], first, top
    )
    data = min((c.column for c in (*top, *rest) if is_figure(c.text.chars)), default=1)
    for cell in rest:
        index = upper[cell.column] if cell.row == 0 else None
        if index is not None and (split or (cell.column < data and _is_cut(top[index], cell))):
            text = join_lines([part.text for part in (top[index], cell) if part.text.chars])
            span = top[index].row_span + cell.row_span - split
            cells[index] = replace(top[index], text=text, row_span=span)
        else:
            cells.append(replace(cell, row=cell.row + height - split))
    return cells


def _span_groups(cells: list[Cell]) -> list[Cell]:
    """Without rules, the rows that a centred label stands for show only in the whole table."""
    figures = [cell for cell in cells if cell.column and is_figure(cell.text.chars)]
    if not figures:
        return cells
    body = range(min(c.row for c in figures), max(c.row + c.row_span for c in cells))
    extents = [(row, row + 1) for row in range(body.stop)]
    spans: dict[int, range] = {}
    for column in range(min(cell.column for cell in figures)):
        own = {
            i: c
            for i, c in enumerate(cells)
            if c.row in body and 0 <= column - c.column < c.column_span
        }
        labels = [
            Label(c.row + c.row_span / 2, range(c.row, c.row + c.row_span)) for c in own.values()
        ]
        if (
            labels
            and all(c.column_span == 1 for c in own.values())
            and not lead_equal_groups(labels, body)
        ):
            spans.update(zip(own, tile(labels, extents, body, 0.25) or (), strict=False))
    return [
        replace(cell, row=spans[i].start, row_span=len(spans[i])) if i in spans else cell
        for i, cell in enumerate(cells)
    ]


def _is_split_row(last: Sequence[Cell], first: Sequence[Cell], top: Sequence[Cell]) -> bool:
    """The rest of a row has no figures, and is shaped like a header or a word's end, not a row."""
    above = {cell.column: cell.text.chars for cell in last}
    if _has_figures(first):
        return False
    if any(is_unfinished(above[cell.column], cell.text.chars) for cell in first):
        return True
    if not _has_figures(top):
        return all(cell.row == 0 for cell in top) and any(not c.text.chars for c in first[1:])
    known = {cell.text.chars for cell in top}
    is_new_row = any(cell.text.chars in known or cell.row_span > 1 for cell in first if cell.text)
    return (
        _has_figures(last)
        and not is_new_row
        and any("\n" in c.text.chars for c in last if c.row_span == 1)
    )


def _is_cut(above: Cell, below: Cell) -> bool:
    head, tail = above.text.chars, below.text.chars
    return not tail or (above.row > 0 and not head) or is_unfinished(head, tail)
