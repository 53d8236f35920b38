"""Gives each field of a table aligned by spaces its column."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from extractor.document import Cell
from extractor.read.grid import is_figure
from extractor.read.text.columns import MOST_COLUMNS, Extent, Field, Layout, columns_of, under
from extractor.read.text.markup import without_markup
from extractor.read.text.tidying import in_doubt


def by_order(rows: Layout) -> list[Cell]:
    """Out of line, a table is sure only where no cell is blank."""
    sure = len({(len(row), row[0].extent.left) for row in rows}) == 1
    gaps = {b.extent.left - a.extent.right for row in rows for a, b in pairwise(row)}
    if not sure and (len(gaps) < 3 or max(map(len, rows)) < 3):
        return []
    cells = [
        Cell(without_markup(field.text), row, column)
        for row, fields in enumerate(rows)
        for column, field in enumerate(fields)
    ]
    return cells if sure else _unsure(cells)


def by_position(layouts: Sequence[Layout]) -> list[Cell] | None:
    for find_columns in (_columns_of_figures, columns_of):
        for rows in layouts:
            if (columns := find_columns(rows)) and (cells := _placed(rows, columns)):
                return cells if _is_flush(rows) or _is_plain(cells) else _unsure(cells)
    return None


def _unsure(cells: list[Cell]) -> list[Cell]:
    """Rows with as many figures each can be read as lines, by counting. Others would miscount."""
    figures_in_row = Counter(cell.row for cell in cells if is_figure(cell.text))
    rows_in_between = max(figures_in_row, default=0) - min(figures_in_row, default=0) + 1
    if len(set(figures_in_row.values())) == 1 and len(figures_in_row) == rows_in_between > 1:
        return []
    return [in_doubt(cell) for cell in cells]


def _is_flush(rows: Layout) -> bool:
    """Whether it was padded for a fixed-width font: nearly every field has an edge in common."""
    extents = [field.extent for row in rows for field in row]
    lefts, rights = (Counter(edges) for edges in zip(*extents, strict=True))
    centres = Counter(extent.centre for extent in extents)
    alone = sum(lefts[e.left] == rights[e.right] == centres[e.centre] == 1 for e in extents)
    tight = any(b.extent.left - a.extent.right < 2 for row in rows for a, b in pairwise(row))
    return alone <= len(extents) / 12 and not tight


def _is_plain(cells: Sequence[Cell]) -> bool:
    """Whether a table is simple enough to survive the drift of text taken from a PDF."""
    if not (figures := [cell for cell in cells if is_figure(cell.text)]):
        return True
    figure_rows = {cell.row for cell in figures}
    top, left = figures[0].row, min(cell.column for cell in figures)
    over = [c for c in cells if c.row < top and c.column + c.column_span > left]
    headed = {cell.column for cell in over if cell.column_span == 1}
    spanning = [
        cell for cell in cells if cell.column_span > 1 and cell.column + cell.column_span > left
    ]
    wrapped = any(0 < c.column < left and c.row > top and c.row not in figure_rows for c in cells)
    return not (
        wrapped
        or (over and not headed.issuperset(cell.column for cell in figures))
        or any(cell.row > 0 or len(cell.text.chars.split()) > 1 for cell in spanning)
    )


def _columns_of_figures(rows: Layout) -> list[Extent] | None:
    """What the rows of figures cover between them, since no one row need be full."""
    body = [row for row in rows if any(is_figure(field.text) for field in row)]
    columns: list[Extent] = []
    for extent in sorted(field.extent for row in body for field in row):
        if columns and extent.left < columns[-1].right:
            columns[-1] = Extent(columns[-1].left, max(extent.right, columns[-1].right))
        else:
            columns.append(extent)
    # Rows that merely drift apart would each make columns of their own.
    return columns if len(columns) <= min(MOST_COLUMNS, max(map(len, rows)) + 2) else None


def _placed(rows: Layout, columns: Sequence[Extent]) -> list[Cell] | None:
    cells: list[Cell] = []
    in_header = True
    for row, fields in enumerate(rows):
        in_header &= len(fields) < len(columns) and not any(is_figure(f.text) for f in fields)
        if not (ranges := _ranges(fields, columns)):
            return None
        is_lowest = row + 1 < len(rows) and any(is_figure(f.text) for f in rows[row + 1])
        if in_header and not (is_lowest and row > 1):
            _widen(fields, ranges, columns)
        cells += (
            Cell(without_markup(field.text), row, taken.start, column_span=len(taken))
            for field, taken in zip(fields, ranges, strict=True)
        )
    return cells


def _ranges(fields: Sequence[Field], columns: Sequence[Extent]) -> list[range] | None:
    """The columns of each field. A label between two columns takes those that are free."""
    ranges: list[range] = []
    for field in fields:
        free = ranges[-1].stop if ranges else 0
        found = list(under(field.extent, columns))
        if is_figure(field.text) and not (len(found) == 1 and _sits(field, columns[found[0]])):
            return None
        if not found:
            found = [index for index in _beside(field.extent, columns) if index >= free]
        if not found or found[0] < free:
            return None
        ranges.append(range(found[0], found[-1] + 1))
    return ranges


def _beside(extent: Extent, columns: Sequence[Extent]) -> list[int]:
    """The columns on either side; only one, where it is much the nearer."""
    after = sum(column.right <= extent.left for column in columns)
    if after in (0, len(columns)):
        return [max(after - 1, 0)]
    left, right = extent.left - columns[after - 1].right, columns[after].left - extent.right
    return [
        index
        for index, near, far in ((after - 1, left, right), (after, right, left))
        if near <= 2 * far + 1
    ]


def _sits(field: Field, column: Extent) -> bool:
    extent = field.extent
    offsets = (
        extent.left - column.left,
        extent.right - column.right,
        extent.centre - column.centre,
    )
    return min(map(abs, offsets)) <= 1 or column.left <= extent.left < extent.right <= column.right


def _widen(fields: Sequence[Field], ranges: list[range], columns: Sequence[Extent]) -> None:
    """A header centred over a group of columns may touch only the middle ones."""
    flush_left = all(
        f.extent.left == columns[r.start].left for f, r in zip(fields, ranges, strict=True)
    )
    if flush_left and ranges[0].start < 2:
        return
    for index, field in enumerate(fields):
        low = ranges[index - 1].stop if index else 1
        high = ranges[index + 1].start if index + 1 < len(ranges) else len(columns)
        own = ranges[index]
        groups = [
            range(first, last + 1)
            for first in range(low, own.start + 1)
            for last in range(own.stop - 1, high)
            if abs(Extent(columns[first].left, columns[last].right).centre - field.extent.centre)
            <= 2
        ]
        share = -(-(len(columns) - 1) // len(fields))
        ranges[index] = max((g for g in groups if len(g) <= share), key=len, default=own)
