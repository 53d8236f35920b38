"""A price's printed difference from the month before."""

from collections.abc import Iterator

from extractor.audit.equations import Equation, Reading, equation, unchecked
from extractor.audit.expression import printed
from extractor.audit.figures import STAGES, Figure
from extractor.audit.tariff.inputs import Inputs
from extractor.audit.tariff.prices import Recomputation
from extractor.audit.timing import shifted

_RULE = "price-change"
# A change is of the price as billed, or failing that of the fullest form that is printed.
_COMPARED = (*reversed(STAGES), "procurement_adjustment", "market_component")


def price_changes(inputs: Inputs) -> Iterator[Equation]:
    for figure in inputs.notice.of_kind("unit_price_change"):
        if figure.where.month:
            yield _change(inputs, figure, shifted(figure.where.month, -1))


def _change(inputs: Inputs, figure: Figure, month_before: str) -> Equation:
    notice, now = inputs.notice, figure.where
    before = now.in_month(month_before)
    kinds = [k for k in _COMPARED if not figure.fact.stage or k.endswith("before_subsidy")]
    pairs = [(this, notice.find(k, before)) for k in kinds if (this := notice.find(k, now))]
    readings = [Reading(printed(this) - printed(last)) for this, last in pairs if last]
    is_of_fullest = (
        notice.has_profile
        or (pairs and pairs[0][1])
        or any(r.admits(figure.value) for r in readings)
    )
    if (is_of_fullest and any(this.kind in STAGES and last for this, last in pairs)) or (
        readings and not any(map(notice.prints, STAGES))
    ):
        # The changes of a price's parts are printed under the same words as its own.
        return equation(_RULE, figure, readings[:1] if notice.has_profile else readings)
    if not pairs or pairs[0][0].kind not in STAGES:
        return unchecked(_RULE, figure, f"unit_price {month_before if pairs else now.month}")
    this = pairs[0][0]
    last = Recomputation(inputs, this.kind, before, this.fact.month_basis)
    binds = this.kind == "unit_price"
    readings = [
        Reading(printed(this) - reading.expr, reading.scheme, binds and reading.is_stated)
        for reading in last.readings
        if not reading.needs_second
    ]
    return equation(_RULE, figure, readings, missing=[f"unit_price {month_before}"])
