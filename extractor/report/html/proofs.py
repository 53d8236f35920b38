"""How each price was proven, or what it waits for."""

from collections.abc import Iterator
from typing import NamedTuple

from extractor.audit.figures import PRICE_PARTS
from extractor.record.checks import Check, Price
from extractor.record.notice import Record
from extractor.report import describe
from extractor.report.language import Words

# These agree with a figure, and prove nothing.
_COMPARISONS = frozenset({"repeat", "earlier-notice", "averaging-window"})
_STAGES = frozenset({*PRICE_PARTS, "average_fuel_price"})


class ExplainedPrice(NamedTuple):
    price: Price
    steps: list[str]


def explained_prices(record: Record, words: Words) -> list[ExplainedPrice]:
    """The latest month first, and within a month as the notice prints them."""
    stages = {fact.id for fact in record.facts if fact.kind in _STAGES}
    formulas: dict[str, Check] = {}
    for check in record.checks or ():
        is_formula = check.verdict in ("match", "consistent") and check.rule not in _COMPARISONS
        if (
            check.subject
            and check.subject in stages
            and (is_formula or check.verdict == "mismatch")
        ):
            formulas.setdefault(check.subject, check)
    prices = sorted(record.prices or (), key=lambda price: price.month or "", reverse=True)
    return [ExplainedPrice(price, _steps(price, formulas, words)) for price in prices]


def _steps(price: Price, formulas: dict[str, Check], words: Words) -> list[str]:
    if price.proof == "unproven":
        return [describe.needs(price.missing, words)]
    if price.proof == "contradicted":
        own = (formulas[fact] for fact in price.facts if fact in formulas)
        wrong = next((check for check in own if check.verdict == "mismatch"), None)
        if wrong is None:
            return [words("rests_on_mismatch")]
        return [words("should_be", recomputed=describe.figure(wrong.recomputed))]
    chain = list(_chain(price.facts, formulas, set()))
    basis = "reference" if any(check.basis == "reference" for check in chain) else "notice"
    steps = (step for check in chain for step in describe.steps(check.working))
    return [*steps, describe.listed((words.name("basis", basis), price.scheme), words)]


def _chain(facts: list[str], formulas: dict[str, Check], seen: set[str]) -> Iterator[Check]:
    """A sum proves nothing by itself, so the formulas of its terms come before it."""
    for fact in facts:
        if fact in formulas and fact not in seen:
            seen.add(fact)
            yield from _chain(formulas[fact].inputs, formulas, seen)
            yield formulas[fact]
