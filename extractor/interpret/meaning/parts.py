"""Beside an island or a market part, 燃料費調整単価 may be their total, or one more part."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from extractor.interpret.meaning.readings import Reading, among, group, of_kind
from extractor.interpret.mentions import Mention
from extractor.interpret.phrases import Phrase
from extractor.interpret.refusal import Refusal

PARTS = ("island_component", "market_component")
_WHOLES = ("unit_price", "unit_price_before_subsidy")
_FUEL_SHARE = re.compile(
    "燃料(?:(?:価格)?部?分|価格(?:調整|に?連動(?:する部)?)分|価格による調整分?)[:はが(]?$"
)
_PLAIN_NAME = re.compile("燃料費調整(?!項)|燃調")


def is_total(price: Reading) -> bool:
    return price.subject == "total" or price.is_sum


def is_in_breakdown(reading: Reading) -> bool:
    return any("breakdown" in x.says.get("measure", ()) for x in reading.mention.own_labels)


def mark_totals_of_breakdowns(readings: Sequence[Reading]) -> None:
    """Beside figures headed 内訳, the adjustment outside that header is their total."""
    prices = of_kind(readings, "unit_price")
    inside = set(filter(is_in_breakdown, readings))
    # Where the parts have names of their own, 燃料費調整単価 is the total throughout the notice.
    is_throughout = not any(
        _PLAIN_NAME.search(x.text) for r in inside for x in r.mention.own_labels
    )
    blocks = {part.mention.block for part in inside}
    for scope in group(prices, lambda price: is_throughout or price.mention.block):
        is_broken_down = any(price.mention.block in blocks for price in scope)
        for price in scope if is_broken_down and not any(map(is_total, scope)) else ():
            if price not in inside:
                price.subject = "total"


def settle_parts(readings: Sequence[Reading]) -> None:
    """Beside an island or market part and their total, the fuel adjustment is a part too."""
    parts = of_kind(readings, *PARTS)
    prices = of_kind(readings, "unit_price") if parts else []
    first_part = {part.mention.block: part.position for part in reversed(parts)}
    last_steps = {price.mention.block for price in prices if is_total(price)} - first_part.keys()

    def is_whole(price: Reading) -> bool:
        stage, subjects = (price.mention.said(name, own=True) for name in ("stage", "subject"))
        is_final = stage in (("after",), ("applied",)) or (bool(stage) and not subjects)
        follows_part = first_part.get(price.mention.block, price.position) < price.position
        # A table of the last steps alone begins with the sum of the parts.
        opens_steps = price.mention.block in last_steps and not set(subjects) - {"shorthand"}
        return is_total(price) or (is_final and follows_part) or (bool(stage) and opens_steps)

    totals = set(filter(is_whole, prices))
    summed = {total.mention.block for total in totals}
    sums = {total.value for total in totals} if any(part.value for part in parts) else set()
    alone = Counter(reading.mention.block for reading in (*prices, *parts))
    # Fuel, market and islands side by side are the three parts, whether or not their sum is read.
    of_three = set.intersection(*({p.mention.block for p in of_kind(parts, k)} for k in PARTS))
    has_total, has_part = among(totals), among(parts)
    for price in prices:
        is_named = price.mention.position or "adjustment" in price.mention.said("subject")
        is_with_part = price.mention.block in first_part or (is_named and has_part(price))
        is_summed = has_total(price) or _is_called_part(
            price, price.mention.block in first_part.keys() - summed
        )
        is_repeat = alone[price.mention.block] == 1 and price.value in sums
        is_third = price.mention.block in of_three and price.mention.said("stage") in (
            (),
            ("before",),
        )
        if price not in totals and is_with_part and (is_summed or is_third) and not is_repeat:
            price.kind = "fuel_component"
    if not totals:
        # With no total to enter, a market-linked charge is billed beside the adjustment.
        for part in of_kind(parts, "market_component"):
            is_under_total = any("total" in label.subjects for label in part.mention.labels)
            if not (is_in_breakdown(part) or is_under_total or part.mention.block in of_three):
                part.kind = "procurement_adjustment"
    for price in of_kind(readings, "unit_price"):
        is_share = any(_FUEL_SHARE.search(x.text) for x in price.mention.nearest_labels)
        if is_share and not is_total(price):
            price.kind = "fuel_component"


def _is_called_part(price: Reading, is_beside_part: bool) -> bool:
    """The total may be unread, but its name stands over the price."""
    mention = price.mention
    is_under_total = any("total" in label.subjects for label in mention.labels if not label.is_own)
    is_part = is_in_breakdown(price) or (is_beside_part and is_under_total)
    return is_part and not mention.said("stage", own=True)


def refuse_parts_of_lost_totals(
    readings: Sequence[Reading], refusals: Mapping[Mention, Refusal], phrases: Iterable[Phrase]
) -> None:
    """A price may be a part, or before the subsidy, where its total could be among the unread."""
    lost = [mention for mention, refusal in refusals.items() if not refusal.harmless]
    read = [reading for reading in readings if not reading.refusal]
    named = {cue.values[0] for p in phrases for cue in p.parse.cues if cue.field == "subject"}
    has_lost_part = lost and named & {"island", "market"}
    speaks_of_parts = has_lost_part and "total" in named
    blocks, unfinished = {mention.block for mention in lost}, _unfinished_tables(read, lost)
    totals = list(filter(is_total, of_kind(read, *_WHOLES)))
    values, menus = {t.value for t in totals}, {t.qualifiers.get("menu") for t in totals}
    for price in of_kind(read, *_WHOLES, "procurement_adjustment"):
        mention, menu = price.mention, price.qualifiers.get("menu")
        is_plain = price.subject in ("adjustment", "market") and not is_total(price)
        stands_apart = price.value in values or (totals and menu and not menus & {menu, None})
        is_share = has_lost_part and any(x.text.endswith("調整分") for x in mention.headers)
        may_be_part = speaks_of_parts or is_share or mention.block in unfinished
        is_in_doubt = (may_be_part and not mention.said("stage", own=True)) or (
            is_in_breakdown(price) and mention.block in blocks
        )
        if is_plain and is_in_doubt and not stands_apart:
            price.refusal = Refusal("it may be a part of a total that could not be read")


def _unfinished_tables(read: Sequence[Reading], lost: Sequence[Mention]) -> set[int]:
    """Those with an unread figure where the total would be: after the last part or subsidy."""
    terms = (r for r in read if r.subject in ("island", "market", "reduction"))
    ends = {term.mention.block: term.position for term in terms}
    return {m.block for m in lost if m.position and m.position > ends.get(m.block, m.position)}
