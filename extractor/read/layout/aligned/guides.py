"""What hints at a table's rows and columns: rules, and the edges of shading."""

from bisect import bisect
from collections.abc import Sequence

from extractor.read.layout.lines import Line
from extractor.read.layout.rules import join_rules
from extractor.read.layout.sheet import Rect, Rule


class Guides:
    def __init__(
        self,
        horizontals: Sequence[Rule],
        verticals: Sequence[Rule],
        shades: Sequence[Rect],
        tables: Sequence[Rect],
    ) -> None:
        self._tables, self._shades = tables, shades
        edges = [Rule(y, s.left, s.right) for s in shades for y in (s.top, s.bottom)]
        self._levels = join_rules([*horizontals, *edges])
        self._heights = [rule.at for rule in self._levels]
        self._sides = [*verticals]
        self._sides += [
            Rule(x, s.top, s.bottom) for s in shades if s.height > 1 for x in (s.left, s.right)
        ]

    def between(self, top: float, bottom: float, x: float) -> list[Rule]:
        """The rules and edges that a way down at `x` crosses."""
        level = self._levels[bisect(self._heights, top) : bisect(self._heights, bottom)]
        return [rule for rule in level if rule.start <= x <= rule.end]

    def is_shaded(self, line: Line) -> bool:
        """As a cell is: by a fill not much taller than a few lines."""
        fills = (shade for shade in self._shades if shade.height < 8 * line.size)
        return any(fill.holds(line.centre, line.middle) for fill in fills)

    def has_table_in(self, rect: Rect) -> bool:
        """Whether a ruled table lies there."""
        return any(table.meets(rect) for table in self._tables)

    def sides(self, top: float, bottom: float) -> list[float]:
        """Where vertical rules and the sides of shading run between two heights."""
        return sorted({at for at, start, end in self._sides if start < bottom and top < end})
