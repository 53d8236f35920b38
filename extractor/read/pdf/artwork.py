"""What a page paints besides text: lines, areas, and small marks that may be signs."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise, repeat

import pypdfium2.raw as pdfium

from extractor.read.layout.geometry import ByHeight, Matrix, Point, bounds, grown, intersect
from extractor.read.layout.sheet import Rect
from extractor.read.limits import PIXELS
from extractor.read.pdf.native import Handle, each, function, records
from extractor.read.pdf.scene import (
    WHITE,
    Clip,
    Colour,
    Group,
    Scene,
    Segment,
    is_alike,
    read_segments,
)

THIN = 3.0  # Points. Anything thinner is a line.
_LARGEST_MARK = 30.0


@dataclass(slots=True)
class Paint:
    rect: Rect
    handle: Handle
    colour: Colour | None  # None for an image or a gradient.
    is_box: bool = True


@dataclass(slots=True)
class Artwork:
    lines: list[Paint] = field(default_factory=list)
    areas: list[Paint] = field(default_factory=list)
    marks: list[Paint] = field(default_factory=list)
    slants: list[tuple[Point, Point]] = field(default_factory=list)

    def add(self, paint: Paint, clip: Clip) -> None:
        left, top, right, bottom = paint.rect
        limit = clip.rect
        if left < limit[0] or top < limit[1] or right > limit[2] or bottom > limit[3]:
            left, top, right, bottom = paint.rect = intersect(paint.rect, limit)
        width, height = right - left, bottom - top
        if width < 0 or height < 0:
            return
        if width > THIN and height > THIN:
            self.areas.append(paint)
        elif paint.is_box or max(width, height) > 2 * THIN:
            self.lines.append(paint)
        is_upright_rule = width < THIN / 2 and height > (3 * THIN if width < 0.7 else 4.5 * THIN)
        is_small = width < _LARGEST_MARK and height < _LARGEST_MARK
        if is_small and (width > 0.7 or height > 0.7) and not is_upright_rule:
            self.marks.append(paint)

    @property
    def shades(self) -> list[Paint]:
        return [area for area in self.areas if area.colour and not is_alike(area.colour, WHITE)]


def read_artwork(scene: Scene) -> Artwork:
    artwork = Artwork()
    for group in scene.images:
        sizes = records("FPDFImageObj_GetImagePixelSize", "I", 2, group.handles)
        PIXELS.enforce(max(width * height for width, height in sizes))
        boxes = records("FPDFPageObj_GetBounds", "f", 4, group.handles)
        for handle, box, clip in zip(group.handles, boxes, scene.clips(group), strict=True):
            artwork.add(Paint(group.matrix.rect(*box), handle, None), clip)
    for group in scene.paths:
        _read_paths(artwork, group, scene.clips(group))
    artwork.lines = _seen_lines(artwork, scene)
    return artwork


def _read_paths(artwork: Artwork, group: Group, clips: Sequence[Clip]) -> None:
    handles = group.handles
    for handle, (filled, stroked), count, box, fill, clip in zip(
        handles,
        records("FPDFPath_GetDrawMode", "i", 2, handles),
        each("FPDFPath_CountSegments", handles),
        records("FPDFPageObj_GetBounds", "f", 4, handles),
        records("FPDFPageObj_GetFillColor", "I", 4, handles),
        clips,
        strict=True,
    ):
        if filled and not stroked and count == 5:  # A rectangle, unless it is as small as a sign.
            left, top, right, bottom = rect = group.matrix.rect(*box)
            if not (THIN < right - left < _LARGEST_MARK and THIN < bottom - top < _LARGEST_MARK):
                artwork.add(Paint(rect, handle, fill), clip)
                continue
        matrix = Matrix(*records("FPDFPageObj_GetMatrix", "f", 6, [handle])[0]).then(group.matrix)
        segments = each("FPDFPath_GetPathSegment", repeat(handle), range(count))
        figures = _subpaths(read_segments(segments, matrix))
        if filled:
            for paint in _fills(figures, handle, fill):
                artwork.add(paint, clip)
        if stroked:
            _add_strokes(artwork, figures, handle, matrix, clip)


def _subpaths(segments: Sequence[Segment]) -> list[list[Segment]]:
    figures: list[list[Segment]] = []
    for segment in segments:
        if segment.kind == pdfium.FPDF_SEGMENT_MOVETO or not figures:
            figures.append([])
        figures[-1].append(segment)
    return [figure for figure in figures if len(figure) > 1]


def _straight_sides(figure: Sequence[Segment]) -> Iterator[tuple[Point, Point]]:
    for start, end in pairwise(figure):
        if end.kind == pdfium.FPDF_SEGMENT_LINETO and start.end != end.end:
            yield start.end, end.end


def _is_level(start: Point, end: Point) -> bool:
    """Horizontal or vertical."""
    short, long = sorted((abs(start[0] - end[0]), abs(start[1] - end[1])))
    return short <= min(0.05 * long, THIN / 2)


def _fills(figures: Sequence[list[Segment]], handle: Handle, colour: Colour) -> Iterator[Paint]:
    rects = [bounds([segment.end for segment in figure]) for figure in figures]
    is_ring = len(rects) == 2 and all(0 < abs(a - b) <= THIN for a, b in zip(*rects, strict=True))
    if is_ring and min(rects[0].width, rects[0].height) > 3 * THIN:
        for side in _straight_sides(figures[0]):
            if _is_level(*side):
                yield Paint(bounds(side), handle, colour)
        return
    for figure, rect in zip(figures, rects, strict=True):
        sides = list(_straight_sides(figure))
        is_box = 3 <= len(sides) <= 4 and len(figure) <= 6 and all(_is_level(*s) for s in sides)
        yield Paint(rect, handle, colour, is_box)


def _add_strokes(
    artwork: Artwork, figures: Sequence[list[Segment]], handle: Handle, matrix: Matrix, clip: Clip
) -> None:
    colour = records("FPDFPageObj_GetStrokeColor", "I", 4, [handle])[0]
    scale = abs(matrix.a * matrix.d - matrix.b * matrix.c) ** 0.5
    reach = records("FPDFPageObj_GetStrokeWidth", "f", 1, [handle])[0][0] * scale / 2
    for figure in figures:
        outline = bounds([segment.end for segment in figure])
        sides = list(_straight_sides(figure))
        is_grid = len(sides) == len(figure) - 1 and all(_is_level(*side) for side in sides)
        # A longer straight stroke is kept as a slant, which may strike a figure out.
        largest = _LARGEST_MARK / 2 if sides else _LARGEST_MARK
        if not is_grid and max(outline.width, outline.height) < largest:
            artwork.add(Paint(grown(outline, reach), handle, colour, is_box=False), clip)
            continue
        for side in sides:
            if _is_level(*side):
                artwork.add(Paint(_widened(bounds(side), reach), handle, colour), clip)
            elif not is_alike(colour, WHITE):
                artwork.slants.append(side)


def _widened(line: Rect, reach: float) -> Rect:
    across = grown(line, reach)
    if line.width > line.height:
        return line._replace(top=across.top, bottom=across.bottom)
    return line._replace(left=across.left, right=across.right)


def _seen_lines(artwork: Artwork, scene: Scene) -> list[Paint]:
    """A white line shows only on shading, and no line shows under a later box."""
    colours = {line.colour for line in artwork.lines}
    pale = {colour for colour in colours if colour and is_alike(colour, WHITE)}
    shades = artwork.shades if pale else []
    lines = [
        line
        for line in artwork.lines
        if line.colour not in pale
        or any(shade.rect.meets(grown(line.rect, 0.1)) for shade in shades)
    ]
    first = min((scene.order[line.handle] for line in lines), default=0)
    boxes = [a for a in artwork.areas if a.is_box and a.colour and scene.order[a.handle] > first]
    if not (boxes and lines):
        return lines
    index = ByHeight([(line.rect.top + line.rect.bottom) / 2 for line in lines])
    covered: set[int] = set()
    for box in boxes:
        if not function("FPDFPageObj_HasTransparency")(box.handle):
            covered.update(
                i
                for i in index.between(box.rect.top, box.rect.bottom)
                if scene.order[lines[i].handle] < scene.order[box.handle]
                and _hides(box.rect, lines[i].rect)
            )
    return [line for i, line in enumerate(lines) if i not in covered]


def _hides(box: Rect, line: Rect) -> bool:
    """A line along the box's edge is its border, and stays."""
    dx, dy = (-1, 1) if line.width > line.height else (1, -1)
    inner = Rect(box.left + dx, box.top + dy, box.right - dx, box.bottom - dy)
    return inner.holds(*line[:2]) and inner.holds(*line[2:])
