"""Figures that follow the spot market: JEPX means, market parts and procurement adjustments."""

from collections.abc import Iterator
from datetime import date
from functools import partial
from itertools import product

from extractor.audit.equations import Equation, MissingInputError
from extractor.audit.expression import SEN, Expr, apply, constant, printed
from extractor.audit.figures import Figure, Where
from extractor.audit.reference.entries import Scheme
from extractor.audit.reference.jepx import ALL_DAY, slots_between
from extractor.audit.rules.chance import corroborated
from extractor.audit.rules.trying import attempt, by_any_scheme
from extractor.audit.tariff.inputs import WITH_TAX, Inputs, days_of
from extractor.audit.tariff.parts import market_averages, market_formula

# What tariffs call daytime (昼間), for a notice that does not say.
_DAYTIMES = ((8, 20), (8, 16), (6, 18), (8, 22))


def spot_means(inputs: Inputs) -> list[Equation]:
    equations = []
    for figure in inputs.notice.of_kind("market_price", "average_market_price"):
        fact = figure.fact
        if fact.clock or fact.hours or figure.kind == "market_price":
            # An average for the formula may be a blend, and a mean of no stated hours may be any.
            binds = bool(fact.clock or (fact.hours and figure.kind == "market_price"))
            ways = partial(_means, inputs, figure)
            equations.append(attempt("jepx-mean", figure, ways, binds))
        else:
            blends = partial(_blends, inputs, figure)
            equations.append(by_any_scheme("jepx-mean", inputs, figure, blends, own_binds=False))
    return corroborated(equations)


def market_parts(inputs: Inputs) -> list[Equation]:
    """A market part may have a dead band that the notice does not print, so zero is no mismatch."""
    return corroborated(
        [
            by_any_scheme(
                "market-part",
                inputs,
                figure,
                partial(_market_part, inputs, figure),
                own_binds=bool(figure.value),
            )
            for figure in inputs.notice.of_kind("market_component")
        ]
    )


def procurement_adjustments(inputs: Inputs) -> list[Equation]:
    return corroborated(
        [
            by_any_scheme(
                "procurement-adjustment",
                inputs,
                figure,
                partial(_procurement, inputs, figure),
                own_binds=inputs.notice.says("formula", figure.where, "procurement"),
            )
            for figure in inputs.notice.of_kind("procurement_adjustment")
        ]
    )


def _means(inputs: Inputs, figure: Figure) -> Iterator[Expr]:
    days = _days(figure)
    for slots in _slots(figure):
        mean = inputs.spot_mean(figure.where.area, days, slots)
        yield mean.rounded(figure.places)
        if figure.where.tax is None and not inputs.notice.has_profile:
            yield (mean * WITH_TAX).rounded(figure.places)


def _days(figure: Figure) -> tuple[date, date]:
    try:
        if figure.fact.days:
            first, last = map(date.fromisoformat, figure.fact.days.split("/"))
            return first, last
        if figure.period:
            return days_of(figure.period)
    except ValueError:
        pass
    raise MissingInputError("period")


def _slots(figure: Figure) -> list[range]:
    fact = figure.fact
    if fact.clock:
        try:
            times = (map(int, time.split(":")) for time in fact.clock.split("/"))
            first, last = (hour + minute / 60 for hour, minute in times)
        except ValueError:
            raise MissingInputError("hours") from None
        return [slots_between(first, last)]
    daytimes = [slots_between(*hours) for hours in _DAYTIMES]
    return {"all_day": [ALL_DAY], "daytime": daytimes, None: [ALL_DAY, *daytimes]}[fact.hours]


def _blends(inputs: Inputs, figure: Figure, scheme: Scheme | None) -> list[Expr]:
    if scheme is None and figure.where.is_low_voltage:
        return list(_means(inputs, figure))
    where = figure.where
    return [e for bill in figure.bills for e in market_averages(inputs, where, bill, scheme)]


def _market_part(inputs: Inputs, figure: Figure, scheme: Scheme | None) -> list[Expr]:
    where = figure.where
    return [e for bill in figure.bills for e in market_formula(inputs, where, bill, scheme)]


def _procurement(inputs: Inputs, figure: Figure, scheme: Scheme | None) -> list[Expr]:
    """How far the market's mean lies past its threshold, times a factor if there is one."""
    if scheme:
        return _market_part(inputs, figure, scheme)
    where = figure.where
    mean = _with_or_without_tax(inputs, ("average_market_price", "market_price"), where)
    upper = _with_or_without_tax(inputs, ("base_market_price",), where)
    lower = _with_or_without_tax(inputs, ("base_market_price",), where, bound="lower")
    if not (mean and upper):
        raise MissingInputError("base_market_price" if mean else "average_market_price")
    charge = apply("MAX", constant(0), mean - upper)
    amounts = (
        [charge + apply("MIN", constant(0), mean - lower)] if lower else [charge, mean - upper]
    )
    if factor := inputs.printed("market_factor", where):
        amounts = [amount * factor for amount in amounts]
    if where.tax is None:
        amounts += [amount * WITH_TAX for amount in amounts]
    return [amount.rounded(max(figure.places, SEN)) for amount in amounts]


def _with_or_without_tax(
    inputs: Inputs, kinds: tuple[str, ...], where: Where, bound: str | None = None
) -> Expr | None:
    for place, kind in product((where, where._replace(tax="excluded")), kinds):
        if figure := inputs.notice.find(kind, place, lambda each: each.fact.bound == bound):
            return printed(figure)
    return None
