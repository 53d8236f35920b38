"""The subsidy and the renewable surcharge, which the government sets."""

from collections.abc import Iterator
from functools import partial

from extractor.audit.equations import Equation, Reading, equation, unchecked
from extractor.audit.expression import SEN, Expr, constant, known
from extractor.audit.figures import GOVERNMENT_RATES, TRADE_PRICES, Figure
from extractor.audit.rules.trying import attempt
from extractor.audit.tariff.inputs import WITH_TAX, Inputs
from extractor.audit.timing import EARLY_READING, shifted, window
from extractor.audit.wording import say

_RULES = {"subsidy": "subsidy", "renewable_surcharge": "surcharge"}


def against_reference(inputs: Inputs) -> Iterator[Equation]:
    for figure in inputs.notice.of_kind(*GOVERNMENT_RATES):
        if figure.where.month and not figure.where.block and figure.where.voltage != "extra_high":
            yield _against_reference(inputs, figure, figure.where.month)


def blocks(inputs: Inputs) -> Iterator[Equation]:
    """Unlike the fuel part, a block's subsidy and surcharge are its kWh times the rate."""
    for figure in inputs.notice.of_kind(*GOVERNMENT_RATES):
        if figure.where.block and figure.where.month:
            yield attempt("block-rate", figure, partial(_block, inputs, figure, figure.where.month))


def _against_reference(inputs: Inputs, figure: Figure, bill: str) -> Equation:
    fact, rule = figure.fact, _RULES[figure.kind]
    # A usage month is already filed under the next bill.
    shifts = {"usage": [0], "invoice": [0, -1], None: [0]}[fact.month_basis]
    if figure.where.reading == EARLY_READING:
        shifts = [0, -1, 1]
    expected = [_known(inputs, figure, shifted(bill, by)) for by in shifts]
    if not expected[0]:
        return unchecked(rule, figure, f"{figure.kind} {bill}")
    readings = [Reading(expr) for choices in expected for expr in choices]
    checked = equation(rule, figure, readings, "note")
    if checked.fit() is None and _may_mean_another_bill(inputs, figure, bill):
        checked.soften(say("rate_of_other_bill"))
    return checked


def _may_mean_another_bill(inputs: Inputs, figure: Figure, bill: str) -> bool:
    """Notices often give usage months without saying so, and speak of subsidies past or to come."""
    fact, where = figure.fact, figure.where
    if inputs.notice.has_profile:
        return False
    # A prefecture may add a subsidy of its own, as Okinawa did.
    is_local = where.area == "okinawa" or where.menu
    if fact.month is None or (figure.kind == "subsidy" and is_local):
        return True
    # A window printed for the month shows that the notice counts in bills.
    dated = inputs.notice.of_kind("average_fuel_price", *TRADE_PRICES)
    is_a_bill = any(f.month == bill and f.period == window(bill) for d in dated for f in d.facts)
    shifts = [] if is_a_bill and not (fact.through or fact.month_basis) else [1]
    if fact.through or fact.month_basis or fact.meter_reading or where.voltage == "high":
        shifts.append(-1)
    if not any(expr.low for expr in _known(inputs, figure, bill)):
        shifts += [-3, -2, -1, 2, 3]
    others = (expr for by in shifts for expr in _known(inputs, figure, shifted(bill, by)))
    return any(expr.low == figure.value for expr in others)


def _known(inputs: Inputs, figure: Figure, bill: str) -> list[Expr]:
    is_labelled = any(fact.voltage for fact in figure.facts) or inputs.notice.has_profile
    voltages = [figure.where.voltage or "low"] if is_labelled else ["low", "high"]
    entries = dict.fromkeys(inputs.reference.rate(figure.kind, bill, each) for each in voltages)
    rates = [known(figure.kind, entry, entry.value) for entry in entries if entry]
    if figure.where.tax:
        ways = ("ROUNDUP", "ROUND", "ROUNDDOWN")
        return [(rate / WITH_TAX).rounded(SEN, how) for rate in rates for how in ways]
    return rates


def _block(inputs: Inputs, figure: Figure, bill: str) -> list[Expr]:
    where = figure.where
    find = inputs.subsidy if figure.kind == "subsidy" else inputs.surcharge
    rate = find(where, bill)
    size = inputs.block_size(where)
    return [(rate or constant(0)) * size]
