"""Unit prices and their printed stages, each from the stage before it or from its formula."""

from collections.abc import Iterator

from extractor.audit.equations import Equation, equation
from extractor.audit.figures import STAGES, Figure
from extractor.audit.rules.chance import Witness, corroborated, strike_out_stray_fits, witnesses
from extractor.audit.tariff.inputs import Inputs
from extractor.audit.tariff.prices import Recomputation, Start
from extractor.audit.timing import shifted


def prices(inputs: Inputs) -> Iterator[Equation]:
    notice = inputs.notice
    earlier = {figure: _earlier_stage(inputs, figure) for figure in notice.of_kind(*STAGES)}
    formulas = {figure: _price(inputs, figure) for figure, stage in earlier.items() if not stage}
    # A scheme's second price may be printed at another stage, or only follow from a change.
    others = [*witnesses(formulas.values()), *_implied_prices(inputs)]
    strike_out_stray_fits(corroborated(list(formulas.values()), others))
    # The deductions that each figure holds, where its sums can be traced back to a formula.
    deducted: dict[Figure, set[str]] = {}
    for kind in STAGES:
        figures = notice.of_kind(kind)
        starts = {f: Start(stage, deducted.get(stage)) for f in figures if (stage := earlier[f])}
        sums = {figure: _price(inputs, figure, start) for figure, start in starts.items()}
        corroborated(list(sums.values()), others)
        for figure in figures:
            own = formulas.get(figure) or sums[figure]
            before = starts[figure].deducted if figure in starts else set()
            if before is not None and (fit := own.fit()):
                deducted[figure] = {*fit.parts, *before}
            yield own
        # Where a sum fails, the formula may show that the price is right and its stage wrong.
        direct = [_price(inputs, figure) for figure, own in sums.items() if not own.fit()]
        yield from (each for each in corroborated(direct, others) if each.fit())


def _implied_prices(inputs: Inputs) -> Iterator[Witness]:
    """A price and its printed change give last month's price, which a scheme can fit as well."""
    notice = inputs.notice
    for change in notice.of_kind("unit_price_change"):
        now = change.where
        if now.month and not now.area and (price := notice.find("unit_price", now)):
            before = now.in_month(shifted(now.month, -1))
            if not notice.find(price.kind, before):
                last = Recomputation(inputs, price.kind, before, price.fact.month_basis)
                yield price.value - change.value, last.readings


def _earlier_stage(inputs: Inputs, figure: Figure) -> Figure | None:
    for kind in reversed(STAGES[: STAGES.index(figure.kind)]):
        earlier = inputs.notice.find(kind, figure.where)
        # Extra-high voltage has no subsidy, so a price before one is another's unless it says so.
        is_others = kind.endswith("subsidy") and figure.where.voltage == "extra_high"
        if earlier and not (is_others and earlier.where.voltage is None):
            return None if _leads_elsewhere(inputs, earlier, figure) else earlier
    return None


def _leads_elsewhere(inputs: Inputs, earlier: Figure, figure: Figure) -> bool:
    """Whether it is of a plan that has a price of its own, which this one of no plan is not."""
    menu = earlier.where.menu
    own = inputs.notice.find(figure.kind, figure.where._replace(menu=menu)) if menu else None
    return not figure.where.menu and own is not None and own.value != figure.value


def _price(inputs: Inputs, figure: Figure, start: Start | None = None) -> Equation:
    found = Recomputation(inputs, figure.kind, figure.where, figure.fact.month_basis, start)
    missing = found.missing or _estimated_inputs(found) or ["scheme"]
    return equation(found.rule, figure, found.readings, missing=missing)


def _estimated_inputs(found: Recomputation) -> list[str]:
    """Where the scheme is stated, only the announced trade prices are needed to settle a price."""
    periods = (period for each in found.readings if each.is_stated for period in each.estimates)
    return [f"trade_prices {period}" for period in dict.fromkeys(periods)]
