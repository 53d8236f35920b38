"""A picture of a page to level ink, with its rules taken apart from its text."""

from typing import NamedTuple

import cv2
import numpy as np

from extractor.read.layout.sheet import Rect
from extractor.read.ocr.engine import Pixels

EM = 30  # Pixels. Pictures are scaled so that their usual text has this size.
_STEEPEST = 8.0  # Degrees.
_FAINTEST, _FAINTEST_RULE = 45, 22  # Of 255, against the paper.


class Ink(NamedTuple):
    """`strength` is how far each pixel of text differs from its background, dark or light."""

    strength: Pixels
    text: Pixels
    horizontals: list[Rect]
    verticals: list[Rect]
    shades: list[Rect]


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
    dark = _dark_areas(grey, paper)
    strength = _against_paper(grey, paper, dark)
    level, _ = cv2.threshold(strength, 0, 255, cv2.THRESH_OTSU)
    horizontals = _level_rules(strength, 3 * EM)
    verticals = _level_rules(strength.T.copy(), round(1.3 * EM)).T.copy()
    # A tall stroke of a heading is no rule: a rule is long, or meets another.
    _, rules = cv2.connectedComponents(np.maximum(horizontals, verticals))
    anchored = np.unique(rules[(horizontals | _runs(verticals, 1, 3 * EM)) > 0])
    verticals &= np.isin(rules, anchored)
    strength[cv2.dilate(np.maximum(horizontals, verticals), np.ones((3, 3), np.uint8)) > 0] = 0
    sides = [(r, y) for r in _bounds(dark) for y in (r.top, r.bottom)]
    return Ink(
        strength,
        (strength > max(0.8 * level, _FAINTEST)).astype(np.uint8),
        _bounds(horizontals) + [rect._replace(top=y, bottom=y) for rect, y in sides],
        _bounds(verticals),
        _bounds(dark) + _shade_edges(grey, dark),
    )


def _level_rules(strength: Pixels, length: int) -> Pixels:
    """Runs of ink. A faint one must have paper on both sides, unlike the blur of a row of text."""
    plain = _runs((strength > _FAINTEST).astype(np.uint8), length, 1)
    faint = _runs((cv2.blur(strength, (5, 1)) > _FAINTEST_RULE).astype(np.uint8), length, 1)
    mean = cv2.blur(strength, (length, 1))
    beside = np.maximum(np.roll(mean, 5, axis=0), np.roll(mean, -5, axis=0))
    return cv2.max(plain, faint * (mean // 3 > beside))


def _dark_areas(grey: Pixels, paper: Pixels) -> Pixels:
    dark = _runs((paper < 128).astype(np.uint8), 2 * EM, EM // 2)
    # The median rounds off an area's corners, which are not letters.
    solid = _runs((grey < 128).astype(np.uint8), EM // 4, EM // 4)
    return cv2.max(dark, solid * cv2.dilate(dark, np.ones((EM, EM), np.uint8)))


def _against_paper(grey: Pixels, paper: Pixels, dark: Pixels) -> Pixels:
    """Light ink counts only on dark areas; elsewhere it is a gap in dense, dark text."""
    light_paper = cv2.morphologyEx(grey, cv2.MORPH_CLOSE, np.ones((EM, EM), np.uint8))
    on_light = cv2.subtract(np.where(paper < 128, light_paper, paper), grey)
    strength = np.where(dark > 0, cv2.subtract(grey, paper), on_light)
    strength[cv2.morphologyEx(dark, cv2.MORPH_GRADIENT, np.ones((9, 9), np.uint8)) > 0] = 0
    return strength


def _shade_edges(grey: Pixels, dark: Pixels) -> list[Rect]:
    """The tops and bottoms of pale shading, each as a rectangle of no height."""
    paper = cv2.morphologyEx(
        cv2.blur(grey, (5, 5)), cv2.MORPH_CLOSE, np.ones((EM + 5,) * 2, np.uint8)
    )
    steps = cv2.morphologyEx(paper, cv2.MORPH_GRADIENT, np.ones((7, 1), np.uint8))
    edges = _bounds(_runs(((steps > 9) & (dark == 0)).astype(np.uint8), 3 * EM, 1))
    return [e._replace(top=(y := (e.top + e.bottom) / 2), bottom=y) for e in edges]


def _runs(mask: Pixels, width: int, height: int) -> Pixels:
    return cv2.morphologyEx(mask, cv2.MORPH_OPEN, np.ones((height | 1, width | 1), np.uint8))


def _bounds(mask: Pixels) -> list[Rect]:
    stats = cv2.connectedComponentsWithStats(mask)[2][1:].tolist()
    return [Rect(x, y, x + width, y + height) for x, y, width, height, _ in stats]
