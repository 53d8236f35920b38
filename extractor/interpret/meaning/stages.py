"""燃料費調整単価 may be the price as billed, a part of it, or either before the subsidy."""

import re
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import pairwise

from extractor.interpret.meaning.readings import SCOPE, Reading, group

_PARTS = ("island_component", "market_component")
_FROM_IT = re.compile("(?:上記|これ|ここ|この)の?(?:単価|金?額)?から")


def settle_stages(readings: Sequence[Reading]) -> None:
    _mark_totals_of_breakdowns(readings)
    before = set(_before_a_later_table(readings))
    for section in group(readings, lambda reading: reading.mention.section):
        before.update(_before_in_section(section), _before_a_deduction(section))
    _settle_parts(readings)
    for price in before:
        is_part = price.kind == "fuel_component"
        price.kind = "fuel_component_before_subsidy" if is_part else "unit_price_before_subsidy"
    _stage_changes(readings)


def _of_kind(readings: Sequence[Reading], *kinds: str) -> list[Reading]:
    return [reading for reading in readings if reading.kind in kinds]


def _is_total(price: Reading) -> bool:
    return price.subject == "total" or price.is_sum


def _is_in_breakdown(reading: Reading) -> bool:
    return any("breakdown" in x.says.get("measure", ()) for x in reading.mention.own_labels)


def _mark_totals_of_breakdowns(readings: Sequence[Reading]) -> None:
    """Beside figures headed 内訳, the adjustment outside that header is their total."""
    for block in group(readings, lambda reading: reading.mention.block):
        inside = set(filter(_is_in_breakdown, block))
        prices = _of_kind(block, "unit_price")
        for price in prices if inside and not any(map(_is_total, prices)) else ():
            if price not in inside:
                price.subject = "total"


def _before_in_section(section: Sequence[Reading]) -> Iterator[Reading]:
    """Prices so labelled, and plain ones that stand beside the price after the subsidy."""
    prices = _of_kind(section, "unit_price")
    has_subsidy, has_parts = bool(_of_kind(section, "subsidy")), bool(_of_kind(section, *_PARTS))

    def finality(price: Reading) -> int:
        stage = price.mention.said("stage", own=True)
        if stage == ("after",) or (stage == ("applied",) and has_subsidy):
            return 2
        return int(has_subsidy and not has_parts and _is_total(price))

    def is_beside(price: Reading, final: Reading) -> bool:
        is_same_sum = not has_parts or _is_total(price) == _is_total(final)
        is_named = price.mention.position or price.mention.said("subject", own=True)
        # A table that shows both stages has no need of one from the prose around it.
        is_apart = price.mention.position is None and (final.mention.block, _scope(final)) in staged
        return bool(is_named and is_same_sum and not is_apart) and price.is_compatible(
            final, *SCOPE, "menu", "meter_reading"
        )

    ranks = {price: finality(price) for price in prices}
    staged = {(p.mention.block, _scope(p)) for p in prices if p.mention.position and not ranks[p]}
    finals = {(ranks[p], _is_total(p), _scope(p)): p for p in prices if ranks[p]}.values()
    # A working may take the subsidy off the result of the line above.
    carried = {
        p.value for p in prices if p.mention.is_operand and p.mention.said("stage") == ("before",)
    }
    for price in prices:
        is_carried = price.value in carried and price.mention.working is not None
        if (
            is_carried
            or price.mention.said("stage") == ("before",)
            or any(ranks[final] > ranks[price] and is_beside(price, final) for final in finals)
        ):
            yield price


def _before_a_deduction(section: Sequence[Reading]) -> Iterator[Reading]:
    """The result of a working, from which the next sentence takes the subsidy: 上記から…."""
    for price, subsidy in pairwise(section):
        is_result = price.kind == "unit_price" and price.mention.working is not None
        if is_result and subsidy.kind == "subsidy" and _FROM_IT.match(subsidy.mention.phrase.chars):
            yield price


def _before_a_later_table(readings: Sequence[Reading]) -> Iterator[Reading]:
    """A table of plain prices that another, headed "after the subsidy", gives differently."""
    subsidies = _of_kind(readings, "subsidy")
    prices = _of_kind(readings, "unit_price") if subsidies else []
    after = {_scope(p): p.value for p in prices if p.mention.said("stage") == ("after",)}
    plain = [p for p in prices if not p.mention.said("stage") and _scope(p) in after]
    for block in group(plain, lambda price: price.mention.block):
        subsidised = [price for price in block if any(_covers(s, price) for s in subsidies)]
        if 2 * sum(price.value != after[_scope(price)] for price in subsidised) > len(subsidised):
            yield from subsidised


def _scope(price: Reading) -> Hashable:
    return tuple(map(price.qualifiers.get, (*SCOPE, "menu", "meter_reading")))


def _covers(subsidy: Reading, price: Reading) -> bool:
    first, month = subsidy.qualifiers.get("month", ""), price.qualifiers.get("month", "")
    is_in_force = first <= month <= subsidy.qualifiers.get("through", first)
    is_eligible = price.qualifiers.get("voltage") != "extra_high"
    return is_in_force and is_eligible and price.is_compatible(subsidy, "voltage")


def _settle_parts(readings: Sequence[Reading]) -> None:
    """Beside an island or market part and their total, the fuel adjustment is a part too."""
    parts = _of_kind(readings, *_PARTS)
    prices = _of_kind(readings, "unit_price") if parts else []
    first_part = {part.mention.block: part.position for part in reversed(parts)}

    def is_whole(price: Reading) -> bool:
        is_final = price.mention.said("stage", own=True) in (("after",), ("applied",))
        follows_part = first_part.get(price.mention.block, price.position) < price.position
        return _is_total(price) or (is_final and follows_part)

    totals = set(filter(is_whole, prices))
    has_total, has_part = _among(totals), _among(parts)
    for price in prices:
        is_with_part = price.mention.block in first_part or has_part(price)
        if price not in totals and is_with_part and has_total(price):
            price.kind = "fuel_component"
    if not totals:
        # With no total to enter, a market-linked charge is billed beside the adjustment.
        for part in _of_kind(parts, "market_component"):
            if not _is_in_breakdown(part):
                part.kind = "procurement_adjustment"


def _among(readings: Iterable[Reading]) -> Callable[[Reading], bool]:
    """A test of whether any of them is for the same month and customers as a price."""
    scopes = {_scope(reading): reading for reading in readings}.values()
    return lambda price: any(price.is_compatible(other, *SCOPE) for other in scopes)


def _stage_changes(readings: Sequence[Reading]) -> None:
    has_bill_before = any("stage" in bill.qualifiers for bill in _of_kind(readings, "model_bill"))
    for change in _of_kind(readings, "unit_price_change", "model_bill_change"):
        is_between_bills = has_bill_before and change.mention.working is not None
        if is_between_bills or change.mention.said("stage") == ("before",):
            change.qualifiers["stage"] = "before_subsidy"
