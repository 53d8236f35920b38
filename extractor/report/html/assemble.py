"""The whole page from its notices' pieces, in an order that does not depend on theirs."""

import gzip
import hashlib
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

from markupsafe import Markup

from extractor.audit.reference import Reference, load_reference
from extractor.report import describe
from extractor.report.files import Spool, replacing
from extractor.report.html.chart import Chart
from extractor.report.html.prepare import FindingPiece, NoticePiece, PreparedPage
from extractor.report.html.templating import FOLDER, template, to_base64
from extractor.report.language import Language, words_in

# Findings get their full evidence, largest first, until the page would pass this.
MAILABLE_BYTES = 19_000_000
# Past this, a notice's details stay compressed until they are opened.
UNPACKED_BYTES = 1_500_000


def assemble_report(
    pages: Iterable[PreparedPage],
    path: Path,
    language: Language,
    reference: Reference | None = None,
) -> None:
    words = words_in(language)
    with (
        replacing(path) as file,
        closing(Spool[FindingPiece](path.parent)) as findings,
        closing(Spool[NoticePiece](path.parent)) as notices,
    ):
        contents = _Contents(findings, notices, list(words.section("status")))
        for page in pages:
            contents.add(page)
        retailers = sorted(contents.publishers, key=lambda id: (contents.publishers[id], id))
        months = sorted(contents.months, reverse=True)
        script = (FOLDER / "report.js").read_text("utf-8")
        chunks = template("report.html", language).generate(
            contents=contents,
            # Numbers stand for retailers, whose names may hold any character.
            retailer_ids={retailer: n for n, retailer in enumerate(retailers, 1)},
            retailer_options=enumerate(map(contents.publishers.get, retailers), 1),
            month_options=[(month, describe.month(month, words)) for month in months],
            chart=contents.chart.draw(reference or load_reference()),
            style=Markup((FOLDER / "report.css").read_text("utf-8")),
            script=Markup(script),
            script_hash=Markup(to_base64(hashlib.sha256(script.encode()).digest())),
        )
        file.writelines(chunk.encode() for chunk in chunks)


class _Contents:
    """The totals and the order of the page. The pieces themselves wait on the disk."""

    def __init__(
        self, findings: Spool[FindingPiece], notices: Spool[NoticePiece], status_order: list[str]
    ) -> None:
        self.statuses: Counter[str] = Counter()
        self.proofs: Counter[str] = Counter()
        self.publishers: dict[str, str] = {}
        self.areas: set[str] = set()
        self.months: set[str] = set()
        self.billing_months: set[str] = set()
        self.finding_counts: Counter[bool] = Counter()
        self.chart = Chart()
        self._findings, self._notices, self._status_order = findings, notices, status_order
        self._evidence_room = MAILABLE_BYTES
        self._finding_order: list[tuple[tuple[Any, ...], int]] = []
        self._notice_order: list[tuple[tuple[Any, ...], int]] = []

    def add(self, page: PreparedPage) -> None:
        notice = page.notice
        status, retailer = notice.facets.status, notice.facets.retailer
        self.statuses[status] += 1
        self.proofs += page.proofs
        self.billing_months.update(notice.facets.months)
        self.publishers[retailer] = max(page.publisher, self.publishers.get(retailer, ""))
        self.chart.add(page.dots, retailer)
        for facets in (notice.facets, *(finding.facets for finding in page.findings)):
            self.areas.update(facets.areas)
            self.months.update(facets.months)
        key = (self._status_order.index(status), notice.name, notice.line)
        self._notice_order.append((key, self._notices.put(notice)))
        self._evidence_room -= len(notice.line) + len(notice.gzipped_body) * 4 // 3
        for finding in page.findings:
            fixed = (finding.line, finding.body, finding.brief_evidence, finding.provenance)
            self._evidence_room -= sum(len(html.encode()) for html in fixed)
            self.finding_counts[finding.accepted] += 1
            rank = (finding.accepted, *(-yen for yen in finding.weight), *key)
            self._finding_order.append((rank, self._findings.put(finding)))

    def findings(self, accepted: bool) -> Iterator[FindingPiece]:
        for rank, ticket in sorted(self._finding_order):
            if rank[0] == accepted:
                finding = self._findings.get(ticket)
                self._evidence_room -= len(finding.evidence) - len(finding.brief_evidence)
                is_crowded = self._evidence_room < 0
                yield finding._replace(evidence=finding.brief_evidence) if is_crowded else finding

    def notices(self) -> Iterator[tuple[NoticePiece, Markup | None]]:
        """Each with its details as HTML, for as long as there is room."""
        room = UNPACKED_BYTES
        for _, ticket in sorted(self._notice_order):
            notice = self._notices.get(ticket)
            body = gzip.decompress(notice.gzipped_body) if room > 0 else None
            room -= len(body or b"")
            yield notice, None if body is None else Markup(body.decode())
