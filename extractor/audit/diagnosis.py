"""The likely slip behind a wrong figure, and what it would cost."""

from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal

from extractor.audit.blame import Culprit, Inquiry
from extractor.audit.equations import Equation, MissingInputError
from extractor.audit.expression import SEN, constant, round_to
from extractor.audit.figures import PRICE_PARTS, STAGES, Figure, Where
from extractor.audit.tariff.deductions import AFTER_SUBSIDY
from extractor.audit.tariff.inputs import Inputs
from extractor.audit.timing import shifted
from extractor.record.checks import Diagnosis, Loser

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
    slip = _slip(culprit, inputs, inquiry)
    if _is_harmless(culprit, inquiry):
        return Diagnosis(slip=slip, yen_per_kwh=Decimal(0))
    overcharge = _overcharge(culprit.figure, culprit.value, inputs, inquiry)
    if not overcharge:
        return Diagnosis(slip=slip)
    loser: Loser = "customer" if overcharge > 0 else "retailer"
    return Diagnosis(slip=slip, yen_per_kwh=abs(overcharge), loser=loser)


def _is_harmless(culprit: Culprit, inquiry: Inquiry) -> bool:
    """Whether the prices that need the figure were all worked out from its right value."""
    steps = _steps_to_a_price(culprit.figure, inquiry)
    return bool(steps) and all(
        not inquiry.fits[each] and each.holds_with(culprit.figure, culprit.value) for each in steps
    )


def _steps_to_a_price(figure: Figure, inquiry: Inquiry) -> list[Equation]:
    return [
        each
        for each in inquiry.involving[figure]
        if each.subject.kind in _ON_THE_WAY_TO_A_PRICE and each.subject.kind != figure.kind
    ]


def _slip(culprit: Culprit, inputs: Inputs, inquiry: Inquiry) -> str | None:
    figure, wrong, right = culprit.figure, culprit.figure.value, culprit.value
    if culprit.typo == "sign":
        return culprit.typo
    for slip, value in _wrong_sums(figure, right, inputs, inquiry):
        if wrong == value:
            return slip
    if any(wrong in _values_in(figure, by, inputs) for by in (-1, 1)):
        return "other_month"
    if figure.kind == "renewable_surcharge" and wrong in _values_in(figure, -12, inputs):
        return "last_year"
    if culprit.is_result and culprit.reading.expr.truncated().low == wrong:
        return "truncated"
    return culprit.typo


def _wrong_sums(
    figure: Figure, right: Decimal, inputs: Inputs, inquiry: Inquiry
) -> Iterator[tuple[str, Decimal]]:
    """Each way to leave a term out of the figure or put one in, and the value that it gives."""
    where = figure.where
    own = (each for each in inquiry.involving[figure] if each.subject is figure)
    parts = [part for each in own for reading in each.readings for part in reading.parts.items()]
    has_subsidy = figure.kind in AFTER_SUBSIDY and not where.block
    if has_subsidy:
        # A subsidy counts wherever it was taken off.
        parts.append(("subsidy", -_subsidy(where, 0, inputs)))
    for name, amount in parts:
        yield _LEFT_OUT[name], right - amount
        if name == "subsidy":
            yield "subsidy_twice", right + amount
    if has_subsidy:
        yield "last_subsidy", right + _subsidy(where, 0, inputs) - _subsidy(where, -1, inputs)
    if figure.kind in STAGES and (island := inputs.notice.find("island_component", where)):
        yield "island_added", right + island.value


def _subsidy(where: Where, months_later: int, inputs: Inputs) -> Decimal:
    with suppress(MissingInputError):
        if where.month and (rate := inputs.subsidy(where, shifted(where.month, months_later))):
            return rate.low
    return Decimal(0)


def _values_in(figure: Figure, months_later: int, inputs: Inputs) -> list[Decimal]:
    """What the notice and the reference give for the same figure in another month."""
    if figure.where.month is None:
        return []
    where = figure.where.in_month(month := shifted(figure.where.month, months_later))
    found = (
        inputs.notice.find(figure.kind, where),
        inputs.reference.rate(figure.kind, month, where.voltage or "low"),
    )
    return [each.value for each in found if each]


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
    for each in _steps_to_a_price(figure, inquiry):
        expr = each.nearest().expr
        results = (expr.replacing(figure, constant(v)).middle for v in (wrong, right))
        effects.append(_effect(each.subject, next(results), next(results), inquiry))
    return max(filter(None, effects), key=abs, default=None)
