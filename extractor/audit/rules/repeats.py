"""Figures that the labels make one and the same, and that must therefore agree."""

from collections import Counter
from collections.abc import Iterator

from extractor.audit.equations import Equation, MissingInputError, Reading
from extractor.audit.expression import printed
from extractor.audit.figures import (
    GOVERNMENT_RATES,
    MODEL_BILLS,
    PARAMETERS,
    PRICE_PARTS,
    STAGES,
    TRADE_PRICES,
    Figure,
)
from extractor.audit.notice import Notice
from extractor.audit.tariff.inputs import Inputs
from extractor.audit.wording import say

RULE = "repeat"
_MOST_RIVALS = 4
_SAME_THROUGHOUT = (*GOVERNMENT_RATES, "discount", *STAGES)


def repeats(inputs: Inputs, others: list[Equation]) -> Iterator[Equation]:
    notice = inputs.notice
    disputed = [(f, lead) for f in notice.figures if (lead := notice.lead(f)) is not f]
    # Several disagreements of one kind point to a label that was not read, rather than to slips.
    counts = Counter(
        kind for kind, _ in {(f.kind, frozenset((f.value, g.value))) for f, g in disputed}
    )
    formulas = {each.subject: each for each in others[::-1] if each.subject.kind in PRICE_PARTS}
    for figure, lead in disputed:
        rivals = notice.rivals(figure)[:_MOST_RIVALS]
        repeat = Equation(RULE, figure, [Reading(printed(r)) for r in rivals if r is not figure])
        own = [formulas[each] for each in (figure, lead) if each in formulas]
        if _are_before_and_after_subsidy(inputs, own):
            for each in (repeat, *own):
                each.soften(say("perhaps_before_subsidy"))
        elif not notice.has_profile and (
            counts[figure.kind] > 1
            or (figure.kind in PARAMETERS and _is_revised(notice, figure.kind))
            or (own and all(each.fit() for each in own))
            or _may_differ_unsaid(notice, figure)
            or (figure.kind in MODEL_BILLS and not figure.kwh)
        ):
            repeat.soften(say("perhaps_no_repeat"))
        yield repeat
    yield from _restatements(notice)


def _may_differ_unsaid(notice: Notice, figure: Figure) -> bool:
    """Whether it names no voltage, area or month, in a notice whose prices are for several."""
    places = [price.where for price in notice.of_kind(*PRICE_PARTS)]
    return figure.kind not in TRADE_PRICES and any(
        not any(getattr(fact, name) for fact in figure.facts)
        and len({getattr(where, name) for where in places} - {None}) > 1
        for name in ("area", "voltage", *(["month"] if figure.kind == "subsidy" else []))
    )


def _is_revised(notice: Notice, kind: str) -> bool:
    """Whether the notice gives the parameter differently for different months."""
    dated = {(f.value, f.where.month) for f in notice.of_kind(kind) if f.where.month}
    return all(len(set(side)) > 1 for side in zip(*dated, strict=True)) and bool(dated)


def _are_before_and_after_subsidy(inputs: Inputs, formulas: list[Equation]) -> bool:
    """Both forms may go by one name, most of all where the printed formula has no subsidy."""
    if len(formulas) != 2 or (inputs.notice.has_profile and formulas[0].rule != "linear-formula"):
        return False
    one, other = (each.subject for each in formulas)
    try:
        subsidies = [inputs.subsidy(one.where, bill) for bill in one.bills]
        size = inputs.block_size(one.where).low if one.where.block else 1
    except MissingInputError:
        return False
    return any(rate and abs(one.value - other.value) == rate.low * size for rate in subsidies)


def _restatements(notice: Notice) -> Iterator[Equation]:
    """In prose or a worked bill, a figure has fewer labels than in the table that it repeats."""
    for figure in notice.of_kind(*_SAME_THROUGHOUT):
        if figure.kind in STAGES and not _is_only_in_workings(figure):
            continue
        others = [
            other
            for other in notice.applying(figure.kind, figure.where._replace(menu=None))
            if other.identity != figure.identity
            and other.fact.month_basis == figure.fact.month_basis
            and _is_fuller(other, figure)
        ]
        if others:
            is_sure = notice.has_profile or (
                figure.where.voltage != "high"
                and not (figure.where.menu and len(notice.price_menus) > 1)
            )
            readings = [Reading(printed(other)) for other in others]
            yield Equation(RULE, figure, readings, "mismatch" if is_sure else "note")


def _is_only_in_workings(figure: Figure) -> bool:
    return all(fact.working for fact in figure.facts)


def _is_fuller(other: Figure, figure: Figure) -> bool:
    if figure.kind in STAGES:
        return not _is_only_in_workings(other)
    pairs = zip(figure.where, other.where, strict=True)
    return all(mine in (None, theirs) for mine, theirs in pairs)
