"""What every rule produces: a printed figure, and the ways in which it may be recomputed."""

from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Literal

from extractor.audit.expression import Expr, constant
from extractor.audit.figures import Figure
from extractor.audit.reference.entries import TradePrices
from extractor.record.checks import Message

Failure = Literal["mismatch", "note", "unchecked"]

_ONE_SEN = Decimal("0.01")


class MissingInputError(Exception):
    """Neither the notice nor the reference gives an input. The argument is its `missing` code."""


@dataclass(slots=True, eq=False)
class Reading:
    """One way to recompute a figure, such as with a cap or without."""

    expr: Expr
    scheme: str | None = None
    # The notice or its profile says that this is the way, so it may contradict the figure.
    is_stated: bool = True
    # Named parts of the sum, with their signs, to tell which one a wrong figure left out.
    parts: dict[str, Decimal] = field(default_factory=dict)
    remarks: tuple[str, ...] = ()
    # A reading that could fit by chance counts only if it fits other figures under this key too.
    needs_second: tuple[str, ...] = ()
    # The share by which announcements of one trade price differ.
    margin: Decimal = Decimal(0)

    def admits(self, value: Decimal) -> bool:
        expr = self.expr
        if not expr.low <= value <= expr.high:
            return bool(self.margin) and expr.distance(value) <= abs(expr.low) * self.margin
        # Within bounds, only a clear gap between two possible results rules a value out.
        if min(value - expr.low, expr.high - value) <= _ONE_SEN:
            return True
        return any(abs(value - each) <= _ONE_SEN for each in expr.outcomes() or [value])

    def replacing(self, figure: Figure, other: Expr) -> "Reading":
        return replace(self, expr=self.expr.replacing(figure, other))

    @property
    def is_exact(self) -> bool:
        return self.expr.is_exact

    @property
    def sources(self) -> list[str]:
        return list(dict.fromkeys(node.entry.source for node in self.expr.inputs if node.entry))

    @property
    def estimates(self) -> list[str]:
        """The periods whose trade prices it knows only within bounds."""
        entries = (node.entry for node in self.expr.inputs if not node.is_exact)
        return [entry.period for entry in entries if isinstance(entry, TradePrices)]

    @property
    def is_confirmed(self) -> bool:
        return all(node.entry.confirmed for node in self.expr.inputs if node.entry)


@dataclass(slots=True, eq=False)
class Equation:
    """It holds if any reading gives the subject's value. With no reading, it is unchecked."""

    rule: str
    subject: Figure
    readings: list[Reading]
    on_failure: Failure = "mismatch"
    missing: list[str] = field(default_factory=list)
    # Said where the equation fails without being a mismatch.
    caveat: Message | None = None

    def fit(self) -> Reading | None:
        """The first reading that gives the value, an exact one if there is one."""
        value = self.subject.value
        fits = [reading for reading in self.readings if reading.admits(value)]
        if len(fits) > 1:
            fits.sort(key=lambda reading: (bool(reading.needs_second), not reading.is_exact))
        return fits[0] if fits else None

    def holds_with(self, figure: Figure, value: Decimal) -> bool:
        """Whether it would hold if the figure had that value."""
        if self.subject is figure:
            return any(reading.admits(value) for reading in self.readings)
        readings = (reading.replacing(figure, constant(value)) for reading in self.readings)
        return any(reading.admits(self.subject.value) for reading in readings)

    def nearest(self) -> Reading:
        """The reading to show where none fits: a stated one before one that is only near."""
        value = self.subject.value
        if self.on_failure == "mismatch":
            return next(reading for reading in self.readings if reading.is_stated)
        return min(self.readings, key=lambda r: (bool(r.needs_second), r.expr.distance(value)))

    def soften(self, caveat: Message) -> None:
        """Make a failure a note, which says why it is no mismatch."""
        if self.on_failure == "mismatch":
            self.on_failure, self.caveat = "note", caveat

    def figures(self) -> list[Figure]:
        """The printed inputs of every reading."""
        nodes = (node for reading in self.readings for node in reading.expr.inputs)
        return list(dict.fromkeys(node.figure for node in nodes if node.figure))


def equation(
    rule: str,
    subject: Figure,
    readings: list[Reading],
    otherwise: Failure = "unchecked",
    missing: list[str] | None = None,
) -> Equation:
    """A failure is a mismatch only if the stated readings rest on nothing unconfirmed."""
    stated = [reading for reading in readings if reading.is_stated]
    binds = stated and all(reading.is_confirmed for reading in stated)
    return Equation(rule, subject, readings, "mismatch" if binds else otherwise, missing or [])


def unchecked(rule: str, subject: Figure, *missing: str) -> Equation:
    return Equation(rule, subject, [], "unchecked", list(missing))
