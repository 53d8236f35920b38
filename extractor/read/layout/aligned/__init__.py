"""Tables with only horizontal rules, only shading, or only alignment."""

from collections.abc import Sequence

from extractor.read.layout.aligned.guides import Guides
from extractor.read.layout.aligned.phrases import Row
from extractor.read.layout.aligned.region import find_regions
from extractor.read.layout.aligned.table import build_table
from extractor.read.layout.lines import Line
from extractor.read.layout.sheet import Grid


def read_aligned(lines: Sequence[Line], guides: Guides) -> list[Line | Grid]:
    """The tables among the lines, and the lines that are left."""
    rows = [Row(line) for line in lines]
    grids: list[Grid] = []
    taken: set[int] = set()
    for region, columns in find_regions(rows, guides):
        if grid := build_table(rows[region.start : region.stop], columns, guides):
            grids.append(grid)
            taken.update(region)
    return [*grids, *(line for index, line in enumerate(lines) if index not in taken)]
