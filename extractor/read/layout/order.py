"""Reading order: downwards, but the whole of a left column before the right."""

from collections.abc import Sequence

from extractor.read.layout.lines import Line
from extractor.read.layout.sheet import Grid

Item = Line | Grid
_CAPTION_LINES = 3


def reading_order(items: Sequence[Item]) -> list[Item]:
    """A table with something beside it starts two columns, each with its own caption."""
    ordered: list[Item] = []
    for band in _bands(items):
        gutter = _gutter(band, ordered[-1:])
        if gutter is None:
            ordered += band
            continue
        for _ in range(_CAPTION_LINES):
            if ordered and isinstance(ordered[-1], Line) and cut_at(ordered[-1], gutter):
                band.insert(0, ordered.pop())
        sides = [cut_at(item, gutter) or (item, None) for item in band]
        ordered += reading_order([left for left, _ in sides if left])
        ordered += reading_order([right for _, right in sides if right])
    for index in range(len(ordered) - 2):
        above, label, below = ordered[index : index + 3]
        if _is_centred_beside(label, above, below):
            ordered[index : index + 2] = label, above
    return ordered


def _is_centred_beside(label: Item, above: Item, below: Item) -> bool:
    """A label to the left of a cell of two lines stands lower than the first, but heads both."""
    if not (isinstance(label, Line) and isinstance(above, Line) and isinstance(below, Line)):
        return False
    steps = label.middle - above.middle, below.middle - label.middle
    is_between = all(0 < step < 1.2 * label.size for step in steps)
    return is_between and label.rect.right < min(above.rect.left, below.rect.left)


def _bands(items: Sequence[Item]) -> list[list[Item]]:
    bands: list[list[Item]] = []
    bottom = float("-inf")
    for item in sorted(items, key=lambda item: item.rect.top):
        if item.rect.top > bottom - 2:
            bands.append([])
        bands[-1].append(item)
        bottom = max(bottom, item.rect.bottom)
    return bands


def _gutter(band: Sequence[Item], above: Sequence[Item]) -> float | None:
    """A place beside a table that nothing crosses, if possible not even the line above."""
    if len(band) < 2:
        return None
    tables = [item.rect for item in band if isinstance(item, Grid)]
    left, right = min(item.rect.left for item in band), max(item.rect.right for item in band)
    # A caption may be wider than its table or start a little before it.
    places = [rect.right + 1 for rect in tables] + [rect.left - 6 for rect in tables]
    clear = [x for x in places if left < x < right and all(cut_at(item, x) for item in band)]
    return max(clear, key=lambda x: all(cut_at(item, x) for item in above), default=None)


def cut_at(item: Item, x: float) -> tuple[Item | None, Item | None] | None:
    """The parts to the left and right of `x`, or None if the item runs across it."""
    if item.rect.right <= x:
        return item, None
    if item.rect.left >= x:
        return None, item
    if isinstance(item, Grid):
        return None
    parts = item.split()
    left = [part for part in parts if part.rect.right <= x]
    right = [part for part in parts if part.rect.left >= x]
    return (Line.join(left), Line.join(right)) if len(left + right) == len(parts) else None
