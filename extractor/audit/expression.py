"""Arithmetic that remembers its steps.

One expression gives a check its result, its working and its spreadsheet formula. A result is a
range, `low` to `high`, which is one number unless an input is known only within bounds.
"""

import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import (
    MAX_PREC,
    ROUND_CEILING,
    ROUND_DOWN,
    ROUND_FLOOR,
    ROUND_HALF_UP,
    ROUND_UP,
    Context,
    Decimal,
)
from functools import cache
from itertools import product, starmap, takewhile

from extractor.audit.figures import Figure
from extractor.audit.reference.entries import Entry

SEN = 2
YEN = 0
HUNDRED_YEN = -2

# The modes for the lower and the upper bound. ROUND sends ties away from zero, as tariffs do.
ROUNDINGS = {
    "ROUND": (ROUND_HALF_UP, ROUND_HALF_UP),
    "ROUNDDOWN": (ROUND_DOWN, ROUND_DOWN),
    "ROUNDUP": (ROUND_UP, ROUND_UP),
    "EITHER_WAY": (ROUND_FLOOR, ROUND_CEILING),
}
_BINARY: dict[str, Callable[[Decimal, Decimal], Decimal]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "MIN": min,
    "MAX": max,
}
_Range = tuple[Decimal, Decimal]
_FEW_STEPS = 10
_ANY_SIZE = Context(prec=MAX_PREC)


@dataclass(slots=True, eq=False)
class Expr:
    """An operation on `args`, a constant, or an input: a printed figure or a reference entry's."""

    op: str
    low: Decimal
    high: Decimal
    args: tuple["Expr", ...] = ()
    places: int = 0
    leaves: tuple["Expr", ...] = ()
    # Neither the result nor anything on the way to it is a range.
    is_exact: bool = True
    name: str = ""
    figure: Figure | None = None
    entry: Entry | None = None

    def __add__(self, other: "Expr") -> "Expr":
        return apply("+", self, other)

    def __sub__(self, other: "Expr") -> "Expr":
        return apply("-", self, other)

    def __mul__(self, other: "Expr") -> "Expr":
        return apply("*", self, other)

    def __truediv__(self, other: "Expr") -> "Expr":
        return apply("/", self, other)

    def rounded(self, places: int, how: str = "ROUND") -> "Expr":
        return apply(how, self, places=places)

    def truncated(self) -> "Expr":
        """The same sum, with its first term cut off where it was rounded."""
        if self.op == "ROUND":
            return self.args[0].rounded(self.places, "ROUNDDOWN")
        if self.op in ("+", "-"):
            return apply(self.op, self.args[0].truncated(), self.args[1])
        return self

    @property
    def middle(self) -> Decimal:
        return (self.low + self.high) / 2

    def distance(self, value: Decimal) -> Decimal:
        return max(self.low - value, value - self.high, Decimal(0))

    def outcomes(self) -> set[Decimal] | None:
        """The few values in its range that roundings leave possible; None if any is.

        An average moves by 100 yen, so a block's price moves by some 25 sen and skips the rest.
        """
        if self.low == self.high:
            return {self.low}
        if self.op not in ("input", "BETWEEN", "EITHER_WAY"):
            choices = list(takewhile(bool, (arg.outcomes() for arg in self.args)))
            if len(choices) == len(self.args):
                return {
                    _range(self.op, [(value, value) for value in values], self.places)[0]
                    for values in product(*filter(None, choices))
                }
        steps = int((self.high - self.low).scaleb(self.places))
        if self.op in ROUNDINGS and steps <= _FEW_STEPS:
            return {self.low + step * _step(self.places) for step in range(steps + 1)}
        return None

    @property
    def inputs(self) -> tuple["Expr", ...]:
        return (self,) if self.op == "input" else self.leaves

    def replacing(self, figure: Figure, other: "Expr") -> "Expr":
        if not self.args:
            return other if self.figure is figure else self
        args = tuple(arg.replacing(figure, other) for arg in self.args)
        return self if args == self.args else apply(self.op, *args, places=self.places)

    def solved_for(self, figure: Figure, result: "Expr") -> "Expr | None":
        """What the figure must be for this to give `result`, where that can be worked back."""
        if self.figure is figure:
            return result.rounded(figure.places)
        holders = [arg for arg in self.args if any(i.figure is figure for i in arg.inputs)]
        if len(holders) != 1:
            return None
        holder = holders[0]
        if self.op not in _INVERSE:
            # Roundings and caps are passed over: whoever asks tries the answer in the whole.
            return holder.solved_for(figure, result)
        left, right = self.args
        if holder is right and self.op in "-/":
            return holder.solved_for(figure, left - result) if self.op == "-" else None
        other = right if holder is left else left
        if self.op == "*" and other.low <= 0 <= other.high:
            return None
        return holder.solved_for(figure, apply(_INVERSE[self.op], result, other))


_INVERSE = {"+": "-", "-": "+", "*": "/", "/": "*"}


def constant(value: int | str | Decimal) -> Expr:
    return Expr("constant", Decimal(value), Decimal(value))


def printed(figure: Figure) -> Expr:
    return Expr("input", figure.value, figure.value, name=figure.kind, figure=figure)


def known(name: str, entry: Entry, low: Decimal, high: Decimal | None = None) -> Expr:
    high = low if high is None else high
    return Expr("input", low, high, is_exact=low == high, name=name, entry=entry)


def total(terms: list[Expr]) -> Expr:
    return sum(terms[1:], terms[0])


def apply(op: str, *args: Expr, places: int = 0) -> Expr:
    first, last = args[0], args[-1]
    if len(args) == 2 and first.is_exact and last.is_exact and op in _BINARY:
        # By far the most common case, and so kept short.
        value = _BINARY[op](first.low, last.low)
        return Expr(op, value, value, args, places, first.inputs + last.inputs)
    low, high = _range(op, [(arg.low, arg.high) for arg in args], places)
    inputs = first.inputs if len(args) == 1 else sum((arg.inputs for arg in args), ())
    return Expr(op, low, high, args, places, inputs, low == high and all(a.is_exact for a in args))


def _range(op: str, args: Sequence[_Range], places: int) -> _Range:
    low, high = args[0]
    if op in ROUNDINGS:
        down, up = ROUNDINGS[op]
        return round_to(low, places, down), round_to(high, places, up)
    if op == "ABS":
        return max(low, -high, Decimal(0)), max(abs(low), abs(high))
    if op == "BETWEEN":
        ends = [end for arg in args for end in arg]
    else:
        ends = list(starmap(_BINARY[op], product(*args)))
    return min(ends), max(ends)


def round_to(value: Decimal, places: int, mode: str = ROUND_HALF_UP) -> Decimal:
    return value.quantize(_step(places), mode, _ANY_SIZE)


@cache
def _step(places: int) -> Decimal:
    return Decimal(1).scaleb(-places)
