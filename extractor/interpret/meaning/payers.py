"""A reduction is the government's subsidy or a company's discount. Unless it is clear, neither."""

import re
from collections.abc import Collection, Iterator, Sequence
from decimal import Decimal

from extractor.interpret.meaning.readings import Reading, group, of_kind, scope_of
from extractor.interpret.mentions import Mention
from extractor.interpret.refusal import Refusal
from extractor.interpret.vocabulary import DISCOUNT_WORDS, SUBSIDY_WORDS

_FIRST_SUBSIDY = "2023-01"
_BY_OURSELVES = re.compile("(?:独自|自主的)に[^、]{0,12}$")


def settle_payers(readings: Sequence[Reading], has_subsidy_words: bool) -> None:
    reductions = of_kind(readings, "subsidy")
    discounts = {r.value for r in reductions if _is_companys(r.mention)}
    for reading in reductions:
        _settle(reading, has_subsidy_words, discounts)
    _refuse_unclaimed_rivals(of_kind(readings, "subsidy"))
    for table in group(of_kind(readings, "subsidy"), lambda reading: reading.mention.block):
        _refuse_unclaimed_headers(table)


def _settle(reading: Reading, has_subsidy_words: bool, discounts: Collection[Decimal]) -> None:
    mention = reading.mention
    is_unclaimed = not _is_governments(mention)
    is_too_early = reading.qualifiers.get("month", _FIRST_SUBSIDY) < _FIRST_SUBSIDY
    is_implied = has_subsidy_words and not (discounts and is_unclaimed)
    if _is_companys(mention) or (
        is_unclaimed and reading.value in discounts and not _is_under_governments(mention)
    ):
        reading.kind = "discount"
    elif is_too_early or not (mention.said("payer") or is_implied):
        reading.refusal = Refusal("a reduction, but nothing says who grants it", harmless=True)
    elif is_unclaimed and _may_be_companys(mention):
        reading.refusal = Refusal("a reduction, but nothing says who grants it")


def _is_governments(mention: Mention) -> bool:
    is_worded = any(SUBSIDY_WORDS.search(label.text) for label in mention.own_labels)
    return is_worded or mention.said("payer", own=True) == ("subsidy",)


def _is_under_governments(mention: Mention) -> bool:
    text = mention.heading.text if mention.heading else ""
    return (
        bool(SUBSIDY_WORDS.search(text)) and not DISCOUNT_WORDS.search(text) and "当社" not in text
    )


def _is_companys(mention: Mention) -> bool:
    if mention.said("payer")[-1:] == ("discount",):
        return bool(mention.said("payer", own=True)) or not _is_governments(mention)
    if any(_BY_OURSELVES.search(label.text) for label in mention.nearest_labels):
        return True
    own = "".join([mention.sentence, *(label.text for label in mention.own_labels)])
    is_shared = SUBSIDY_WORDS.search(own) or _is_governments(mention)
    return bool(DISCOUNT_WORDS.search(own)) and not is_shared


def _may_be_companys(mention: Mention) -> bool:
    """Whether the nearest words that speak of either payer speak of the company."""
    if SUBSIDY_WORDS.search(mention.sentence):
        return False
    told = (
        t for t in _words_around(mention) if SUBSIDY_WORDS.search(t) or DISCOUNT_WORDS.search(t)
    )
    return bool(DISCOUNT_WORDS.search(next(told, "")))


def _words_around(mention: Mention) -> Iterator[str]:
    yield mention.sentence
    yield from (label.text for label in mention.labels)


def _refuse_unclaimed_rivals(subsidies: Sequence[Reading]) -> None:
    """Beside what is called the government's, another amount in a sentence is someone else's."""
    for rivals in group(subsidies, scope_of):
        named = {subsidy.value for subsidy in rivals if _is_governments(subsidy.mention)}
        for subsidy in rivals if named else ():
            is_silent = not SUBSIDY_WORDS.search(subsidy.mention.phrase.chars)
            if subsidy.value not in named and is_silent and not subsidy.mention.position:
                subsidy.refusal = Refusal("a reduction, but nothing says who grants it")


def _refuse_unclaimed_headers(subsidies: Sequence[Reading]) -> None:
    """So is a row or a column with a name of its own, beside the government's."""
    if subsidies[0].mention.position and any(_is_governments(s.mention) for s in subsidies):
        for subsidy in subsidies:
            is_named = any("reduction" in label.subjects for label in subsidy.mention.headers)
            if is_named and not _is_governments(subsidy.mention):
                subsidy.refusal = Refusal("a reduction, but nothing says who grants it")
