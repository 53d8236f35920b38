"""Figures that the labels make one and the same, and that must therefore agree."""

from collections import Counter
from collections.abc import Iterator

from extractor.audit.equations import Equation, Reading
from extractor.audit.expression import printed
from extractor.audit.figures import GOVERNMENT_RATES, MODEL_BILLS, PRICE_PARTS, STAGES, Figure
from extractor.audit.notice import Notice
from extractor.audit.wording import say

RULE = "repeat"
# So many disagreements of one kind point to a label that was not read, rather than to slips.
_TOO_MANY = 4
_SAME_THROUGHOUT = (*GOVERNMENT_RATES, "discount", *STAGES)


def repeats(notice: Notice, others: list[Equation]) -> Iterator[Equation]:
    disputed = [(figure, lead) for figure in notice.figures if (lead := _lead(notice, figure))]
    counts = Counter(figure.kind for figure, _ in disputed)
    by_formula = {
        e.subject for e in others if disputed and e.subject.kind in PRICE_PARTS and e.fit()
    }
    for figure, lead in disputed:
        repeat = Equation(RULE, figure, [Reading(printed(lead))])
        if not notice.has_profile and (
            counts[figure.kind] >= _TOO_MANY
            or {figure, lead} <= by_formula
            or (figure.kind in MODEL_BILLS and not figure.kwh)
        ):
            repeat.on_failure, repeat.caveat = "note", say("perhaps_no_repeat")
        yield repeat
    yield from _restatements(notice)


def _lead(notice: Notice, figure: Figure) -> Figure | None:
    lead = notice.rivals(figure)[0]
    return None if lead is figure else lead


def _restatements(notice: Notice) -> Iterator[Equation]:
    """In prose or a worked bill, a figure has fewer labels than in the table that it repeats."""
    for figure in notice.of_kind(*_SAME_THROUGHOUT):
        if figure.kind in STAGES and not all(fact.working for fact in figure.facts):
            continue
        others = [
            other
            for other in notice.applying(figure.kind, figure.where._replace(menu=None))
            if other.identity != figure.identity
            and other.fact.month_basis == figure.fact.month_basis
            and _is_fuller(other, figure)
        ]
        if others:
            readings = [Reading(printed(other)) for other in others]
            is_sure = notice.has_profile or figure.where.voltage != "high"
            yield Equation(RULE, figure, readings, "mismatch" if is_sure else "note")


def _is_fuller(other: Figure, figure: Figure) -> bool:
    if figure.kind in STAGES:
        return not all(fact.working for fact in other.facts)
    return all(
        mine in (None, theirs) for mine, theirs in zip(figure.where, other.where, strict=True)
    )
