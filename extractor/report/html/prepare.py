"""One notice's share of the page, as finished pieces of HTML and a few plain values."""

import gzip
from collections import Counter
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from extractor.record.notice import Record
from extractor.report import describe
from extractor.report.entry import Entry
from extractor.report.evidence import Original
from extractor.report.findings import Finding, findings_of, loose_ends, weight
from extractor.report.html.chart import Dot, dots_of
from extractor.report.html.proofs import explained_prices
from extractor.report.html.templating import macros
from extractor.report.language import Language, words_in


class Facets(NamedTuple):
    """What the page's filters match."""

    status: str
    retailer: str
    areas: list[str]
    months: list[str]


class FindingPiece(NamedTuple):
    """A crowded page shows `brief_evidence` in place of `evidence`."""

    weight: tuple[Decimal, Decimal]
    accepted: bool
    facets: Facets
    line: str
    body: str
    evidence: str
    brief_evidence: str
    provenance: str


class NoticePiece(NamedTuple):
    name: str
    facets: Facets
    line: str
    gzipped_body: bytes


class PreparedPage(NamedTuple):
    notice: NoticePiece
    findings: list[FindingPiece]
    publisher: str
    proofs: Counter[str]
    dots: list[Dot]


def prepare_page(entry: Entry, language: Language) -> PreparedPage:
    record, words = entry.record, words_in(language)
    prices = record.prices or []
    facets = _facets(record, (price.area for price in prices), None)
    findings = findings_of(record, "mismatch")
    original = Original(entry)
    parts = macros("notice.html", language)
    body = parts.body(entry, findings, explained_prices(record, words), loose_ends(record, words))
    line = parts.line(entry)
    return PreparedPage(
        NoticePiece(record.source.name, facets, line, gzip.compress(body.encode(), 6, mtime=0)),
        [_finding_piece(entry, finding, facets, original, language) for finding in findings],
        describe.publisher(record, words),
        Counter(price.proof for price in prices),
        dots_of(record),
    )


def _finding_piece(
    entry: Entry, finding: Finding, notice: Facets, original: Original, language: Language
) -> FindingPiece:
    subject = finding.subject
    areas = [subject.area] if subject and subject.area else notice.areas
    evidence = original.evidence(subject, finding.inputs)
    parts = macros("finding.html", language)
    return FindingPiece(
        weight(finding.check),
        finding.position in entry.accepted,
        _facets(entry.record, areas, subject.month if subject else None),
        parts.line(entry, finding),
        parts.body(entry, finding),
        parts.evidence(finding, evidence.full),
        parts.evidence(finding, evidence.brief),
        parts.provenance(entry, finding),
    )


def _facets(record: Record, areas: Iterable[str | None], month: str | None) -> Facets:
    return Facets(
        record.status or "incomplete",
        record.retailer or record.publisher or "",
        sorted({area for area in areas if area}),
        sorted({each for each in (record.billing_month, month) if each}),
    )
