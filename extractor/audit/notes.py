"""What is worth a question and proves no error: near misses, and loose wording."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from decimal import Decimal

from extractor.audit import notation
from extractor.audit.blame import Inquiry
from extractor.audit.equations import Equation, Reading
from extractor.audit.figures import STAGES
from extractor.audit.notice import Notice
from extractor.audit.verdicts import recomputed_check
from extractor.audit.wording import say
from extractor.record.checks import Check, Message

_Miss = tuple[Equation, Reading]
# Fewer prices than this can share a difference by chance, and make no table.
_A_PATTERN = 3


def near_misses(inquiry: Inquiry) -> Iterator[Check]:
    """One note for each way in which prices just fail to fit a scheme."""
    tried = [
        each
        for each in inquiry.fits
        if each.subject.kind in STAGES
        and each.rule == "fuel-price-formula"
        and each.readings
        and each not in inquiry.suspended
        and each.subject not in inquiry.culprits
    ]
    failed = [each for each in tried if not inquiry.fits[each] and _lacks_no_input(each)]
    odd, offsets = _odd_ones(failed, tried, inquiry), _shared_offsets(failed)
    causes: dict[tuple[str, Decimal | None], list[_Miss]] = defaultdict(list)
    for each in failed:
        if found := _part_left_out(each) or _constant_added(each, offsets):
            causes[found[0]].append((each, found[1]))
        elif _is_outside_estimates(each):
            causes["outside_estimates", None].append((each, each.nearest()))
        # High-voltage schemes are revised so often that fitting none is no news.
        elif each.subject.where.is_low_voltage:
            cause = "odd_price" if each in odd else "fits_no_scheme"
            causes[cause, None].append((each, each.nearest()))
    for (cause, offset), misses in causes.items():
        message = say(cause, count=len(misses), offset=notation.number(offset or Decimal(0)))
        yield _note("near-miss", misses, message)


def loose_wording(notice: Notice, inquiry: Inquiry) -> Iterator[Check]:
    """Where the notice's words, taken literally, would not give its own figures."""
    truncated = {term.about for term in notice.terms("rounding") if term.value == "truncate"}
    formulas = {term.value for term in notice.terms("formula")}
    is_unsigned = "fuel_unsigned" in formulas and "fuel" not in formulas
    if not (is_unsigned or truncated & set(STAGES)):
        return
    causes: dict[str, list[_Miss]] = defaultdict(list)
    for each, fit in inquiry.fits.items():
        if fit and each.rule == "fuel-price-formula" and each not in inquiry.suspended:
            if truncated & set(STAGES) and fit.expr.truncated().distance(each.subject.value):
                causes["says_truncate"].append((each, fit))
            if is_unsigned and each.subject.value < sum(fit.parts.values()):
                causes["formula_unsigned"].append((each, fit))
    for cause, misses in causes.items():
        yield _note("loose-wording", misses, say(cause))


def _odd_ones(failed: list[Equation], tried: list[Equation], inquiry: Inquiry) -> set[Equation]:
    """The prices that fail alone, in a table that otherwise fits."""
    fitting = Counter(each.subject.table for each in tried if inquiry.fits[each])
    failing = Counter(each.subject.table for each in failed)
    tables = {table for table in failing if failing[table] == 1 and fitting[table] >= _A_PATTERN}
    return {each for each in failed if each.subject.table in tables}


def _lacks_no_input(equation: Equation) -> bool:
    return equation.missing == ["scheme"] or _is_outside_estimates(equation)


def _is_outside_estimates(equation: Equation) -> bool:
    return any(reading.is_stated and reading.estimates for reading in equation.readings)


def _part_left_out(equation: Equation) -> tuple[tuple[str, None], Reading] | None:
    for reading in equation.readings:
        parts = reading.parts
        besides_fuel = sum(parts.get(name, Decimal(0)) for name in ("island", "market"))
        for cause, amount in (
            ("near_fuel_alone", besides_fuel),
            ("near_before_subsidy", parts.get("subsidy")),
        ):
            if amount and reading.admits(equation.subject.value + amount):
                return (cause, None), reading
    return None


def _offsets(equation: Equation) -> Iterator[tuple[Decimal, Reading]]:
    for reading in equation.readings:
        if reading.is_exact and not equation.subject.where.block:
            yield equation.subject.value - reading.expr.low, reading


def _shared_offsets(failed: list[Equation]) -> set[Decimal]:
    values: dict[Decimal, set[Decimal]] = defaultdict(set)
    for each in failed:
        for offset, _ in _offsets(each):
            values[offset].add(each.subject.value)
    # A round difference is telling sooner.
    return {o for o, seen in values.items() if len(seen) >= _A_PATTERN - (o % Decimal("0.1") == 0)}


def _constant_added(
    equation: Equation, shared: set[Decimal]
) -> tuple[tuple[str, Decimal], Reading] | None:
    found = ((("near_constant", o), reading) for o, reading in _offsets(equation) if o in shared)
    return next(found, None)


def _note(rule: str, misses: list[_Miss], message: Message) -> Check:
    """The first price is the subject; the others that the note is about are its inputs."""
    (first, reading), *others = misses
    check = recomputed_check(rule, "note", first.subject, reading)
    check.inputs, check.message = [each.subject.fact.id for each, _ in others], message
    return check
