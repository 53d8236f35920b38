"""Reads one page from its text, by OCR where there is only a picture of text, or by both."""

from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from extractor.document import Trait
from extractor.read.layout.lines import marked
from extractor.read.layout.shapes import UNKNOWN
from extractor.read.layout.sheet import Sheet
from extractor.read.pdf.artwork import Artwork, read_artwork
from extractor.read.pdf.characters import Characters, Font
from extractor.read.pdf.pictures import has_outlined_text, text_pictures
from extractor.read.pdf.scene import Scene
from extractor.read.pdf.sheets import build_sheets, merge_sheets
from extractor.read.pdf.visibility import sort_by_sight

_OCR_PIXELS_PER_POINT = 200 / 72


class Page(NamedTuple):
    sheets: list[Sheet]
    doubt: str | None = None


def read_page(scene: Scene) -> Page:
    artwork = read_artwork(scene)
    seen, hidden = sort_by_sight(scene, artwork)
    unmapped = _unmapped_fonts(seen)
    pictures = text_pictures(scene, artwork, seen)
    if unmapped:
        cause = "has text with no Unicode map"
    elif pictures:
        cause = "has a picture that may hold text" if seen.glyphs else "is a scan"
    elif has_outlined_text(artwork, seen):
        cause = "has text drawn as outlines"
    else:
        return Page(build_sheets(scene, seen, artwork))
    # Hidden text is a scanner's only where the page shows next to no text of its own.
    is_layer = pictures and len(hidden.glyphs) > 3 * len(seen.glyphs)
    layer = _as_ocr(hidden) if is_layer else Characters.none()
    return _read_by_ocr(scene, artwork, seen, layer, unmapped, cause)


def _read_by_ocr(
    scene: Scene,
    artwork: Artwork,
    seen: Characters,
    layer: Characters,
    unmapped: set[Font],
    cause: str,
) -> Page:
    """A scanner's own invisible text is the second choice: scanners often misread ▲."""
    from extractor.read import ocr

    legible = seen.where([style.font not in unmapped for style in seen.styles])
    recognised = None
    if ocr.is_installed():
        painted = {*scene.artwork(), *seen.owners} - set(legible.owners)
        image = scene.render(painted, scene.rect, _OCR_PIXELS_PER_POINT)
        recognised = ocr.read_picture(image, scene.number, scene.rect.width / image.width)
    if recognised and 2 * len(recognised.glyphs) >= len(layer.glyphs):
        return Page(merge_sheets(recognised, build_sheets(scene, legible, artwork)))
    sheets = build_sheets(scene, legible.plus(layer), artwork)
    if layer.glyphs and not unmapped:
        return Page(sheets)
    outcome = "OCR finds no text there" if ocr.is_installed() else ocr.NEEDS_OCR
    return Page(sheets, f"page {scene.number} {cause}, and {outcome}")


def _unmapped_fonts(text: Characters) -> set[Font]:
    """Those in which whole words mean nothing. A lone unknown glyph is a bullet or a sign."""
    unknown = [index for index, glyph in enumerate(text.glyphs) if glyph.char == UNKNOWN]
    if len(unknown) < 3:
        return set()
    in_words = Counter(
        text.styles[second].font
        for first, second in pairwise(unknown)
        if second == first + 1 and abs(text.glyphs[second].left - text.glyphs[first].right) < 3
    )
    totals = Counter(style.font for style in text.styles)
    if in_words.total() < 2:
        return set()
    unknowns = Counter(text.styles[index].font for index in unknown)
    return {font for font in in_words if unknowns[font] > 0.1 * totals[font]}


def _as_ocr(text: Characters) -> Characters:
    text = text.where([glyph.size > 1 for glyph in text.glyphs])
    return text._replace(glyphs=[marked(glyph, Trait.OCR) for glyph in text.glyphs])
