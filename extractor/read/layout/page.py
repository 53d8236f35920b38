"""One sheet to its tables and lines, in reading order."""

from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple

from extractor.read.layout.aligned import read_aligned
from extractor.read.layout.aligned.guides import Guides
from extractor.read.layout.definitions import with_definition_lists
from extractor.read.layout.fractions import inline_fractions
from extractor.read.layout.geometry import ByHeight
from extractor.read.layout.lines import Line, build_lines
from extractor.read.layout.order import Item, reading_order
from extractor.read.layout.panels import panels
from extractor.read.layout.ruled import read_ruled
from extractor.read.layout.rules import Mesh, find_meshes, join_rules
from extractor.read.layout.sheet import Glyph, Grid, Rect, Sheet, enclose, middles

_EDGE = 30  # Points.


class Column(NamedTuple):
    """Items that are read one after another, and the room between their margins."""

    items: list[Item]
    rect: Rect


def arrange(sheet: Sheet) -> list[Column]:
    horizontals, verticals = join_rules(sheet.horizontals), join_rules(sheet.verticals)
    meshes = [mesh.with_shaded_header(sheet.shades) for mesh in find_meshes(horizontals, verticals)]
    meshed = {rule for mesh in meshes for rule in mesh.horizontals}
    bars = [rule for rule in horizontals if rule not in meshed]
    grids, glyphs = _ruled_tables(inline_fractions(sheet.glyphs, bars), meshes)
    lines = build_lines(glyphs)
    guides = Guides(horizontals, verticals, sheet.shades, [grid.rect for grid in grids])
    columns = []
    for panel, room in panels([*grids, *lines], sheet.page) if grids or lines else ():
        items: list[Item] = [item for item in panel if isinstance(item, Grid)]
        items += read_aligned([item for item in panel if isinstance(item, Line)], guides)
        columns.append(
            Column([*with_definition_lists(reading_order(items))], _margins(items, room))
        )
    return columns


def _ruled_tables(
    glyphs: Sequence[Glyph], meshes: Sequence[Mesh]
) -> tuple[list[Grid], Sequence[Glyph]]:
    """The tables, and the glyphs outside them. Rules around another table are only a frame."""
    grids: list[Grid] = []
    index = ByHeight(middles(glyphs) if meshes else ())
    free = [True] * len(glyphs)
    for mesh in meshes:
        left, top, right, bottom = rect = mesh.rect
        if any(rect.holds(*grid.rect[:2]) and rect.holds(*grid.rect[2:]) for grid in grids):
            continue
        inside = [
            i
            for i in index.between(top, bottom)
            if free[i] and left < (glyphs[i].left + glyphs[i].right) / 2 < right
        ]
        if inside and (grid := read_ruled(mesh, [glyphs[i] for i in inside])):
            grids.append(grid)
            for i in inside:
                free[i] = False
    return grids, list(compress(glyphs, free))


def _is_at_edge(rect: Rect, page: Rect) -> bool:
    """As the date and address that a browser prints outside the margins."""
    return min(rect.bottom - page.top, page.bottom - rect.top) < _EDGE


def _margins(items: Sequence[Item], page: Rect) -> Rect:
    """Where no two lines show the right margin, it is taken to mirror the left."""
    items = [item for item in items if not _is_at_edge(item.rect, page)] or items
    used = enclose(item.rect for item in items)
    lines = [item for item in items if isinstance(item, Line)]
    ends = [line.rect.right for line in lines if line.rect.width > used.width / 2]
    furthest = max(ends, default=used.right)
    if sum(end > furthest - 10 for end in ends) > 1:
        return used._replace(right=furthest)
    return used._replace(right=max(furthest, page.right - (used.left - page.left) - 10))
