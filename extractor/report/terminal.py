"""The verdict on one notice, for a person at a terminal."""

from collections import Counter
from collections.abc import Iterable, Iterator

from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

from extractor.record.checks import Check
from extractor.record.facts import Fact
from extractor.record.notice import Record
from extractor.report import describe
from extractor.report.language import Language, Words, words_in

_COLOURS = {"verified": "green", "mismatch": "red", "incomplete": "yellow", "unreadable": "red"}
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
    facts = {fact.id: fact for fact in record.facts}
    checks = record.checks or []
    for check in checks:
        if check.verdict == "mismatch":
            yield from _mismatch(check, facts.get(check.subject or ""), words)
    for verdict, title in (("note", "notes"), ("unchecked", "unchecked")):
        reasons = (describe.reason(check, words) for check in checks if check.verdict == verdict)
        yield from _tally(words(title), reasons, words)
    yield from _tally(words("unread"), (unread.why for unread in record.unread), words)
    yield from _tally(words("drift"), record.drift, words)
    yield from _tally(words("doubts"), record.doubts, words)


def _verdict(record: Record, words: Words) -> Text:
    status = record.status or "incomplete"
    label = words.name("status", status).lower()
    detail = record.error or describe.proven_count(record, words)
    return _line((record.source.name, "bold"), ": ", (label, _COLOURS[status]), " - ", detail)


def _mismatch(check: Check, fact: Fact | None, words: Words) -> Iterator[Text]:
    title = describe.subject(fact.kind, fact, words) if fact else ""
    yield _line("  ", (words.name("verdict", "mismatch"), "red"), f": {title} [{check.rule}]")
    rows = {
        words("published"): describe.figure(check.published),
        words("recomputed"): describe.figure(check.recomputed),
        words("working"): check.working,
        words("place"): fact and describe.place(fact.at, words),
    }
    width = max(map(cell_len, rows))
    for label, value in rows.items():
        if value:
            yield _line("    ", (label + " " * (width - cell_len(label) + 2), "dim"), value)


def _tally(title: str, reasons: Iterable[str], words: Words) -> Iterator[Text]:
    counts = Counter(reasons).most_common()
    if counts:
        yield _line("  ", (title, "yellow"))
    for reason, count in counts[:_MOST_REASONS]:
        yield _line(f"  {count:>5}  {reason}")
    if rest := sum(count for _, count in counts[_MOST_REASONS:]):
        yield _line(" " * 9, words("more", n=rest))
