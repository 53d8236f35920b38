"""Facts as the rules see them: one figure for each thing said, however often it is printed."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from extractor.audit.timing import (
    EARLY_READING,
    bill_of,
    bills_meant,
    is_early_reading,
    length,
    shifted,
    window,
)
from extractor.months import ordinal
from extractor.record.facts import Fact, Scope
from extractor.record.notice import Record

FUELS = ("crude", "lng", "coal")
TRADE_PRICES = tuple(f"{fuel}_price" for fuel in FUELS)
WEIGHTS = tuple(f"{fuel}_weight" for fuel in FUELS)
COEFFICIENTS = (*(f"{fuel}_coefficient" for fuel in FUELS), "market_coefficient")
PARAMETERS = (*WEIGHTS, "base_fuel_price", "cap_fuel_price", "base_unit_price")
BILLED_PRICES = ("unit_price", "procurement_adjustment")
# The forms of a price, each built from those before it.
STAGES = (
    "fuel_component_before_subsidy",
    "fuel_component",
    "unit_price_before_subsidy",
    "unit_price",
)
PRICE_PARTS = (*STAGES, "island_component", "market_component", "procurement_adjustment")
GOVERNMENT_RATES = ("subsidy", "renewable_surcharge")
TARIFF_RATES = ("basic_charge", "minimum_charge", "energy_rate", "flat_rate_adjustment")
MODEL_BILLS = ("model_bill", "model_bill_change", "model_bill_part")

# These hold until further notice; any other figure with no month is about the billing month.
_STANDING = {*PARAMETERS, *TARIFF_RATES, "base_market_price", "market_factor"}
_FUEL_AVERAGES = ("average_fuel_price", "fuel_price_gap")
_FILED_BY_BILL = {*GOVERNMENT_RATES, *_FUEL_AVERAGES}
_QUALIFIERS_THAT_MEAN_NOTHING = {
    **dict.fromkeys(
        (*WEIGHTS, *_FUEL_AVERAGES, "base_fuel_price", "cap_fuel_price"), ("block", "tax")
    ),
    "island_component": ("component",),
    "renewable_surcharge": ("area", "voltage", "menu"),
    "market_price": ("voltage", "menu", "block"),
}
# No notice sets a figure for longer, and a misread year must not make a million prices.
_LONGEST_RANGE = 120
_MENU_NOISE = re.compile(r"\s|の?ご契約$|\((?:(?:特別高圧|高圧|低圧)・?)+\)")


class Where(NamedTuple):
    """Whom and when a figure is about."""

    month: str | None = None
    area: str | None = None
    voltage: str | None = None
    menu: str | None = None
    reading: str | None = None
    block: str | None = None
    component: str | None = None
    tax: str | None = None

    def in_month(self, month: str | None) -> "Where":
        return self if month == self.month else Where(month, *self[1:])

    @property
    def per_kwh(self) -> "Where":
        return self._replace(block=None) if self.block else self

    @property
    def is_low_voltage(self) -> bool:
        return self.voltage in (None, "low")

    @property
    def with_voltage(self) -> "Where":
        """A price that names no voltage is a household's."""
        return self if self.voltage else self._replace(voltage="low")


@dataclass(slots=True, eq=False)
class Figure:
    """The facts that say the same of the same thing. A range of months is a figure per month.

    Figures with one `identity` and different values are rivals: they cannot both be right.
    """

    kind: str
    value: Decimal
    where: Where
    period: str | None
    identity: tuple[object, ...]
    facts: list[Fact]

    @property
    def fact(self) -> Fact:
        return self.facts[0]

    @property
    def bills(self) -> list[str]:
        """The billing months that its label may mean."""
        month = self.fact.month if self.kind in _FILED_BY_BILL and self.fact.month_basis else None
        month = month or self.where.month
        return bills_meant(month, self.fact.month_basis) if month else []

    @property
    def places(self) -> int:
        """The decimals that such a figure has: a price printed as 2.5 still runs to the sen."""
        if self.kind in (*_FUEL_AVERAGES, "base_fuel_price", "cap_fuel_price"):
            return -2
        shown = max(-int(fact.value.as_tuple().exponent) for fact in self.facts)
        return max(shown, 2 if self.kind in (*PRICE_PARTS, *GOVERNMENT_RATES, "discount") else 0)

    @property
    def table(self) -> tuple[object, ...]:
        """Shared by the figures that differ only in area, plan and block."""
        where = self.where
        return self.kind, where.month, where.voltage, where.tax

    @property
    def kwh(self) -> int | None:
        """The size of a block or of an example bill."""
        sizes = (fact.kwh for fact in self.facts if fact.kwh and fact.kwh.isdecimal())
        return int(next(sizes, 0)) or None


def gather_figures(record: Record) -> list[Figure]:
    defaults = _Defaults.of(record)
    figures: dict[tuple[object, ...], Figure] = {}
    for fact in _with_caps_named(record.facts):
        period = _period(fact, record.billing_month)
        detail = _detail(fact, period)
        for where in _places(fact, period, defaults):
            identity = (fact.kind, where, detail)
            if figure := figures.get((identity, fact.value)):
                figure.facts.append(fact)
            else:
                figure = Figure(fact.kind, fact.value, where, period, identity, [fact])
                figures[identity, fact.value] = figure
    return list(figures.values())


@lru_cache(maxsize=1024)
def menu_key(menu: str | None) -> str | None:
    """A menu's name, without the words around it that vary from table to table."""
    return _MENU_NOISE.sub("", unicodedata.normalize("NFKC", menu or "")) or None


def relevant(kind: str, where: Where) -> Where:
    """Without the qualifiers that cannot tell two figures of this kind apart."""
    names = _QUALIFIERS_THAT_MEAN_NOTHING.get(kind, ())
    if any(getattr(where, name) for name in names):
        return where._replace(**dict.fromkeys(names))
    return where


def months_of(scope: Scope) -> list[str]:
    if not scope.month:
        return []
    if not scope.through:
        return [scope.month]
    count = ordinal(scope.through) - ordinal(scope.month) + 1
    return [shifted(scope.month, by) for by in range(min(max(count, 1), _LONGEST_RANGE))]


class _Defaults(NamedTuple):
    """What a notice about one area, or one voltage, need not repeat beside each figure."""

    month: str | None
    area: str | None
    voltage: str | None
    subsidy_voltage: str

    @classmethod
    def of(cls, record: Record) -> "_Defaults":
        areas = {fact.area for fact in record.facts} - {None}
        voltages = {fact.voltage or "low" for fact in record.facts if fact.kind in PRICE_PARTS}
        return cls(
            record.billing_month,
            areas.pop() if len(areas) == 1 else None,
            "low" if voltages == {"low"} else None,
            "low" if "low" in voltages or not voltages else "high",
        )


def _with_caps_named(facts: list[Fact]) -> Iterator[Fact]:
    """An average "taken as" the cap is the cap, and no rival of the true average."""
    caps = {(fact.value, fact.component) for fact in facts if fact.kind == "cap_fuel_price"}
    for fact in facts:
        if fact.kind == "average_fuel_price" and (fact.value, fact.component) in caps:
            yield fact.model_copy(update={"kind": "cap_fuel_price"})
        else:
            yield fact


def _period(fact: Fact, billing_month: str | None) -> str | None:
    month = fact.month or billing_month
    if fact.kind in TRADE_PRICES and not fact.period and month:
        return window(shifted(month, int(fact.month_basis == "usage")))
    return fact.period


def _detail(fact: Fact, period: str | None) -> tuple[object, ...]:
    """What else tells two figures of one kind and place apart."""
    if (fact.kind in TARIFF_RATES and not fact.working) or fact.kind == "model_bill_part":
        # No qualifier tells seasons, times of day or a bill's items apart, so these never repeat.
        return (fact.id,)
    if fact.kind in (*TARIFF_RATES, *MODEL_BILLS):
        return (fact.kwh, fact.contract, fact.stage)
    if fact.kind in (*TRADE_PRICES, *COEFFICIENTS, "market_price", "average_market_price"):
        return (period, fact.hours, fact.clock, fact.days)
    return (fact.stage, fact.bound, None if fact.kind in _FILED_BY_BILL else fact.month_basis)


def _places(fact: Fact, period: str | None, defaults: _Defaults) -> list[Where]:
    if fact.kind in TRADE_PRICES:
        return [Where()]  # National: only the period tells them apart.
    is_subsidy = fact.kind == "subsidy"
    where = Where(
        None,
        fact.area or defaults.area,
        fact.voltage or (defaults.subsidy_voltage if is_subsidy else defaults.voltage),
        menu_key(fact.menu),
        EARLY_READING if is_early_reading(fact.meter_reading) else fact.meter_reading,
        None if is_subsidy and fact.unit == "JPY/kWh" else fact.block,
        fact.component,
        fact.tax,
    )
    others = relevant(fact.kind, where)[1:]
    return [Where(month, *others) for month in _months(fact, period, defaults.month)]


def _months(fact: Fact, period: str | None, billing_month: str | None) -> list[str | None]:
    if months := months_of(fact):
        if fact.kind.endswith("_change") or fact.within == "model_bill_change":
            del months[1:]  # A quarter's price changes as the quarter begins.
        by = int(fact.kind in _FILED_BY_BILL and fact.month_basis == "usage")
        return [shifted(month, by) for month in months]
    if fact.kind in _FUEL_AVERAGES and period and length(period) == 3:
        return [bill_of(period)]
    return [None if fact.kind in _STANDING or fact.kind in BILLED_PRICES else billing_month]
