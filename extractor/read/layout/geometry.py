"""Affine maps between spaces, and a look-up of glyphs by place."""

from __future__ import annotations

import math
from bisect import bisect, bisect_left
from collections.abc import Sequence
from typing import NamedTuple

from extractor.read.layout.sheet import Rect

Point = tuple[float, float]


class Matrix(NamedTuple):
    a: float = 1
    b: float = 0
    c: float = 0
    d: float = 1
    e: float = 0
    f: float = 0

    @staticmethod
    def turning(degrees: float) -> Matrix:
        """Levels text that runs at that angle, clockwise as displayed."""
        cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        return Matrix(cos, -sin, sin, cos)

    def then(self, other: Matrix) -> Matrix:
        a, b, c, d, e, f = self
        p, q, r, s, _, _ = other
        return Matrix(
            a * p + b * r, a * q + b * s, c * p + d * r, c * q + d * s, *other.point(e, f)
        )

    def inverse(self) -> Matrix:
        a, b, c, d, e, f = self
        det = a * d - b * c
        return Matrix(e=-e, f=-f).then(Matrix(d / det, -b / det, -c / det, a / det))

    def point(self, x: float, y: float) -> Point:
        a, b, c, d, e, f = self
        return a * x + c * y + e, b * x + d * y + f

    def columns(self, xs: Sequence[float], ys: Sequence[float]) -> tuple[list[float], list[float]]:
        a, b, c, d, e, f = self
        if b == c == 0:
            return list(xs) if (a, e) == (1, 0) else [a * x + e for x in xs], [
                d * y + f for y in ys
            ]
        points = list(zip(xs, ys, strict=True))
        return [a * x + c * y + e for x, y in points], [b * x + d * y + f for x, y in points]

    def rect(self, x0: float, y0: float, x1: float, y1: float) -> Rect:
        """The bounds of the image of a rectangle with these opposite corners."""
        a, b, c, d, e, f = self
        if b == c == 0:
            x0, x1, y0, y1 = a * x0 + e, a * x1 + e, d * y0 + f, d * y1 + f
            if x0 > x1:
                x0, x1 = x1, x0
            return tuple.__new__(Rect, (x0, y0, x1, y1) if y0 < y1 else (x0, y1, x1, y0))
        return bounds([self.point(x, y) for x in (x0, x1) for y in (y0, y1)])


def bounds(points: Sequence[Point]) -> Rect:
    xs, ys = zip(*points, strict=True)
    return Rect(min(xs), min(ys), max(xs), max(ys))


def intersect(one: Rect, other: Rect) -> Rect:
    """Has no positive width and height if the two do not meet."""
    return Rect(*map(max, one[:2], other[:2]), *map(min, one[2:], other[2:]))


def area(rect: Rect) -> float:
    return max(rect.width, 0) * max(rect.height, 0)


def grown(rect: Rect, margin: float) -> Rect:
    return Rect(rect.left - margin, rect.top - margin, rect.right + margin, rect.bottom + margin)


class ByHeight:
    """Finds the positions in a list of heights that lie within a band."""

    def __init__(self, heights: Sequence[float]) -> None:
        self._order = sorted(range(len(heights)), key=heights.__getitem__)
        self._key = heights.__getitem__

    def between(self, top: float, bottom: float) -> list[int]:
        order, key = self._order, self._key
        return order[bisect_left(order, top, key=key) : bisect(order, bottom, key=key)]
