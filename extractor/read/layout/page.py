"""One sheet to its tables and lines, in reading order."""

from collections.abc import Sequence
from typing import NamedTuple

from extractor.read.layout.aligned import read_aligned
from extractor.read.layout.aligned.guides import Guides
from extractor.read.layout.fractions import inline_fractions
from extractor.read.layout.lines import Line, build_lines
from extractor.read.layout.order import Item, reading_order
from extractor.read.layout.ruled import read_ruled
from extractor.read.layout.rules import find_meshes, join_rules
from extractor.read.layout.sheet import MIDDLE, Glyph, Grid, Rect, Rule, Sheet, enclose


class Column(NamedTuple):
    """Items that are read one after another, and the room between their margins."""

    items: list[Item]
    rect: Rect


def arrange(sheet: Sheet) -> list[Column]:
    horizontals, verticals = join_rules(sheet.horizontals), join_rules(sheet.verticals)
    grids, glyphs = _ruled_tables(
        inline_fractions(sheet.glyphs, horizontals), horizontals, verticals
    )
    guides = Guides(horizontals, verticals, sheet.shades)
    items: list[Item] = [*grids, *read_aligned(build_lines(glyphs), guides)]
    return [Column(reading_order(items), _margins(items, sheet.page))] if items else []


def _ruled_tables(
    glyphs: Sequence[Glyph], horizontals: Sequence[Rule], verticals: Sequence[Rule]
) -> tuple[list[Grid], Sequence[Glyph]]:
    """The tables, and the glyphs outside them. Rules around another table are only a frame."""
    grids: list[Grid] = []
    for mesh in find_meshes(horizontals, verticals):
        left, top, right, bottom = rect = mesh.rect
        if any(rect.holds(*grid.rect[:2]) and rect.holds(*grid.rect[2:]) for grid in grids):
            continue
        inside: list[Glyph] = []
        outside: list[Glyph] = []
        for glyph in glyphs:
            within = top < glyph.baseline - MIDDLE * glyph.size < bottom and (
                left < (glyph.left + glyph.right) / 2 < right
            )
            (inside if within else outside).append(glyph)
        if inside and (grid := read_ruled(mesh, inside)):
            grids.append(grid)
            glyphs = outside
    return grids, glyphs


def _margins(items: Sequence[Item], page: Rect) -> Rect:
    """Where no two lines show the right margin, it is taken to mirror the left."""
    used = enclose(item.rect for item in items)
    lines = [item for item in items if isinstance(item, Line)]
    ends = [line.rect.right for line in lines if line.rect.width > used.width / 2]
    furthest = max(ends, default=used.right)
    if sum(end > furthest - 10 for end in ends) > 1:
        return used._replace(right=furthest)
    return used._replace(right=max(furthest, page.right - (used.left - page.left) - 10))
