"""Strokes to whole rules, and rules to the groups that touch each other."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from operator import itemgetter
from typing import NamedTuple

from extractor.read.layout.sheet import Rect, Rule

# Points. Lines this close are one: a double rule, dashes, or a corner that does not quite meet.
SNAP = 3.0
_SHORTEST = 5.0
_TALLEST_HEADER = 60.0
_AT, _START = itemgetter(0), itemgetter(1)


class Mesh(NamedTuple):
    horizontals: list[Rule]
    verticals: list[Rule]

    @property
    def rect(self) -> Rect:
        xs = [x for rule in self.horizontals for x in rule[1:]] + [r.at for r in self.verticals]
        ys = [y for rule in self.verticals for y in rule[1:]] + [r.at for r in self.horizontals]
        return Rect(min(xs), min(ys), max(xs), max(ys))

    def with_shaded_header(self, shades: Iterable[Rect]) -> "Mesh":
        """A header often has a fill and no rules. The outline of that fill stands in for them."""
        left, top, right, _ = self.rect
        fills = [
            shade
            for shade in shades
            if abs(shade.bottom - top) < SNAP < shade.height < _TALLEST_HEADER
            and left - SNAP < shade.left < shade.right < right + SNAP
        ]
        if sum(fill.width for fill in fills) < (right - left) / 2:
            return self
        return Mesh(
            self.horizontals + [Rule(fill.top, fill.left, fill.right) for fill in fills],
            self.verticals + [Rule(x, f.top, f.bottom) for f in fills for x in (f.left, f.right)],
        )


def join_rules(strokes: Iterable[Rule]) -> list[Rule]:
    """Sorted by `at`."""
    bands: list[list[Rule]] = []
    first = last = -math.inf
    for stroke in sorted(strokes, key=_AT):
        at = stroke.at
        if at - last > SNAP or at - first > 2 * SNAP:
            bands.append([])
            first = at
        bands[-1].append(stroke)
        last = at
    joined = (rule for band in bands for rule in _join_band(band))
    return sorted(rule for rule in joined if rule.end - rule.start >= _SHORTEST)


def _join_band(band: list[Rule]) -> Iterator[Rule]:
    band.sort(key=_START)
    at, start, end = band[0]
    longest = 0.0
    for own_at, own_start, own_end in band:
        if own_start > end + SNAP:
            yield Rule(at, start, end)
            start, longest = own_start, 0.0
        if own_end > end:
            end = own_end
        if own_end - own_start >= longest:
            at, longest = own_at, own_end - own_start
    yield Rule(at, start, end)


def find_meshes(horizontals: Sequence[Rule], verticals: Sequence[Rule]) -> list[Mesh]:
    """Groups of joined rules that cross or meet, the smallest first."""
    heights = [rule.at for rule in horizontals]
    group_of: dict[int, int] = {}
    groups: dict[int, tuple[set[int], list[Rule]]] = {}
    for key, vertical in enumerate(verticals):
        near = range(
            bisect_left(heights, vertical.start - SNAP), bisect_right(heights, vertical.end + SNAP)
        )
        met = {
            i
            for i in near
            if horizontals[i].start - SNAP <= vertical.at <= horizontals[i].end + SNAP
        }
        members = [vertical]
        for other in {group_of[index] for index in met if index in group_of}:
            crossed, joined = groups.pop(other)
            met |= crossed
            members += joined
        if met:
            groups[key] = met, members
            group_of.update(dict.fromkeys(met, key))
    meshes = [Mesh([horizontals[i] for i in sorted(met)], rules) for met, rules in groups.values()]
    return sorted(meshes, key=lambda mesh: mesh.rect.width * mesh.rect.height)
