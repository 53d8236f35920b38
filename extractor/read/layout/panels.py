"""Parts a page that is set in two columns, has a side bar, or is printed two to a sheet."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import groupby, pairwise

from extractor.read.layout.lines import Line
from extractor.read.layout.order import Item, cut_at
from extractor.read.layout.sheet import Rect

_PROSE = re.compile(r"[ぁ-ん].{0,20}[ぁ-ん].{0,20}[ぁ-ん]")
_FEWEST_LINES = 3
_INDENT = 25  # Points.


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
        if is_parted and _has_sentence(right) and (_has_sentence(left) or _is_menu(left, right)):
            end = len(left) if band[-1] is ordered[-1] else _next_section(left, right)
            found += [
                (left[:end], page._replace(right=gutter)),
                (right, page._replace(left=gutter)),
            ]
            found += [(left[end:], page)] if left[end:] else []
        elif found and found[-1][1] == page:
            found[-1][0].extend(band)
        else:
            found.append((band, page))
    return found


def _gutter(lines: Sequence[Line], page: Rect) -> float | None:
    """Just before the place, well inside the page, where several lines of prose start."""
    margin = min((line.rect.left for line in lines), default=0)
    starts = Counter(
        round(part.rect.left)
        for line in lines
        if line.rect.right > page.left + 0.6 * page.width and len(line.glyphs) > 12
        for part in line.split()
        if 4 * part.size < part.rect.left - margin < 0.6 * page.width
        and _PROSE.search(part.text.chars)
    )
    if starts.total() < _FEWEST_LINES:
        return None
    usual = starts.most_common(1)[0][0]
    return min(start for start in starts if start > usual - _INDENT) - 2


def _next_section(left: Sequence[Item], right: Sequence[Item]) -> int:
    """Where a heading at the left, below the end of the right, leads back to the full width."""
    size = min(item.size for item in right if isinstance(item, Line))
    for index, item in enumerate(left[1:], 1):
        is_below = item.rect.top > right[-1].rect.bottom
        if is_below and isinstance(item, Line) and item.size > 1.06 * size:
            return index
    return len(left)


def _has_sentence(items: Sequence[Item]) -> bool:
    return any(isinstance(item, Line) and "。" in item.text.chars for item in items)


def _is_menu(left: Sequence[Item], right: Sequence[Item]) -> bool:
    """A web page's side bar. Unlike labels, its lines are not level with the text beside them."""
    lines = [item for item in left if isinstance(item, Line)]
    if len(lines) < max(len(left), _FEWEST_LINES) or left[0].rect.top < right[0].rect.top - _INDENT:
        return False
    baselines = {round(item.baseline) for item in right if isinstance(item, Line)}
    is_even = all(0 < b.baseline - a.baseline < 2.2 * a.size for a, b in pairwise(lines))
    return is_even and 2 * sum(round(line.baseline) in baselines for line in lines) < len(lines)
