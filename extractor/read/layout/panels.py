"""Parts a page that is set in two columns, or printed two to a sheet."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from extractor.read.layout.lines import Line
from extractor.read.layout.order import Item, cut_at
from extractor.read.layout.sheet import Rect

_PROSE = re.compile(r"[ぁ-ん].{0,20}[ぁ-ん].{0,20}[ぁ-ん]")
_FEWEST_LINES = 3


def panels(items: Sequence[Item], page: Rect) -> list[tuple[list[Item], Rect]]:
    """In reading order, each with its share of the page."""
    gutter = _gutter([item for item in items if isinstance(item, Line)], page)
    if gutter is None:
        return [(list(items), page)]
    found = []
    ordered = sorted(items, key=lambda item: item.rect.top)
    for is_parted, run in groupby(ordered, lambda item: cut_at(item, gutter) is not None):
        band = list(run)
        sides = [cut_at(item, gutter) or (None, None) for item in band]
        left, right = ([item for item in side if item] for side in zip(*sides, strict=True))
        if is_parted and _has_sentence(left) and _has_sentence(right):
            found += [(left, page._replace(right=gutter)), (right, page._replace(left=gutter))]
        elif found and found[-1][1] == page:
            found[-1][0].extend(band)
        else:
            found.append((band, page))
    return found


def _gutter(lines: Sequence[Line], page: Rect) -> float | None:
    """Just before the place, near the middle, where several lines of prose start."""
    middle, reach = (page.left + page.right) / 2, page.width / 8
    starts = Counter(
        round(part.rect.left)
        for line in lines
        if line.rect.right > middle and len(line.glyphs) > 12
        for part in line.split()
        if abs(part.rect.left - middle) < reach and _PROSE.search(part.text.chars)
    )
    return min(starts) - 6 if starts.total() >= _FEWEST_LINES else None


def _has_sentence(items: Sequence[Item]) -> bool:
    return any(isinstance(item, Line) and "。" in item.text.chars for item in items)
