"""Tells whether a page's artwork may hold text, as a scan or a pasted table does."""

import re

from extractor.read.layout.geometry import area
from extractor.read.layout.sheet import Rect, enclose
from extractor.read.pdf.artwork import THIN, Artwork
from extractor.read.pdf.characters import Characters
from extractor.read.pdf.scene import Scene

# Shares of the page. An icon is smaller than the first; only a scan or a chart exceeds the second.
_SMALL, _LARGE = 0.004, 0.3
_TEXT_INK, _RULE_INK = 0.02, 0.6  # Shares of a picture's width.
_SCALE = 1.5
_LINE_HEIGHTS = range(5, 25)  # Pixels.
_TALLEST_CELL = 45  # Points.
_LITTLE_TEXT = 150
_MANY_OUTLINES = 60
_DARK = bytes(int(level < 200) for level in range(256))


def text_pictures(scene: Scene, artwork: Artwork, seen: Characters) -> list[Rect]:
    """The images that are no mere logo, chart or backdrop. A scan may come in strips."""
    images = [paint.rect for paint in artwork.areas if paint.colour is None]
    page = area(scene.rect)
    if sum(map(area, images)) > _LARGE * page and _is_bare(whole := enclose(images), seen):
        return [whole] if not seen.glyphs or _Ink(scene, whole).has_bands(_TEXT_INK) else []
    return [
        rect for rect in images if _is_bare(rect, seen) and _holds_text(scene, artwork, seen, rect)
    ]


def _holds_text(scene: Scene, artwork: Artwork, seen: Characters, rect: Rect) -> bool:
    if _fills_cell(rect, artwork) and not _count_within(rect, seen):
        return _Ink(scene, rect).is_mostly_paper
    if area(rect) < _SMALL * area(scene.rect):
        return False
    ink = _Ink(scene, rect)
    # Charts and diagrams are common on a page of text, so there it takes more.
    is_alone = len(seen.glyphs) < _LITTLE_TEXT and area(rect) > 4 * _SMALL * area(scene.rect)
    return ink.has_bands(_TEXT_INK if is_alone else _RULE_INK) or ink.is_lines_of_text


def _fills_cell(rect: Rect, artwork: Artwork) -> bool:
    """Shaped like a word or a row, and right under a rule of a table."""
    if not 2 * THIN < rect.height < min(_TALLEST_CELL, rect.width / 1.5):
        return False
    x, y = (rect.left + rect.right) / 2, (rect.top + rect.bottom) / 2
    rules = [line.rect for line in artwork.lines if line.rect.left < x < line.rect.right]
    heights = {round(rule.top) for rule in rules if abs(rule.top - y) < 3 * _TALLEST_CELL}
    return len(heights) > 2 and any(0 < y - height < _TALLEST_CELL / 2 for height in heights)


def _is_bare(rect: Rect, seen: Characters) -> bool:
    return _count_within(rect, seen) < _LITTLE_TEXT


def _count_within(rect: Rect, seen: Characters) -> int:
    spots = (glyph.spot for glyph in seen.glyphs if glyph.spot)
    return sum(rect.holds(spot.left, spot.top) for spot in spots)


class _Ink:
    """The share of dark pixels in each row of a picture."""

    def __init__(self, scene: Scene, rect: Rect) -> None:
        images = [handle for group in scene.images for handle in group.handles]
        image = scene.render(images, rect, _SCALE).convert("L")
        pixels, width = image.tobytes().translate(_DARK), image.width
        self._rows = [pixels.count(1, i, i + width) / width for i in range(0, len(pixels), width)]

    def _bands(self, least: float) -> list[int]:
        """The heights of the runs of rows that have more ink than that."""
        return [*map(len, re.findall(b"\x01+", bytes(share > least for share in self._rows)))]

    @property
    def is_mostly_paper(self) -> bool:
        return 0 < sum(self._rows) < len(self._rows) / 2

    def has_bands(self, least: float) -> bool:
        return self.is_mostly_paper and len(self._bands(least)) > 2

    @property
    def is_lines_of_text(self) -> bool:
        """With clear paper between them, which a chart's bars and axes do not leave."""
        bands = self._bands(0)
        lines = [height for height in bands if height in _LINE_HEIGHTS]
        return self.is_mostly_paper and len(lines) > 2 and sum(lines) > 0.8 * sum(bands)


def has_outlined_text(artwork: Artwork, seen: Characters) -> bool:
    """Many shapes as large as letters and of many sizes, unlike the markers of a chart."""
    shapes = [mark.rect for mark in artwork.marks if not mark.is_box and mark.rect.height > 4]
    return len({(round(rect.width, 1), round(rect.height, 1)) for rect in shapes}) > (
        _MANY_OUTLINES if seen.glyphs else 5
    )
