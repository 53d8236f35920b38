"""The closing summary, short enough for one screen. report.html has the full lists."""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from extractor.batch.summary import Summary
from extractor.months import shift
from extractor.report import describe
from extractor.report.describe import plain
from extractor.report.language import Words
from extractor.report.terminal import COLOURS, styled
from extractor.store.findings import Finding

_MOST_FINDINGS = 4
_MOST_UNREADABLE = 3
_MOST_MISSING = 3
_MOST_ABSENT = 12


def closing_lines(summary: Summary, report: Path, words: Words) -> Iterator[str]:
    yield _files(summary, words)
    yield _counts(words("batch_notices"), "status", summary.statuses, words)
    yield _counts(words("batch_prices"), "proof", summary.proofs, words)
    yield from _findings(summary, words)
    unreadable = [[f"  {path}: {words.cause(cause)}"] for path, cause in summary.unreadable]
    yield from _section(words.name("status", "unreadable"), unreadable, _MOST_UNREADABLE, words)
    missing = [
        [f"  {count:>5}  {describe.missing_input(name, words)}"]
        for name, count in sorted(summary.missing.items(), key=lambda item: (-item[1], item[0]))
    ]
    yield from _section(words("batch_missing"), missing, _MOST_MISSING, words)
    if summary.month and summary.absent:
        yield plain(_absent(summary.absent, summary.month, words))
    yield plain(words("batch_report", path=report))


def finding_lines(finding: Finding, words: Words) -> list[str]:
    subject = describe.subject(finding.kind, finding.scope, words) if finding.kind else finding.rule
    published, recomputed = map(describe.figure, (finding.published, finding.recomputed))
    figures = words("batch_figures", published=published, recomputed=recomputed)
    yen = finding.yen_per_kwh and words(
        "yen_per_kwh", yen=describe.figure(abs(finding.yen_per_kwh))
    )
    loser = finding.loser and words.name("loser", finding.loser)
    detail = describe.listed((figures, yen or None, loser), words)
    return [f"  {finding.id}  {finding.name}: {subject}", f"  {'':{len(finding.id)}}  {detail}"]


def _files(summary: Summary, words: Words) -> str:
    delivery = summary.delivery
    files = len(delivery.paths) + len(delivery.refusals)
    unchanged = len(delivery.paths) - delivery.read
    counts = words("batch_files", n=files, read=delivery.read, unchanged=unchanged)
    superseded = words("batch_superseded", n=summary.superseded) if summary.superseded else None
    return plain(describe.listed((counts, superseded), words))


def _counts(title: str, section: str, counts: Counter[str], words: Words) -> str:
    parts = [
        styled(words("batch_count", n=counts[code], name=name.lower()), COLOURS.get(code))
        for code, name in words.section(section).items()
        if counts[code]
    ]
    return styled(title, bold=True) + (describe.listed(parts, words) or "0")


def _findings(summary: Summary, words: Words) -> Iterator[str]:
    paths = summary.delivery.paths
    entries = [
        # Files in different folders often share a name.
        finding_lines(finding._replace(name=paths.get(finding.sha256, finding.name)), words)
        for finding in summary.findings
        if finding.review is None
    ]
    yield from _section(words("batch_findings"), entries, _MOST_FINDINGS, words)
    if accepted := len(summary.findings) - len(entries):
        yield plain(words("batch_accepted", n=accepted))
    if summary.open_elsewhere:
        yield styled(words("batch_open_elsewhere", n=summary.open_elsewhere), "yellow")


def _section(title: str, entries: Sequence[list[str]], most: int, words: Words) -> Iterator[str]:
    if entries:
        rest = words("batch_first_of", most=most, n=len(entries)) if len(entries) > most else ""
        yield styled(title, bold=True) + rest
    for entry in entries[:most]:
        yield from map(plain, entry)


def _absent(retailers: list[str], month: str, words: Words) -> str:
    rest = len(retailers) - _MOST_ABSENT
    names = (*retailers[:_MOST_ABSENT], words("more", n=rest) if rest > 0 else None)
    return words(
        "batch_absent",
        last=describe.month(shift(month, -1), words),
        month=describe.month(month, words),
        retailers=describe.listed(names, words),
    )
