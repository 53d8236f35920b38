"""Glyphs to lines of text: order, overstrike, superscripts and spaces."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise
from operator import itemgetter, sub

from extractor.document import Text, Trait
from extractor.read.layout.sheet import ASCENT, DESCENT, Glyph, Rect
from extractor.read.wording import is_letter, is_wide, may_be_note_mark

# Gaps in ems. Word processors put a quarter between Japanese and Latin, which is no space.
LATIN_SPACE = 0.2
WIDE_SPACE = 0.42
COLUMN_GAP = 0.95

_LEFT, _BASELINE, _SIZE = itemgetter(0), itemgetter(2), itemgetter(3)


class Line:
    """Glyphs that share a baseline, from left to right. The first and last are no spaces."""

    __slots__ = ("_parts", "_text", "baseline", "glyphs", "middle", "rect", "size")

    def __init__(self, glyphs: Sequence[Glyph]) -> None:
        self.glyphs = glyphs
        self._text: Text | None = None
        self._parts: list[Line] | None = None
        first, last = glyphs[0], glyphs[-1]
        typical = glyphs[len(glyphs) // 2]
        if not first.size == typical.size == last.size:
            typical = sorted(glyphs, key=_SIZE)[len(glyphs) * 2 // 3]
        self.size = size = typical.size
        self.baseline = baseline = typical.baseline
        top, bottom = baseline - ASCENT * size, baseline + DESCENT * size
        self.rect = Rect(first.left, top, last.right, bottom)
        self.middle = (top + bottom) / 2

    @property
    def text(self) -> Text:
        if self._text is None:
            self._text = _spell(self.glyphs)
        return self._text

    @property
    def centre(self) -> float:
        return (self.rect.left + self.rect.right) / 2

    def split(self) -> list[Line]:
        """Cuts at each gap that could part two columns: a wide one, or one that no space fills."""
        if self._parts is None:
            self._parts = self._cut(WIDE_SPACE * self.size, COLUMN_GAP * self.size)
        return self._parts or [self]

    def words(self) -> list[Line]:
        return self._cut(WIDE_SPACE * self.size, 0.1 * self.size) or [self]

    def _cut(self, bare_gap: float, typed_gap: float) -> list[Line]:
        """Empty if there is no such gap."""
        cuts, glyphs = [0], self.glyphs
        right, spaced = glyphs[0].right, False
        for index, glyph in enumerate(glyphs):
            if glyph.char == " ":
                spaced = True
                continue
            if glyph.left - right > (typed_gap if spaced else bare_gap):
                cuts.append(index)
            right, spaced = glyph.right, False
        if len(cuts) == 1:
            return []
        return [Line(_trim(glyphs[start:end])) for start, end in pairwise([*cuts, len(glyphs)])]

    def squeezed(self, left: float, right: float, baseline: float) -> list[Glyph]:
        """The glyphs set evenly in another place of the layout. Their spots stay."""
        step = (right - left) / len(self.glyphs)
        return [
            Glyph(left + i * step, left + (i + 1) * step, baseline, self.size, *glyph[4:])
            for i, glyph in enumerate(self.glyphs)
        ]

    @staticmethod
    def join(parts: Sequence[Line]) -> Line:
        return parts[0] if len(parts) == 1 else Line([g for part in parts for g in part.glyphs])


def build_lines(glyphs: Iterable[Glyph]) -> list[Line]:
    """From top to bottom, whatever the order of drawing."""
    lines = []
    for row, uneven in _rows(sorted(glyphs, key=_BASELINE)):
        row.sort(key=_LEFT)
        if seen := _trim(_without_overstrike(row)):
            lines.append(Line(_with_superscripts(seen) if uneven else seen))
    return lines


def _rows(glyphs: list[Glyph]) -> list[tuple[list[Glyph], bool]]:
    """Each row of glyphs, and whether their baselines differ."""
    if not glyphs:
        return []
    anchor = glyphs[0]
    if glyphs[-1].baseline - anchor.baseline < 0.05:
        return [(glyphs, False)]
    rows: list[list[Glyph]] = [[]]
    for baseline, run in groupby(glyphs, _BASELINE):
        level = list(run)
        if baseline != anchor.baseline and not _share_line(anchor, level[0]):
            rows.append([])
            anchor = level[0]
        anchor = max(anchor, *level, key=_SIZE)
        rows[-1] += level
    return [(row, row[-1].baseline - row[0].baseline > 0.5) for row in rows]


def _share_line(upper: Glyph, lower: Glyph) -> bool:
    drop = lower.baseline - upper.baseline
    if upper.size < 0.9 * lower.size:
        return drop < 0.62 * lower.size
    return drop < 0.42 * upper.size


def _without_overstrike(row: Sequence[Glyph]) -> list[Glyph]:
    """A glyph struck again is bold. Two different digits in one place are both in doubt."""
    kept = [row[0]]
    last = row[0]
    for glyph in row[1:]:
        if glyph.left - last.left < 0.45 * (last.right - last.left):
            if glyph.char == " ":
                continue
            if last.char == " ":
                kept.pop()
            elif glyph.char == last.char:
                kept[-1] = last = Glyph(*last[:-1], bold=True)
                continue
            elif glyph.char.isdecimal() and last.char.isdecimal():
                kept[-1] = marked(last, Trait.DOUBTFUL)
                glyph = marked(glyph, Trait.DOUBTFUL)
        kept.append(glyph)
        last = glyph
    return kept


def marked(glyph: Glyph, trait: Trait) -> Glyph:
    return glyph._replace(traits=glyph.traits | trait.value)


def _trim(glyphs: Sequence[Glyph]) -> Sequence[Glyph]:
    start, end = 0, len(glyphs)
    while start < end and glyphs[start].char == " ":
        start += 1
    while start < end and glyphs[end - 1].char == " ":
        end -= 1
    return glyphs[start:end]


def _with_superscripts(glyphs: Sequence[Glyph]) -> list[Glyph]:
    """Marks what is smaller and higher than the glyph that it follows, or opens the line before."""
    result = list(glyphs)
    base, right = max(glyphs[:4], key=_SIZE), glyphs[0].left
    for index, glyph in enumerate(glyphs):
        rise = (base.baseline - glyph.baseline) / base.size
        is_near = glyph.left - right < base.size
        if glyph.size < 0.9 * base.size and is_near:
            if rise > 0.14 and may_be_note_mark(glyph.char) and not glyph.traits & Trait.OCR:
                result[index] = marked(glyph, Trait.RAISED)
        elif (
            rise > 0.2
            and glyph.left - right < 0.2 * base.size
            and (base.char + glyph.char).isdecimal()
        ):
            result[index] = marked(glyph, Trait.RAISED)
        elif glyph.char != " ":
            base = glyph
        right = glyph.right
    return result


def _spell(glyphs: Sequence[Glyph]) -> Text:
    lefts, rights, _, sizes, chars, spots, traits, _ = zip(*glyphs, strict=True)
    if " " in chars or max(map(sub, lefts[1:], rights), default=0) > LATIN_SPACE * sizes[0]:
        _, _, _, _, chars, spots, traits, _ = zip(*_spaced(glyphs), strict=True)
    return Text("".join(chars), spots, bytes(traits))


def _spaced(glyphs: Sequence[Glyph]) -> list[Glyph]:
    """With one space, which has no spot, wherever a reader sees one."""
    spaced = [glyphs[0]]
    last, typed = glyphs[0], False
    for glyph in glyphs[1:]:
        if glyph.char == " ":
            typed = True
            continue
        gap = glyph.left - last.right
        if (typed and gap > 0.1 * last.size) or (
            gap > LATIN_SPACE * last.size and _is_space(last, glyph)
        ):
            spaced.append(Glyph(last.right, glyph.left, last.baseline, last.size, " ", None))
        spaced.append(glyph)
        last, typed = glyph, False
    return [glyph for glyph in spaced if glyph.spot] if _is_spread(spaced) else spaced


def _is_space(before: Glyph, after: Glyph) -> bool:
    gap = (after.left - before.right) / max(before.size, after.size)
    pair = before.char + after.char
    # Tracking and justification must not cut a number in two.
    if all(char.isdecimal() or char in ".,．，" for char in pair):
        return gap > (WIDE_SPACE if pair.isdecimal() and pair.isascii() else COLUMN_GAP)
    return gap > WIDE_SPACE or not any(map(is_wide, pair))


def _is_spread(spaced: Sequence[Glyph]) -> bool:
    """A label stretched to fill its cell (均等割付), such as `区　　分`."""
    gaps = [glyph.right - glyph.left for glyph in spaced if glyph.spot is None]
    letters = [glyph for glyph in spaced if glyph.spot]
    if len(gaps) < max(len(letters) - 1, 1) or not any(is_letter(g.char) for g in letters):
        return False
    return all(is_letter(glyph.char) for glyph in letters) or (
        max(gaps) - min(gaps) < 0.3 * letters[0].size
    )
