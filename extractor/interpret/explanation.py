"""Says, for each figure, which labels gave it its meaning, or why it is unread."""

from collections.abc import Iterator

from extractor.interpret.analysis import Analysis, Outcome
from extractor.interpret.labels import Label
from extractor.interpret.meaning.readings import Reading
from extractor.interpret.phrases import place_of
from extractor.record.facts import Fact

_LONGEST_QUOTE = 44


def explain(found: Analysis) -> Iterator[str]:
    masthead = found.masthead
    yield f"profile: {found.profile.id if found.profile else 'none'}"
    yield f"publisher: {masthead.publisher or 'not found'}"
    yield f"issued on: {masthead.issued_on or 'not found'}"
    yield f"month announced: {masthead.notice_month or 'not found'}"
    for outcome in found.outcomes:
        yield ""
        yield from _explain_figure(outcome)


def _explain_figure(outcome: Outcome) -> Iterator[str]:
    text = outcome.mention.printed
    place = place_of(text)
    where = place.model_dump(exclude_none=True) if place else {}
    yield f"{' '.join(text.chars.split())}  ({', '.join(f'{k} {v}' for k, v in where.items())})"
    for reading in outcome.readings:
        yield f"  = {_describe_reading(reading)}"
    if not outcome.readings and outcome.refusal:
        yield f"  unread: {outcome.refusal.why}"
    for label in outcome.mention.labels:
        if label.fields or label.year or (label.is_own and label.text):
            yield f"    {label.origin:8} {_shorten(label.text)}  → {_describe_label(label)}"


def _describe_reading(reading: Reading) -> str:
    said = reading.qualifiers
    qualifiers = (f"{name}={said[name]}" for name in Fact.model_fields if name in said)
    return " ".join(filter(None, [reading.kind, f"{reading.value:f}", reading.unit, *qualifiers]))


def _describe_label(label: Label) -> str:
    said = [f"{name}={'/'.join(values)}" for name, values in label.says.items()]
    for when in (*label.whens, *label.periods):
        months = (f"{point.year or '?'}-{point.month:02}" for point in when.points)
        basis = "" if when.basis == "plain" else f"({when.basis})"
        said.append(("~" if when.is_range else ",").join(months) + basis)
    if label.year:
        said.append(f"{'fiscal ' * label.year.is_fiscal}year {label.year.number}")
    return " ".join(said) or "no known wording"


def _shorten(text: str) -> str:
    return text if len(text) <= _LONGEST_QUOTE else f"…{text[-_LONGEST_QUOTE:]}"
