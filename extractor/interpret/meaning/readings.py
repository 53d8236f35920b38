"""Turns a mention into readings: what it is, for whom and when."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import product
from typing import Any

from extractor.document import Text, Trait
from extractor.interpret.labelling.references import References
from extractor.interpret.meaning.calendar import Calendar
from extractor.interpret.meaning.naming import Name, name_figure
from extractor.interpret.meaning.timing import timings
from extractor.interpret.mentions import Mention
from extractor.interpret.menus import names_cohort
from extractor.interpret.refusal import Refusal
from extractor.interpret.vocabulary import ADJUSTMENTS, CHARGES
from extractor.record.facts import Kind, Unit

Qualifiers = dict[str, Any]

SCOPE = ("month", "area", "voltage", "block", "tax")

_PARTS = {"reduction": "subsidy", "surcharge": "renewable_surcharge"}
_MORNING, _EVENING = range(5, 10), range(15, 23)
_OF_THE_ADJUSTMENT = re.compile("^(?!.*(?:市場|調達)).*(?:燃料費等?調整単価|請求時)")
_SIZED_KINDS = ("energy_rate", "minimum_charge")


@dataclass(slots=True, eq=False)
class Reading:
    """A fact in the making. Its neighbours may yet change its kind, or refuse it."""

    mention: Mention
    subject: str
    kind: Kind
    value: Decimal
    unit: Unit | None
    qualifiers: Qualifiers = field(default_factory=dict)
    refusal: Refusal | None = None

    @property
    def position(self) -> tuple[int, int]:
        return self.mention.position or (0, 0)

    @property
    def is_sum(self) -> bool:
        return any(label.says_sum for label in self.mention.own_labels)

    @property
    def is_named_total(self) -> bool:
        """Whether its own label is 燃料費等調整単価."""
        return self.mention.said("subject", own=True)[:1] == ("total",)

    @property
    def has_own_month(self) -> bool:
        return any(label.whens or "shift" in label.says for label in self.mention.own_labels)

    def is_compatible(self, other: "Reading", *names: str) -> bool:
        """Whether no qualifier among `names` tells the two apart."""
        mine, theirs = self.qualifiers, other.qualifiers
        return all(
            mine.get(name) == theirs.get(name)
            or (name not in ("block", "tax") and not (name in mine and name in theirs))
            for name in names
        )


def group(readings: Iterable[Reading], key: Callable[[Reading], Hashable]) -> list[list[Reading]]:
    groups = defaultdict(list)
    for reading in readings:
        if not reading.refusal:
            groups[key(reading)].append(reading)
    return list(groups.values())


def read_mention(mention: Mention, calendar: Calendar, references: References) -> list[Reading]:
    """Several, where one figure is printed for several areas, voltages or months."""
    if mention.refusal:
        raise mention.refusal
    if any(mention.phrase.text.traits):
        _refuse_if_unsure(mention.printed)
    name = name_figure(mention)
    shared = _qualifiers(mention, name, references)
    unit: Unit | None = "JPY/contract" if name.is_block else name.shape.unit
    kind = (
        "unit_price_change"
        if name.is_change and name.shape.kind == "unit_price"
        else name.shape.kind
    )
    readings = []
    for timing, area, voltage in product(
        timings(mention, name.shape, calendar), _several(mention, "area"), _voltages(mention, name)
    ):
        said = shared | timing | {"area": area, "voltage": voltage}
        qualifiers = {k: v for k, v in said.items() if v and k not in name.shape.ignores}
        readings.append(Reading(mention, name.subject, kind, name.value, unit, qualifiers))
    return readings


def _refuse_if_unsure(text: Text) -> None:
    if text.has(Trait.DISPUTED):
        raise Refusal("the second reading of its table disagrees")
    if text.has(Trait.DOUBTFUL):
        raise Refusal("its digits, its sign or its column could not be made out for sure")


def _qualifiers(mention: Mention, name: Name, references: References) -> Qualifiers:
    kind = name.shape.kind
    qualifiers: Qualifiers = {
        "menu": _menu(mention),
        "meter_reading": _one(mention, "meter_reading"),
        "tax": "excluded" if _is_without_tax(mention, name) else None,
        "component": _one(mention, "component") if kind != "island_component" else None,
        "working": None if mention.working is None else f"w{mention.working}",
    }
    if name.is_block or kind == "minimum_charge":
        qualifiers["block"] = "minimum"
    if name.is_block or kind in _SIZED_KINDS:
        qualifiers["kwh"] = _one(mention, "kwh")
    if kind in ("basic_charge", "model_bill", "flat_rate_adjustment"):
        qualifiers["contract"] = _one(mention, "contract")
    if kind == "base_market_price":
        qualifiers["bound"] = _one(mention, "bound")
    if "market" in kind and name.shape.timing == "averaged":
        qualifiers["hours"] = _one(mention, "hours")
        if clock := mention.said("clock"):
            qualifiers["clock"] = "/".join(f"{int(hour):02}:00" for hour in clock)
            is_daytime = int(clock[0]) in _MORNING and int(clock[-1]) in _EVENING
            qualifiers["hours"] = "daytime" if is_daytime else qualifiers["hours"]
    if kind.startswith("model_bill"):
        qualifiers["kwh"] = references.example_usage(mention.block)
        qualifiers["stage"] = "before_subsidy" if mention.said("stage") == ("before",) else None
    if kind == "model_bill_part":
        qualifiers["part"] = _PARTS.get(name.subject, "fuel_adjustment")
        qualifiers["within"] = "model_bill_change" if name.is_change else "model_bill"
    # A sentence about a plan has left the island section that it happens to follow.
    has_moved_on = mention.said("menu", own=True) and not mention.said("component", own=True)
    if name.subject in (*ADJUSTMENTS, "market", "procurement") or (
        has_moved_on and not mention.position
    ):
        qualifiers["component"] = None
    return qualifiers


def _is_without_tax(mention: Mention, name: Name) -> bool:
    """What another section says of the notice's prices does not mark the market's."""
    if mention.said("tax") != ("excluded",):
        return False
    marked = next(index for index, label in enumerate(mention.labels) if "tax" in label.says)
    is_afar = any(label.origin == "heading" for label in mention.labels[:marked])
    mark = mention.labels[marked]
    is_afar |= not mark.is_own and bool(_OF_THE_ADJUSTMENT.search(mark.text))
    return not (is_afar and name.shape.kind.endswith("market_price"))


def _one(mention: Mention, name: str) -> str | None:
    values = mention.said(name)
    return values[0] if len(values) == 1 else None


def _menu(mention: Mention) -> str | None:
    """A nearer label may only say who is on the plan, or whether it has a cap."""
    named = [label for label in mention.labels if "menu" in label.says]
    is_explained = len(named) > 1 and named[0].origin == named[1].origin != "clause"
    if is_explained and names_cohort(named[0]) and not names_cohort(named[1]):
        return named[1].says["menu"][0]
    if is_explained and named[0].is_header and named[0].text.startswith("上限"):
        return f"{named[1].says['menu'][0]}({named[0].text})"
    return _one(mention, "menu")


def _several(mention: Mention, name: str) -> tuple[str | None, ...]:
    """A header that lists several speaks for each; a sentence that does settles nothing."""
    for label in mention.labels:
        if values := label.says.get(name):
            if label.origin == "lead-in" and _is_denied_by_heading(mention, name, values):
                return (None,)
            is_header = label.is_own or (name == "voltage" and label.origin != "lead-in")
            if len(values) == 1 or (is_header and len(values) < 3) or label.is_own:
                return values
            return (None,)
    return (None,)


def _is_denied_by_heading(mention: Mention, name: str, values: Sequence[str]) -> bool:
    said = mention.heading.says.get(name) if mention.heading else None
    return bool(said) and set(values).isdisjoint(said or ())


def _voltages(mention: Mention, name: Name) -> tuple[str | None, ...]:
    voltages = _several(mention, "voltage")
    if not mention.said("voltage", own=True) and (
        name.is_block or mention.said("usual_voltage", own=True)
    ):
        return ("low",)
    differs_by_voltage = name.subject in ("reduction", "base_unit", *CHARGES)
    if differs_by_voltage and len(voltages) > 1 and not mention.said("voltage", own=True):
        return (None,)  # It is not that of all that a title lists.
    if voltages == (None,) and mention.said("usual_voltage"):
        return ("low",)
    return voltages


def of_kind(readings: Iterable[Reading], *kinds: str) -> list[Reading]:
    return [reading for reading in readings if reading.kind in kinds]


def scope_of(price: Reading) -> tuple[Hashable, ...]:
    return tuple(map(price.qualifiers.get, (*SCOPE, "menu", "meter_reading")))


def among(readings: Iterable[Reading]) -> Callable[[Reading], bool]:
    """A test of whether any of them is for the same month and customers as a price."""
    scopes = {scope_of(reading): reading for reading in readings}.values()
    menus = {reading.qualifiers.get("menu") for reading in scopes}

    def is_among(price: Reading) -> bool:
        is_of_other_plan = None not in menus and price.qualifiers.get("menu") not in (*menus, None)
        return not is_of_other_plan and any(price.is_compatible(other, *SCOPE) for other in scopes)

    return is_among


def by_line(table: Iterable[Reading]) -> dict[tuple[int, int], list[Reading]]:
    """The readings in each row and each column, by its axis and its index."""
    lines: dict[tuple[int, int], list[Reading]] = {}
    for reading in table:
        for line in enumerate(reading.position):
            lines.setdefault(line, []).append(reading)
    return lines
