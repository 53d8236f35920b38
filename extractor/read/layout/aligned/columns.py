"""The columns that phrases line up in, and the borders between them."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from extractor.read.layout.lines import Line
from extractor.read.wording import is_figure

_PADDING = 0.4  # Ems between a cell's border and text that is aligned against it.


class Column:
    def __init__(self, phrase: Line) -> None:
        self.phrases = [phrase]
        self.left, self.right = phrase.rect.left, phrase.rect.right

    def add(self, phrase: Line) -> None:
        self.phrases.append(phrase)
        left, _, right, _ = phrase.rect
        if left < self.left:
            self.left = left
        if right > self.right:
            self.right = right

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2

    @property
    def holds_figures(self) -> bool:
        return any(is_figure(phrase.text.chars) for phrase in self.phrases)

    def _raggedness(self) -> tuple[float, float]:
        lefts, _, rights, _ = zip(*(phrase.rect for phrase in self.phrases), strict=True)
        return max(lefts) - self.left, self.right - min(rights)

    @property
    def is_flush_left(self) -> bool:
        left, right = self._raggedness()
        return left < 1 < right

    @property
    def is_flush_right(self) -> bool:
        left, right = self._raggedness()
        return right < 1 < left


class Columns:
    """From left to right. They never overlap."""

    def __init__(self, phrases: Iterable[Line]) -> None:
        self.spans = [Column(phrase) for phrase in phrases]

    @property
    def right(self) -> float:
        return self.spans[-1].right

    @property
    def centre(self) -> float:
        return (self.spans[0].left + self.right) / 2

    def met_by(self, phrase: Line) -> list[int]:
        left, _, right, _ = phrase.rect
        return [i for i, span in enumerate(self.spans) if span.left < right and left < span.right]

    def add(self, phrases: Iterable[Line]) -> None:
        """A phrase that spans columns changes none of them."""
        for phrase in phrases:
            met = self.met_by(phrase)
            if len(met) == 1:
                self.spans[met[0]].add(phrase)
            elif not met:
                self.spans.append(Column(phrase))
                self.spans.sort(key=lambda span: span.left)

    def merge(self, index: int) -> None:
        """With the next."""
        for phrase in self.spans.pop(index + 1).phrases:
            self.spans[index].add(phrase)

    def edges(self, sides: Sequence[float], size: float) -> list[float]:
        """A drawn side in a gutter is the border; otherwise alignment suggests one."""
        inner = []
        for before, after in pairwise(self.spans):
            drawn = [x for x in sides if before.right - 1 < x < after.left + 1]
            padding = min(_PADDING * size, (after.left - before.right) / 2)
            if drawn:
                inner.append((drawn[0] + drawn[-1]) / 2)
            elif before.is_flush_right:
                inner.append(before.right + padding)
            elif after.is_flush_left:
                inner.append(after.left - padding)
            else:
                inner.append((before.right + after.left) / 2)
        first, last = self.spans[0], self.spans[-1]
        left = first.left - (_PADDING * size if first.is_flush_left else inner[0] - first.right)
        right = last.right + (_PADDING * size if last.is_flush_right else last.left - inner[-1])
        left = max((x for x in sides if x <= first.left), default=left)
        return [left, *inner, min((x for x in sides if x >= last.right), default=right)]
