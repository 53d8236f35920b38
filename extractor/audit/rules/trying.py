"""Equations whose inputs may be missing, or may come from one of several schemes."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from decimal import Decimal

from extractor.audit.equations import (
    Equation,
    Failure,
    MissingInputError,
    Reading,
    equation,
    unchecked,
)
from extractor.audit.expression import Expr
from extractor.audit.figures import Figure
from extractor.audit.reference.entries import Scheme
from extractor.audit.tariff.inputs import Inputs
from extractor.audit.wording import say

Witness = tuple[Decimal, list[Reading]]

# Of the prices that a chancy reading was tried on, it must fit at least one in this many.
_SHARE_TO_FIT = 3


def attempt(
    rule: str,
    subject: Figure,
    ways: Callable[[], Iterable[Expr]],
    binds: bool = True,
    otherwise: Failure = "note",
) -> Equation:
    """An equation from the expressions that `ways` gives, or an unchecked one if it cannot."""
    try:
        readings = [Reading(expr, is_stated=binds) for expr in ways()]
    except MissingInputError as error:
        return unchecked(rule, subject, str(error))
    return equation(rule, subject, readings, otherwise)


def by_any_scheme(
    rule: str,
    inputs: Inputs,
    subject: Figure,
    ways: Callable[[Scheme | None], Iterable[Expr]],
    own_binds: bool = True,
) -> Equation:
    """By the notice's own parameters if it prints them all, else by each scheme that may apply."""
    try:
        own = [Reading(expr, is_stated=own_binds) for expr in ways(None)]
        return equation(rule, subject, own, "note")
    except MissingInputError as error:
        own_gap = str(error)
    where = subject.where
    stated = [s for s in inputs.stated_schemes(where) if inputs.agrees_with(s, where)]
    readings, missing = [], []
    for scheme in stated or inputs.possible_schemes(where):
        chance = (scheme.id,) if inputs.is_guess(where) else ()
        try:
            readings += [
                Reading(expr, scheme.id, bool(stated), needs_second=chance) for expr in ways(scheme)
            ]
        except MissingInputError as error:
            missing.append(str(error))
    gap = missing[0] if missing else "scheme" if readings else own_gap
    return equation(rule, subject, readings, missing=[gap])


def corroborated(equations: list[Equation], implied: Iterable[Witness] = ()) -> list[Equation]:
    """Strike out each reading that fits too few different figures for that to be more than luck."""
    tried: dict[object, set[Decimal]] = defaultdict(set)
    fitted: dict[object, set[Decimal]] = defaultdict(set)
    chancy = [e for e in equations if any(reading.needs_second for reading in e.readings)]
    witnesses = [(each.subject.value, each.readings) for each in chancy]
    for value, readings in (*witnesses, *implied) if chancy else ():
        for reading in readings:
            tried[reading.needs_second].add(value)
            if reading.admits(value):
                fitted[reading.needs_second].add(value)
    for each in chancy:
        kept = []
        for reading in each.readings:
            key = reading.needs_second
            fits = len(fitted[key])
            if not reading.needs_second or (fits > 1 and fits * _SHARE_TO_FIT >= len(tried[key])):
                kept.append(reading)
            elif reading.admits(each.subject.value):
                each.soften(say("no_proof"))
        each.readings = kept
        if not kept and each.subject.where.area is None:
            each.missing = ["area"]
    return equations
