"""The steps of the fuel formula that come before a price, and its island twin."""

from collections.abc import Iterator
from functools import partial

from extractor.audit.equations import Equation, Reading, equation
from extractor.audit.expression import Expr, apply
from extractor.audit.figures import PARAMETERS, Figure
from extractor.audit.reference.entries import Scheme
from extractor.audit.rules.chance import corroborated
from extractor.audit.rules.trying import attempt, by_any_scheme
from extractor.audit.tariff.inputs import WITH_TAX, Inputs, scheme_parameter
from extractor.audit.tariff.parts import fuel_part, weighted_average
from extractor.audit.timing import length, window
from extractor.audit.wording import say


def parameters(inputs: Inputs) -> Iterator[Equation]:
    """Only a stated scheme can contradict a parameter, and only while the data was kept up."""
    for figure in inputs.notice.of_kind(*PARAMETERS):
        month = figure.where.month or inputs.notice.record.billing_month
        if not (month and figure.where.area):
            continue
        where = figure.where.in_month(month)
        stated = inputs.stated_schemes(where)
        binds = bool(stated) and month <= inputs.reference.last_month
        schemes = stated or inputs.reference.schemes_for(where.area, where.voltage or "low", month)
        readings = [
            Reading((value / WITH_TAX).rounded(3) if where.tax else value, scheme.id, binds)
            for scheme in schemes
            if (value := scheme_parameter(scheme, figure.kind, where))
        ]
        if readings:
            checked = equation("parameter", figure, readings, "note")
            checked.caveat = say("own_parameter")
            yield checked


def averages(inputs: Inputs) -> list[Equation]:
    figures = inputs.notice.of_kind("average_fuel_price")
    return corroborated(
        [
            by_any_scheme("average-fuel-price", inputs, figure, partial(_average, inputs, figure))
            for figure in figures
            if figure.where.month
        ]
    )


def gaps(inputs: Inputs) -> Iterator[Equation]:
    """A notice gives all its gaps with their signs, or none."""
    figures = inputs.notice.of_kind("fuel_price_gap")
    is_signed = any(gap.value < 0 or gap.fact.printed[:1] in ("+", "＋") for gap in figures)
    for figure in figures:
        yield attempt("fuel-price-gap", figure, partial(_gap, inputs, figure, is_signed))


def island_parts(inputs: Inputs) -> list[Equation]:
    figures = inputs.notice.of_kind("island_component")
    return corroborated(
        [by_any_scheme("island-part", inputs, f, partial(_island, inputs, f)) for f in figures]
    )


def _average(inputs: Inputs, figure: Figure, scheme: Scheme | None) -> list[Expr]:
    periods = [window(bill) for bill in figure.bills]
    if figure.period in periods:
        periods = [figure.period]
    elif figure.period and length(figure.period) == 3:
        periods.append(figure.period)
    return [weighted_average(inputs, figure.where, period, scheme) for period in periods]


def _gap(inputs: Inputs, figure: Figure, is_signed: bool) -> Iterator[Expr]:
    where = figure.where
    average, base = (inputs.required(k, where) for k in ("average_fuel_price", "base_fuel_price"))
    cap = inputs.printed("cap_fuel_price", where)
    for price in [average, apply("MIN", average, cap)] if cap else [average]:
        gap = price - base
        yield apply("ABS", gap) if gap.low < 0 and not is_signed else gap


def _island(inputs: Inputs, figure: Figure, scheme: Scheme | None) -> list[Expr]:
    where = figure.where._replace(component="island")
    return [
        reading.expr for bill in figure.bills for reading in fuel_part(inputs, where, bill, scheme)
    ]
