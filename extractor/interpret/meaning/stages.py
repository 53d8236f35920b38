"""燃料費調整単価 may be the price as billed, a part of it, or either before the subsidy."""

import re
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import pairwise

from extractor.interpret.meaning.readings import SCOPE, Reading, group
from extractor.interpret.mentions import Mention
from extractor.interpret.phrases import Phrase
from extractor.interpret.refusal import Refusal

_PARTS = ("island_component", "market_component")
_WHOLES = ("unit_price", "unit_price_before_subsidy")
_PLAIN_NAME = re.compile("燃料費調整(?!項)|燃調")
_BARE_FORMULA = re.compile(r"[÷/]1,?000[=≒]$")
_THEN = re.compile("[→⇒]|から")
_FROM_IT = re.compile("(?:上記|これ|ここ|この)の?(?:単価|金?額)?から")


def settle_stages(readings: Sequence[Reading]) -> None:
    _mark_totals_of_breakdowns(readings)
    before = {*_before_a_later_table(readings), *_before_by_formula(readings)}
    for section in group(readings, lambda reading: reading.mention.section):
        before.update(_before_in_section(section), _before_a_deduction(section))
    for block in group(readings, lambda reading: reading.mention.block):
        before.update(_before_the_subsidys_line(block))
    _settle_parts(readings)
    parts = _of_kind(readings, "fuel_component")
    # Unless a label says so, the subsidy is off the fuel part only where that is printed twice.
    values = {price.value for price in before}
    after = _among(part for part in parts if part.value not in values)
    named = {
        (part.value, _scope(part))
        for part in parts
        if part in before and (part.mention.said("stage", own=True) == ("before",) or after(part))
    }
    for part in (part for part in parts if (part.value, _scope(part)) in named):
        part.kind = "fuel_component_before_subsidy"
    for price in _of_kind(list(before), "unit_price"):
        price.kind = "unit_price_before_subsidy"
    _stage_changes(readings)


def refuse_parts_of_lost_totals(
    readings: Sequence[Reading], refusals: Mapping[Mention, Refusal], phrases: Iterable[Phrase]
) -> None:
    """Where a notice speaks of parts and a total, and figures are unread, a price may be a part."""
    named = {cue.values[0] for p in phrases for cue in p.parse.cues if cue.field == "subject"}
    lost = [mention for mention, refusal in refusals.items() if not refusal.harmless]
    speaks_of_parts = lost and "total" in named and named & {"island", "market"}
    read = [reading for reading in readings if not reading.refusal]
    # In a table, the total would follow the last part or the subsidy.
    ends = {
        r.mention.block: r.position for r in read if r.subject in ("island", "market", "reduction")
    }
    open_tables = {
        m.block for m in lost if m.position and m.position > ends.get(m.block, m.position)
    }
    totals = list(filter(_is_total, _of_kind(read, *_WHOLES)))
    values, menus = {t.value for t in totals}, {t.qualifiers.get("menu") for t in totals}
    for price in _of_kind(read, *_WHOLES, "procurement_adjustment"):
        is_plain = price.subject in ("adjustment", "market") and not _is_total(price)
        menu = price.qualifiers.get("menu")
        stands_apart = price.value in values or (totals and menu and not menus & {menu, None})
        block = price.mention.block
        is_beside_lost = _is_in_breakdown(price) and any(other.block == block for other in lost)
        is_in_doubt = speaks_of_parts or block in open_tables or is_beside_lost
        is_staged = price.mention.said("stage", own=True) and not is_beside_lost
        if is_plain and is_in_doubt and not (stands_apart or is_staged):
            price.refusal = Refusal("it may be a part of a total that could not be read")


def _of_kind(readings: Sequence[Reading], *kinds: str) -> list[Reading]:
    return [reading for reading in readings if reading.kind in kinds]


def _is_total(price: Reading) -> bool:
    return price.subject == "total" or price.is_sum


def _is_in_breakdown(reading: Reading) -> bool:
    return any("breakdown" in x.says.get("measure", ()) for x in reading.mention.own_labels)


def _mark_totals_of_breakdowns(readings: Sequence[Reading]) -> None:
    """Beside figures headed 内訳, the adjustment outside that header is their total."""
    prices = _of_kind(readings, "unit_price")
    inside = set(filter(_is_in_breakdown, readings))
    # Where the parts have names of their own, 燃料費調整単価 is the total throughout the notice.
    is_throughout = not any(
        _PLAIN_NAME.search(x.text) for r in inside for x in r.mention.own_labels
    )
    blocks = {part.mention.block for part in inside}
    for scope in group(prices, lambda price: is_throughout or price.mention.block):
        is_broken_down = any(price.mention.block in blocks for price in scope)
        for price in scope if is_broken_down and not any(map(_is_total, scope)) else ():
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
        is_repeat = price.value == final.value and price.mention.block != final.mention.block
        return bool(
            is_named and is_same_sum and not (is_apart or is_repeat)
        ) and price.is_compatible(final, *SCOPE, "menu", "meter_reading")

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
            or (price.mention.said("stage") == ("before",) and not _is_unsubsidised(price, prices))
            or any(ranks[final] > ranks[price] and is_beside(price, final) for final in finals)
        ):
            yield price


def _is_unsubsidised(price: Reading, prices: Sequence[Reading]) -> bool:
    """7月分(補助なし) is as billed, unless July is also printed with the subsidy."""
    staged = next(label for label in price.mention.labels if "stage" in label.says)
    is_of_month = staged.is_header and staged.whens and re.search("なし|無し", staged.text)
    twins = (p for p in prices if p is not price and p.is_compatible(price, *SCOPE))
    return bool(is_of_month) and not any(p.mention.said("stage") != ("before",) for p in twins)


def _before_the_subsidys_line(table: Sequence[Reading]) -> Iterator[Reading]:
    """In a row or a column of price, subsidy and price, the first is before the subsidy."""
    placed = [reading for reading in table if reading.mention.position]
    for axis in (0, 1) if _of_kind(placed, "subsidy") else ():
        for line in group(placed, lambda reading: (reading.position[axis], _scope(reading)[:4])):  # noqa: B023
            for price, subsidy, final in zip(line, line[1:], line[2:], strict=False):
                kinds = price.kind, subsidy.kind, final.kind
                is_plain = price.position != subsidy.position and not price.mention.said("stage")
                if kinds == ("unit_price", "subsidy", "unit_price") and is_plain:
                    yield price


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
    subsidies = _of_kind(readings, "subsidy")
    prices = _of_kind(readings, "unit_price") if subsidies else []
    after = {_scope(p): p.value for p in prices if p.mention.said("stage") == ("after",)}
    plain = [p for p in prices if not p.mention.said("stage") and _scope(p) in after]
    plain = [price for price in plain if not _is_in_breakdown(price)]
    for block in group(plain, lambda price: price.mention.block):
        subsidised = [price for price in block if any(_covers(s, price) for s in subsidies)]
        if 2 * sum(price.value != after[_scope(price)] for price in subsidised) > len(subsidised):
            yield from subsidised


def _before_by_formula(readings: Sequence[Reading]) -> Iterator[Reading]:
    """The fuel formula takes off no subsidy, so another price of a subsidised month is after it."""
    subsidies = _of_kind(readings, "subsidy")
    prices = _of_kind(readings, "unit_price") if subsidies else []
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


def _scope(price: Reading) -> tuple[Hashable, ...]:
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
        stage, subjects = (price.mention.said(name, own=True) for name in ("stage", "subject"))
        is_final = stage in (("after",), ("applied",)) or (bool(stage) and not subjects)
        follows_part = first_part.get(price.mention.block, price.position) < price.position
        return _is_total(price) or (is_final and follows_part)

    totals = set(filter(is_whole, prices))
    summed = {total.mention.block for total in totals}
    has_total, has_part = _among(totals), _among(parts)
    for price in prices:
        is_with_part = price.mention.block in first_part or has_part(price)
        is_summed = has_total(price) or _is_called_part(
            price, price.mention.block in first_part.keys() - summed
        )
        if price not in totals and is_with_part and is_summed:
            price.kind = "fuel_component"
    if not totals:
        # With no total to enter, a market-linked charge is billed beside the adjustment.
        for part in _of_kind(parts, "market_component"):
            if not _is_in_breakdown(part):
                part.kind = "procurement_adjustment"


def _is_called_part(price: Reading, is_beside_part: bool) -> bool:
    """The total may be unread, but its name stands over the price."""
    mention = price.mention
    is_under_total = any("total" in label.subjects for label in mention.labels if not label.is_own)
    is_part = _is_in_breakdown(price) or (is_beside_part and is_under_total)
    return is_part and not mention.said("stage", own=True)


def _among(readings: Iterable[Reading]) -> Callable[[Reading], bool]:
    """A test of whether any of them is for the same month and customers as a price."""
    scopes = {_scope(reading): reading for reading in readings}.values()
    menus = {reading.qualifiers.get("menu") for reading in scopes}

    def is_among(price: Reading) -> bool:
        is_of_other_plan = None not in menus and price.qualifiers.get("menu") not in (*menus, None)
        return not is_of_other_plan and any(price.is_compatible(other, *SCOPE) for other in scopes)

    return is_among


def _stage_changes(readings: Sequence[Reading]) -> None:
    has_bill_before = any("stage" in bill.qualifiers for bill in _of_kind(readings, "model_bill"))
    for change in _of_kind(readings, "unit_price_change", "model_bill_change"):
        is_between_bills = has_bill_before and change.mention.working is not None
        if is_between_bills or change.mention.said("stage") == ("before",):
            change.qualifiers["stage"] = "before_subsidy"
