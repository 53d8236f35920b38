"""Every character that a page draws, seen or not, with how it is painted."""

from __future__ import annotations

import ctypes
import math
import operator
import re
import sys
from array import array
from collections.abc import Collection, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from itertools import compress, repeat
from typing import NamedTuple

import pypdfium2.raw as pdfium

from extractor.document import Box
from extractor.read.layout.geometry import Matrix
from extractor.read.layout.shapes import UNKNOWN
from extractor.read.layout.sheet import ASCENT, DESCENT, Glyph
from extractor.read.limits import CHARACTERS
from extractor.read.pdf.native import Handle, address, each, function, outputs, records
from extractor.read.pdf.scene import Clip, Colour, Scene

_MEANINGLESS = re.compile("[\x00-\x1f\x7f-\x9f\xad\ud800-\uf8ff\ufffc-\uffff]")
_BLANK = re.compile(r"[\t\n\r \xa0\u2000-\u200b\u3000\ufeff]")
_BOLD_NAME = re.compile(rb"(?i)bold|heavy|black|-W[6-9]")
_STROKED = (1, 2, 5, 6)
_FILLED = (0, 2, 4, 6)
_HAIRLINE = 0.1
_NATIVE_UTF32 = f"utf-32-{sys.byteorder[0]}e"


@dataclass(slots=True, eq=False)
class Font:
    bold: bool
    embedded: bool


@dataclass(slots=True, eq=False)
class Style:
    """One object for all text that is painted alike, so that tests can go style by style."""

    font: Font
    size: float
    angle: float  # Of the baseline, in degrees clockwise as displayed.
    inks: tuple[Colour, ...]  # None for the invisible render mode; two for text made bold.
    clip: Clip
    bold: bool


Styles = dict[Handle, Style]


class Characters(NamedTuple):
    """Columns. A glyph's `spot` is as displayed; its other lengths follow its baseline."""

    glyphs: list[Glyph]
    owners: list[Handle]
    styles: list[Style]

    @staticmethod
    def none() -> Characters:
        return Characters([], [], [])

    def where(self, wanted: Sequence[bool]) -> Characters:
        return Characters._make(list(compress(column, wanted)) for column in self)

    def plus(self, other: Characters) -> Characters:
        return Characters._make(map(operator.add, self, other))


def read_styles(scene: Scene) -> Styles:
    styles: Styles = {}
    font_of = cache(_font)
    for group in scene.texts:
        handles = group.handles
        modes = each("FPDFTextObj_GetTextRenderMode", handles)
        _keep_unembedded(handles, modes)
        is_stroked = not set(modes).isdisjoint(_STROKED)
        painted_alike = map(
            cache(partial(_style, group.matrix)),
            map(font_of, each("FPDFTextObj_GetFont", handles)),
            outputs("FPDFTextObj_GetFontSize", "f", 1, handles)[0],
            records("FPDFPageObj_GetMatrix", "f", 6, handles, keep=4),
            modes,
            records("FPDFPageObj_GetFillColor", "I", 4, handles),
            records("FPDFPageObj_GetStrokeColor", "I", 4, handles) if is_stroked else repeat(()),
            scene.clips(group),
        )
        styles.update(zip(handles, painted_alike, strict=True))
    return styles


def _keep_unembedded(handles: Sequence[Handle], modes: Sequence[int]) -> None:
    """PDFium skips text whose bounds are empty, as when it lacks the font's outlines.

    That would turn `▲7円95銭` into `7 95`. Measuring such text as if stroked gives it bounds.
    """
    boxes = zip(*outputs("FPDFPageObj_GetBounds", "f", 4, handles), strict=True)
    flat = [right - left < 0.02 or top - bottom < 0.02 for left, bottom, right, top in boxes]
    if not (handles := list(compress(handles, flat))):
        return
    each("FPDFPageObj_SetStrokeWidth", handles, repeat(_HAIRLINE))
    each("FPDFTextObj_SetTextRenderMode", handles, repeat(pdfium.FPDF_TEXTRENDERMODE_STROKE))
    each("FPDFPageObj_Transform", handles, *map(repeat, Matrix()))
    each("FPDFTextObj_SetTextRenderMode", handles, compress(modes, flat))


def _font(handle: Handle) -> Font:
    name = ctypes.create_string_buffer(128)
    function("FPDFFont_GetBaseFontName")(handle, name, len(name))
    embedded = bool(function("FPDFFont_GetIsEmbedded")(handle))
    return Font(bool(_BOLD_NAME.search(name.value)), embedded)


def _style(
    matrix: Matrix,
    font: Font,
    size: float,
    axes: tuple[float, ...],
    mode: int,
    fill: Colour,
    stroke: Colour,
    clip: Clip,
) -> Style:
    height, angle = _size_and_angle(size, axes, matrix)
    inks = (fill,) * (mode in _FILLED) + (stroke,) * (mode in _STROKED)
    return Style(font, height, angle, inks if height else (), clip, font.bold or len(inks) > 1)


@lru_cache(maxsize=256)
def _size_and_angle(size: float, axes: tuple[float, ...], matrix: Matrix) -> tuple[float, float]:
    a, b, c, d, _, _ = Matrix(*(size * value for value in axes)).then(matrix)
    height = abs(a * d - b * c) / (math.hypot(a, b) or 1)
    if not math.isfinite(height + a + b):
        return 0, 0
    return height, round(math.degrees(math.atan2(b, a)), 1)


def read_characters(scene: Scene, styles: Styles, spent: Collection[Handle] = ()) -> Characters:
    """Of all text objects but the spent ones."""
    with scene.without(spent):
        text_page = scene.page.get_textpage()
        with closing(text_page):
            return _read(scene, styles, address(text_page.raw), text_page.count_chars())


def _read(scene: Scene, styles: Styles, page: Handle, count: int) -> Characters:
    CHARACTERS.enforce(count)
    owners = each("FPDFText_GetTextObject", repeat(page), range(count))
    codes = each("FPDFText_GetUnicode", repeat(page), range(count))
    drawn = list(compress(range(count), owners))
    is_generated = function("FPDFText_IsGenerated")
    if generated := {i for i in drawn if codes[i] <= 32 and is_generated(page, i)}:
        drawn = [index for index in drawn if index not in generated]
    owners = [owners[index] for index in drawn]
    chars = _spell([codes[index] for index in drawn], page, drawn)
    own_styles = list(map(styles.__getitem__, owners))
    return Characters(_place(scene, page, drawn, chars, own_styles), owners, own_styles)


def _place(
    scene: Scene, page: Handle, indices: Sequence[int], chars: list[str], styles: list[Style]
) -> list[Glyph]:
    where = [page] * len(indices), indices
    xs, ys = scene.matrix.columns(*outputs("FPDFText_GetCharOrigin", "d", 2, *where))
    lefts, tops, rights, bottoms = outputs("FPDFText_GetLooseCharBox", "f", 4, *where)
    x0s, y0s = scene.matrix.columns(lefts, tops)
    x1s, y1s = scene.matrix.columns(rights, bottoms)
    all_finite = math.isfinite(sum(map(sum, (xs, ys, x0s, y0s, x1s, y1s))))
    glyphs: list[Glyph] = []
    number, new = scene.number, tuple.__new__  # Twice as fast as a named tuple's own constructor.
    for char, style, x, y, x0, y0, x1, y1 in zip(
        chars, styles, xs, ys, x0s, y0s, x1s, y1s, strict=True
    ):
        size = style.size
        if not (all_finite or math.isfinite(x + y + x0 + y0 + x1 + y1)):
            x = y = x0 = y0 = x1 = y1 = -size  # Off the page.
        if style.angle == 0.0 and x0 <= x1 and size > 3.0:
            left = x if x > x0 else x0
            spot = new(Box, (number, left, y - ASCENT * size, x1, y + DESCENT * size))
            glyphs.append(new(Glyph, (left, x1, y, size, char, spot, 0, style.bold)))
        else:
            spot = Box(number, *Matrix().rect(x0, y0, x1, y1))
            glyphs.append(_turned_glyph(char, style, x, y, spot))
    return glyphs


def _turned_glyph(char: str, style: Style, x: float, y: float, spot: Box) -> Glyph:
    turn = Matrix.turning(style.angle)
    left, baseline = turn.point(x, y)
    box = turn.rect(*spot[1:])
    # A bitmap font states a size of about 1 and draws its glyphs larger.
    size = box.height if 0 < style.size <= 3 and box.height > 3 * style.size else style.size
    return Glyph(max(left, box.left), box.right, baseline, size, char, spot, 0, style.bold)


def _spell(codes: Sequence[int], page: Handle, indices: Sequence[int]) -> list[str]:
    """A glyph is `UNKNOWN` if its code means nothing, or means a space though it has ink."""
    chars = list(array("I", codes).tobytes().decode(_NATIVE_UTF32, "replace"))
    unmapped = each("FPDFText_HasUnicodeMapError", repeat(page), indices)
    for position in compress(range(len(chars)), unmapped):
        chars[position] = UNKNOWN
    text = "".join(chars)
    for found in _MEANINGLESS.finditer(text):
        is_hyphen = function("FPDFText_IsHyphen")(page, indices[found.start()])
        chars[found.start()] = "-" if is_hyphen else UNKNOWN
    blanks = [found.start() for found in _BLANK.finditer(text)]
    boxes = records(
        "FPDFText_GetCharBox", "d", 4, [page] * len(blanks), [indices[i] for i in blanks]
    )
    for position, (left, right, bottom, top) in zip(blanks, boxes, strict=True):
        chars[position] = UNKNOWN if min(right - left, top - bottom) > 2 * _HAIRLINE else " "
    return chars
