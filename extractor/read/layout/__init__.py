"""From glyphs and rules on pages to headings, paragraphs and tables. Knows no file format."""

from collections.abc import Sequence
from itertools import groupby

from extractor.document import Block, Table
from extractor.read.layout.flow import flow
from extractor.read.layout.page import Column, arrange
from extractor.read.layout.prose import Passage, Styles
from extractor.read.layout.sheet import Grid, Sheet
from extractor.read.layout.sideways import with_sideways_labels
from extractor.read.limits import CELLS


def lay_out(pages: Sequence[Sequence[Sheet]]) -> list[Block]:
    """Of a page's sheets, the first holds its main text; stamps and side notes come last."""
    pages = [with_sideways_labels(sheets) for sheets in pages]
    main: list[Column] = [column for sheets in pages for s in sheets[:1] for column in arrange(s)]
    pieces = flow(main)
    for number, sheets in enumerate(pages):
        for sheet in sheets[1:]:
            is_title = number == 0 and sheet.angle == 0  # Over a table that is drawn sideways.
            side = flow(arrange(sheet))
            pieces = side + pieces if is_title else pieces + side
    CELLS.enforce(sum(len(piece.cells) for piece in pieces if isinstance(piece, Grid)))
    styles = Styles([piece for piece in pieces if isinstance(piece, Passage)])
    blocks: list[Block] = []
    for is_table, run in groupby(pieces, lambda piece: isinstance(piece, Grid)):
        if is_table:
            blocks += [Table(grid.cells, grid.ruled) for grid in run if isinstance(grid, Grid)]
        else:
            blocks += styles.blocks(piece for piece in run if isinstance(piece, Passage))
    return blocks
