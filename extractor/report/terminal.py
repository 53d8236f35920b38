"""The verdict on one notice, for a person at a terminal."""

from collections import Counter
from collections.abc import Iterator

from rich.cells import cell_len, set_cell_size
from rich.console import Console
from rich.text import Text

from extractor.record.notice import Record
from extractor.report import describe
from extractor.report.findings import Finding, Tally, difference, findings_of, loose_ends
from extractor.report.language import Language, Words, words_in

_STYLES = {"verified": "green", "mismatch": "red", "incomplete": "yellow", "unreadable": "red"}
_MOST_REASONS = 6


def print_notice(record: Record, language: Language, console: Console) -> None:
    for line in _lines(record, words_in(language)):
        console.print(line, soft_wrap=True)


def _line(*parts: str | tuple[str, str]) -> Text:
    """Text objects are never parsed as markup, and `plain` takes the control characters out."""
    pairs = ((part, "") if isinstance(part, str) else part for part in parts)
    return Text.assemble(*((describe.plain(text), style) for text, style in pairs))


def _lines(record: Record, words: Words) -> Iterator[Text]:
    yield _verdict(record, words)
    for finding in findings_of(record, "mismatch"):
        yield from _mismatch(finding, words)
    unread = Counter(words.cause(figure.why) for figure in record.unread)
    for tally in (*loose_ends(record, words), Tally(words("unread"), unread.most_common())):
        yield from _tally(tally, words)


def _verdict(record: Record, words: Words) -> Text:
    status = record.status or "incomplete"
    label = (words.name("status", status).lower(), _STYLES[status])
    detail = words.cause(record.error) if record.error else _proofs(record, words)
    return _line((record.source.name, "bold"), ": ", label, " - ", detail)


def _proofs(record: Record, words: Words) -> str:
    if not record.prices:
        return words("gas_notice" if record.commodity == "gas" else "no_prices")
    proofs = Counter(price.proof for price in record.prices)
    proven = words("proven_of", proven=proofs["proven"], n=proofs.total())
    if record.status == "verified" and record.billing_month and proofs["proven"] < proofs.total():
        proven += words("all_for_month", month=describe.month(record.billing_month, words))
    bounded = words("bounded", n=proofs["bounded"]) if proofs["bounded"] else ""
    return describe.listed((proven, bounded), words)


def _mismatch(finding: Finding, words: Words) -> Iterator[Text]:
    check, fact = finding.check, finding.subject
    label = (words.name("verdict", "mismatch"), _STYLES["mismatch"])
    yield _line("  ", label, ": ", finding.title(words), (f" [{check.rule}]", "dim"))
    published, recomputed = describe.figure(check.published), describe.figure(check.recomputed)
    unit = describe.unit(fact.unit, words) if fact and difference(check) is not None else ""
    digits = max(len(published), len(recomputed))
    rows = [
        ("published", published and f"{published:>{digits}} {unit}".rstrip()),
        ("recomputed", recomputed and f"{recomputed:>{digits}} {unit}".rstrip()),
        *(("working", step) for step in describe.steps(finding.working)),
        ("place", fact and describe.printed_at(fact, words)),
        ("effect", describe.effect(check, words)),
        *(("source", source) for source in describe.sources(check, words)),
        ("explanation", words.of(check.message)),
    ]
    width = max(cell_len(words(key)) for key, _ in rows) + 2
    labelled = set()
    for key, value in rows:
        if value:
            name = "" if key in labelled else words(key)
            labelled.add(key)
            yield _line("    ", (set_cell_size(name, width), "dim"), value)


def _tally(tally: Tally, words: Words) -> Iterator[Text]:
    if tally.reasons:
        yield _line("  ", (tally.title, "yellow"))
    for reason, count in tally.reasons[:_MOST_REASONS]:
        yield _line(f"  {count:>5}  {reason}")
    if rest := sum(count for _, count in tally.reasons[_MOST_REASONS:]):
        yield _line(" " * 9, words("more", n=rest))
