"""What is seen on a page, turned upright: the input to layout, from a PDF or from OCR alike."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from statistics import median
from typing import NamedTuple

from extractor.document import Box, Cell


class Glyph(NamedTuple):
    """Lengths are points from the upright top left; `spot` is the place as displayed."""

    left: float
    right: float
    baseline: float
    size: float
    char: str
    spot: Box | None
    traits: int = 0
    bold: bool = False

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2

    @property
    def middle(self) -> float:
        return self.baseline - MIDDLE * self.size


# Heights above the baseline, in ems.
ASCENT = 0.88
MIDDLE = 0.38
DESCENT = 0.12


def middles(glyphs: Iterable[Glyph]) -> list[float]:
    return [glyph.baseline - MIDDLE * glyph.size for glyph in glyphs]


class Rule(NamedTuple):
    """A horizontal line at the height `at`, or a vertical one at that distance from the left."""

    at: float
    start: float
    end: float


class Rect(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def holds(self, x: float, y: float) -> bool:
        return self.left <= x <= self.right and self.top <= y <= self.bottom

    def meets(self, other: "Rect") -> bool:
        return (
            self.left < other.right
            and other.left < self.right
            and self.top < other.bottom
            and other.top < self.bottom
        )

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top


def enclose(rects: Iterable[Rect]) -> Rect:
    lefts, tops, rights, bottoms = zip(*rects, strict=True)
    return Rect(min(lefts), min(tops), max(rights), max(bottoms))


@dataclass(frozen=True, slots=True)
class Sheet:
    """The text of a page that runs in one direction, with the rules and shading around it."""

    glyphs: Sequence[Glyph]
    page: Rect
    horizontals: Sequence[Rule] = ()
    verticals: Sequence[Rule] = ()
    shades: Sequence[Rect] = ()
    angle: float = 0  # Of its lines, in degrees clockwise as displayed.

    def at_usual_size(self) -> "Sheet":
        """Scaled to text of ten points, which the tolerances for rules suit. Spots stay."""
        scale = 10 / median(glyph.size for glyph in self.glyphs)

        def scaled(lengths: Iterable[float]) -> list[float]:
            return [length * scale for length in lengths]

        return Sheet(
            [Glyph._make((*scaled(glyph[:4]), *glyph[4:])) for glyph in self.glyphs],
            Rect(*scaled(self.page)),
            [Rule(*scaled(rule)) for rule in self.horizontals],
            [Rule(*scaled(rule)) for rule in self.verticals],
            [Rect(*scaled(shade)) for shade in self.shades],
            self.angle,
        )


@dataclass(frozen=True, slots=True)
class Grid:
    """A table in its place. `edges` are the borders of its columns, from left to right."""

    cells: Sequence[Cell]
    edges: Sequence[float]
    rect: Rect
    ruled: bool

    @property
    def rows(self) -> int:
        return max(cell.row + cell.row_span for cell in self.cells)
