"""Collects what a notice, or its profile, says in words and a rule needs."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from extractor.interpret.grammar import label_of
from extractor.interpret.labels import Label
from extractor.interpret.layout.grid import Row, distinct
from extractor.interpret.phrases import Phrase, place_of
from extractor.interpret.profiles import Profile
from extractor.interpret.vocabulary import TermWording, term_wordings
from extractor.record.facts import Term


def stated_terms(phrase: Phrase, context: Sequence[Label], anchor: str | None) -> Iterator[Term]:
    for sentence in re.finditer("[^。]{6,600}", phrase.chars):
        found: dict[tuple[str, str | None], TermWording] = {}
        for entry in term_wordings():
            if entry.wording.search(sentence[0]):
                found.setdefault((entry.kind, entry.value), entry)
        if ("subsidy_excluded", None) in found:
            found.pop(("subsidy_included", None), None)
        for entry in found.values():
            label = label_of(phrase.parse, "lead-in", sentence.span())
            text = phrase.printed(*sentence.span())
            for scope in _scopes(entry, label, context, anchor):
                yield Term(
                    kind=entry.kind,
                    value=entry.value,
                    about=entry.about,
                    printed=text.chars,
                    at=place_of(text),
                    **scope,
                )


def window_terms(rows: Sequence[Row]) -> Iterator[Term]:
    """The lines of a timetable such as 1月~3月 | 6月分料金."""
    for row in rows:
        cells = distinct(row)
        whens = [when for cell in cells for when in cell.phrase.parse.whens]
        if len(cells) == len(whens) == 2 and whens[0].is_range and not whens[1].is_range:
            first, last, bill = (point.month for when in whens for point in when.points[:2])
            if whens[0].basis == "plain" and whens[1].basis == "billing":
                text = cells[0].phrase.text
                value = f"{first:02}/{last:02}>{bill:02}"
                yield Term(kind="window", value=value, printed=text.chars, at=place_of(text))


def profile_terms(profile: Profile) -> Iterator[Term]:
    for scheme in profile.scheme:
        yield Term(kind="scheme", value=scheme.name, menu=scheme.menu, voltage=scheme.voltage)
        if scheme.capped is False:
            yield Term(kind="no_cap", menu=scheme.menu, voltage=scheme.voltage)


def _scopes(
    entry: TermWording, label: Label, context: Sequence[Label], anchor: str | None
) -> list[dict[str, Any]]:
    scope: dict[str, Any] = {}
    for name in ("menu", "component"):
        if said := next((other.says[name] for other in context if name in other.says), None):
            scope[name] = said[0]
    months = [when for when in label.whens if not when.has_days]
    if entry.kind == "subsidy_ended" and months and (anchor or months[-1].points[-1].year):
        scope["month"] = months[-1].points[-1].near(anchor or "")
        scope["month_basis"] = "usage" if months[-1].basis == "usage" else None
    if len(voltages := label.says.get("voltage", ())) == 1:
        scope["voltage"] = voltages[0]
    areas = label.says.get("area", ()) if entry.kind == "island_included" else ()
    return [scope | {"area": area} for area in areas] or [scope]
