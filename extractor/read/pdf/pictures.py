"""Tells whether a page's artwork may hold text, as a scan or a pasted table does."""

import re

from extractor.read.layout.geometry import area
from extractor.read.layout.sheet import Rect, enclose
from extractor.read.pdf.artwork import Artwork
from extractor.read.pdf.characters import Characters
from extractor.read.pdf.scene import Scene

# Shares of the page. A logo is smaller than the first; only a scan or a chart exceeds the second.
_SMALL, _LARGE = 0.015, 0.3
_TEXT_INK, _RULE_INK = 0.02, 0.6
_LITTLE_TEXT = 150
_MANY_OUTLINES = 60
_DARK = bytes(int(level < 200) for level in range(256))


def text_pictures(scene: Scene, artwork: Artwork, seen: Characters) -> list[Rect]:
    """The images that are no mere logo or backdrop. A scan may come in strips."""
    images = [paint.rect for paint in artwork.areas if paint.colour is None]
    page = area(scene.rect)
    if sum(map(area, images)) > _LARGE * page and _is_bare(whole := enclose(images), seen):
        return [whole] if not seen.glyphs or _has_lines(scene, whole, _TEXT_INK) else []
    # On a page of text only a ruled picture counts, as charts and diagrams are common there.
    least = _TEXT_INK if len(seen.glyphs) < _LITTLE_TEXT else _RULE_INK
    return [
        rect
        for rect in images
        if area(rect) > _SMALL * page and _is_bare(rect, seen) and _has_lines(scene, rect, least)
    ]


def _is_bare(rect: Rect, seen: Characters) -> bool:
    spots = (glyph.spot for glyph in seen.glyphs if glyph.spot)
    return sum(rect.holds(spot.left, spot.top) for spot in spots) < _LITTLE_TEXT


def _has_lines(scene: Scene, rect: Rect, least: float) -> bool:
    """Mostly paper, with three bands in which ink takes that share of the width."""
    image = scene.render(scene.artwork(), rect, 1.5).convert("L")
    pixels, width = image.tobytes().translate(_DARK), image.width
    rows = [pixels.count(1, start, start + width) for start in range(0, len(pixels), width)]
    bands = re.findall(b"\x01+", bytes(count > least * width for count in rows))
    return sum(rows) < len(pixels) / 2 and len(bands) > 2


def has_outlined_text(artwork: Artwork, seen: Characters) -> bool:
    """Many shapes as large as letters and of many sizes, unlike the markers of a chart."""
    shapes = [mark.rect for mark in artwork.marks if not mark.is_box and mark.rect.height > 4]
    return len({(round(rect.width, 1), round(rect.height, 1)) for rect in shapes}) > (
        _MANY_OUTLINES if seen.glyphs else 5
    )
