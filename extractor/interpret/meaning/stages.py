"""燃料費調整単価 may be the price as billed, or the price before the subsidy."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import groupby, pairwise

from extractor.interpret.labels import Label
from extractor.interpret.meaning.parts import (
    PARTS,
    is_in_breakdown,
    is_total,
    mark_totals_of_breakdowns,
    settle_parts,
)
from extractor.interpret.meaning.readings import SCOPE, Reading, by_line, group, of_kind, scope_of

_BARE_FORMULA = re.compile(r"[÷/]1,?000[=≒]$")
_WITHOUT = re.compile(r"なし|無し|のな(?:い|かった)(?:\d|月|$)")
_THEN = re.compile("[→⇒]|から")
_FROM_IT = re.compile("(?:上記|これ|ここ|この)の?(?:単価|金?額)?から")


def settle_stages(readings: Sequence[Reading]) -> None:
    mark_totals_of_breakdowns(readings)
    before = {*_before_a_later_table(readings), *_before_by_formula(readings)}
    for section in group(readings, lambda reading: reading.mention.section):
        before.update(_before_in_section(section), _before_a_deduction(section))
        items = [
            r for r in section if not r.mention.position and "。" not in r.mention.phrase.chars
        ]
        before.update(_first_of_a_sum(items))
    for block in group(readings, lambda reading: reading.mention.block):
        before.update(_before_the_subsidys_line(block))
    settle_parts(readings)
    for part in _parts_before(of_kind(readings, "fuel_component"), before):
        part.kind = "fuel_component_before_subsidy"
    for price in of_kind(before, "unit_price"):
        price.kind = "unit_price_before_subsidy"
    _stage_changes(readings)


def _parts_before(parts: Sequence[Reading], before: Collection[Reading]) -> list[Reading]:
    """Unless a label says so, the subsidy is off the fuel part only where that is printed twice."""
    values = {price.value for price in before}
    after = {scope_of(part) for part in parts if part.value not in values}
    named = {
        (part.value, scope_of(part))
        for part in parts
        if part in before
        and not _is_staged_with_other_parts(part)
        and (part.mention.said("stage", own=True) == ("before",) or scope_of(part) in after)
    }
    return [part for part in parts if (part.value, scope_of(part)) in named]


def _is_staged_with_other_parts(part: Reading) -> bool:
    """Under 値引き前の内訳, the subsidy is off their sum."""
    return any({"stage", "measure"} <= x.fields and not x.subjects for x in part.mention.headers)


def _before_in_section(section: Sequence[Reading]) -> Iterator[Reading]:
    """Prices so labelled, and plain ones that stand beside the price after the subsidy."""
    prices = of_kind(section, "unit_price")
    has_subsidy, has_parts = bool(of_kind(section, "subsidy")), bool(of_kind(section, *PARTS))

    def finality(price: Reading) -> int:
        stage = price.mention.said("stage", own=True)
        if stage == ("after",) or (stage == ("applied",) and has_subsidy):
            return 2
        return int(has_subsidy and not has_parts and is_total(price))

    def is_beside(price: Reading, final: Reading) -> bool:
        is_same_sum = not has_parts or is_total(price) == is_total(final)
        is_named = price.mention.position or price.mention.said("subject", own=True)
        # A table that shows both stages has no need of one from the prose around it.
        is_apart = (
            price.mention.position is None and (final.mention.block, scope_of(final)) in staged
        )
        is_repeat = price.value == final.value and price.mention.block != final.mention.block
        return bool(
            is_named and is_same_sum and not (is_apart or is_repeat)
        ) and price.is_compatible(final, *SCOPE, "menu", "meter_reading")

    ranks = {price: finality(price) for price in prices}
    staged = {(p.mention.block, scope_of(p)) for p in prices if p.mention.position and not ranks[p]}
    finals = {(ranks[p], is_total(p), scope_of(p)): p for p in prices if ranks[p]}.values()
    # A working may take the subsidy off the result of the line above.
    carried = {
        p.value for p in prices if p.mention.is_operand and p.mention.said("stage") == ("before",)
    }
    for price in prices:
        is_carried = price.value in carried and price.mention.working is not None
        if (
            is_carried
            or (price.mention.said("stage") == ("before",) and not _is_unsubsidised(price, prices))
            or any(ranks[final] > ranks[price] and is_beside(price, final) for final in finals)
        ):
            yield price


def _is_unsubsidised(price: Reading, prices: Sequence[Reading]) -> bool:
    """7月分(補助なし), or extra-high voltage, is as billed, unless it is also printed otherwise."""
    staged = next(label for label in price.mention.labels if "stage" in label.says)
    is_of_month = (
        (staged.is_own or "ない月" in staged.text)
        and _is_dated_with(staged, price)
        and _WITHOUT.search(staged.text)
    )
    has_none = is_of_month or price.qualifiers.get("voltage") == "extra_high"
    twins = (p for p in prices if p is not price and p.is_compatible(price, *SCOPE))
    return bool(has_none) and not any(p.mention.said("stage") != ("before",) for p in twins)


def _is_dated_with(staged: Label, price: Reading) -> bool:
    return bool(staged.whens) or (staged.origin == "trailer" and price.has_own_month)


def _before_the_subsidys_line(table: Sequence[Reading]) -> Iterator[Reading]:
    if table[0].mention.position and of_kind(table, "subsidy"):
        for line in by_line(table).values():
            yield from _first_of_a_sum(line)


def _first_of_a_sum(figures: Sequence[Reading]) -> Iterator[Reading]:
    """In a row, a column or a list of price, subsidy and price, the first is before the subsidy."""
    for run in group(figures, lambda reading: tuple(map(reading.qualifiers.get, SCOPE))):
        terms = [next(alike) for _, alike in groupby(run, _step)]
        for price, subsidy, final in zip(terms, terms[1:], terms[2:], strict=False):
            are_prices = price.kind == final.kind == "unit_price" and not price.mention.said(
                "stage"
            )
            is_apart = price.mention.phrase is not subsidy.mention.phrase
            if (
                _step(subsidy) == "deduction"
                and are_prices
                and is_apart
                and _may_end_sum(price, final)
            ):
                yield price


def _may_end_sum(price: Reading, final: Reading) -> bool:
    """A list may give the price first, and then what it is made of."""
    is_other = final.value != price.value and not is_in_breakdown(final)
    return final.mention.said("stage") != ("before",) and bool(price.mention.position or is_other)


def _step(reading: Reading) -> object:
    return "deduction" if reading.kind in ("subsidy", "discount") else reading


def _before_a_deduction(section: Sequence[Reading]) -> Iterator[Reading]:
    """The result of a working, from which the next sentence takes the subsidy: 上記から…."""
    for price, subsidy in pairwise(section):
        is_result = price.kind == "unit_price" and price.mention.working is not None
        phrase = subsidy.mention.phrase
        goes_on = phrase is price.mention.phrase and _THEN.match(
            phrase.chars, price.mention.figure.end
        )
        if is_result and subsidy.kind == "subsidy" and (goes_on or _FROM_IT.match(phrase.chars)):
            yield price


def _before_a_later_table(readings: Sequence[Reading]) -> Iterator[Reading]:
    """A table of plain prices that another, headed "after the subsidy", gives differently."""
    subsidies = of_kind(readings, "subsidy")
    prices = of_kind(readings, "unit_price") if subsidies else []
    after = {scope_of(p): p.value for p in prices if p.mention.said("stage") == ("after",)}
    staged = {price.mention.block for price in prices if price.mention.said("stage")}
    plain = [p for p in prices if not p.mention.said("stage") and scope_of(p) in after]
    is_sum_of_after = of_kind(readings, *PARTS) and not any(
        is_total(p) and p.mention.said("stage") == ("after",) for p in prices
    )
    plain = [
        price
        for price in plain
        if not (
            is_in_breakdown(price)
            or (is_total(price) and (is_sum_of_after or price.mention.block in staged))
        )
    ]
    for block in group(plain, lambda price: price.mention.block):
        subsidised = [price for price in block if any(_covers(s, price) for s in subsidies)]
        if 2 * sum(price.value != after[scope_of(price)] for price in subsidised) > len(subsidised):
            yield from subsidised


def _before_by_formula(readings: Sequence[Reading]) -> Iterator[Reading]:
    """The fuel formula takes off no subsidy, so another price of a subsidised month is after it."""
    subsidies = of_kind(readings, "subsidy")
    prices = of_kind(readings, "unit_price") if subsidies else []
    for price in (price for price in prices if price.mention.working is not None):
        mention = price.mention
        is_bare = _BARE_FORMULA.search(mention.phrase.chars, 0, mention.figure.start)
        if is_bare and not mention.said("stage") and any(_covers(s, price) for s in subsidies):
            same = [
                p for p in prices if p.mention.working is None and p.is_compatible(price, *SCOPE)
            ]
            final = [other for other in same if other.mention.said("stage") != ("before",)]
            if final and all(other.value != price.value for other in final):
                yield price


def _covers(subsidy: Reading, price: Reading) -> bool:
    first, month = subsidy.qualifiers.get("month", ""), price.qualifiers.get("month", "")
    is_in_force = first <= month <= subsidy.qualifiers.get("through", first)
    is_eligible = price.qualifiers.get("voltage") != "extra_high"
    return is_in_force and is_eligible and price.is_compatible(subsidy, "voltage")


def _stage_changes(readings: Sequence[Reading]) -> None:
    has_bill_before = any("stage" in bill.qualifiers for bill in of_kind(readings, "model_bill"))
    for change in of_kind(readings, "unit_price_change", "model_bill_change"):
        is_between_bills = has_bill_before and change.mention.working is not None
        if is_between_bills or change.mention.said("stage") == ("before",):
            change.qualifiers["stage"] = "before_subsidy"
