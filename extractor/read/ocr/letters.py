"""Recognised characters measured against the ink, which has the last word on signs."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

import numpy as np
from PIL import Image

from extractor.document import Trait
from extractor.read.layout.shapes import name_shape
from extractor.read.layout.sheet import Glyph, Rect
from extractor.read.ocr.engine import Letter, Pixels, recognise
from extractor.read.ocr.ink import EM
from extractor.read.ocr.phrases import Phrase
from extractor.read.ocr.spelling import respell
from extractor.read.ocr.symbols import runs, skipped_symbols
from extractor.read.wording import SIGNS, is_letter

_SURE = 0.7
_LAG = 7  # Pixels.
# Heights of ink in ems, and how far a kanji hangs below the baseline.
_KANJI, _DIGIT, _HANG = 0.93, 0.76, 0.08
_AIRY = "、。，．・：（）「」【】()：:"


@dataclass(slots=True)
class _Mark:
    char: str
    ink: Rect
    confidence: float
    spaced: bool = False


def read_phrase(phrase: Phrase) -> tuple[list[Glyph], float]:
    """Glyphs in pixels and without spots, and the mean confidence in them."""
    letters = recognise(phrase.image)
    if letters:
        letters = sorted(
            [*letters, *skipped_symbols(letters, phrase.mask)], key=lambda each: each.x
        )
    marks = _locate(letters, phrase.mask)
    if not marks:
        return [], 0
    size, baseline = _metrics(marks)
    marks = [mark for mark in _explain_ink(marks, phrase, size) if not _is_rule(mark, size)]
    if not marks:
        return [], 0
    chars = respell(
        "".join(m.char for m in marks), [m.ink.bottom > baseline + 0.07 * size for m in marks]
    )
    glyphs: list[Glyph] = []
    for char, mark, (left, right) in zip(chars, marks, _advances(marks, size), strict=True):
        traits = Trait.OCR
        if mark.confidence < _SURE and (char.isdecimal() or (char in SIGNS and char == mark.char)):
            traits |= Trait.DOUBTFUL
        if (char.isdecimal() or char in "※*") and mark.ink.bottom < baseline - 0.25 * size:
            traits |= Trait.RAISED
        x, y = phrase.rect[:2]
        if (
            glyphs
            and x + left > glyphs[-1].right
            and not (glyphs[-1].char + char).isascii()
            and glyphs[-1].char != "円"
        ):
            # As if typed, so that it takes a wider gap to start a new column.
            glyphs.append(glyphs[-1]._replace(left=glyphs[-1].right, right=x + left, char=" "))
        glyphs.append(Glyph(x + left, x + right, y + baseline, size, char, None, traits.value))
    return glyphs, sum(mark.confidence for mark in marks) / len(marks)


def _is_rule(mark: _Mark, size: float) -> bool:
    """A bar beside a heading, or the edge of the paper."""
    return mark.char in "1|lI" and mark.ink.height > max(1.05 * size, 3 * mark.ink.width)


def _ink_between(mask: Pixels, start: float, stop: float) -> Rect | None:
    ys, xs = np.nonzero(mask[:, int(start) : int(stop)])
    if len(xs) == 0:
        return None
    left = int(start)
    return Rect(left + int(xs.min()), int(ys.min()), left + int(xs.max()) + 1, int(ys.max()) + 1)


def _locate(letters: Sequence[Letter], mask: Pixels) -> list[_Mark]:
    """Parts two characters at the blank column nearest to where their widths suggest."""
    spaced = {after for before, after in pairwise(letters) if before.char.isspace()}
    letters = [letter for letter in letters if not letter.char.isspace()]
    weight = mask.sum(axis=0).astype(float)
    cuts = [0]
    for before, after in pairwise(letters):
        share = _width(before.char) / (_width(before.char) + _width(after.char))
        # The network often places a narrow character a little late.
        first_ink = cuts[-1] + int((weight[cuts[-1] :] > 0).argmax())
        start = min(max(int(before.x) - _LAG, first_ink + 1), int(before.x))
        xs = np.arange(start, min(int(after.x) + 1, len(weight)))
        expected = before.x + share * (after.x - before.x) - _LAG / 3
        cuts.append(int(xs[(weight[xs] + 0.12 * np.abs(xs - expected)).argmin()]))
    marks = []
    for letter, (start, stop) in zip(letters, pairwise([*cuts, len(weight)]), strict=False):
        ink = _ink_between(mask, start, stop)
        nowhere = Rect(start, len(mask) / 2, max(stop, start + 1), len(mask) * 0.8)
        marks.append(
            _Mark(letter.char, ink or nowhere, letter.confidence if ink else 0, letter in spaced)
        )
    return marks


def _width(char: str) -> float:
    return 0.3 if char in ".,:()/l" else 0.55 if char.isascii() else 1


def _metrics(marks: Sequence[_Mark]) -> tuple[float, float]:
    """The size and baseline, from the characters whose height is known."""
    kanji = [mark.ink for mark in marks if "一" < mark.char <= "鿿"]
    digits = [mark.ink for mark in marks if mark.char.isdecimal()]
    if len(kanji) > len(digits) / 2:
        size = max(median(ink.height for ink in kanji) / _KANJI, EM / 2)
        return size, median(ink.bottom for ink in kanji) - _HANG * size
    if digits:
        return median(ink.height for ink in digits) / _DIGIT, median(ink.bottom for ink in digits)
    top, bottom = min(m.ink.top for m in marks), max(m.ink.bottom for m in marks)
    size = max(bottom - top, EM)
    return size, (top + bottom) / 2 + 0.38 * size


def _explain_ink(marks: Sequence[_Mark], phrase: Phrase, size: float) -> Iterator[_Mark]:
    """Restores a sign that was skipped or taken for a letter. Other spare ink is a doubt."""

    def shape(ink: Rect) -> str:
        part = phrase.image[:, int(ink.left) : int(ink.right)]
        return name_shape(Image.fromarray(np.pad(part, 1, constant_values=255)), size)

    for before, mark, after in zip([None, *marks], marks, [*marks[1:], None], strict=False):
        opens = not (before and (before.char.isdecimal() or before.char in ".,"))
        if opens and after and after.char.isdecimal() and not is_letter(mark.char):
            seen = shape(mark.ink)
            if seen in "▲△" or (seen == "−" and mark.char in SIGNS):
                mark.char, mark.confidence = seen if seen != "−" else "-", 1
        if mark.char.isdecimal() and mark.ink.width > 0.7 * size:
            left = int(mark.ink.left)
            blots = runs(phrase.mask[:, left : int(mark.ink.right)].max(axis=0))
            first = _ink_between(phrase.mask, left, left + blots[0][1]) if blots[1:] else None
            if first and opens and (seen := shape(first)) in "▲△−+":
                yield _Mark(seen, first, 1, mark.spaced)
                mark.ink, mark.spaced = mark.ink._replace(left=left + blots[1][0]), False
            elif (first or mark.ink.width > size) and _are_plain(before, after):
                mark.confidence = 0
        if before and _may_lack_point(before, mark, size):
            mark.confidence = 0
        yield mark


def _may_lack_point(before: _Mark, after: _Mark, size: float) -> bool:
    """Two digits stand as far apart as a faded decimal point would leave them."""
    pair = before.char + after.char
    gap = (after.ink.left - before.ink.right) / size - 0.15 * pair.count("1")
    return pair.isdecimal() and pair.isascii() and (0.1 if after.spaced else 0.3) < gap < 0.7


def _are_plain(before: _Mark | None, after: _Mark | None) -> bool:
    """Beside a kanji or bracket, a second blot may be a stroke of that neighbour."""
    return all(
        mark is None or mark.char.isdecimal() or mark.char in SIGNS for mark in (before, after)
    )


def _advances(marks: Sequence[_Mark], size: float) -> list[tuple[float, float]]:
    """Ink is narrower than its character, so only a wide gap between blots is a gap."""
    lefts, rights = [marks[0].ink.left], []
    for before, after in pairwise(marks):
        gap = (after.ink.left - before.ink.right) / size
        airy = sum(mark.char in _AIRY or mark.char == "1" for mark in (before, after))
        if gap > (0.42 if after.spaced else 0.55) + 0.3 * airy:
            rights.append(before.ink.right)
            lefts.append(after.ink.left)
        else:
            rights.append((before.ink.right + after.ink.left) / 2)
            lefts.append(rights[-1])
    return list(zip(lefts, [*rights, marks[-1].ink.right], strict=True))
