"""Tables whose rules draw their cells."""

from bisect import bisect, bisect_left
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from extractor.document import Cell
from extractor.read.layout.cells import cell_text
from extractor.read.layout.lines import Line, build_lines
from extractor.read.layout.rules import SNAP, Mesh
from extractor.read.layout.sheet import MIDDLE, Glyph, Grid, Rule
from extractor.read.limits import CELLS
from extractor.read.wording import is_figure


class _Room(NamedTuple):
    """The positions that no rule parts, and the lines of text in them."""

    rows: range
    columns: range
    lines: list[Line]


def read_ruled(mesh: Mesh, glyphs: Sequence[Glyph]) -> Grid | None:
    """None where the rules frame prose, or leave the columns to alignment."""
    rect = mesh.rect
    xs = _borders([rule.at for rule in mesh.verticals], rect.left, rect.right)
    ys = _borders([rule.at for rule in mesh.horizontals], rect.top, rect.bottom)
    if len(xs) < 2 or len(ys) < 2 or len(xs) + len(ys) < 5:
        return None
    CELLS.enforce(len(xs) * len(ys))
    rooms = list(_rooms(_walls(mesh.verticals, xs, ys), _walls(mesh.horizontals, ys, xs), xs, ys))
    _furnish(rooms, glyphs, xs, ys)
    rooms = [part for room in rooms for part in _by_columns(room, xs)]
    if _is_frame(rooms, len(xs) - 1) or _hides_columns(rooms):
        return None
    return Grid(_without_idle_rows(_cells(rooms, xs, len(ys) - 1)), xs, rect, ruled=True)


def _borders(rules: Iterable[float], start: float, end: float) -> list[float]:
    """A table needs no outer rules: it also ends where its inner ones do."""
    borders: list[float] = []
    for at in sorted(rules):
        if not borders or at - borders[-1] > 1.5 * SNAP:
            borders.append(at)
    before = [start] if borders[0] - start > 2 * SNAP else []
    after = [end] if end - borders[-1] > 2 * SNAP else []
    return before + borders + after


def _walls(
    rules: Iterable[Rule], borders: Sequence[float], across: Sequence[float]
) -> set[tuple[int, int]]:
    """Each (border, slot along it) that is ruled."""
    middles = [(across[i] + across[i + 1]) / 2 for i in range(len(across) - 1)]
    return {
        (border, slot)
        for rule in rules
        for border in [bisect(borders, rule.at) - 1]
        for slot in range(bisect_left(middles, rule.start), bisect(middles, rule.end))
    }


def _rooms(
    sides: set[tuple[int, int]], roofs: set[tuple[int, int]], xs: list[float], ys: list[float]
) -> Iterator[_Room]:
    height, width = len(ys) - 1, len(xs) - 1
    taken: set[tuple[int, int]] = set()
    for row in range(height):
        for column in range(width):
            if (row, column) in taken:
                continue
            right, bottom = column + 1, row + 1
            while right < width and (right, row) not in sides and (row, right) not in taken:
                right += 1
            while bottom < height and not any(
                (bottom, c) in roofs or (c > column and (c, bottom) in sides)
                for c in range(column, right)
            ):
                bottom += 1
            if bottom > row + 1 or right > column + 1:
                taken.update((r, c) for r in range(row, bottom) for c in range(column, right))
            yield _Room(range(row, bottom), range(column, right), [])


def _furnish(
    rooms: Sequence[_Room], glyphs: Iterable[Glyph], xs: list[float], ys: list[float]
) -> None:
    contents: list[list[Glyph]] = [[] for _ in rooms]
    at: list[list[list[Glyph]]] = [[[]] * len(xs) for _ in ys]
    for room, content in zip(rooms, contents, strict=True):
        for row in room.rows:
            at[row][room.columns.start : room.columns.stop] = [content] * len(room.columns)
    inner_xs, inner_ys = xs[1:-1], ys[1:-1]
    for glyph in glyphs:
        row = bisect(inner_ys, glyph.baseline - MIDDLE * glyph.size)
        at[row][bisect(inner_xs, (glyph.left + glyph.right) / 2)].append(glyph)
    for room, content in zip(rooms, contents, strict=True):
        if content:
            room.lines.extend(build_lines(content))


def _by_columns(room: _Room, xs: Sequence[float]) -> list[_Room]:
    """A row that leaves out the vertical rules may still have an entry for each column."""
    if len(room.columns) == 1 or not any(" " in line.text.chars for line in room.lines):
        return [room]
    parts = [part for line in room.lines for part in line.split()]
    shares = [
        [part for part in parts if xs[column] < part.rect.left and part.rect.right < xs[column + 1]]
        for column in room.columns
    ]
    if not (all(shares[1:]) and sum(map(len, shares)) == len(parts)):
        return [room]
    return [
        _Room(room.rows, range(column, column + 1), build_lines(g for p in share for g in p.glyphs))
        for column, share in zip(room.columns, shares, strict=True)
    ]


def _is_frame(rooms: Sequence[_Room], columns: int) -> bool:
    """One column is a table only as a label over a figure. A page may cut a row down to a word."""
    filled = [room.lines for room in rooms if room.lines]
    if columns == 1:
        is_narrow = all(len(line.split()) == 1 for lines in filled for line in lines)
        return not (is_narrow and any(is_figure(lines[0].text.chars) for lines in filled[1:]))
    return len(filled) < (2 if columns < 4 else 1)


def _hides_columns(rooms: Sequence[_Room]) -> bool:
    """Whether figures stand side by side within cells, more often than alone."""
    crowded = sum(
        sum(is_figure(part.text.chars) for part in line.split()) > 1
        for room in rooms
        for line in room.lines
        if " " in line.text.chars
    )
    return crowded > 1 and crowded > sum(
        is_figure(line.text.chars) for room in rooms for line in room.lines
    )


def _cells(rooms: Sequence[_Room], xs: Sequence[float], height: int) -> list[Cell]:
    """A ruled row becomes several where it holds rows that only their alignment parts."""
    by_row: list[list[_Room]] = [[] for _ in range(height)]
    for room in rooms:
        by_row[room.rows.start].append(room)
    inner_rows = [_inner_rows([room for room in row if len(room.rows) == 1]) for row in by_row]
    starts = [0]
    for middles in inner_rows:
        starts.append(starts[-1] + max(len(middles), 1))
    cells = []
    for rows, columns, lines in rooms:
        width = xs[columns.stop] - xs[columns.start]
        first, middles = starts[rows.start], inner_rows[rows.start]
        if middles and len(rows) == 1 and _follows_rows(lines, middles):
            for offset, share in enumerate(_share_out(lines, middles)):
                text = cell_text(share, width)
                cells.append(Cell(text, first + offset, columns.start, 1, len(columns)))
        else:
            span = starts[rows.stop] - first
            cells.append(Cell(cell_text(lines, width), first, columns.start, span, len(columns)))
    return sorted(cells, key=lambda cell: (cell.row, cell.column))


def _without_idle_rows(cells: list[Cell]) -> list[Cell]:
    """Drops the borders that only blank cells have, such as those of a decoration in the corner."""
    height = max(cell.row + cell.row_span for cell in cells)
    used = {0, height}.union(*((c.row, c.row + c.row_span) for c in cells if c.text.chars))
    if len(used) > height:
        return cells
    index = {border: position for position, border in enumerate(sorted(used))}
    return [
        replace(cell, row=index[cell.row], row_span=index[end] - index[cell.row])
        for cell in cells
        if cell.row in index and (end := cell.row + cell.row_span) in index
    ]


def _inner_rows(row: Sequence[_Room]) -> list[float]:
    """The heights of the lines, if a cell is a column of figures with a label level with each."""
    tall = [room.lines for room in row if len(room.lines) > 1]
    if len(tall) < 2:
        return []
    figures = [
        line
        for lines in tall[1:]
        if sum(is_figure(line.text.chars) for line in lines) > 1
        and cell_text(lines, 0).chars.count("\n") == len(lines) - 1
        and not _is_one_decimal("".join(line.text.chars for line in lines))
        for line in lines
    ]
    middles: list[float] = []
    for line in sorted(figures, key=lambda line: line.middle):
        if not middles or line.middle - middles[-1] > 0.7 * line.size:
            middles.append(line.middle)
    return (
        middles
        if middles
        and any(len(lines) >= len(middles) and not is_figure(lines[0].text.chars) for lines in tall)
        else []
    )


def _is_one_decimal(chars: str) -> bool:
    return is_figure(chars) and ("." in chars or "．" in chars)


def _follows_rows(lines: Sequence[Line], middles: Sequence[float]) -> bool:
    """False for one label that stands for all the rows."""
    return len(lines) >= len(middles) or all(is_figure(line.text.chars) for line in lines)


def _share_out(lines: Sequence[Line], middles: Sequence[float]) -> list[list[Line]]:
    shares: list[list[Line]] = [[] for _ in middles]
    borders = [(middles[i] + middles[i + 1]) / 2 for i in range(len(middles) - 1)]
    for line in lines:
        shares[bisect(borders, line.middle)].append(line)
    return shares
