"""Settles what only a figure's neighbours can: 燃料費調整単価 may be the whole price or a part.

Labels alone decide. No reading is chosen because its arithmetic works.
"""

import re
from collections.abc import Hashable, Iterator, Sequence

from extractor.interpret.labels import Label
from extractor.interpret.readings import Reading, group
from extractor.interpret.refusal import Refusal

_SCOPE = ("month", "area", "voltage", "block", "tax")
_PARTS = ("island_component", "market_component")
_OTHER_CHARGES = ("renewable_surcharge", "procurement_adjustment", "energy_rate")
_FIRST_SUBSIDY = "2023-01"
_DATED_BY_ROW = ("unit_price_change", "model_bill_change", "model_bill_part", "fuel_price_gap")


def relate(readings: Sequence[Reading], has_subsidy_words: bool) -> None:
    for reading in readings:
        if reading.kind == "subsidy":
            _settle_payer(reading, has_subsidy_words)
    for block in group(readings, lambda reading: reading.mention.block):
        _date_changes(block)
        _refuse_foreign_sums(block)
    _refuse_unsigned_copies(readings)
    before = {
        reading
        for section in group(readings, lambda reading: reading.mention.section)
        for reading in _before_subsidy(section)
    }
    before.update(_before_a_later_table(readings))
    _settle_parts(readings)
    for reading in before:
        is_part = reading.kind == "fuel_component"
        reading.kind = "fuel_component_before_subsidy" if is_part else "unit_price_before_subsidy"
    _stage_changes(readings)


def _settle_payer(reading: Reading, has_subsidy_words: bool) -> None:
    payers = reading.mention.said("payer")
    if payers[-1:] == ("discount",):
        reading.kind = "discount"
    elif reading.qualifiers.get("month", _FIRST_SUBSIDY) < _FIRST_SUBSIDY or not (
        payers or has_subsidy_words
    ):
        reading.refusal = Refusal("a reduction, but nothing says who grants it", harmless=True)


def _date_changes(block: Sequence[Reading]) -> None:
    """A difference stands under the later of the months beside it."""
    latest: dict[tuple[int, int], Reading] = {}
    for reading in sorted(block, key=lambda reading: reading.qualifiers.get("month", "")):
        if reading.mention.position and _has_own_month(reading) and "month" in reading.qualifiers:
            latest.update((line, reading) for line in enumerate(reading.mention.position))
    for reading in block:
        position = reading.mention.position
        if reading.kind in _DATED_BY_ROW and position and not _has_own_month(reading):
            if beside := latest.get((0, position[0])) or latest.get((1, position[1])):
                for name in ("month", "through", "month_basis"):
                    reading.qualifiers.pop(name, None)
                    if name in beside.qualifiers:
                        reading.qualifiers[name] = beside.qualifiers[name]


def _has_own_month(reading: Reading) -> bool:
    own = (label for label in reading.mention.labels if label.is_own)
    return any(label.whens or "shift" in label.says for label in own)


def _says_sum(label: Label) -> bool:
    return "sum" in label.says.get("measure", ())


def _is_sum(reading: Reading) -> bool:
    return any(_says_sum(label) for label in reading.mention.labels if label.is_own)


def _is_total(reading: Reading) -> bool:
    return reading.subject == "total" or _is_sum(reading)


def _refuse_foreign_sums(block: Sequence[Reading]) -> None:
    """A 合計 is the adjustment only where it sums the adjustment's parts, and nothing else."""
    for reading in block:
        position = reading.mention.position
        if position and reading.kind.startswith("unit_price") and _is_sum(reading):
            is_column = any(_says_sum(x) for x in reading.mention.labels if x.origin == "column")
            line = 0 if is_column else 1
            terms = [
                other
                for other in block
                if other.mention.position
                and other.mention.position < position
                and other.mention.position[line] == position[line]
            ]
            is_of_rows = not is_column and not any(t.kind != reading.kind for t in terms)
            if is_of_rows or any(term.kind in _OTHER_CHARGES for term in terms):
                reading.refusal = Refusal("a sum that is not the adjustment", harmless=True)


def _refuse_unsigned_copies(readings: Sequence[Reading]) -> None:
    """A working may give only the size of a deduction that the notice prints with its ▲."""
    prices = [reading for reading in readings if reading.kind == "unit_price"]
    negative = {-reading.value for reading in prices if reading.value < 0}
    for reading in prices:
        if reading.value in negative and not (
            reading.mention.figure.sign or reading.mention.is_operand
        ):
            heading = next((x.text for x in reading.mention.labels if x.origin == "heading"), "")
            is_copy = any(
                p.value == -reading.value and p.is_compatible(reading, *_SCOPE) for p in prices
            )
            if is_copy and re.search("算定|算出|計算", heading):
                reading.refusal = Refusal("a working's copy of the price, without its sign", True)


def _before_subsidy(section: Sequence[Reading]) -> list[Reading]:
    """Prices so labelled, and plain ones that stand beside the price after the subsidy."""
    prices = [reading for reading in section if reading.kind == "unit_price"]
    has_subsidy = any(reading.kind == "subsidy" for reading in section)
    has_parts = any(reading.kind in _PARTS for reading in section)

    def rank(price: Reading) -> int:
        stage = price.mention.said("stage", own=True)
        if stage == ("after",) or (stage == ("applied",) and has_subsidy):
            return 2
        return int(_is_total(price) and has_subsidy and not has_parts)

    def is_beside(price: Reading, final: Reading) -> bool:
        is_same_line = _is_total(price) == _is_total(final) or not has_parts
        return is_same_line and price.is_compatible(final, *_SCOPE, "menu", "meter_reading")

    finals = [(rank(price), price) for price in prices if rank(price)]
    return [
        price
        for price in prices
        if price.mention.said("stage") == ("before",)
        or any(high > rank(price) and is_beside(price, final) for high, final in finals)
    ]


def _before_a_later_table(readings: Sequence[Reading]) -> Iterator[Reading]:
    """A table of plain prices that another, headed "after the subsidy", gives differently."""
    prices = [reading for reading in readings if reading.kind == "unit_price"]
    after = {_claim(p): p.value for p in prices if p.mention.said("stage") == ("after",)}
    subsidies = [reading for reading in readings if reading.kind == "subsidy"]
    plain = [p for p in prices if _claim(p) in after and not p.mention.said("stage")]
    for block in group(plain, lambda reading: reading.mention.block):
        subsidised = [price for price in block if any(_covers(s, price) for s in subsidies)]
        if 2 * sum(price.value != after[_claim(price)] for price in subsidised) > len(subsidised):
            yield from subsidised


def _claim(price: Reading) -> Hashable:
    return tuple(price.qualifiers.get(name) for name in (*_SCOPE, "menu"))


def _covers(subsidy: Reading, price: Reading) -> bool:
    first, month = subsidy.qualifiers.get("month", ""), price.qualifiers.get("month", "")
    is_in_force = first <= month <= subsidy.qualifiers.get("through", first)
    is_eligible = price.qualifiers.get("voltage") != "extra_high"
    return is_in_force and is_eligible and price.is_compatible(subsidy, "voltage")


def _settle_parts(readings: Sequence[Reading]) -> None:
    """Beside an island or market part and their total, the fuel adjustment is a part too."""
    live = [reading for reading in readings if not reading.refusal]
    parts = [reading for reading in live if reading.kind in _PARTS]
    if not parts:
        return
    prices = [reading for reading in live if reading.kind == "unit_price"]
    blocks_with_parts = {part.mention.block for part in parts}

    def is_whole(price: Reading) -> bool:
        is_final = price.mention.said("stage", own=True) in (("after",), ("applied",))
        is_last = is_final and any(
            part.mention.block == price.mention.block and _precedes(part, price) for part in parts
        )
        return _is_total(price) or is_last

    totals = list(filter(is_whole, prices))
    for price in prices:
        if not is_whole(price) and any(price.is_compatible(t, *_SCOPE) for t in totals):
            if price.mention.block in blocks_with_parts or any(
                price.is_compatible(part, *_SCOPE) for part in parts
            ):
                price.kind = "fuel_component"
    for part in parts:
        if part.kind == "market_component" and not totals:
            part.kind = "procurement_adjustment"


def _precedes(part: Reading, price: Reading) -> bool:
    return (part.mention.position or (0, 0)) < (price.mention.position or (0, 0))


def _stage_changes(readings: Sequence[Reading]) -> None:
    has_bill_before = any(r.kind == "model_bill" and "stage" in r.qualifiers for r in readings)
    for reading in readings:
        if (reading.kind == "unit_price_change" and reading.mention.said("stage") == ("before",)) or (reading.kind == "model_bill_change" and reading.mention.working and has_bill_before):
            reading.qualifiers["stage"] = "before_subsidy"
