"""Equations, once blame is settled, written as the record's checks."""

from collections.abc import Iterator

from extractor.audit import notation
from extractor.audit.blame import Culprit, Inquiry
from extractor.audit.diagnosis import diagnose
from extractor.audit.equations import Equation, Reading
from extractor.audit.figures import PRICE_PARTS, Figure
from extractor.audit.rules import repeats
from extractor.audit.tariff.inputs import Inputs
from extractor.audit.wording import joined, say, say_missing
from extractor.record.checks import Check, Message, Verdict


def write_checks(inputs: Inputs, inquiry: Inquiry) -> list[Check]:
    checks = [
        *_mismatches(inputs, inquiry),
        *(_check(each, inquiry) for each in inquiry.fits if _is_told(each, inquiry)),
        *(_repeat(figure) for figure in inputs.notice.figures if _is_repeated(figure, inquiry)),
    ]
    # A figure for a range of months is checked month by month, mostly with the same outcome.
    return list({(c.rule, c.subject, c.verdict, c.working): c for c in checks[::-1]}.values())[::-1]


def _is_told(equation: Equation, inquiry: Inquiry) -> bool:
    """A culprit has its one mismatch, which also speaks for the equation that showed it."""
    culprit = inquiry.culprits.get(inquiry.suspended.get(equation, equation.subject))
    return culprit is None or (
        equation.subject not in inquiry.culprits
        and equation is not culprit.equation
        and equation.rule != repeats.RULE
    )


def _is_repeated(figure: Figure, inquiry: Inquiry) -> bool:
    return len(figure.facts) > 1 and figure not in inquiry.culprits


def _mismatches(inputs: Inputs, inquiry: Inquiry) -> Iterator[Check]:
    first_of_cause: dict[object, Figure] = {}
    for figure, culprit in inquiry.culprits.items():
        # One rate is wrong wherever it stands. One price may serve several plans and voltages.
        place = (figure.where.month, figure.where.area) if figure.kind in PRICE_PARTS else None
        first = first_of_cause.setdefault((figure.kind, figure.value, culprit.value, place), figure)
        if first is figure:
            yield _mismatch(culprit, inputs, inquiry)
        elif first.fact is not figure.fact:
            yield _suspended(culprit.equation.rule, figure, first)


def _mismatch(culprit: Culprit, inputs: Inputs, inquiry: Inquiry) -> Check:
    figure, reading = culprit.figure, culprit.reading
    check = recomputed_check(culprit.equation.rule, "mismatch", figure, reading)
    check.recomputed = notation.plain(culprit.value)
    check.diagnosis = diagnose(culprit, inputs, inquiry)
    values = {
        "published": notation.number(figure.value),
        "recomputed": notation.result(reading.expr),
    }
    lead = "differs" if reading.expr.args else f"differs_from_{check.basis}"
    evidence = [figure, *(node.figure for node in reading.expr.inputs if node.figure)]
    check.message = joined(
        say(lead, **values),
        _how(reading),
        say(check.diagnosis.slip, **values) if check.diagnosis.slip else None,
        say("not_billed") if check.diagnosis.yen_per_kwh == 0 else None,
        say("or_another") if culprit.is_one_of_several else None,
        say("ocr") if any(each.fact.ocr for each in evidence) else None,
    )
    return check


def _check(equation: Equation, inquiry: Inquiry) -> Check:
    rule, figure = equation.rule, equation.subject
    if equation in inquiry.suspended:
        return _suspended(rule, figure, inquiry.suspended[equation])
    if fit := inquiry.fits[equation]:
        is_match = fit.is_exact and fit.expr.low == figure.value
        check = recomputed_check(rule, "match" if is_match else "consistent", figure, fit)
        check.message = joined(None if is_match else _why_only_bounds(fit), _how(fit))
        return check
    missing = say_missing(equation.missing)
    # While one scheme lacks an input, that another does not fit tells nothing.
    is_untried = equation.on_failure == "unchecked" and equation.missing[:1] == ["jepx"]
    if is_untried or not equation.readings:
        return _unchecked(rule, figure, equation.missing, missing)
    reading = equation.nearest()
    check = recomputed_check(rule, equation.on_failure, figure, reading)
    if equation.on_failure == "unchecked":
        check.missing, check.message = equation.missing, missing
    else:
        recomputed = notation.result(reading.expr)
        check.message = joined(
            say("differs", published=notation.number(figure.value), recomputed=recomputed),
            equation.caveat or say("no_proof" if reading.is_confirmed else "unconfirmed"),
        )
    return check


def recomputed_check(rule: str, verdict: Verdict, figure: Figure, reading: Reading) -> Check:
    expr = reading.expr
    nodes = expr.inputs
    entries = [node.entry for node in nodes if node.entry]
    return Check(
        rule=rule,
        verdict=verdict,
        subject=figure.fact.id,
        inputs=list(dict.fromkeys(node.figure.fact.id for node in nodes if node.figure)),
        basis="reference" if entries else "notice",
        published=notation.plain(figure.value),
        recomputed=notation.plain(expr.low) if expr.low == expr.high else None,
        working=notation.working(expr),
        formula=notation.formula(expr),
        scheme=reading.scheme,
        sources=reading.sources,
        cites=list({(c.sha256, c.fact): c for entry in entries for c in entry.cites}.values()),
    )


def _suspended(rule: str, figure: Figure, culprit: Figure) -> Check:
    message = say("rests_on_mismatch", published=notation.number(culprit.value))
    check = _unchecked(rule, figure, ["correction"], message)
    check.inputs = [culprit.fact.id]
    return check


def _unchecked(rule: str, figure: Figure, missing: list[str], message: Message | None) -> Check:
    return Check(
        rule=rule,
        verdict="unchecked",
        subject=figure.fact.id,
        basis="notice",
        published=notation.plain(figure.value),
        missing=missing,
        message=message,
    )


def _repeat(figure: Figure) -> Check:
    value = notation.plain(figure.value)
    return Check(
        rule=repeats.RULE,
        verdict="match",
        subject=figure.facts[-1].id,
        inputs=[fact.id for fact in figure.facts[:-1]],
        basis="notice",
        published=value,
        recomputed=value,
        working=" = ".join(notation.number(fact.value) for fact in figure.facts[:3]),
    )


def _why_only_bounds(reading: Reading) -> Message:
    if not reading.is_confirmed:
        return say("within_estimates")
    return say("within_margin" if reading.margin else "within_bounds")


def _how(reading: Reading) -> Message | None:
    scheme = say("by_scheme", scheme=reading.scheme) if reading.scheme else None
    return joined(scheme, *map(say, reading.remarks))
