"""From a document to the reading, or the refusal, of each of its figures."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from extractor.document import Document, Table, Text
from extractor.interpret.labelling.headings import is_heading
from extractor.interpret.labelling.references import References
from extractor.interpret.labelling.survey import Survey, rows_of
from extractor.interpret.layout import arrange
from extractor.interpret.layout.lines import Line
from extractor.interpret.masthead import Masthead, read_masthead
from extractor.interpret.meaning.calendar import Calendar
from extractor.interpret.meaning.conflicts import withdraw_conflicts
from extractor.interpret.meaning.defaults import (
    clear_stray_qualifiers,
    date_sole_period,
    fill_area_and_voltage,
    name_other_meter_readings,
)
from extractor.interpret.meaning.parts import refuse_parts_of_lost_totals
from extractor.interpret.meaning.payers import settle_payers
from extractor.interpret.meaning.readings import Reading, read_mention
from extractor.interpret.meaning.relations import relate
from extractor.interpret.meaning.rivals import separate_rivals
from extractor.interpret.meaning.unfinished import withdraw_unfinished
from extractor.interpret.mentions import Mention
from extractor.interpret.phrases import Parser, Phrase
from extractor.interpret.profiles import Profile, recognise
from extractor.interpret.refusal import Refusal
from extractor.interpret.terms import profile_terms
from extractor.interpret.vocabulary import SUBSIDY_WORDS
from extractor.japanese.dates import usual_year
from extractor.japanese.folding import fold_plain
from extractor.record.facts import Term

_BOTH_STAGES = {"unit_price", "unit_price_before_subsidy"}
_WORD = re.compile(r"[^\W\d]\s*[^\W\d]")


@dataclass(slots=True)
class Outcome:
    """What became of one printed figure."""

    mention: Mention
    readings: list[Reading]
    refusal: Refusal | None = None


@dataclass(frozen=True, slots=True)
class Analysis:
    profile: Profile | None
    masthead: Masthead
    outcomes: Sequence[Outcome]
    terms: Sequence[Term]
    speaks_of_gas: bool
    has_lost_table: bool  # One of the fuel adjustment, which could not be rebuilt.


def analyse(document: Document, profiles: Sequence[Profile]) -> Analysis:
    whole = _whole_text(document)
    profile = recognise(profiles, whole)
    active = [other for other in profiles if other is profile or not other.recognise]
    parser = Parser((w for other in active for w in other.added_wordings()), usual_year(whole))
    blocks = arrange(document, parser)
    located = list(rows_of(blocks))
    phrases = [phrase for _, row in located for phrase in row]
    lines = [block for block in blocks if isinstance(block, Line)]
    if document.title:
        lines.append(Line(parser.phrase(Text.at(document.title)), 1))
    headings = [
        line.phrase for line in lines if is_heading(line.phrase, line.level) and not line.is_stray
    ]
    masthead = read_masthead([line.phrase for line in lines], headings, phrases)

    survey = Survey(References(located), masthead.anchor)
    survey.walk(blocks)
    calendar = Calendar(masthead.notice_month, masthead.anchor, masthead.basis)
    readings, refusals = _read_all(survey, calendar)
    fill_area_and_voltage(readings, profile, phrases)
    date_sole_period(readings, calendar.own_timing())
    settle_payers(readings, has_subsidy_words=bool(SUBSIDY_WORDS.search(whole)))
    clear_stray_qualifiers(readings)
    name_other_meter_readings(readings)
    relate(readings, refusals)
    refuse_parts_of_lost_totals(readings, refusals, phrases)
    if not profile:
        withdraw_unfinished(readings, refusals)
    separate_rivals(readings)
    if not profile:
        withdraw_conflicts(readings, phrases)
    return Analysis(
        profile,
        masthead,
        _outcomes(survey.mentions, readings, refusals),
        [*survey.terms, *(profile_terms(profile) if profile else ())],
        speaks_of_gas=bool(re.search("原料費?調整|平均原料価格|単位料金", whole)),
        has_lost_table=any(x.is_stray and "燃料費調整" in x.phrase.chars for x in lines)
        or (any(x.is_stray for x in lines) and any("電気の燃料費" in h.chars for h in headings)),
    )


def _whole_text(document: Document) -> str:
    texts = [
        item.text.chars
        for block in document.blocks
        for item in (block.cells if isinstance(block, Table) else [block])
    ]
    return "\n".join(fold_plain(text) for text in dict.fromkeys(texts) if _WORD.search(text))


def _read_all(survey: Survey, calendar: Calendar) -> tuple[list[Reading], dict[Mention, Refusal]]:
    readings: list[Reading] = []
    refusals = {}
    for mention in survey.mentions:
        try:
            readings += read_mention(mention, calendar, survey.references)
        except Refusal as refusal:
            refusals[mention] = refusal
    return readings, refusals


def _outcomes(
    mentions: Sequence[Mention], readings: Sequence[Reading], refusals: dict[Mention, Refusal]
) -> list[Outcome]:
    """One for each printed figure, though a merged cell was read at each of its positions."""
    by_mention = defaultdict(list)
    for reading in readings:
        by_mention[reading.mention].append(reading)
    outcomes: dict[tuple[Phrase, int], Outcome] = {}
    for mention in mentions:
        outcome = outcomes.setdefault((mention.phrase, mention.figure.start), Outcome(mention, []))
        outcome.refusal = outcome.refusal or refusals.get(mention)
        for reading in by_mention[mention]:
            outcome.refusal = outcome.refusal or reading.refusal
            if not reading.refusal and not any(_repeats(reading, r) for r in outcome.readings):
                outcome.readings.append(reading)
    for outcome in outcomes.values():
        # One cell across both stages: there is no subsidy, and so no price before it.
        if {reading.kind for reading in outcome.readings} == _BOTH_STAGES:
            outcome.readings = [r for r in outcome.readings if r.kind == "unit_price"]
        # One across two months' columns: the change is the later month's.
        if len(outcome.readings) > 1 and all(r.kind.endswith("_change") for r in outcome.readings):
            latest = max(r.qualifiers.get("month", "") for r in outcome.readings)
            outcome.readings = [
                r for r in outcome.readings if r.qualifiers.get("month", "") == latest
            ]
    return list(outcomes.values())


def _repeats(reading: Reading, earlier: Reading) -> bool:
    return (reading.kind, reading.qualifiers) == (earlier.kind, earlier.qualifiers)
