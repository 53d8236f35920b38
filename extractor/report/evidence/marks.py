"""A figure to point out on the original, and the characters that print it."""

import re
from typing import NamedTuple

from extractor.document import Block, Box, CellPosition, LinePosition, Spot, Table, Text
from extractor.record.base import Place

_DIGITS = re.compile(r"\d+")


def texts_of(block: Block) -> list[Text]:
    return [cell.text for cell in block.cells] if isinstance(block, Table) else [block.text]


class Mark(NamedTuple):
    at: Place
    printed: str
    suspect: bool

    @property
    def box(self) -> Box:
        return Box(self.at.page or 0, *(self.at.box or (0, 0, 0, 0)))

    def characters_in(self, text: Text) -> range:
        digits = _DIGITS.search(self.printed)
        if digits and digits[0] not in text.chars:
            return range(0)
        hits = [index for index, spot in enumerate(text.spots) if self._covers(spot)]
        if not hits:
            return range(0)
        if self.at.box:
            return range(hits[0], hits[-1] + 1)
        # A line and column give only the start, and a cell may hold more than the figure.
        start = text.chars.find(self.printed, hits[0], hits[-1] + len(self.printed))
        start = hits[0] if start < 0 else start
        return range(start, min(start + len(self.printed), len(text)))

    def _covers(self, spot: Spot | None) -> bool:
        if isinstance(spot, LinePosition):
            return spot == (self.at.line, self.at.column)
        if isinstance(spot, CellPosition):
            return spot == (self.at.sheet, self.at.cell)
        if isinstance(spot, Box) and self.at.box and spot.page == self.at.page:
            left, top, right, bottom = self.at.box
            x, y = (spot.left + spot.right) / 2, (spot.top + spot.bottom) / 2
            return left <= x <= right and top <= y <= bottom
        return False
