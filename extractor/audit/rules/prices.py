"""Unit prices and their printed stages, each from the stage before it or from its formula."""

from collections import defaultdict
from collections.abc import Iterator

from extractor.audit.equations import Equation, equation
from extractor.audit.figures import STAGES, Figure
from extractor.audit.rules.trying import Witness, corroborated
from extractor.audit.tariff.inputs import Inputs
from extractor.audit.tariff.prices import Recomputation, Start
from extractor.audit.timing import shifted

_A_TABLE = 4


def prices(inputs: Inputs) -> Iterator[Equation]:
    deducted: dict[Figure, set[str]] = {}
    for kind in STAGES:
        starts = {f: _start(inputs, f, deducted) for f in inputs.notice.of_kind(kind)}
        own = [_price(inputs, *pair) for pair in starts.items()]
        equations = corroborated(own, _implied_prices(inputs, kind))
        _strike_out_lone_fits(equations)
        failed_sums = []
        for each in equations:
            start, fit = starts[each.subject], each.fit()
            if fit and (start is None or start.deducted is not None):
                deducted[each.subject] = {*fit.parts, *((start and start.deducted) or ())}
            elif start and not fit:
                failed_sums.append(each.subject)
        yield from equations
        # Where a sum fails, the formula may show that the price is right and its stage wrong.
        direct = corroborated([_price(inputs, figure, None) for figure in failed_sums])
        yield from (each for each in direct if each.fit())


def _implied_prices(inputs: Inputs, kind: str) -> Iterator[Witness]:
    """A price and its printed change give last month's price, which a scheme can fit as well."""
    notice = inputs.notice
    for change in notice.of_kind("unit_price_change") if kind == "unit_price" else ():
        now = change.where
        if now.month and not now.area and (price := notice.find(kind, now)):
            before = now._replace(month=shifted(now.month, -1))
            if not notice.find(kind, before):
                last = Recomputation(inputs, kind, before, price.fact.month_basis)
                yield price.value - change.value, last.readings


def _strike_out_lone_fits(equations: list[Equation]) -> None:
    """In a table that follows no known scheme, one price can fall within bounds by chance."""
    tables = defaultdict(list)
    for each in equations:
        if each.readings and each.subject.where.voltage in (None, "low"):
            tables[each.subject.table].append(each)
    for table in tables.values():
        fits = [(each, fit) for each in table if (fit := each.fit())]
        if len(table) >= _A_TABLE and len(fits) == 1:
            each, fit = fits[0]
            if not (fit.is_exact or fit.is_stated):
                each.readings = [r for r in each.readings if not r.admits(each.subject.value)]


def _start(inputs: Inputs, figure: Figure, deducted: dict[Figure, set[str]]) -> Start | None:
    for kind in reversed(STAGES[: STAGES.index(figure.kind)]):
        if earlier := inputs.notice.find(kind, figure.where):
            return Start(earlier, deducted.get(earlier))
    return None


def _price(inputs: Inputs, figure: Figure, start: Start | None) -> Equation:
    found = Recomputation(inputs, figure.kind, figure.where, figure.fact.month_basis, start)
    return equation(found.rule, figure, found.readings, missing=found.missing or ["scheme"])
