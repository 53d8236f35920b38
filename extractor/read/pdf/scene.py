"""A page as a list of painted objects, any choice of which can be rendered."""

from __future__ import annotations

import ctypes
from bisect import bisect
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import groupby, islice, repeat
from typing import TYPE_CHECKING, NamedTuple

import pypdfium2
import pypdfium2.raw as pdfium

from extractor.read.layout.geometry import Matrix, Point, bounds, intersect
from extractor.read.layout.sheet import Rect
from extractor.read.limits import NESTING, PAGE_OBJECTS
from extractor.read.pdf.native import Handle, address, each, function, outputs, records

if TYPE_CHECKING:
    from PIL.Image import Image

Colour = tuple[int, ...]  # Red, green, blue and opacity, from 0 to 255.
WHITE = (255, 255, 255, 255)
_MOST_PIXELS = 16_000_000
_ASIDE = 16_384  # Beyond the largest page.


@dataclass(frozen=True, slots=True, eq=False)
class Clip:
    """The bounds within which an object shows. If not `exact`, it may not show everywhere there."""

    rect: Rect
    exact: bool = True


class Group(NamedTuple):
    """Objects of one kind that share a space: the page's own, or a form's."""

    handles: list[Handle]
    matrix: Matrix
    clip: Clip


class Segment(NamedTuple):
    kind: int
    end: Point


class Scene:
    """All places are in points from the top left of the page as displayed."""

    def __init__(self, page: pypdfium2.PdfPage, number: int, layered: bool) -> None:
        self.page, self.number = page, number
        self.rect = Rect(0, 0, *page.get_size())
        self.matrix = _display_matrix(page)
        self.order: dict[Handle, int] = {}
        self.texts: list[Group] = []
        self.paths: list[Group] = []
        self.images: list[Group] = []
        self._layered = layered
        self._veiled_forms: list[list[Handle]] = []
        self._shown: set[Handle] | None = None
        parent, count = address(page.raw), pdfium.FPDFPage_CountObjects(page)
        handles = each("FPDFPage_GetObject", repeat(parent), range(count))
        self._collect(Group(handles, self.matrix, Clip(self.rect)), 0)

    def _collect(self, group: Group, depth: int) -> None:
        NESTING.enforce(depth)
        PAGE_OBJECTS.enforce(len(self.order) + len(group.handles))
        texts: list[Handle] = []
        paths: list[Handle] = []
        images: list[Handle] = []
        by_kind = {pdfium.FPDF_PAGEOBJ_TEXT: texts, pdfium.FPDF_PAGEOBJ_PATH: paths}
        start = 0
        for kind, run in groupby(each("FPDFPageObj_GetType", group.handles)):
            handles = group.handles[start : (start := start + len(list(run)))]
            if kind == pdfium.FPDF_PAGEOBJ_FORM:
                self._collect_forms(group._replace(handles=handles), depth + 1)
            else:
                by_kind.get(kind, images).extend(handles)
                self.order.update(zip(handles, range(len(self.order), 1 << 62), strict=False))
        for groups, handles in (self.texts, texts), (self.paths, paths), (self.images, images):
            if handles:
                groups.append(group._replace(handles=handles))

    def _collect_forms(self, forms: Group, depth: int) -> None:
        matrices = records("FPDFPageObj_GetMatrix", "f", 6, forms.handles)
        for form, matrix, clip in zip(forms.handles, matrices, self.clips(forms), strict=True):
            count = function("FPDFFormObj_CountObjects")(form)
            handles = each("FPDFFormObj_GetObject", repeat(form), range(count))
            first = len(self.order)
            self._collect(Group(handles, Matrix(*matrix).then(forms.matrix), clip), depth)
            if self._layered or function("FPDFPageObj_HasTransparency")(form):
                self._veiled_forms.append(
                    list(islice(reversed(self.order), len(self.order) - first))
                )

    def veiled(self) -> Iterator[list[Handle]]:
        """Groups that may be faded out or switched off as a whole: forms, and layers."""
        yield from self._veiled_forms
        if self._layered:
            for group in self.texts:
                yield from _layers(group.handles)

    def clips(self, group: Group) -> list[Clip]:
        regions = each("FPDFPageObj_GetClipPath", group.handles)
        counts = each("FPDFClipPath_CountPaths", regions)
        clips = [group.clip] * len(regions)
        if max(counts) < 1:
            return clips
        known: dict[tuple[Handle, int], Clip] = {}
        for index in [index for index, count in enumerate(counts) if count > 0]:
            region, count = regions[index], counts[index]
            # Objects under one clip share the memory of its points.
            key = function("FPDFClipPath_GetPathSegment")(region, count - 1, 0), count
            if key not in known:
                known[key] = _read_clip(region, count, group)
            clips[index] = known[key]
        return clips

    def show(self, handles: Collection[Handle] | None) -> None:
        """Leaves only these objects on the page; None brings all back."""
        if handles is None and self._shown is None:
            return
        before = self.order.keys() if self._shown is None else self._shown
        self._shown = None if handles is None else set(handles)
        after = self.order.keys() if self._shown is None else self._shown
        each("FPDFPageObj_SetIsActive", before - after, repeat(False))
        each("FPDFPageObj_SetIsActive", after - before, repeat(True))

    @contextmanager
    def without(self, handles: Collection[Handle]) -> Iterator[None]:
        """Sets these objects aside. Merely switched off, they would still suppress their twins."""
        self.show(self.order.keys() - handles if handles else None)
        each("FPDFPageObj_Transform", handles, *map(repeat, Matrix(e=_ASIDE, f=_ASIDE)))
        try:
            yield
        finally:
            each("FPDFPageObj_Transform", handles, *map(repeat, Matrix(e=-_ASIDE, f=-_ASIDE)))

    def text_reaching(self, rect: Rect, last: Handle) -> list[Handle]:
        """Of a text object and the one before it, those whose ink may lie in the rectangle."""
        handles, matrix, _ = next(group for group in self.texts if last in group.handles)
        position = bisect(handles, self.order[last], key=self.order.__getitem__)
        pair = handles[max(position - 2, 0) : position]
        boxes = records("FPDFPageObj_GetBounds", "f", 4, pair)
        return [h for h, box in zip(pair, boxes, strict=True) if matrix.rect(*box).meets(rect)]

    def artwork(self) -> list[Handle]:
        return [handle for group in self.paths + self.images for handle in group.handles]

    def render(
        self, handles: Collection[Handle] | None, rect: Rect, scale: float, paper: Colour = WHITE
    ) -> Image:
        """These objects alone, or all for None. A vast page gets a smaller scale."""
        self.show(handles)
        scale = min(scale, (_MOST_PIXELS / max(rect.width * rect.height, 1)) ** 0.5)
        width, height = (max(round(side * scale), 1) for side in (rect.width, rect.height))
        matrix = pdfium.FS_MATRIX(scale, 0, 0, scale, -rect.left * scale, -rect.top * scale)
        with _bitmap(width, height, paper) as bitmap:
            window = pdfium.FS_RECTF(0, 0, width, height)
            pdfium.FPDF_RenderPageBitmapWithMatrix(bitmap, self.page, matrix, window, 0)
            image: Image = bitmap.to_pil().convert("RGB")
        return image


@contextmanager
def _bitmap(width: int, height: int, paper: Colour) -> Iterator[pypdfium2.PdfBitmap]:
    bitmap = pypdfium2.PdfBitmap.new_native(width, height, pdfium.FPDFBitmap_BGRA)
    try:
        bitmap.fill_rect(paper, 0, 0, width, height)
        yield bitmap
    finally:
        bitmap.close()


def _layers(handles: Sequence[Handle]) -> Iterator[list[Handle]]:
    """The objects under each mark of optional content."""
    depth = max(each("FPDFPageObj_CountMarks", handles))
    name, length = ctypes.create_string_buffer(8), ctypes.c_ulong()
    for level in range(depth):
        marks = each("FPDFPageObj_GetMark", handles, repeat(level))
        for mark in set(marks) - {None}:
            name.value = b""
            function("FPDFPageObjMark_GetName")(mark, name, len(name), ctypes.byref(length))
            if name.raw.startswith("OC\0".encode("utf-16-le")):
                yield [handle for handle, own in zip(handles, marks, strict=True) if own == mark]


def _display_matrix(page: pypdfium2.PdfPage) -> Matrix:
    left, bottom, right, top = page.get_bbox()
    return {
        0: Matrix(1, 0, 0, -1, -left, top),
        90: Matrix(0, 1, 1, 0, -bottom, -left),
        180: Matrix(-1, 0, 0, 1, right, -bottom),
        270: Matrix(0, -1, -1, 0, top, right),
    }[page.get_rotation()]


def read_segments(handles: Sequence[Handle], matrix: Matrix) -> list[Segment]:
    points = zip(
        *matrix.columns(*outputs("FPDFPathSegment_GetPoint", "f", 2, handles)), strict=True
    )
    return list(map(Segment, each("FPDFPathSegment_GetType", handles), points))


def _read_clip(region: Handle, count: int, group: Group) -> Clip:
    rect, exact = group.clip.rect, group.clip.exact
    for path in range(count):
        length = function("FPDFClipPath_CountPathSegments")(region, path)
        handles = each("FPDFClipPath_GetPathSegment", repeat(region), repeat(path), range(length))
        if points := [segment.end for segment in read_segments(handles, group.matrix)]:
            rect = intersect(rect, bounds(points))
            exact = exact and is_rectangle(points)
    return Clip(rect, exact)


def is_rectangle(points: Sequence[Point]) -> bool:
    corners = {(round(x, 1), round(y, 1)) for x, y in points}
    sides = len({x for x, _ in corners}), len({y for _, y in corners})
    return len(points) <= 6 and len(corners) == 4 and sides == (2, 2)


def is_alike(one: Colour, other: Colour) -> bool:
    """Whether ink of the first colour is lost on paper of the second."""
    contrast = max(abs(one[0] - other[0]), abs(one[1] - other[1]), abs(one[2] - other[2]))
    return contrast * one[3] < 12 * 255
