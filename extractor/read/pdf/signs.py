"""Ink beside a number that no character explains: a sign to restore, or a reason for doubt."""

import re
from collections.abc import Collection, Iterator, Sequence

from extractor.document import Box, Trait
from extractor.read.layout.geometry import ByHeight, Matrix, Point, grown
from extractor.read.layout.lines import marked
from extractor.read.layout.rules import join_rules
from extractor.read.layout.shapes import BLANK, BULLET, UNKNOWN, name_shape
from extractor.read.layout.sheet import ASCENT, DESCENT, Glyph, Rect, Rule, Sheet, enclose, middles
from extractor.read.pdf.artwork import THIN, Artwork
from extractor.read.pdf.characters import Characters
from extractor.read.pdf.native import Handle
from extractor.read.pdf.scene import WHITE, Scene, is_alike

# Distances from a digit, in ems. Spreadsheets put the sign at the far side of the cell.
_TOUCHING, _NEAR, _SAME_CELL = 0.3, 0.8, 6.0
_PIXELS_TO_THE_EM = 48
_LARGEST_SIZE = 20.0


class SignReader:
    """Works on the characters of one direction, in their upright space."""

    def __init__(self, scene: Scene, text: Characters, sheet: Sheet, angle: float) -> None:
        self._scene, self._text, self._sheet, self._angle = scene, text, sheet, angle
        self._glyphs = list(sheet.glyphs)
        self._chars = [glyph.char for glyph in self._glyphs]
        self._digits = self._positions(r"\d")
        self._index = ByHeight(middles(map(self._glyphs.__getitem__, self._digits)))
        self._doubted: set[int] = set()
        self._added: list[Glyph] = []

    def read(self, artwork: Artwork) -> list[Glyph]:
        turn = Matrix.turning(self._angle)
        self._name_unknown_glyphs()
        self._look_between_spaces()
        marks = [turn.rect(*mark.rect) if self._angle else mark.rect for mark in artwork.marks]
        self._name_marks(marks)
        for rect, mark in zip(marks, artwork.marks, strict=True):
            if not mark.is_box and not (mark.colour and is_alike(mark.colour, WHITE)):
                self._doubt_smudged(rect)
        levels = {rule.at for rule in self._sheet.horizontals}
        crossing = {at for at in levels if self._index.between(at - THIN, at + THIN)}
        for at, start, end in self._sheet.horizontals:
            if at in crossing:
                self._doubt_struck((start, at), (end, at))
        for first, last in artwork.slants:
            self._doubt_struck(turn.point(*first), turn.point(*last))
        for index in self._doubted:
            self._glyphs[index] = marked(self._glyphs[index], Trait.DOUBTFUL)
        return self._glyphs + self._added

    def _positions(self, pattern: str) -> list[int]:
        return [found.start() for found in re.finditer(pattern, "".join(self._chars))]

    def _look(self, handles: Collection[Handle], rect: Rect, size: float) -> str:
        scale = _PIXELS_TO_THE_EM / size
        image = self._scene.render(handles, Matrix.turning(-self._angle).rect(*rect), scale)
        return name_shape(
            image.rotate(round(self._angle / 90) * 90, expand=True), _PIXELS_TO_THE_EM
        )

    def _digits_near(self, rect: Rect, reach: float) -> Iterator[tuple[int, Glyph]]:
        """The digits on whose line the rectangle's middle lies, within `reach` ems of it."""
        middle = (rect.top + rect.bottom) / 2
        for position in self._index.between(middle - _LARGEST_SIZE / 2, middle + _LARGEST_SIZE / 2):
            digit = self._glyphs[index := self._digits[position]]
            room = reach * digit.size
            if (
                rect.left - room < digit.right
                and digit.left < rect.right + room
                and digit.baseline - 0.75 * digit.size < middle < digit.baseline
            ):
                yield index, digit

    def _doubt_near(self, rect: Rect, reach: float) -> None:
        self._doubted.update(index for index, _ in self._digits_near(rect, reach))

    def _name_unknown_glyphs(self) -> None:
        for index in self._positions(UNKNOWN):
            glyph = self._glyphs[index]
            rect = _em_box(glyph.left, glyph.right, glyph)
            if not any(self._digits_near(rect, _SAME_CELL)):
                continue
            char = self._look([self._text.owners[index]], rect, glyph.size)
            if char == UNKNOWN or (char == BLANK and not self._text.styles[index].font.embedded):
                self._doubt_near(rect, _NEAR if char == BLANK else _TOUCHING)
            else:
                self._glyphs[index], self._chars[index] = glyph._replace(char=char), char

    def _look_between_spaces(self) -> None:
        """PDFium drops a space that follows another, though the second may be a minus."""
        for position in self._positions(r" (?=\d)"):
            space, digit = self._glyphs[position], self._glyphs[index := position + 1]
            gap = (
                digit.left - space.right if abs(space.baseline - digit.baseline) < 1 else digit.size
            )
            if gap > 0.25 * digit.size:
                rect = _em_box(
                    digit.left - min(gap, digit.size), digit.left - 0.05 * digit.size, digit
                )
                shown = Matrix.turning(-self._angle).rect(*rect)
                if suspects := self._scene.text_reaching(shown, self._text.owners[index]):
                    self._add(self._look(suspects, rect, digit.size), rect, digit)

    def _name_marks(self, marks: Sequence[Rect]) -> None:
        """Marks that overlap are one sign, such as the sides of a △ or the bars of a plus."""
        clusters: list[Rect] = []
        for mark in marks:
            if any(_fits_line(mark, digit) for _, digit in self._digits_near(mark, _SAME_CELL)):
                touching = [other for other in clusters if other.meets(grown(mark, 0.6))]
                clusters = [other for other in clusters if other not in touching]
                clusters.append(enclose([mark, *touching]))
        if clusters:
            rules = join_rules(self._sheet.horizontals), join_rules(self._sheet.verticals)
            for cluster in clusters:
                self._name_mark(cluster, *rules)

    def _name_mark(self, mark: Rect, horizontals: list[Rule], verticals: list[Rule]) -> None:
        near = [digit for _, digit in self._digits_near(mark, _SAME_CELL)]
        if not near:
            return
        digit = min(near, key=lambda digit: abs(digit.left - mark.right))
        turned = Rect(mark.top, mark.left, mark.bottom, mark.right)
        if _is_dash_of(mark, horizontals, digit.size) or _is_dash_of(turned, verticals, digit.size):
            return
        if any(mark.holds(d.centre, d.middle) and mark.height > 0.6 * d.size for d in near):
            return  # A highlight behind the figure, or the patch that it is written on.
        char = self._look(self._scene.artwork(), grown(mark, 0.08 * digit.size), digit.size)
        if char == BULLET:
            self._doubt_near(mark, _TOUCHING)
        elif char == UNKNOWN:
            self._doubt_near(mark, _NEAR)
        elif not any(mark.left < d.centre < mark.right for d in near):
            self._add(char, mark, digit)

    def _add(self, char: str, rect: Rect, digit: Glyph) -> None:
        if char == UNKNOWN:
            self._doubt_near(rect, _TOUCHING)
        elif char != BLANK:
            # A shape has no side bearing, so a sign this close stands against its number.
            right = digit.left if abs(digit.left - rect.right) < _NEAR * digit.size else rect.right
            box = Matrix.turning(-self._angle).rect(*_em_box(rect.left, right, digit))
            spot = Box(self._scene.number, *box)
            self._added.append(Glyph(rect.left, right, digit.baseline, digit.size, char, spot))

    def _doubt_smudged(self, mark: Rect) -> None:
        """Ink against a digit that is too large or too far off its line to be named."""
        level = [self._digits[i] for i in self._index.between(mark.top - 5, mark.bottom + 5)]
        if any(mark.holds(self._glyphs[i].centre, self._glyphs[i].middle) for i in level):
            return  # A ring or a badge around the figure.
        for index in level:
            digit = self._glyphs[index]
            room = _TOUCHING * digit.size
            body = Rect(digit.left - room, digit.middle - room, digit.right + room, digit.baseline)
            if grown(mark, 0.1).meets(body) and not _fits_line(mark, digit):
                self._doubted.add(index)

    def _doubt_struck(self, first: Point, last: Point) -> None:
        """A line through a digit may cancel it."""
        (x0, y0), (x1, y1) = sorted((first, last))
        for position in self._index.between(min(y0, y1) - THIN, max(y0, y1) + THIN):
            digit = self._glyphs[index := self._digits[position]]
            if x0 < digit.centre < x1:
                y = y0 + (y1 - y0) * (digit.centre - x0) / (x1 - x0)
                if abs(y - digit.middle) < 0.25 * digit.size:
                    self._doubted.add(index)


def _em_box(left: float, right: float, on: Glyph) -> Rect:
    return Rect(left, on.baseline - ASCENT * on.size, right, on.baseline + DESCENT * on.size)


def _fits_line(mark: Rect, digit: Glyph) -> bool:
    """Within the digit's line, and neither its underline nor a rule beside it."""
    size = digit.size
    if mark.width < mark.height / 2 and mark.height > 0.9 * size:
        return False
    if mark.width > 2 * mark.height and mark.top > digit.baseline - 0.1 * size:
        return False
    return (
        mark.width < 1.5 * size
        and mark.top > digit.baseline - 1.1 * size
        and mark.bottom < digit.baseline + 0.35 * size
    )


def _is_dash_of(mark: Rect, rules: Sequence[Rule], size: float) -> bool:
    """Whether the mark is a piece of a longer rule."""
    return mark.height < THIN and any(
        mark.top - 1 < at < mark.bottom + 1 and start < mark.right and mark.left < end
        for at, start, end in rules
        if end - start > 1.5 * size
    )
