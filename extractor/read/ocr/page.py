"""A picture of one page to a sheet."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import cv2
import numpy as np
from PIL.Image import Image

from extractor.document import Box
from extractor.read.layout.geometry import Matrix, bounds
from extractor.read.layout.sheet import ASCENT, DESCENT, Glyph, Rect, Rule, Sheet
from extractor.read.ocr import engine
from extractor.read.ocr.engine import Pixels
from extractor.read.ocr.ink import EM, Ink, separate, skew
from extractor.read.ocr.letters import read_phrase
from extractor.read.ocr.phrases import find_phrases

_LONGEST_SIDE = 5000
_LEGIBLE, _NOISE = 0.8, 0.45  # Mean confidence in a page, and in a phrase.
_DETECTED_LINE = 1.3  # The height of the detector's boxes, in ems.


class _Reading(NamedTuple):
    """In the pixels of the levelled picture, to which `matrix` leads from the original."""

    glyphs: list[Glyph]
    ink: Ink
    matrix: Matrix
    angle: float
    confidence: float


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
    reading = _read(grey, lines, angle)
    if reading.confidence < _LEGIBLE:
        reading = max(reading, _read(grey, lines, angle - 180), key=lambda r: r.confidence)
    return _sheet(reading, grey, number, points_per_pixel / shrink) if reading.glyphs else None


def _read(grey: Pixels, lines: Pixels, angle: float) -> _Reading:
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
    phrases = [read_phrase(phrase) for phrase in find_phrases(ink, boxes)]
    total = sum(len(glyphs) for glyphs, _ in phrases)
    confidence = sum(len(glyphs) * mean for glyphs, mean in phrases) / max(total, 1)
    kept = [g for glyphs, mean in phrases if mean > _NOISE or len(glyphs) > 2 for g in glyphs]
    return _Reading(_with_common_sizes(kept), ink, matrix, angle, confidence)


def _with_common_sizes(glyphs: Sequence[Glyph]) -> list[Glyph]:
    """Measured sizes scatter, while a page uses only a few."""
    common: dict[float, float] = {}
    for size, _ in Counter(glyph.size for glyph in glyphs).most_common():
        common[size] = next((c for c in common.values() if abs(c - size) < 0.09 * c), size)
    return [glyph._replace(size=common[glyph.size]) for glyph in glyphs]


def _sheet(reading: _Reading, grey: Pixels, number: int, points_per_pixel: float) -> Sheet:
    to_points = Matrix(points_per_pixel, 0, 0, points_per_pixel)
    displayed = reading.matrix.inverse().then(to_points)
    upright = displayed.then(Matrix.turning(reading.angle))
    glyphs = []
    for left, right, baseline, size, char, _, traits, _ in reading.glyphs:
        box = displayed.rect(left, baseline - ASCENT * size, right, baseline + DESCENT * size)
        (x0, y), (x1, _) = upright.point(left, baseline), upright.point(right, baseline)
        glyphs.append(Glyph(x0, x1, y, size * upright.a, char, Box(number, *box), traits))
    ink = reading.ink
    across, down, edges = (
        [upright.rect(*rect) for rect in rects]
        for rects in (ink.horizontals, ink.verticals, ink.shade_edges)
    )
    return Sheet(
        glyphs,
        to_points.then(Matrix.turning(reading.angle)).rect(0, 0, *grey.shape[::-1]),
        [Rule((top + bottom) / 2, left, right) for left, top, right, bottom in across],
        [Rule((left + right) / 2, top, bottom) for left, top, right, bottom in down],
        [Rect(left, (top + end) / 2, right, (top + end) / 2) for left, top, right, end in edges],
        reading.angle,
    )
