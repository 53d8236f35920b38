"""Every way in which a price may follow from its inputs.

A price is its nearest printed earlier stage, or else its formula; plus the island and market
parts; less the subsidy and the discount. Where the notice leaves a choice open, each is a reading.
"""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from extractor.audit.equations import MissingInputError, Reading
from extractor.audit.expression import SEN, Expr, printed
from extractor.audit.figures import STAGES, Figure, Where
from extractor.audit.reference.entries import Scheme
from extractor.audit.tariff.deductions import AFTER_SUBSIDY, Deductions
from extractor.audit.tariff.inputs import WITH_TAX, Inputs
from extractor.audit.tariff.parts import fuel_part, island_part, linear_price, market_part
from extractor.audit.timing import EARLY_READING, Timing, shifted, timings

_FUEL_STAGES = STAGES[:2]
# Until this bill, dead bands and transitional measures stood between the formula and the price.
_FIRST_PLAIN_BILL = "2010-04"


class Start(NamedTuple):
    """The printed earlier stage that a price is built from."""

    figure: Figure
    # The deductions that it holds already; None where it could not be recomputed.
    deducted: set[str] | None


class Recomputation:
    """The `readings` of one price, and the `missing` inputs that kept others from being tried."""

    def __init__(
        self,
        inputs: Inputs,
        kind: str,
        where: Where,
        basis: str | None = None,
        earlier: Start | None = None,
    ) -> None:
        self._inputs, self._kind, self._where = inputs, kind, where
        start, taken = earlier or (None, set())
        self._start = start
        # A menu with a linear formula follows no scheme in its other months either.
        any_month = where.in_month(None)
        self._is_linear = not start and bool(inputs.notice.applying("formula_offset", any_month))
        self._adds_parts = kind not in _FUEL_STAGES and (not start or start.kind in _FUEL_STAGES)
        self._deductions = Deductions(inputs, kind, where, start, taken)
        self.readings: list[Reading] = []
        self.missing: list[str] = []
        if where.month:
            self._try_all(where.month, basis)
        else:
            self.missing = ["month"]

    @property
    def rule(self) -> str:
        if self._start:
            return "sum-of-parts"
        return "linear-formula" if self._is_linear else "fuel-price-formula"

    def _try_all(self, month: str, basis: str | None) -> None:
        is_open = month < _FIRST_PLAIN_BILL
        own_gaps: list[str] = []
        for (scheme, is_stated), timing in product(self._schemes(), self._timings(month, basis)):
            try:
                self.readings += self._readings(scheme, is_stated, timing)
                gap = self._deductions.unknown(timing.subsidy)
            except MissingInputError as error:
                gap = str(error)
            if gap and not timing.is_unusual:
                (self.missing if scheme else own_gaps).append(gap)
                is_open = is_open or is_stated
        # That a notice prints no formula of its own is no news, and its other gaps come last.
        own_gaps = [gap for gap in own_gaps if gap != "base_fuel_price"]
        if not any(reading.scheme for reading in self.readings):
            self.missing = self.missing or own_gaps
        self.missing = list(dict.fromkeys(self.missing))
        for reading in self.readings:
            reading.is_stated = reading.is_stated and not is_open

    def _schemes(self) -> list[tuple[Scheme | None, bool]]:
        """Each scheme to try, and whether it is stated. None is the notice's own formula."""
        inputs, where = self._inputs, self._where
        if self._is_linear:
            return [(None, inputs.notice.is_fully_read)]
        if self._start and not self._adds_parts:
            return [(None, True)]
        stated = inputs.stated_schemes(where)
        if stated and all(inputs.agrees_with(scheme, where) for scheme in stated):
            return [(scheme, True) for scheme in stated]
        possible = inputs.possible_schemes(where)
        schemes: list[tuple[Scheme | None, bool]] = [(scheme, False) for scheme in possible]
        if self._start:
            return [(None, self._is_whole(possible)), *schemes]
        if inputs.notice.prints("base_fuel_price"):
            schemes.append((None, self._is_whole(possible)))
        return schemes

    def _is_whole(self, schemes: list[Scheme]) -> bool:
        """Whether the notice's own figures can be taken for all the parts of the price."""
        notice, where = self._inputs.notice, self._where
        if not self._adds_parts or notice.has_profile or notice.find("market_component", where):
            return True
        if self._start:
            return any(notice.find(kind, where) for kind in ("island_component", "subsidy"))
        return not (notice.prints("base_market_price") or any(s.market for s in schemes))

    def _timings(self, month: str, basis: str | None) -> Sequence[Timing]:
        usual = timings(month, basis, early_reading=self._where.reading == EARLY_READING)
        if self._kind not in AFTER_SUBSIDY:
            return [Timing(bill, month) for bill in dict.fromkeys(timing.fuel for timing in usual)]
        if len(usual) == 1 and self._deductions.may_follow_usage(month):
            return [*usual, Timing(month, shifted(month, 1), is_unusual=True)]
        return usual

    def _readings(self, scheme: Scheme | None, is_stated: bool, timing: Timing) -> list[Reading]:
        grosses = list(self._before_deductions(scheme, timing.fuel))
        subsidies = self._deductions.subsidies(timing.subsidy, scheme)
        discounts = self._deductions.discounts(scheme)
        moved = self._moves(timing)
        odd: tuple[str, ...] = ("other_subsidy",) if timing.is_unusual else ()
        if scheme and self._inputs.is_guess(self._where):
            odd += (scheme.id,)
        readings = []
        for gross, subsidy, discount in product(grosses, subsidies, discounts):
            net = _with(_with(gross, "subsidy", subsidy), "discount", discount)
            needs_second = net.needs_second + odd
            readings.append(
                Reading(
                    net.expr,
                    scheme=scheme.id if scheme else None,
                    is_stated=is_stated and not needs_second,
                    parts=net.parts,
                    remarks=net.remarks + moved,
                    needs_second=needs_second,
                )
            )
        return readings

    def _moves(self, timing: Timing) -> tuple[str, ...]:
        """The remarks on what is taken from a neighbouring bill."""
        moves = ("other_bill",) if timing.fuel != self._where.month else ()
        if timing.subsidy != timing.fuel and self._kind in AFTER_SUBSIDY:
            return (*moves, "other_subsidy")
        return moves

    def _before_deductions(self, scheme: Scheme | None, bill: str) -> Iterator[Reading]:
        inputs, where = self._inputs, self._where
        if self._is_linear:
            yield Reading(linear_price(inputs, where, bill))
            return
        yield from self._sums(where, scheme, bill)
        # A price printed with and without tax may be worked out in one form, and converted.
        other = where._replace(tax=None if where.tax else "excluded")
        if scheme and not self._start and (where.tax or inputs.notice.applying(self._kind, other)):
            for reading in self._sums(other, scheme, bill):
                expr = _converted(reading.expr, to_excluded=where.tax is not None)
                remarks = (*reading.remarks, "converted")
                yield Reading(expr, remarks=remarks, needs_second=("converted",))

    def _sums(self, where: Where, scheme: Scheme | None, bill: str) -> list[Reading]:
        inputs = self._inputs
        # The market part comes first because it is the one most often missing.
        market = market_part(inputs, where, bill, scheme) if self._adds_parts else []
        start = self._start
        sums = [Reading(printed(start))] if start else fuel_part(inputs, where, bill, scheme)
        island = island_part(inputs, where, bill, scheme) if self._adds_parts else []
        for name, choices in (("island", island), ("market", market)):
            if choices:
                sums = [_with(reading, name, choice) for reading in sums for choice in choices]
        return sums


def _with(reading: Reading, name: str, part: Expr | None) -> Reading:
    if part is None:
        return reading
    is_deducted = name in ("subsidy", "discount")
    return Reading(
        reading.expr - part if is_deducted else reading.expr + part,
        parts=reading.parts | {name: -part.low if is_deducted else part.low},
        remarks=reading.remarks,
        needs_second=reading.needs_second,
    )


def _converted(price: Expr, to_excluded: bool) -> Expr:
    if to_excluded:
        return (price / WITH_TAX).rounded(SEN)
    # Towards the lower price, in the customer's favour.
    return (price * WITH_TAX).rounded(SEN, "ROUNDDOWN" if price.high > 0 else "ROUNDUP")
