"""Withdraws a price that the notice goes on to add a part to, or to take a subsidy off.

The arithmetic only casts doubt on the label: the figure is left unread, not given another kind.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import islice, product

from extractor.interpret.meaning.readings import SCOPE, Reading, group, of_kind
from extractor.interpret.mentions import Mention
from extractor.interpret.refusal import Refusal

_DEDUCTIONS = ("subsidy", "discount")
_FORMULA = re.compile(r"[÷/]1,?000[=≒][^=≒]*$")
_MOST_SUMS = 64


def withdraw_unfinished(readings: Sequence[Reading], refusals: Mapping[Mention, Refusal]) -> None:
    read = [reading for reading in readings if not reading.refusal]
    prices = of_kind(read, "unit_price")
    terms = [r for r in read if r.value and (r.kind in _DEDUCTIONS or _is_part(r))]
    lost = {_signed(m) for m, refusal in refusals.items() if not refusal.harmless}
    by_value = {same[0].value: same for same in group(prices, lambda price: price.value)}
    for price in prices if terms else ():
        if price.mention.said("stage", own=True) or price.is_sum:
            continue
        for used in _combinations([term for term in terms if _enters(term, price)]):
            result = price.value + sum(-t.value if t.kind in _DEDUCTIONS else t.value for t in used)
            is_priced = any(_is_same_price(other, price) for other in by_value.get(result, ()))
            if result != price.value and (is_priced or (result in lost and not _is_listed(price))):
                for doubted in (price, *of_kind(used, "procurement_adjustment")):
                    doubted.refusal = _unfinished()
                break
    _withdraw_steps([price for price in prices if price.mention.working is not None], refusals)


def _withdraw_steps(results: Sequence[Reading], refusals: Mapping[Mention, Refusal]) -> None:
    """Where one result of the fuel formula is only a step, so are those for other voltages."""
    carried = {_signed(mention) for mention in refusals if mention.is_operand}
    sections = {r.mention.section for r in results if r.refusal or r.value in carried}
    for price in (
        r for r in results if r.mention.section in sections and _FORMULA.search(r.mention.sentence)
    ):
        price.refusal = _unfinished()


def _unfinished() -> Refusal:
    return Refusal("the notice seems to add to it, or to take from it")


def _is_part(reading: Reading) -> bool:
    return reading.subject in ("island", "market") and reading.kind != "unit_price_change"


def _enters(term: Reading, price: Reading) -> bool:
    month, first = price.qualifiers.get("month"), term.qualifiers.get("month")
    is_in_force = not (month and first) or first <= month <= term.qualifiers.get("through", first)
    return is_in_force and term.is_compatible(price, *SCOPE[1:])


def _is_same_price(one: Reading, other: Reading) -> bool:
    """One plan may lack what another adds."""
    plans = [(r.qualifiers.get("menu"), r.qualifiers.get("meter_reading")) for r in (one, other)]
    return plans[0] == plans[1] and one.is_compatible(other, *SCOPE)


def _is_listed(price: Reading) -> bool:
    """In a table by month or area, some sum is bound to meet an unread figure."""
    return any(header.fields & {"when", "area"} for header in price.mention.headers)


def _combinations(terms: Sequence[Reading]) -> Iterator[list[Reading]]:
    """At most one term of each kind."""
    choices = [
        [None, *{t.value: t for t in kind}.values()] for kind in group(terms, lambda t: t.kind)
    ]
    return (list(filter(None, chosen)) for chosen in islice(product(*choices), 1, _MOST_SUMS))


def _signed(mention: Mention) -> Decimal | None:
    size = mention.figure.size
    return -size if size and mention.figure.sign == "-" else size
