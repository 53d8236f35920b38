"""A month's bill from the rates that one printed calculation lists."""

from collections.abc import Iterator

from extractor.audit.equations import MissingInputError
from extractor.audit.expression import YEN, Expr, constant, printed, total
from extractor.audit.figures import Figure
from extractor.audit.tariff.inputs import Inputs


def worked_bill(inputs: Inputs, bill: Figure, lines: list[Figure]) -> list[Expr]:
    """Tariffs cut the surcharge to the yen by itself. An unknown format may cut only the total."""
    if bill.kwh is None:
        raise MissingInputError("kwh")
    usage = _Usage(inputs, bill, bill.kwh, lines)
    fixed = [printed(line) for line in lines if line.kind in ("basic_charge", "minimum_charge")]
    if not fixed:
        raise MissingInputError("basic_charge")
    adjustment = usage.cost("unit_price") or usage.cost("unit_price_before_subsidy")
    adjustment = adjustment or usage.cost("fuel_component")
    surcharge = usage.cost("renewable_surcharge")
    if not (adjustment and surcharge):
        kind = "renewable_surcharge" if adjustment else "unit_price"
        raise MissingInputError(f"{kind} {bill.where.month}")
    others = (usage.cost(kind) for kind in ("island_component", "procurement_adjustment"))
    charges = total([fixed[0], *_tiers(lines, bill.kwh), adjustment, *filter(None, others)])
    for deduction in filter(None, map(usage.cost, ("subsidy", "discount"))):
        charges = charges - deduction
    surcharges = [surcharge.rounded(YEN, "ROUNDDOWN")]
    if not inputs.notice.has_profile:
        surcharges.append(surcharge)
    return [(charges + each).rounded(YEN, "ROUNDDOWN") for each in surcharges]


class _Usage:
    def __init__(self, inputs: Inputs, bill: Figure, kwh: int, lines: list[Figure]) -> None:
        self._inputs, self._where, self._kwh = inputs, bill.where, constant(kwh)
        self._lines = {(line.kind, line.where.block): line for line in reversed(lines)}

    def cost(self, kind: str) -> Expr | None:
        """A rate times the usage, with its block where the calculation has one."""
        rate, block = self._lines.get((kind, None)), self._lines.get((kind, "minimum"))
        if rate is None:
            return None
        if block is None:
            return printed(rate) * self._kwh
        return printed(block) + printed(rate) * (self._kwh - self._inputs.block_size(self._where))


def _tiers(lines: list[Figure], kwh: int) -> Iterator[Expr]:
    """The energy charge (電力量料金) of each tier. Together they must reach the usage."""
    rates = [line for line in lines if line.kind == "energy_rate"]
    spans = sorted(((*_span(rate, kwh), rate) for rate in rates), key=lambda span: span[:2])
    has_minimum = any(line.kind == "minimum_charge" for line in lines)
    reached = spans[0][0] if spans and has_minimum else 0
    for start, end, rate in spans:
        if start == reached < end:
            yield printed(rate) * constant(end - start)
            reached = end
    if reached < kwh:
        raise MissingInputError("energy_rate")


def _span(rate: Figure, kwh: int) -> tuple[int, int]:
    """120/300 is a tier's two ends. One figure alone is the end of the first tier."""
    start, _, end = (rate.fact.kwh or "").rpartition("/")
    if not all(text.isdecimal() for text in (start, end) if text):
        raise MissingInputError("kwh")
    return int(start or 0), min(int(end or kwh), kwh)
