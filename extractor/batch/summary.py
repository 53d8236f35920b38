"""What a run comes to: the notices that it was given, new or not, as they now stand."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date

from sqlalchemy import Connection

from extractor.batch.inputs import Refusal
from extractor.batch.intake import Delivery
from extractor.months import shift
from extractor.store.findings import Finding, current_findings
from extractor.store.notices import Listed, Notices


@dataclass(frozen=True)
class Summary:
    """`standing` holds the statuses that may fail the run, which an accepted finding does not."""

    delivery: Delivery
    superseded: int
    statuses: Counter[str]
    standing: frozenset[str]
    proofs: Counter[str]
    missing: Counter[str]
    findings: list[Finding]
    open_elsewhere: int
    unreadable: list[Refusal]
    month: str | None
    absent: list[str]


def summarise(connection: Connection, delivery: Delivery, today: date) -> Summary:
    latest = [notice for notice in Notices(connection).listed() if notice.is_latest]
    given = [notice for notice in latest if notice.sha256 in delivery.paths]
    stored = current_findings(connection, today)
    findings = [each for each in stored if not delivery.paths.keys().isdisjoint(each.involves)]
    failing = {finding.sha256 for finding in findings if finding.review is None}
    judged = [notice for notice in latest if notice.sha256 in failing] + given
    refused = ["unreadable"] * len(delivery.refusals)
    month = max((notice.billing_month for notice in given if notice.billing_month), default=None)
    proofs: Counter[str] = Counter()
    missing: Counter[str] = Counter()
    for notice in given:
        proofs.update(notice.tally.proofs)
        missing.update(notice.tally.missing)
    errors = [Refusal(delivery.paths[each.sha256], each.error) for each in given if each.error]
    return Summary(
        delivery=delivery,
        superseded=len(delivery.paths) - len(given),
        statuses=Counter([*(notice.status for notice in given), *refused]),
        standing=frozenset([*(_standing(notice, failing) for notice in judged), *refused]),
        proofs=proofs,
        missing=missing,
        findings=findings,
        open_elsewhere=_open(stored) - _open(findings),
        unreadable=sorted([*errors, *delivery.refusals]),
        month=month,
        absent=_absent(latest, month) if month else [],
    )


def _open(findings: Sequence[Finding]) -> int:
    return sum(finding.review is None for finding in findings)


def _standing(notice: Listed, failing: Collection[str]) -> str:
    """Once its findings are accepted, a notice is judged by its other prices."""
    if notice.status != "mismatch" or notice.sha256 in failing:
        return notice.status
    return "verified" if notice.tally.billing_month_proven else "incomplete"


def _absent(notices: Sequence[Listed], month: str) -> list[str]:
    def retailers(month: str) -> set[str]:
        return {each.retailer for each in notices if each.retailer and each.billing_month == month}

    return sorted(retailers(shift(month, -1)) - retailers(month))
