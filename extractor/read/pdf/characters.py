"""Every character that a page draws, seen or not, with how it is painted."""

from __future__ import annotations

import ctypes
import math
import re
from collections.abc import Collection, Sequence
from itertools import compress, repeat
from typing import NamedTuple

import pypdfium2.raw as pdfium

from extractor.document import Box
from extractor.read.layout.sheet import ASCENT, DESCENT, Glyph
from extractor.read.limits import CHARACTERS
from extractor.read.pdf.geometry import Matrix
from extractor.read.pdf.native import Handle, address, each, function, outputs, records
from extractor.read.pdf.scene import Clip, Colour, Group, Scene

UNKNOWN = "\ufffd"
_MEANINGLESS = re.compile("[\x00-\x1f\x7f-\x9f\xad\ud800-\uf8ff\ufffc-\uffff]")
_BLANK = re.compile(r"[\t\n\r \xa0\u2000-\u200b\u3000\ufeff]")
_BOLD_NAME = re.compile(rb"(?i)bold|heavy|black|-W[6-9]")
_STROKED = (1, 2, 5, 6)
_FILLED = (0, 2, 4, 6)


class Style(NamedTuple):
    font: Handle
    size: float
    angle: float  # Of the baseline, in degrees clockwise as displayed.
    bold: bool
    inks: tuple[Colour, ...]  # Empty for the invisible render mode.
    clip: Clip
    embedded: bool


class Characters(NamedTuple):
    """Three columns. A glyph's `spot` is as displayed; its other lengths follow its baseline."""

    glyphs: list[Glyph]
    owners: list[Handle]
    styles: list[Style]

    def where(self, wanted: Sequence[bool]) -> Characters:
        glyphs, owners, styles = self
        return Characters(
            list(compress(glyphs, wanted)),
            list(compress(owners, wanted)),
            list(compress(styles, wanted)),
        )

    def plus(self, other: Characters) -> Characters:
        return Characters(
            self.glyphs + other.glyphs, self.owners + other.owners, self.styles + other.styles
        )


def read_styles(scene: Scene) -> dict[Handle, Style]:
    styles: dict[Handle, Style] = {}
    for group in scene.texts:
        handles = group.handles
        modes = each("FPDFTextObj_GetTextRenderMode", handles)
        _keep_unembedded(handles, modes)
        stroked = any(mode in _STROKED for mode in set(modes))
        keys = list(
            zip(
                each("FPDFTextObj_GetFont", handles),
                outputs("FPDFTextObj_GetFontSize", "f", 1, handles)[0],
                zip(*outputs("FPDFPageObj_GetMatrix", "f", 6, handles)[:4], strict=True),
                modes,
                records("FPDFPageObj_GetFillColor", "I", 4, handles),
                records("FPDFPageObj_GetStrokeColor", "I", 4, handles) if stroked else repeat(()),
                scene.clips(group),
                strict=False,
            )
        )
        known = {key: _style(group, *key) for key in set(keys)}
        styles.update(zip(handles, map(known.__getitem__, keys), strict=True))
    return styles


def _keep_unembedded(handles: Sequence[Handle], modes: Sequence[int]) -> None:
    """PDFium skips text whose bounds have no width, as when it lacks the font's outlines.

    That would turn `▲7円95銭` into `7 95`. Measuring such text as if stroked gives it a width.
    """
    lefts, _, rights, _ = outputs("FPDFPageObj_GetBounds", "f", 4, handles)
    flat = [right - left < 0.02 for left, right in zip(lefts, rights, strict=True)]
    handles = list(compress(handles, flat))
    each("FPDFPageObj_SetStrokeWidth", handles, repeat(0.1))
    each("FPDFTextObj_SetTextRenderMode", handles, repeat(pdfium.FPDF_TEXTRENDERMODE_STROKE))
    each("FPDFPageObj_Transform", handles, *map(repeat, Matrix()))
    each("FPDFTextObj_SetTextRenderMode", handles, compress(modes, flat))


def _style(
    group: Group,
    font: Handle,
    size: float,
    axes: tuple[float, ...],
    mode: int,
    fill: Colour,
    stroke: Colour,
    clip: Clip,
) -> Style:
    a, b, c, d, _, _ = Matrix(*(size * value for value in axes)).then(group.matrix)
    height = abs(a * d - b * c) / (math.hypot(a, b) or 1)
    name = ctypes.create_string_buffer(128)
    function("FPDFFont_GetBaseFontName")(font, name, len(name))
    bold = mode == pdfium.FPDF_TEXTRENDERMODE_FILL_STROKE or bool(_BOLD_NAME.search(name.value))
    inks = (fill,) * (mode in _FILLED) + (stroke,) * (mode in _STROKED)
    angle = round(math.degrees(math.atan2(b, a)), 1)
    embedded = bool(function("FPDFFont_GetIsEmbedded")(font))
    return Style(font, height, angle, bold, inks, clip, embedded)


def read_characters(
    scene: Scene, styles: dict[Handle, Style], only: Collection[Handle] | None = None
) -> Characters:
    scene.show(only)
    text_page = scene.page.get_textpage()
    try:
        return _read(scene, styles, address(text_page.raw), text_page.count_chars())
    finally:
        text_page.close()


def _read(scene: Scene, styles: dict[Handle, Style], page: Handle, count: int) -> Characters:
    CHARACTERS.enforce(count)
    owners = each("FPDFText_GetTextObject", repeat(page), range(count))
    codes = each("FPDFText_GetUnicode", repeat(page), range(count))
    is_generated = function("FPDFText_IsGenerated")
    drawn = [
        index
        for index in compress(range(count), owners)
        if codes[index] > 32 or not is_generated(page, index)
    ]
    owners = [owners[index] for index in drawn]
    where = [page] * len(drawn), drawn
    chars = _spell([codes[index] for index in drawn], page, drawn)
    xs, ys = scene.matrix.columns(*outputs("FPDFText_GetCharOrigin", "d", 2, *where))
    lefts, tops, rights, bottoms = outputs("FPDFText_GetLooseCharBox", "f", 4, *where)
    x0s, y0s = scene.matrix.columns(lefts, tops)
    x1s, y1s = scene.matrix.columns(rights, bottoms)
    own_styles = [styles[owner] for owner in owners]
    glyphs: list[Glyph] = []
    number, new = scene.number, tuple.__new__  # Twice as fast as a named tuple's own constructor.
    for char, style, x, y, x0, y0, x1, y1 in zip(
        chars, own_styles, xs, ys, x0s, y0s, x1s, y1s, strict=True
    ):
        _, size, angle, bold, _, _, _ = style
        if angle == 0 and x0 <= x1 and size > 3:
            left = x if x > x0 else x0
            spot = new(Box, (number, left, y - ASCENT * size, x1, y + DESCENT * size))
            glyphs.append(new(Glyph, (left, x1, y, size, char, spot, 0, bold)))
        else:
            spot = Box(number, *Matrix().rect(x0, y0, x1, y1))
            glyphs.append(_turned_glyph(char, style, x, y, spot))
    return Characters(glyphs, owners, own_styles)


def _turned_glyph(char: str, style: Style, x: float, y: float, spot: Box) -> Glyph:
    turn = Matrix.turning(style.angle)
    left, baseline = turn.point(x, y)
    box = turn.rect(*spot[1:])
    # A bitmap font states a size of about 1 and draws its glyphs larger.
    size = box.height if style.size <= 3 and box.height > 3 * style.size else style.size
    return Glyph(max(left, box.left), box.right, baseline, size, char, spot, 0, style.bold)


def _spell(codes: Sequence[int], page: Handle, indices: Sequence[int]) -> list[str]:
    """A glyph is `UNKNOWN` if its code means nothing, or means a space though it has ink."""
    chars = [chr(code) if code < 0x110000 else UNKNOWN for code in codes]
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
        chars[position] = UNKNOWN if min(right - left, top - bottom) > 0.1 else " "
    return chars
