"""Strips of a PDF's page or a scan, with a finding's figures outlined."""

import io
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from PIL import ImageDraw

from extractor.document import Box, Document
from extractor.record.base import Place
from extractor.report.evidence.marks import Mark
from extractor.report.evidence.pages import Page, draw_pages
from extractor.report.evidence.quotes import texts_of

# The points of context above and below a figure, as the least and the most. Within these, the
# cut falls between two lines of text.
_ABOVE_SUSPECT = (60, 100)
_ABOVE_INPUT = (22, 50)
_BELOW = (6, 24)

# Four greys keep small print legible in a few kilobytes; red and blue are for the outlines.
_PALETTE = [*[255] * 3, *[175] * 3, *[95] * 3, *[0] * 3, 196, 30, 30, 20, 95, 190]
_GREY_OF = [3 - (level + 42) // 85 for level in range(256)]
_RED, _BLUE = 4, 5
_LEAST_CONTRAST = 60


@dataclass(frozen=True, slots=True)
class Crop:
    """`width` and `height` are in points."""

    at: Place
    png: bytes
    width: int
    height: int


class _Strip(NamedTuple):
    page: int
    top: int
    bottom: int
    marks: list[Mark]


def crops(
    data: bytes, media_type: str | None, marks: Sequence[Mark], read: Callable[[], Document]
) -> list[Crop]:
    """In the order of the marks. None at all unless every figure and label can be seen."""
    boxes = [_box(mark) for mark in marks if mark.at.page and mark.at.box]
    if len(boxes) < len(marks):
        return []
    pages = draw_pages(data, media_type, {box.page for box in boxes})
    if not all(box.page in pages and _has_ink(pages[box.page], box) for box in boxes):
        return []
    strips = _merged([_strip(mark, pages[_box(mark).page]) for mark in marks])
    for strip in strips:
        page = pages[strip.page]
        if page.borrows_fonts and not _shows_its_japanese(page, strip, read()):
            return []
    strips.sort(key=lambda strip: min(map(marks.index, strip.marks)))
    return [_crop(strip, pages[strip.page]) for strip in strips]


def _box(mark: Mark) -> Box:
    return Box(mark.at.page or 0, *(mark.at.box or (0, 0, 0, 0)))


def _pixels(box: Box, page: Page, margin: float = 0) -> tuple[int, int, int, int]:
    left, right = sorted((box.left, box.right))
    top, bottom = sorted((box.top, box.bottom))
    return (
        math.floor((left - margin) * page.scale),
        math.floor((top - margin) * page.scale),
        math.ceil((right + margin) * page.scale),
        math.ceil((bottom + margin) * page.scale),
    )


def _has_ink(page: Page, box: Box) -> bool:
    left, top, right, bottom = _pixels(box, page)
    if min(right, bottom) <= 0 or left >= page.image.width or top >= page.image.height:
        return False
    levels = page.image.crop((left, top, right, bottom)).tobytes()
    return bool(levels) and max(levels) - min(levels) >= _LEAST_CONTRAST


def _shows_its_japanese(page: Page, strip: _Strip, document: Document) -> bool:
    """Without a Japanese font, PDFium draws the digits and leaves ▲ and 円 blank."""
    inked = [
        _has_ink(page, spot)
        for block in document.blocks
        for text in texts_of(block)
        for char, spot in zip(text.chars, text.spots, strict=True)
        if isinstance(spot, Box) and spot.page == strip.page
        if strip.top <= spot.top * page.scale <= strip.bottom
        if not (char.isascii() or char.isspace())
    ]
    return sum(inked) >= 0.95 * len(inked)


def _strip(mark: Mark, page: Page) -> _Strip:
    box = _box(mark)
    _, top, _, bottom = _pixels(box, page)
    least, most = (int(p * page.scale) for p in (_ABOVE_SUSPECT if mark.suspect else _ABOVE_INPUT))
    above = range(top - most, top - least)
    below = range(bottom + int(_BELOW[1] * page.scale), bottom + int(_BELOW[0] * page.scale), -1)
    return _Strip(box.page, _cut(page, above), _cut(page, below), [mark])


def _cut(page: Page, rows: range) -> int:
    """The row that crosses the least ink; of equals, the one that keeps the most context."""
    inside = (min(max(row, 0), page.image.height - 1) for row in rows)
    return min(inside, key=page.ink.__getitem__)


def _merged(strips: list[_Strip]) -> list[_Strip]:
    merged: list[_Strip] = []
    for strip in sorted(strips, key=lambda strip: (strip.page, strip.top)):
        if merged and (last := merged[-1]).page == strip.page and strip.top <= last.bottom:
            bottom = max(last.bottom, strip.bottom)
            merged[-1] = last._replace(bottom=bottom, marks=last.marks + strip.marks)
        else:
            merged.append(strip)
    return merged


def _crop(strip: _Strip, page: Page) -> Crop:
    picture = page.image.crop((0, strip.top, page.image.width, strip.bottom)).point(_GREY_OF)
    picture.putpalette(_PALETTE)
    pen = ImageDraw.Draw(picture)
    for mark in sorted(strip.marks, key=lambda mark: mark.suspect):
        # The heavier line tells the suspect from its inputs on a black-and-white printout too.
        colour, points = (_RED, 2.0) if mark.suspect else (_BLUE, 1.0)
        left, top, right, bottom = _pixels(_box(mark), page, margin=points + 1)
        outline = (left, top - strip.top, right, bottom - strip.top)
        pen.rectangle(outline, outline=colour, width=max(1, round(points * page.scale)))
    picture = picture.crop(picture.getbbox())
    png = io.BytesIO()
    picture.save(png, "PNG", bits=4)
    width, height = (round(pixels / page.scale) for pixels in picture.size)
    return Crop(Place(page=strip.page), png.getvalue(), width, height)
