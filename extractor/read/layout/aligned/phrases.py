"""A line of a table without rules to its phrases, each of which lies in one cell."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from extractor.read.layout.lines import Line
from extractor.read.wording import SIGNS, closes_brackets, is_figure, is_letter, is_list_mark

_UNIT = re.compile(r"\d{0,2}[円銭厘%％][\d銭厘]*(?:[/／]\w{1,3})?")
# A calculation, or an amount and then more of a sentence, however wide its spaces.
_RUNS_ON = re.compile(r"^[(（][^=＝]*×[^=＝]*\s[=＝]\s+\S+$|\d円、[一-鿿]|[…‥]{2}\s*\D?\d")


class Row:
    """A line and its phrases."""

    __slots__ = ("figures", "line", "phrases")

    def __init__(self, line: Line) -> None:
        self.line = line
        wholes = [line] if _RUNS_ON.search(line.text.chars) else _rejoin(line.split())
        self.phrases = [part for whole in wholes for part in _part_figures(whole)]
        self.figures = sum(is_figure(phrase.text.chars) for phrase in self.phrases)

    @property
    def is_lone(self) -> bool:
        return len(self.phrases) == 1


def _rejoin(parts: Sequence[Line]) -> list[Line]:
    if len(parts) == 1:
        return list(parts)
    groups = [[parts[0]]]
    for before, after in pairwise(parts):
        if _belong_together(before, after, groups[-1]):
            groups[-1].append(after)
        else:
            groups.append([after])
    return list(map(Line.join, groups))


def _belong_together(before: Line, after: Line, group: Sequence[Line]) -> bool:
    """A sign and its number, a number and its unit, a bullet and its text, or a spread label."""
    gap = (after.rect.left - before.rect.right) / before.size
    first, second = before.text.chars, after.text.chars
    if len(first) == 1 and first in SIGNS:
        return second[0].isdecimal() and (first in "▲△" or gap < 1.1)
    if gap >= 4:
        return False
    if gap < 1.5 and closes_brackets(first, second):
        return True
    if len(first) == len(second) == 1 and is_letter(first) and is_letter(second):
        earlier = (before.rect.left - group[-2].rect.right) / before.size if group[1:] else gap
        return abs(gap - earlier) < 0.2
    if _UNIT.fullmatch(second) and not second[0].isdecimal():
        return gap < 3 and first[-1].isdecimal()
    if first.endswith(("円", "銭")) and second.endswith(("銭", "厘")) and "円" not in second:
        return gap < 2 and first[-1] != second[-1]
    numbers_words = (
        len(first) < 3 and first.isdecimal() and len(group) == 1 and is_letter(second[0])
    )
    return gap < 3 and (is_list_mark(first) or numbers_words or first in ":：")


def _part_figures(phrase: Line) -> Iterator[Line]:
    """Figures that a single space parts, as in a table typed in a fixed-width font."""
    words = phrase.text.chars.split()
    if len(words) > 1 and all(is_figure(word) and "." in word for word in words[1:]):
        parts = phrase.words()
        if len(parts) == len(words) and (len(words) > 2 or is_figure(words[0])):
            yield from _rejoin(parts)
            return
    yield phrase
