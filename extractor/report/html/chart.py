"""Prices by month, a panel for each area and voltage, over the lines of the known schemes."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import ClassVar, NamedTuple, get_args

from extractor.audit.reference import Reference
from extractor.audit.standard import standard_prices
from extractor.months import months_between, shift
from extractor.record.checks import Price
from extractor.record.facts import Area, Voltage
from extractor.record.notice import Record

_FEWEST_MONTHS, _MOST_MONTHS = 6, 24
# A line is the middle of a range where the trade prices are only estimated.
_SLACK = Decimal("0.1")
# In the order of drawing, so that what matters lies on top.
_STANDINGS = ("no_line", "own_formula", "on_scheme", "off_scheme", "contradicted")

# A scheme's name and whether it is capped; its price by month.
_Lines = dict[tuple[str, bool], dict[str, Decimal]]


class Dot(NamedTuple):
    voltage: str
    area: str | None
    month: str | None
    value: Decimal
    proof: str
    has_scheme: bool


class Point(NamedTuple):
    x: float
    y: float
    standing: str
    month: str
    value: Decimal
    retailers: list[str]


class Panel(NamedTuple):
    area: str
    month_labels: list[tuple[float, str]]
    levels: list[tuple[float, Decimal]]
    lines: dict[tuple[str, bool], str]
    points: list[Point]

    @property
    def strays(self) -> list[str]:
        """The retailers with an unproven price on no line."""
        off = (point for point in self.points if point.standing == "off_scheme")
        return sorted({retailer for point in off for retailer in point.retailers})


@dataclass(frozen=True)
class Drawing:
    """In SVG units. `left_out` counts the prices with no area, no month, or an early one."""

    width: ClassVar[int] = 340
    height: ClassVar[int] = 170
    left: ClassVar[int] = 30
    top: ClassVar[int] = 8
    bottom: ClassVar[int] = 150

    panels: dict[str, list[Panel]]
    schemes: list[tuple[str, bool]]
    standings: list[str]
    left_out: int


def dots_of(record: Record) -> list[Dot]:
    """Notices for households seldom say that they are for low voltage."""
    return [
        Dot(p.voltage or "low", p.area, p.month, p.value, p.proof, p.scheme is not None)
        for p in record.prices or ()
        if _is_comparable(p)
    ]


def _is_comparable(price: Price) -> bool:
    return price.kind == "unit_price" and price.unit == "JPY/kWh" and not price.tax


class Chart:
    """Equal prices share a point, so the chart does not grow with the number of notices."""

    def __init__(self) -> None:
        self._retailers: dict[Dot, set[str]] = defaultdict(set)
        self._counts: Counter[Dot] = Counter()

    def add(self, dots: list[Dot], retailer: str) -> None:
        self._counts.update(dots)
        for dot in dots:
            self._retailers[dot].add(retailer)

    def draw(self, reference: Reference) -> Drawing:
        panels: dict[str, list[Panel]] = {}
        shown: list[Dot] = []
        for voltage in get_args(Voltage):
            placed = [dot for dot in self._counts if dot.area and dot.voltage == voltage]
            if not (months := {dot.month for dot in placed if dot.month}):
                continue
            axis = _Axis(months)
            for area in get_args(Area):
                if dots := [dot for dot in placed if dot.area == area and dot.month in axis.months]:
                    shown += dots
                    lines = _scheme_lines(reference, area, voltage, axis.months)
                    panels.setdefault(voltage, []).append(self._panel(area, dots, lines, axis))
        drawn = [panel for row in panels.values() for panel in row]
        standings = {point.standing for panel in drawn for point in panel.points}
        return Drawing(
            panels,
            sorted({scheme for panel in drawn for scheme in panel.lines}),
            [standing for standing in _STANDINGS if standing in standings],
            self._counts.total() - sum(self._counts[dot] for dot in shown),
        )

    def _panel(self, area: str, dots: list[Dot], lines: _Lines, axis: "_Axis") -> Panel:
        on_lines = (value for line in lines.values() for value in line.values())
        levels = _levels([*on_lines, *(dot.value for dot in dots)])

        def y(value: Decimal) -> float:
            share = float((value - levels[0]) / (levels[-1] - levels[0]))
            return round(Drawing.bottom - share * (Drawing.bottom - Drawing.top), 1)

        merged: dict[tuple[int, str, Decimal], set[str]] = defaultdict(set)
        for dot in dots:
            layer = _STANDINGS.index(_standing(dot, lines))
            merged[layer, dot.month or "", round(dot.value, 2)] |= self._retailers[dot]
        return Panel(
            area,
            axis.labels(),
            [(y(level), level) for level in levels],
            {scheme: axis.steps(line, y) for scheme, line in lines.items()},
            [
                Point(axis.x(month), y(value), _STANDINGS[layer], month, value, sorted(retailers))
                for (layer, month, value), retailers in sorted(merged.items())
            ],
        )


class _Axis:
    """The latest months that have prices, with enough before them to show a trend."""

    def __init__(self, priced: set[str]) -> None:
        last = max(priced)
        run = months_between(min(*priced, shift(last, 1 - _FEWEST_MONTHS)), last)
        # Over a longer run, the months without a price give way.
        self.months = run if len(run) <= _MOST_MONTHS else sorted(priced)[-_MOST_MONTHS:]
        self._slot = (Drawing.width - Drawing.left - 8) / len(self.months)

    def x(self, month: str, across: float = 0.5) -> float:
        return round(Drawing.left + (self.months.index(month) + across) * self._slot, 1)

    def labels(self) -> list[tuple[float, str]]:
        every = math.ceil(len(self.months) / _FEWEST_MONTHS)
        return [(self.x(month), month) for month in self.months[::-every]]

    def steps(self, line: dict[str, Decimal], y: Callable[[Decimal], float]) -> str:
        """A price holds for a whole month. The line breaks where a month is missing."""
        return "".join(
            f"{'L' if shift(month, -1) in line else 'M'}"
            f"{self.x(month, 0)},{y(value)}H{self.x(month, 1)}"
            for month, value in line.items()
        )


def _scheme_lines(reference: Reference, area: str, voltage: str, months: Iterable[str]) -> _Lines:
    lines: _Lines = defaultdict(dict)
    for month in months:
        drawn = set()
        for price in standard_prices(reference, area, voltage, month):
            name = next(iter(price.scheme.names), price.scheme.id)
            readings = [] if price.is_block or price.missing else price.readings
            for capped, reading in zip((False, True), readings, strict=False):
                if (value := round(reading.expr.middle, 2)) not in drawn:
                    drawn.add(value)
                    lines[name, capped][month] = value
    return lines


def _standing(dot: Dot, lines: _Lines) -> str:
    known = [line[dot.month] for line in lines.values() if dot.month and dot.month in line]
    if dot.proof == "contradicted":
        return "contradicted"
    slack = _SLACK if dot.has_scheme else 0
    if any(abs(dot.value - value) <= slack for value in known):
        return "on_scheme"
    if dot.proof != "unproven":
        return "own_formula"
    return "off_scheme" if known else "no_line"


def _levels(values: list[Decimal]) -> list[Decimal]:
    """At most six round figures that span the values."""
    low, high = min(values), max(values)
    rough = max(high - low, Decimal(2)) / 4
    step = next(s for m in (1, 2, 5, 10) if (s := m * Decimal(10) ** rough.adjusted()) >= rough)
    first = math.floor(low / step)
    return [step * n for n in range(first, max(math.ceil(high / step), first + 1) + 1)]
