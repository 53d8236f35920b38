"""The parts of a unit price: fuel, island and market, and the linear formula that has none."""

from datetime import date, timedelta

from extractor.audit.equations import MissingInputError, Reading
from extractor.audit.expression import (
    HUNDRED_YEN,
    SEN,
    Expr,
    apply,
    constant,
    known,
    printed,
    total,
)
from extractor.audit.figures import TRADE_PRICES, WEIGHTS, Figure, Where
from extractor.audit.reference.entries import MarketFormula, Scheme
from extractor.audit.reference.jepx import ALL_DAY, slots_between
from extractor.audit.tariff.inputs import Inputs, days_of, scheme_parameter
from extractor.audit.timing import EARLY_READING, shifted, window

_THOUSAND = constant(1000)


def weighted_average(inputs: Inputs, where: Where, period: str, scheme: Scheme | None) -> Expr:
    """平均燃料価格: Aα + Bβ + Cγ, to 100 yen. The island's is the price of crude oil alone."""
    # Every voltage, plan and block with the same weights shares it.
    printed_weights = [inputs.notice.find(kind, where) for kind in WEIGHTS]
    key = (period, scheme and scheme.id, where.component, *printed_weights)
    if key not in inputs.averages:
        inputs.averages[key] = _weighted_average(inputs, where, period, scheme)
    return inputs.averages[key]


def _weighted_average(inputs: Inputs, where: Where, period: str, scheme: Scheme | None) -> Expr:
    if where.component and not inputs.printed("crude_weight", where):
        return inputs.trade_price("crude_price", period).rounded(HUNDRED_YEN)
    weights = {
        price: inputs.parameter(kind, where, scheme)
        for price, kind in zip(TRADE_PRICES, WEIGHTS, strict=True)
        if not where.component or inputs.printed(kind, where)
    }
    terms = [
        inputs.trade_price(price, period) * weight
        for price, weight in weights.items()
        if weight.figure or weight.low
    ]
    return total(terms or [constant(0)]).rounded(HUNDRED_YEN)


def fuel_part(inputs: Inputs, where: Where, bill: str, scheme: Scheme | None) -> list[Reading]:
    """(average − base) × unit ÷ 1,000, with and without a cap. Also the island part's formula."""
    base = inputs.parameter("base_fuel_price", where, scheme)
    unit = inputs.parameter("base_unit_price", where, scheme)
    average = inputs.printed("average_fuel_price", where.in_month(bill))
    average = average or weighted_average(inputs, where, window(bill), scheme)
    return [
        Reading(((price - base) * unit / _THOUSAND).rounded(SEN, how), remarks=remarks)
        for price, remarks in _caps(inputs, where, average, scheme)
        for how in _roundings(inputs, where)
    ]


def _caps(
    inputs: Inputs, where: Where, average: Expr, scheme: Scheme | None
) -> list[tuple[Expr, tuple[str, ...]]]:
    notice = inputs.notice
    cap = inputs.printed("cap_fuel_price", where)
    # Which months and plans a cap was lifted for is seldom said in a form that can be read.
    is_lifted = any(term.value == "lifted" for term in notice.terms("no_cap"))
    is_denied = not where.component and (is_lifted or notice.says("no_cap", where))
    # A cap beside several menus may be for the regulated one only.
    is_for_all = len(notice.price_menus) <= 1 and where.voltage == "low" and not is_denied
    is_others = cap is not None and cap.figure and cap.figure.where.menu not in (None, where.menu)
    is_certain = cap is not None and is_for_all and not is_others
    # A notice that denies a cap, and yet prints or applies one, speaks of two plans.
    if cap is None and scheme and (is_lifted or not is_denied or notice.says("cap_applied", where)):
        cap = scheme_parameter(scheme, "cap_fuel_price", where)
    if cap is None and "上限あり" in (where.menu or ""):
        raise MissingInputError("cap_fuel_price")
    if cap is None or average.high <= cap.low:
        return [(average, ())]
    capped = (apply("MIN", average, cap), ("capped",))
    return [capped] if is_certain else [(average, ()), capped]


def _roundings(inputs: Inputs, where: Where) -> list[str]:
    """A notice that says it truncates may still round. A stated scheme always does."""
    truncates = any(
        term.value == "truncate" and term.about in ("unit_price", "fuel_component")
        for term in inputs.notice.terms("rounding", where)
    )
    return ["ROUND", "ROUNDDOWN"] if truncates and not inputs.stated_schemes(where) else ["ROUND"]


def island_part(inputs: Inputs, where: Where, bill: str, scheme: Scheme | None) -> list[Expr]:
    """Each way to the island part (離島ユニバーサルサービス調整); none if the price has none."""
    if found := inputs.printed("island_component", where):
        return [found]
    any_plan = where._replace(menu=None)
    if not scheme and where.menu and inputs.notice.applying("island_component", any_plan):
        return []  # It is printed for other plans only.
    island = where._replace(component="island")
    is_announced = (
        inputs.notice.applying("base_fuel_price", island)
        or (where.block and inputs.printed("island_component", where.per_kwh))
        or (
            scheme is None
            and inputs.notice.says("island_included", where)
            and any(s.island for s in inputs.reference.schemes if s.area == where.area)
        )
    )
    if not (is_announced or (scheme and scheme.island)):
        return []
    return [reading.expr for reading in fuel_part(inputs, island, bill, scheme)]


def market_part(inputs: Inputs, where: Where, bill: str, scheme: Scheme | None) -> list[Expr]:
    """Each way to the market part (市場価格調整); none if the price has none."""
    if found := inputs.printed("market_component", where):
        return [found]
    if not ((scheme and scheme.market) or inputs.printed("market_factor", where)):
        return []
    return market_formula(inputs, where, bill, scheme)


def market_formula(inputs: Inputs, where: Where, bill: str, scheme: Scheme | None) -> list[Expr]:
    """(average market price − base) × factor."""
    average = inputs.printed("average_market_price", where)
    averages = [average] if average else market_averages(inputs, where, bill, scheme)
    base = inputs.parameter("base_market_price", where, scheme)
    factor = inputs.parameter("market_factor", where, scheme)
    return [((average - base) * factor).rounded(SEN) for average in averages]


def market_averages(inputs: Inputs, where: Where, bill: str, scheme: Scheme | None) -> list[Expr]:
    """平均市場価格, a blend of the all-day and the daytime mean, for each window that may apply."""
    if not (scheme and (market := scheme.market)):
        raise MissingInputError("average_market_price")
    if not inputs.reference.spot.slots:
        raise MissingInputError("jepx")
    early = market.early_reading_shift
    shifts = {None: sorted({0, early}), EARLY_READING: [early]}.get(where.reading, [0])
    share = known("all_day_share", scheme, market.all_day_share)
    averages = []
    for shift in shifts:
        days = _market_days(market, shifted(bill, shift))
        all_day, daytime = (
            inputs.spot_mean(scheme.area, days, slots).rounded(SEN)
            for slots in (ALL_DAY, slots_between(*market.daytime))
        )
        averages.append((all_day * share + daytime * (constant(1) - share)).rounded(SEN))
    return averages


def _market_days(market: MarketFormula, bill: str) -> tuple[date, date]:
    first, last = days_of("/".join(shifted(bill, by) for by in market.months))
    if market.first_day == 1:
        return first, last
    return first.replace(day=market.first_day), last.replace(day=market.first_day) - timedelta(1)


def linear_price(inputs: Inputs, where: Where, bill: str) -> Expr:
    """電源連動型: each price times its coefficient, less the offset, rounded once."""
    offset = inputs.printed("formula_offset", where)
    coefficients = inputs.coefficients(where) if offset else []
    multiplied = {(figure.kind, figure.period, figure.fact.hours) for figure in coefficients}
    # A coefficient that was not read would count as zero, and one of another table twice.
    if not offset or not len(coefficients) == len(multiplied) == inputs.linear_terms > 0:
        raise MissingInputError(f"coefficients {where.month}")
    terms = []
    for coefficient in coefficients:
        try:
            terms.append(_multiplicand(inputs, where, bill, coefficient) * printed(coefficient))
        except MissingInputError:
            if coefficient.value:
                raise
    return (total(terms or [constant(0)]) - offset).rounded(SEN)


def _multiplicand(inputs: Inputs, where: Where, bill: str, coefficient: Figure) -> Expr:
    kind = coefficient.kind.replace("coefficient", "price")
    if kind != "market_price":
        return inputs.trade_price(kind, coefficient.period or window(bill))
    hours = coefficient.fact.hours
    averaged = shifted(bill, -2)
    # A mean is labelled with the bill that it serves, or with the month that it averages.
    for place in (where, where.in_month(averaged)):
        figure = inputs.notice.find(kind, place, lambda price: price.fact.hours == hours)
        if figure and (place is where or figure.period in (None, f"{averaged}/{averaged}")):
            return printed(figure)
    if hours is None:
        raise MissingInputError(kind)
    days = days_of(coefficient.period or f"{averaged}/{averaged}")
    slots = ALL_DAY if hours == "all_day" else slots_between(8, 20)
    return inputs.spot_mean(where.area, days, slots).rounded(SEN)
