"""Lines to paragraphs and headings."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from extractor.document import Heading, Paragraph, Text
from extractor.read.layout.lines import Line
from extractor.read.layout.sheet import Rect
from extractor.read.wording import is_broken_unit, is_wide, opens_item, unbreakable_length

_SPACE = Text.at(" ")
_LONGEST_HEADING = 70
_PARTICLE = re.compile(r"[をにのがはでと](?![ぁ-ん])|について|[ぁ-ん]{1,4}。")
_CLOSERS = (")", "）", "]", "］")
_ASIDE = re.compile(r"[(（][^)）]{12}")  # On the sentence before it; a unit or a title is shorter.
_RESUMES = re.compile(r"[ぁ-ん(（]|.{0,3}$")
_MID_SENTENCE = re.compile(r"(?:、|[はがをにのとでてやへも]|および|または)$")


@dataclass(slots=True)
class Passage:
    """The lines of one paragraph. `column` is the room that its last line had."""

    lines: list[Line]
    column: Rect

    @property
    def size(self) -> float:
        return round(self.lines[0].size * 2) / 2

    @property
    def bold(self) -> bool:
        return all(g.bold or g.char == " " for line in self.lines for g in line.glyphs)

    @property
    def is_sentence(self) -> bool:
        return self.lines[-1].text.chars.endswith("。")

    def text(self) -> Text:
        parts = [self.lines[0].text]
        for above, below in pairwise(self.lines):
            if _needs_space(above.text.chars[-1], below.text.chars[0]):
                parts.append(_SPACE)
            parts.append(below.text)
        return Text.join(parts) if len(parts) > 1 else parts[0]

    def runs_on(self, below: Line) -> bool:
        """Whether the last line ended only because the start of the next did not fit."""
        above = self.lines[-1]
        size, chars = above.size, above.text.chars
        if abs(below.size - size) > 0.06 * size or above.glyphs[-1].bold > below.glyphs[0].bold:
            return False
        if opens_item(below.text.chars):
            return False
        if chars.endswith("。") and not _ASIDE.match(below.text.chars):
            return False
        if above.rect.width < 12 * size or below.rect.left > above.rect.left + 8 * size:
            return False
        if _MID_SENTENCE.search(chars) or is_broken_unit(chars, below.text.chars):
            return True
        if chars.endswith(_CLOSERS) and not _RESUMES.match(below.text.chars):
            return False
        word = below.glyphs[: unbreakable_length(below.text.chars)]
        room = self.column.right - above.rect.right
        return above.rect.width > self.column.width / 2 and (
            room < word[-1].right - word[0].left + size or bool(_PARTICLE.match(below.text.chars))
        )


def _needs_space(before: str, after: str) -> bool:
    return not (is_wide(before) or is_wide(after) or before in "▲△/-(" or after in ",.)")


def follows_closely(above: Line, below: Line) -> bool:
    return 0 < below.baseline - above.baseline < 2.3 * above.size


def _is_centred_under(line: Line, above: Line) -> bool:
    centred = 4 * abs(line.centre - above.centre) < abs(line.rect.width - above.rect.width) / 2
    return (
        centred and abs(line.size - above.size) < 0.06 * line.size and follows_closely(above, line)
    )


class Styles:
    """Tells headings from text by the sizes that the whole document uses."""

    def __init__(self, passages: Sequence[Passage]) -> None:
        self._body = _body_size(passages)
        self._bold_stands_out = 2 * sum(passage.bold for passage in passages) <= len(passages)
        self._sizes = sorted({p.size for p in passages if self._is_heading(p)}, reverse=True)

    def blocks(self, passages: Iterable[Passage]) -> list[Heading | Paragraph]:
        """Of passages that follow each other. The centred lines of a title are one heading."""
        blocks: list[Heading | Paragraph] = []
        above = None
        for passage in passages:
            if not self._is_heading(passage):
                blocks.append(Paragraph(passage.text()))
                above = None
                continue
            text = passage.text()
            if above and _is_centred_under(passage.lines[0], above):
                text = Text.join([blocks.pop().text, text], " ")
            blocks.append(Heading(text, min(self._sizes.index(passage.size) + 1, 6)))
            above = passage.lines[-1]
        return blocks

    def _is_heading(self, passage: Passage) -> bool:
        larger = passage.size > 1.06 * self._body
        return (
            (larger or (self._bold_stands_out and passage.bold))
            and not passage.is_sentence
            and sum(len(line.glyphs) for line in passage.lines) <= _LONGEST_HEADING
        )


def _body_size(passages: Sequence[Passage]) -> float:
    """The largest size that is common in sentences; small print may outweigh it."""
    counts: Counter[float] = Counter()
    for passage in [p for p in passages if p.is_sentence] or passages:
        counts[passage.size] += sum(len(line.glyphs) for line in passage.lines)
    if not any(passage.is_sentence for passage in passages):
        return max(counts, key=lambda size: counts[size], default=0)
    return max(size for size, count in counts.items() if count >= max(counts.values()) / 10)
