"""A picture of a page to level ink, with its rules taken apart from its text."""

from typing import NamedTuple

import cv2
import numpy as np

from extractor.read.layout.sheet import Rect
from extractor.read.ocr.engine import Pixels

EM = 30  # Pixels. Pictures are scaled so that their usual text has this size.
_STEEPEST = 8.0  # Degrees.
_FAINTEST = 45  # Of 255, against the paper.


class Ink(NamedTuple):
    """`strength` is how far each pixel of text differs from its background, dark or light."""

    strength: Pixels
    text: Pixels
    horizontals: list[Rect]
    verticals: list[Rect]
    shade_edges: list[Rect]


def skew(grey: Pixels) -> float:
    """The slope of the lines in degrees: the one along which ink piles up most sharply."""
    strokes = cv2.morphologyEx(grey, cv2.MORPH_BLACKHAT, np.ones((9, 9), np.uint8))
    ys, xs = np.nonzero(strokes > _FAINTEST)
    if len(xs) == 0:
        return 0.0
    step = len(xs) // 100_000 + 1
    ys, xs = ys[::step], xs[::step]

    def sharpness(degrees: float) -> float:
        heights = ys - xs * np.tan(np.radians(degrees))
        return float(np.square(np.bincount((heights - heights.min()).astype(int))).sum())

    coarse = max(np.arange(-_STEEPEST, _STEEPEST + 0.1, 0.25), key=sharpness)
    return round(float(max(coarse + np.arange(-12, 13) * 0.02, key=sharpness)), 2)


def separate(grey: Pixels) -> Ink:
    paper = cv2.medianBlur(grey, 3 * EM // 2 | 1)
    strength = _against_paper(grey, paper)
    level, _ = cv2.threshold(strength, 0, 255, cv2.THRESH_OTSU)
    faint = (strength > _FAINTEST).astype(np.uint8)
    horizontals = _runs(faint, 3 * EM, 1)
    verticals = _runs(faint, 1, round(1.3 * EM))
    # A tall stroke of a heading is no rule: a rule is long, or meets another.
    _, rules = cv2.connectedComponents(np.maximum(horizontals, verticals))
    anchored = np.unique(rules[(horizontals | _runs(faint, 1, 3 * EM)) > 0])
    verticals &= np.isin(rules, anchored)
    strength[cv2.dilate(np.maximum(horizontals, verticals), np.ones((3, 3), np.uint8)) > 0] = 0
    steps = cv2.morphologyEx(paper, cv2.MORPH_GRADIENT, np.ones((5, 1), np.uint8))
    return Ink(
        strength,
        (strength > max(0.8 * level, _FAINTEST)).astype(np.uint8),
        _bounds(horizontals | _runs((steps > 80).astype(np.uint8), 3 * EM, 1)),
        _bounds(verticals),
        _bounds(_runs((steps > 9).astype(np.uint8), 3 * EM, 1)),
    )


def _against_paper(grey: Pixels, paper: Pixels) -> Pixels:
    """Light ink counts only on dark areas; elsewhere it is a gap in dense, dark text."""
    dark = cv2.morphologyEx(
        (paper < 128).astype(np.uint8), cv2.MORPH_OPEN, np.ones((EM // 2, 2 * EM), np.uint8)
    )
    light_paper = cv2.morphologyEx(grey, cv2.MORPH_CLOSE, np.ones((EM, EM), np.uint8))
    on_light = cv2.subtract(np.where(paper < 128, light_paper, paper), grey)
    return np.where(dark > 0, cv2.subtract(grey, paper), on_light)


def _runs(mask: Pixels, width: int, height: int) -> Pixels:
    return cv2.morphologyEx(mask, cv2.MORPH_OPEN, np.ones((height | 1, width | 1), np.uint8))


def _bounds(mask: Pixels) -> list[Rect]:
    stats = cv2.connectedComponentsWithStats(mask)[2][1:].tolist()
    return [Rect(x, y, x + width, y + height) for x, y, width, height, _ in stats]
