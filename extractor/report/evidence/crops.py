"""Strips of a page, with a finding's figures outlined."""

import io
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from PIL import ImageDraw

from extractor.record.base import Place
from extractor.report.evidence.marks import Mark
from extractor.report.evidence.pages import Page

# The points of context above and below a figure, as the least and the most. Within these, the
# cut falls between two lines of text.
_ABOVE_SUSPECT = (60, 110)
_ABOVE_INPUT = (22, 50)
_BELOW = (6, 32)
_AROUND_CLOSE_UP = (3, 8)

# Four greys keep small print legible in a few kilobytes; red and blue are for the outlines.
_PALETTE = [*[255] * 3, *[175] * 3, *[95] * 3, *[0] * 3, 196, 30, 30, 20, 95, 190]
_GREY_OF = [3 - (level + 42) // 85 for level in range(256)]
_RED, _BLUE = 4, 5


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


def crops(pages: Mapping[int, Page], marks: Sequence[Mark]) -> list[Crop]:
    """In the order of the marks. Those that stand close together share a crop."""
    strips = _merged(
        [
            _strip(
                pages[mark.box.page], mark, _ABOVE_SUSPECT if mark.suspect else _ABOVE_INPUT, _BELOW
            )
            for mark in marks
        ]
    )
    strips.sort(key=lambda strip: min(map(marks.index, strip.marks)))
    return [_crop(pages[strip.page], strip) for strip in strips]


def close_up(page: Page, mark: Mark) -> Crop:
    """The figure's own line."""
    return _crop(page, _strip(page, mark, _AROUND_CLOSE_UP, _AROUND_CLOSE_UP))


def _strip(page: Page, mark: Mark, above: tuple[int, int], below: tuple[int, int]) -> _Strip:
    lowest_top, highest_top = (page.pixels(mark.box, points)[1] for points in above)
    highest_bottom, lowest_bottom = (page.pixels(mark.box, points)[3] - 1 for points in below)
    # The row that crosses the least ink; of equals, the one that keeps the most context.
    ink = page.ink_by_row.__getitem__
    top = min(range(highest_top, lowest_top + 1), key=ink)
    bottom = min(range(lowest_bottom, highest_bottom - 1, -1), key=ink)
    return _Strip(mark.box.page, top, bottom + 1, [mark])


def _merged(strips: list[_Strip]) -> list[_Strip]:
    merged: list[_Strip] = []
    for strip in sorted(strips, key=lambda strip: (strip.page, strip.top)):
        if merged and (last := merged[-1]).page == strip.page and strip.top <= last.bottom:
            bottom = max(last.bottom, strip.bottom)
            merged[-1] = last._replace(bottom=bottom, marks=last.marks + strip.marks)
        else:
            merged.append(strip)
    return merged


def _crop(page: Page, strip: _Strip) -> Crop:
    picture = page.image.crop((0, strip.top, page.image.width, strip.bottom)).point(_GREY_OF)
    picture.putpalette(_PALETTE)
    pen = ImageDraw.Draw(picture)
    for mark in sorted(strip.marks, key=lambda mark: mark.suspect):
        # The heavier line tells the suspect from its inputs on a black-and-white printout too.
        colour, points = (_RED, 1.5) if mark.suspect else (_BLUE, 0.8)
        left, top, right, bottom = page.pixels(mark.box, margin=points + 0.5)
        outline = (left, top - strip.top, right, bottom - strip.top)
        pen.rectangle(outline, outline=colour, width=max(1, round(points * page.scale)))
    picture = picture.crop(picture.getbbox())
    png = io.BytesIO()
    picture.save(png, "PNG", bits=4)
    width, height = (round(pixels / page.scale) for pixels in picture.size)
    return Crop(Place(page=strip.page), png.getvalue(), width, height)
