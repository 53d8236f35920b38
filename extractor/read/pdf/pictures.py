"""Tells whether a page's artwork may hold text, as a scan or a pasted table does."""

import re

from extractor.read.layout.geometry import area
from extractor.read.layout.sheet import Rect
from extractor.read.pdf.artwork import Artwork
from extractor.read.pdf.characters import Characters
from extractor.read.pdf.scene import Scene

# Shares of the page. A logo is smaller than the first; only a scan or a chart exceeds the second.
_SMALL, _LARGE = 0.015, 0.3
_LITTLE_TEXT = 100
_MANY_OUTLINES = 150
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
    return [rect for rect in bare if _has_rows(scene, rect)]


def _is_bare(rect: Rect, seen: Characters) -> bool:
    spots = (glyph.spot for glyph in seen.glyphs if glyph.spot)
    return sum(rect.holds(spot.left, spot.top) for spot in spots) < _LITTLE_TEXT


def _has_rows(scene: Scene, rect: Rect) -> bool:
    """Whether it is mostly paper, with three or more bands of ink: rules, or lines of text."""
    image = scene.render(scene.artwork(), rect, 1.5).convert("L")
    pixels, width = image.tobytes().translate(_DARK), image.width
    rows = [pixels.count(1, start, start + width) for start in range(0, len(pixels), width)]
    profile = bytes(count > 0.05 * width for count in rows)
    return sum(rows) < len(pixels) / 2 and len(re.findall(b"\x01+", profile)) > 2


def has_outlined_text(artwork: Artwork) -> bool:
    """Many small shapes of many different sizes, unlike the markers of a chart."""
    shapes = [mark.rect for mark in artwork.marks if not mark.is_box]
    sizes = {(round(rect.width, 1), round(rect.height, 1)) for rect in shapes}
    return len(shapes) > _MANY_OUTLINES and len(sizes) > _MANY_OUTLINES / 3
