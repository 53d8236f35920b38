"""Labels to facts. Knows the trade's words, and no file format."""

from collections.abc import Iterator, Sequence

from extractor.document import Document, Trait
from extractor.errors import UnreadableError
from extractor.interpret.analysis import Analysis, Outcome, analyse
from extractor.interpret.phrases import place_of
from extractor.interpret.profiles import Profile
from extractor.interpret.vocabulary import ADJUSTMENTS
from extractor.japanese.companies import retailer_id
from extractor.record.facts import Fact, Unread
from extractor.record.notice import Record, Source

_PRICES = (
    "unit_price",
    "unit_price_before_subsidy",
    "procurement_adjustment",
    "flat_rate_adjustment",
    "fuel_component",
    "island_component",
    "market_component",
)
_LARGEST_PRICE = 450


def interpret(document: Document, source: Source, profiles: Sequence[Profile]) -> Record:
    found = analyse(document, profiles)
    masthead, profile = found.masthead, found.profile
    facts = list(_facts(found.outcomes))
    lost = [o for o in found.outcomes if not o.readings and _looks_like_a_figure(o)]
    unread = [_unread(outcome) for outcome in lost]
    priced = max((fact.month or "" for fact in facts if fact.kind in _PRICES), default="")
    publisher = masthead.publisher or (profile.publisher if profile else None)
    record = Record(
        source=source,
        publisher=publisher,
        retailer=_retailer(profile, publisher),
        issued_on=masthead.issued_on,
        doubts=list(document.doubts),
    )
    may_be_electric = found.has_lost_table or any(map(_may_be_electric_price, lost, unread))
    if found.speaks_of_gas and not priced and not may_be_electric:
        record.commodity = "gas"
        return record
    if not priced and not _announces_prices(found, unread):
        raise UnreadableError("not a notice: it gives no fuel-cost adjustment for any month")
    record.commodity = "electricity"
    latest = max("" if _may_hide_later_month(lost, facts) else priced, masthead.notice_month or "")
    record.billing_month = masthead.title_month or latest or None
    record.facts, record.unread, record.terms = facts, unread, list(found.terms)
    if profile:
        record.format = profile.id
        kinds = {fact.kind for fact in facts}
        record.drift = [kind for kind in profile.requires if kind not in kinds]
    return record


def _may_hide_later_month(lost: Sequence[Outcome], facts: Sequence[Fact]) -> bool:
    """Where many prices went unread, the latest month read may not be the last."""
    prices = [fact for fact in facts if fact.kind in _PRICES]
    doubtful = [o for o in lost if _unread(o).could_be_price]
    is_dated = any(label.whens for o in doubtful for label in o.mention.own_labels)
    is_history = is_dated or len({price.month for price in prices}) > 1
    return is_history and 3 * len(doubtful) > len(prices)


def _retailer(profile: Profile | None, publisher: str | None) -> str | None:
    if profile and profile.retailer:
        return profile.retailer
    return retailer_id(publisher) if publisher else None


def _facts(outcomes: Sequence[Outcome]) -> Iterator[Fact]:
    count = 0
    for outcome in outcomes:
        text = outcome.mention.printed
        at, is_ocr = place_of(text), text.has(Trait.OCR)
        for reading in outcome.readings:
            count += 1
            yield Fact(
                id=f"f{count}",
                kind=reading.kind,
                value=reading.value,
                unit=reading.unit,
                printed=text.chars,
                at=at,
                ocr=is_ocr,
                **reading.qualifiers,
            )


def _looks_like_a_figure(outcome: Outcome) -> bool:
    figure = outcome.mention.figure
    return not figure.is_bare_integer or bool(figure.sign) or (figure.size or 0) > 31


def _unread(outcome: Outcome) -> Unread:
    text, size = outcome.mention.printed, outcome.mention.figure.size
    refusal = outcome.refusal
    is_price_sized = size is None or size <= _LARGEST_PRICE
    return Unread(
        printed=text.chars,
        at=place_of(text),
        why=refusal.why if refusal else "no label names it",
        could_be_price=is_price_sized and not (refusal and refusal.harmless),
    )


def _may_be_electric_price(outcome: Outcome, figure: Unread) -> bool:
    is_per_kwh = outcome.mention.said("per", own=True) == ("kwh",)
    is_announced = any(s in ADJUSTMENTS for label in outcome.mention.labels for s in label.subjects)
    return figure.could_be_price and ("kWh" in figure.printed or is_announced or is_per_kwh)


def _announces_prices(found: Analysis, unread: Sequence[Unread]) -> bool:
    """A notice whose prices could not be read is still a notice."""
    masthead = found.masthead
    has_lost_prices = sum(figure.could_be_price for figure in unread) > 3
    return bool(masthead.notice_month or (has_lost_prices and masthead.is_titled))
