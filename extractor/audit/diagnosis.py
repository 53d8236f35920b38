"""The likely slip behind a wrong figure, and what it would cost."""

from decimal import Decimal

from extractor.audit.blame import Culprit, Inquiry
from extractor.audit.equations import MissingInputError
from extractor.audit.expression import SEN, constant, round_to
from extractor.audit.figures import PRICE_PARTS, Figure
from extractor.audit.tariff.inputs import Inputs
from extractor.audit.timing import shifted
from extractor.record.checks import Diagnosis

_LEFT_OUT = {
    "subsidy": "before_subsidy",
    "discount": "discount_left_out",
    "island": "island_left_out",
    "market": "market_left_out",
}
_ON_THE_WAY_TO_A_PRICE = (*PRICE_PARTS, "average_fuel_price")
# How a rate's own error moves the bill.
_PER_KWH = dict.fromkeys((*PRICE_PARTS, "renewable_surcharge"), 1) | {"subsidy": -1, "discount": -1}


def diagnose(culprit: Culprit, inputs: Inputs, inquiry: Inquiry) -> Diagnosis:
    overcharge = _overcharge(culprit.figure, culprit.value, inputs, inquiry)
    return Diagnosis(
        slip=_slip(culprit, inputs, inquiry),
        yen_per_kwh=abs(overcharge) if overcharge else None,
        loser=None if not overcharge else "customer" if overcharge > 0 else "retailer",
    )


def _slip(culprit: Culprit, inputs: Inputs, inquiry: Inquiry) -> str | None:
    figure, wrong, right = culprit.figure, culprit.figure.value, culprit.value
    if wrong == -right:
        return "sign"
    for name, amount in _parts(figure, inputs, inquiry):
        if wrong == right - amount:
            return _LEFT_OUT[name]
        if wrong == right + amount and name == "subsidy":
            return "subsidy_twice"
    if wrong in _neighbours(figure, inputs):
        return "other_month"
    if culprit.is_result and culprit.reading.expr.truncated().low == wrong:
        return "truncated"
    return _slip_of_the_pen(wrong, right, max(figure.places, 0))


def _slip_of_the_pen(wrong: Decimal, right: Decimal, places: int) -> str | None:
    if any(wrong == right.scaleb(power) for power in (-3, -2, -1, 1, 2, 3)):
        return "decimal_point"
    texts = [f"{round_to(value, places):f}" for value in (wrong, right)]
    changed = [pair for pair in zip(*texts, strict=False) if pair[0] != pair[1]]
    if len(texts[0]) != len(texts[1]):
        return None
    if len(changed) == 2 and changed[0] == changed[1][::-1]:
        return "swapped_digits"
    return "one_digit" if len(changed) == 1 else None


def _parts(figure: Figure, inputs: Inputs, inquiry: Inquiry) -> list[tuple[str, Decimal]]:
    """The terms of the figure's own sums. A subsidy counts wherever it was taken off."""
    own = (each for each in inquiry.involving[figure] if each.subject is figure)
    parts = [part for each in own for reading in each.readings for part in reading.parts.items()]
    if figure.kind == "unit_price" and not figure.where.block:
        subsidies = inputs.notice.applying("subsidy", figure.where._replace(month=None))
        where = figure.where
        known = inputs.reference.subsidy(where.month or "", where.voltage or "low")
        rates = [subsidy.value for subsidy in subsidies] + ([known.value] if known else [])
        parts += [("subsidy", -rate) for rate in rates]
    return parts


def _neighbours(figure: Figure, inputs: Inputs) -> list[Decimal]:
    """The same figure's values for the month before and the month after."""
    if figure.where.month is None:
        return []
    values = []
    for month in (shifted(figure.where.month, by) for by in (-1, 1)):
        found = [
            inputs.notice.find(figure.kind, figure.where._replace(month=month)),
            inputs.reference.surcharge(month) if figure.kind == "renewable_surcharge" else None,
            inputs.reference.subsidy(month, figure.where.voltage or "low")
            if figure.kind == "subsidy"
            else None,
        ]
        values += [each.value for each in found if each]
    return values


def _overcharge(figure: Figure, right: Decimal, inputs: Inputs, inquiry: Inquiry) -> Decimal | None:
    """Yen per kWh too much, if the printed figure were billed. An input is followed to a price."""
    if figure.kind in _PER_KWH:
        difference = (figure.value - right) * _PER_KWH[figure.kind]
        if not figure.where.block:
            return difference
        try:
            return round_to(difference / inputs.block_size(figure.where).low, SEN + 2).normalize()
        except MissingInputError:
            return None
    return _effect(figure, figure.value, right, inquiry)


def _effect(figure: Figure, wrong: Decimal, right: Decimal, inquiry: Inquiry) -> Decimal | None:
    if figure.kind in PRICE_PARTS:
        return None if figure.where.block else wrong - right
    effects = []
    for each in inquiry.involving[figure]:
        if each.subject.kind in _ON_THE_WAY_TO_A_PRICE and each.subject.kind != figure.kind:
            expr = each.nearest().expr
            results = (expr.replacing(figure, constant(v)).middle for v in (wrong, right))
            effects.append(_effect(each.subject, next(results), next(results), inquiry))
    return max(filter(None, effects), key=abs, default=None)
