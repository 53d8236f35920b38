"""A picture of one page to a sheet."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import cv2
import numpy as np
from PIL.Image import Image

from extractor.document import Box
from extractor.read.layout.geometry import Matrix, bounds
from extractor.read.layout.sheet import ASCENT, DESCENT, Glyph, Rule, Sheet
from extractor.read.ocr import engine
from extractor.read.ocr.engine import Pixels
from extractor.read.ocr.ink import EM, Ink, separate, skew
from extractor.read.ocr.letters import read_phrase
from extractor.read.ocr.phrases import Phrase, find_phrases

_LONGEST_SIDE = 5000
_NOISE = 0.45  # Mean confidence in a phrase.
_DETECTED_LINE = 1.5  # The height of the detector's boxes, in ems.


class _Levelled(NamedTuple):
    """In the pixels of the levelled picture, to which `matrix` leads from the original."""

    phrases: list[Phrase]
    ink: Ink
    matrix: Matrix
    angle: float


def read_page(image: Image, number: int, points_per_pixel: float) -> Sheet | None:
    """None if the picture holds no text. It may be skewed, sideways or upside down."""
    shrink = min(_LONGEST_SIDE / max(image.size), 1)
    size = max(round(image.width * shrink), 1), max(round(image.height * shrink), 1)
    if not 0.02 < size[0] / size[1] < 50:
        return None
    grey = np.asarray(image.convert("L").resize(size))
    lines = engine.detect(grey)
    if len(lines) == 0:
        return None
    sides = np.ptp(lines, axis=1)
    sideways = sides[:, 1].sum() > sides[:, 0].sum()
    angle = 90 + skew(np.ascontiguousarray(np.rot90(grey))) if sideways else skew(grey)
    levelled = _level(grey, lines, angle)
    if engine.are_upside_down([phrase.image for phrase in levelled.phrases]):
        levelled = _level(grey, lines, angle - 180)
    glyphs = _read(levelled.phrases)
    return _sheet(glyphs, levelled, grey, number, points_per_pixel / shrink) if glyphs else None


def _level(grey: Pixels, lines: Pixels, angle: float) -> _Levelled:
    turn = Matrix.turning(angle)
    heights = [bounds([turn.point(*corner) for corner in line]).height for line in lines]
    page = turn.rect(0, 0, *grey.shape[::-1])
    scale = min(EM * _DETECTED_LINE / float(np.median(heights)), _LONGEST_SIDE / max(grey.shape))
    matrix = turn.then(Matrix(scale, 0, 0, scale, -page.left * scale, -page.top * scale))
    level = cv2.warpAffine(
        cv2.GaussianBlur(grey, (0, 0), 0.4 / scale) if scale < 0.7 else grey,
        np.array(matrix).reshape(3, 2).T,
        (round(page.width * scale), round(page.height * scale)),
        flags=cv2.INTER_CUBIC,
        borderValue=(float(np.median(grey)),),
    )
    ink = separate(level)
    boxes = [bounds([matrix.point(*corner) for corner in line]) for line in lines]
    return _Levelled(list(find_phrases(ink, boxes)), ink, matrix, angle)


def _read(phrases: Sequence[Phrase]) -> list[Glyph]:
    """A short phrase that is recognised unsurely is a speck or part of a drawing."""
    read = map(read_phrase, phrases)
    return _with_common_sizes(
        [glyph for glyphs, mean in read if mean > _NOISE or len(glyphs) > 2 for glyph in glyphs]
    )


def _with_common_sizes(glyphs: Sequence[Glyph]) -> list[Glyph]:
    """Measured sizes scatter, while a page uses only a few."""
    common: dict[float, float] = {}
    for size, _ in Counter(glyph.size for glyph in glyphs).most_common():
        common[size] = next((c for c in common.values() if abs(c - size) < 0.09 * c), size)
    return [glyph._replace(size=common[glyph.size]) for glyph in glyphs]


def _sheet(
    found: Sequence[Glyph], levelled: _Levelled, grey: Pixels, number: int, points_per_pixel: float
) -> Sheet:
    to_points = Matrix(points_per_pixel, 0, 0, points_per_pixel)
    displayed = levelled.matrix.inverse().then(to_points)
    upright = displayed.then(Matrix.turning(levelled.angle))
    glyphs = []
    for left, right, baseline, size, char, _, traits, _ in found:
        box = displayed.rect(left, baseline - ASCENT * size, right, baseline + DESCENT * size)
        (x0, y), (x1, _) = upright.point(left, baseline), upright.point(right, baseline)
        glyphs.append(Glyph(x0, x1, y, size * upright.a, char, Box(number, *box), traits))
    ink = levelled.ink
    across, down, shades = (
        [upright.rect(*rect) for rect in rects]
        for rects in (ink.horizontals, ink.verticals, ink.shades)
    )
    return Sheet(
        glyphs,
        to_points.then(Matrix.turning(levelled.angle)).rect(0, 0, *grey.shape[::-1]),
        [Rule((top + bottom) / 2, left, right) for left, top, right, bottom in across],
        [Rule((left + right) / 2, top, bottom) for left, top, right, bottom in down],
        shades,
        levelled.angle,
    )
