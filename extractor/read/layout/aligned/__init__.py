"""Tables with only horizontal rules, only shading, or only alignment."""

from collections.abc import Sequence
from itertools import pairwise

from extractor.read.layout.aligned.columns import Columns
from extractor.read.layout.aligned.guides import Guides
from extractor.read.layout.aligned.phrases import Row
from extractor.read.layout.aligned.region import find_regions
from extractor.read.layout.aligned.table import build_table
from extractor.read.layout.lines import Line
from extractor.read.layout.order import Item


def read_aligned(lines: Sequence[Line], guides: Guides) -> list[Item]:
    """The tables among the lines, and the lines that are left."""
    rows = [Row(line) for line in lines]
    items: list[Item] = []
    taken: set[int] = set()
    for region, columns in find_regions(rows, guides):
        own = rows[region.start : region.stop]
        if (gutter := _gutter_between_tables(own, columns, guides)) is not None:
            for is_left in (True, False):
                sides = ([p for p in r.phrases if (p.centre < gutter) == is_left] for r in own)
                items += read_aligned([Line.join(side) for side in sides if side], guides)
        elif grid := build_table(own, columns, guides):
            items.append(grid)
        else:
            continue
        taken.update(region)
    return items + [line for index, line in enumerate(lines) if index not in taken]


def _gutter_between_tables(rows: Sequence[Row], columns: Columns, guides: Guides) -> float | None:
    """Where all rules and shading break off, with a table's worth of columns on each side."""
    top, bottom = rows[0].line.rect.top, rows[-1].line.rect.bottom + rows[-1].line.size
    for index, (before, after) in enumerate(pairwise(columns.spans[1:-1]), 1):
        left = guides.between(top, bottom, before.centre)
        right = guides.between(top, bottom, after.centre)
        if (
            left
            and right
            and set(left).isdisjoint(right)
            and min(rule.start for rule in left) < columns.spans[index - 1].centre
            and max(rule.end for rule in right) > columns.spans[index + 2].centre
            and not after.holds_figures
        ):
            return (before.right + after.left) / 2
    return None
