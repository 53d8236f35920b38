"""Equations whose inputs may be missing, or may come from one of several schemes."""

from collections.abc import Callable, Iterable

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
