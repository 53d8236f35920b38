"""Tells whether a page's artwork may hold text, as a scan or a pasted table does."""

import re

from extractor.read.layout.geometry import area
from extractor.read.layout.sheet import Rect
from extractor.read.pdf.artwork import Artwork
from extractor.read.pdf.characters import Characters
from extractor.read.pdf.scene import Scene

# Shares of the page. A logo is smaller than the first; only a scan or a chart exceeds the last.
_SMALL, _MEDIUM, _LARGE = 0.015, 0.06, 0.3
_LITTLE_TEXT = 150
_MANY_OUTLINES = 60
_DARK = bytes(int(level < 200) for level in range(256))


def text_pictures(scene: Scene, artwork: Artwork, seen: Characters) -> list[Rect]:
    """The images that are no mere logo or backdrop. A scan may come in strips."""
    images = [paint.rect for paint in artwork.areas if paint.colour is None]
    if not images or not seen.glyphs:
        return images
    page = area(scene.rect)
    bare = [rect for rect in images if area(rect) > _SMALL * page and _is_bare(rect, seen)]
    if sum(map(area, bare)) > _LARGE * page:
        return bare
    return [rect for rect in bare if _looks_like_table(scene, rect, len(seen.glyphs))]


def _is_bare(rect: Rect, seen: Characters) -> bool:
    spots = (glyph.spot for glyph in seen.glyphs if glyph.spot)
    return sum(rect.holds(spot.left, spot.top) for spot in spots) < _LITTLE_TEXT


def _looks_like_table(scene: Scene, rect: Rect, text_on_page: int) -> bool:
    """Mostly paper, with three long rules or, if the page has little else, any three lines."""
    image = scene.render(scene.artwork(), rect, 1.5).convert("L")
    pixels, width = image.tobytes().translate(_DARK), image.width
    rows = [pixels.count(1, start, start + width) for start in range(0, len(pixels), width)]
    least = 0.05 if text_on_page < _LITTLE_TEXT and area(rect) > _MEDIUM * area(scene.rect) else 0.6
    bands = re.findall(b"\x01+", bytes(count > least * width for count in rows))
    return sum(rows) < len(pixels) / 2 and len(bands) > 2


def has_outlined_text(artwork: Artwork) -> bool:
    """Many shapes as large as letters and of many sizes, unlike the markers of a chart."""
    shapes = [mark.rect for mark in artwork.marks if not mark.is_box and mark.rect.height > 4]
    return len({(round(rect.width, 1), round(rect.height, 1)) for rect in shapes}) > _MANY_OUTLINES
