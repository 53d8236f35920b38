"""The verdict on one notice, for a person at a terminal."""

from collections import Counter, defaultdict
from collections.abc import Iterator

import click

from extractor.record.notice import Record
from extractor.report import describe
from extractor.report.describe import plain
from extractor.report.findings import Finding, Reasons, difference, findings_of, loose_ends
from extractor.report.language import Words

COLOURS = {
    **dict.fromkeys(("verified", "proven"), "green"),
    **dict.fromkeys(("mismatch", "unreadable", "contradicted"), "red"),
    **dict.fromkeys(("incomplete", "unproven"), "yellow"),
}
_MOST_REASONS = 6
_MOST_EXAMPLES = 3


def styled(text: str, colour: str | None = None, *, bold: bool = False, dim: bool = False) -> str:
    """Text whose only control characters are those of the style."""
    return click.style(plain(text), fg=colour, bold=bold or None, dim=dim or None)


def notice_lines(record: Record, words: Words) -> Iterator[str]:
    yield _verdict(record, words)
    for finding in findings_of(record, "mismatch"):
        yield from _mismatch(finding, words)
    for reasons in (*loose_ends(record, words), _unread(record, words)):
        yield from _reasons(reasons, words)


def _verdict(record: Record, words: Words) -> str:
    status = record.status or "incomplete"
    label = styled(words.name("status", status).lower(), COLOURS[status])
    detail = words.cause(record.error) if record.error else _proofs(record, words)
    return f"{styled(record.source.name, bold=True)}: {label} - {plain(detail)}"


def _proofs(record: Record, words: Words) -> str:
    if not record.prices:
        return words("gas_notice" if record.commodity == "gas" else "no_prices")
    proofs = Counter(price.proof for price in record.prices)
    proven = words("proven_of", proven=proofs["proven"], n=proofs.total())
    if record.status == "verified" and record.billing_month and proofs["proven"] < proofs.total():
        proven += words("all_for_month", month=describe.month(record.billing_month, words))
    bounded = words("bounded", n=proofs["bounded"]) if proofs["bounded"] else ""
    return describe.listed((proven, bounded), words)


def _mismatch(finding: Finding, words: Words) -> Iterator[str]:
    from rich.cells import cell_len, set_cell_size

    check, fact = finding.check, finding.subject
    label = styled(words.name("verdict", "mismatch"), COLOURS["mismatch"])
    yield f"  {label}: {plain(finding.title(words))} " + styled(f"[{check.rule}]", dim=True)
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
            yield f"    {styled(set_cell_size(name, width), dim=True)}{plain(value)}"


def _unread(record: Record, words: Words) -> Reasons:
    """Each reason with the first figures that it applies to."""
    figures = defaultdict(list)
    for figure in record.unread:
        figures[words.cause(figure.why)].append(figure.printed)
    counted = []
    for why, printed in sorted(figures.items(), key=lambda item: -len(item[1])):
        examples = [*printed[:_MOST_EXAMPLES], "…" if len(printed) > _MOST_EXAMPLES else None]
        reason = words("about", subject=describe.listed(examples, words), text=why)
        counted.append((reason, len(printed)))
    return Reasons(words("unread"), counted)


def _reasons(reasons: Reasons, words: Words) -> Iterator[str]:
    if reasons.counted:
        yield "  " + styled(reasons.title, "yellow")
    for reason, count in reasons.counted[:_MOST_REASONS]:
        yield f"  {count:>5}  {plain(reason)}"
    if rest := sum(count for _, count in reasons.counted[_MOST_REASONS:]):
        yield " " * 9 + words("more", n=rest)
