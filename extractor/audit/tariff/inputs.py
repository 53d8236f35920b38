"""The inputs of a formula. What the notice prints outranks the reference."""

from datetime import date, timedelta
from decimal import Decimal
from functools import cached_property

from extractor.audit.equations import MissingInputError
from extractor.audit.expression import SEN, Expr, constant, known, printed
from extractor.audit.figures import (
    COEFFICIENTS,
    GOVERNMENT_RATES,
    PARAMETERS,
    STAGES,
    TRADE_PRICES,
    Figure,
    Where,
)
from extractor.audit.notice import Notice
from extractor.audit.reference import Reference
from extractor.audit.reference.entries import Entry, Scheme
from extractor.audit.timing import shifted

WITH_TAX = constant("1.1")

# The reference's base unit prices include consumption tax at 10%.
_FIRST_BILL_AT_10_PERCENT = "2019-11"
_FIRST_BILL_AT_8_PERCENT = "2014-05"
_KINDS_WITH_BLOCKS = (*reversed(STAGES), "base_unit_price", "minimum_charge", *GOVERNMENT_RATES)


class Inputs:
    def __init__(self, notice: Notice, reference: Reference) -> None:
        self.notice, self.reference = notice, reference
        self.averages: dict[tuple[object, ...], Expr] = {}
        self._printed_parameters = [kind for kind in PARAMETERS if notice.prints(kind)]
        self._printed_trade_prices = {
            (figure.kind, figure.period): notice.lead(figure)
            for figure in notice.of_kind(*TRADE_PRICES)
        }

    @cached_property
    def linear_terms(self) -> int:
        """How many coefficients the notice's longest linear formula has."""
        offsets = self.notice.of_kind("formula_offset")
        return max(len(self.coefficients(offset.where)) for offset in offsets)

    def coefficients(self, where: Where) -> list[Figure]:
        figures = (figure for kind in COEFFICIENTS for figure in self.notice.applying(kind, where))
        return list(dict.fromkeys(self.notice.lead(figure) for figure in figures))

    def printed(self, kind: str, where: Where) -> Expr | None:
        figure = self.notice.find(kind, where)
        return printed(figure) if figure else None

    def required(self, kind: str, where: Where) -> Expr:
        if found := self.printed(kind, where):
            return found
        raise MissingInputError(kind)

    def parameter(self, kind: str, where: Where, scheme: Scheme | None) -> Expr:
        if found := self.printed(kind, where):
            return found
        if where.tax and kind == "base_unit_price":
            taxed = self.parameter(kind, where._replace(tax=None), scheme)
            return (taxed / WITH_TAX).rounded(3)
        if scheme and (found := scheme_parameter(scheme, kind, where)):
            return found
        raise MissingInputError(kind)

    def printed_trade_price(self, kind: str, period: str) -> Figure | None:
        return self._printed_trade_prices.get((kind, period))

    def trade_price(self, kind: str, period: str) -> Expr:
        if figure := self.printed_trade_price(kind, period):
            return printed(figure)
        if entry := self.reference.trade_prices(period):
            return known(kind, entry, *entry.bounds(kind))
        raise MissingInputError(f"trade_prices {period}")

    def spot_mean(self, area: str | None, days: tuple[date, date], slots: range) -> Expr:
        if area is None:
            raise MissingInputError("area")
        found = self.reference.spot.total(area, *days, slots)
        if found is None:
            raise MissingInputError("jepx")
        total, count = found
        return known("spot_price_total", Entry(source="JEPX spot results"), total) / constant(count)

    def subsidy(self, where: Where, bill: str) -> Expr | None:
        """Per kWh. None where there was none; MissingInputError where nobody says."""
        if where.voltage == "extra_high":
            return None
        where = where.per_kwh.in_month(bill).with_voltage
        if found := self.printed("subsidy", where):
            return found
        if where.tax:
            taxed = self.subsidy(where._replace(tax=None), bill)
            return (taxed / WITH_TAX).rounded(SEN, "ROUNDUP") if taxed else None
        entry = self.reference.subsidy(bill, where.voltage or "low")
        if entry is None:
            raise MissingInputError(f"subsidy {bill}")
        return known("subsidy", entry, entry.value) if entry.value else None

    def surcharge(self, where: Where, bill: str) -> Expr:
        where = where.per_kwh.in_month(bill)
        if found := self.printed("renewable_surcharge", where):
            return found
        if not where.tax and (entry := self.reference.surcharge(bill)):
            return known("renewable_surcharge", entry, entry.value)
        raise MissingInputError(f"renewable_surcharge {bill}")

    def block_size(self, where: Where, scheme: Scheme | None = None) -> Expr:
        """The kWh that a minimum charge covers."""
        for kind in _KINDS_WITH_BLOCKS:
            for figure in self.notice.applying(kind, where._replace(block="minimum")):
                if figure.kwh:
                    return constant(figure.kwh)
        for known_scheme in [scheme] if scheme else self.reference.schemes:
            if known_scheme.block_kwh and (scheme or known_scheme.area == where.area):
                return constant(known_scheme.block_kwh)
        raise MissingInputError("kwh")

    def stated_schemes(self, where: Where) -> list[Scheme]:
        """Those that the notice or its profile names, where the reference is sure of them."""
        names = {term.value for term in self.notice.terms("scheme", where)}
        if not (names and where.area and where.month):
            return []
        return [
            scheme
            for scheme in self.reference.schemes_for(
                where.area, where.voltage or "low", where.month
            )
            if names & {scheme.id, *scheme.names} and scheme.is_confirmed(where.month)
        ]

    def possible_schemes(self, where: Where) -> list[Scheme]:
        """The area's schemes, but for those whose parameters the notice contradicts."""
        schemes = self.reference.schemes_for(where.area, where.voltage or "low", where.month or "")
        return [scheme for scheme in schemes if self.agrees_with(scheme, where)]

    def is_guess(self, where: Where) -> bool:
        """With no area, nor a printed base price to single a scheme out, any may fit by chance."""
        return not (where.area or self.printed("base_fuel_price", where._replace(component=None)))

    def agrees_with(self, scheme: Scheme, where: Where) -> bool:
        for kind in self._printed_parameters:
            where = where._replace(tax=None, component=None)
            figure = self.notice.find(kind, where)
            expected = scheme_parameter(scheme, kind, where) if figure else None
            if figure and expected and expected.low != figure.value:
                return False
        return True


def scheme_parameter(scheme: Scheme, kind: str, where: Where) -> Expr | None:
    formula = scheme.island if where.component else scheme.fuel
    source = scheme.market if "market" in kind else formula
    name = "block_unit_price" if where.block and kind == "base_unit_price" else kind
    value = getattr(source, name) if source else None
    if isinstance(value, dict):
        value = value.get(where.voltage or "low")
    if not isinstance(value, Decimal):
        return None
    entry: Entry = scheme
    if kind == "cap_fuel_price" and not (where.component or scheme.cap_confirmed):
        entry = Entry(source=scheme.source, confirmed=False)
    parameter = known(f"island_{kind}" if where.component else kind, entry, value)
    if kind == "base_unit_price" and where.month and where.month < _FIRST_BILL_AT_10_PERCENT:
        tax = "1.08" if where.month >= _FIRST_BILL_AT_8_PERCENT else "1.05"
        return (parameter * constant(tax) / WITH_TAX).rounded(3)
    return parameter


def days_of(period: str) -> tuple[date, date]:
    try:
        first, after = (
            date.fromisoformat(f"{month}-01") for month in (period[:7], shifted(period[-7:], 1))
        )
    except ValueError:
        raise MissingInputError("period") from None
    return first, after - timedelta(1)
