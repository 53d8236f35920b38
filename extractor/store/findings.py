"""A mismatch under a name that lasts as long as its figures do, and its review."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from sqlalchemy import Connection, or_, select

from extractor.record.facts import Scope
from extractor.record.notice import Record
from extractor.store.tables import SCOPE, acceptances, checks, citations, facts, notices

# Stored acceptances rest on these: to change them would bring every accepted finding back.
_IDENTIFYING = ("kind", "month", "through", "period", "area", "voltage", "menu", "meter_reading")
_ID_LENGTH = 10
# Says "is not null" in a way for which SQLite takes the index.
_IS_FINDING = checks.c.finding > ""


class Review(NamedTuple):
    reviewer: str
    reason: str
    expires_on: date | None


class Finding(NamedTuple):
    """`involves` holds the hash of its own notice, and of any that it cites."""

    id: str
    sha256: str
    name: str
    rule: str
    published: str | None
    recomputed: str | None
    yen_per_kwh: Decimal | None
    loser: str | None
    kind: str | None
    scope: Scope
    review: Review | None
    involves: frozenset[str]


def finding_ids(record: Record) -> dict[int, str]:
    """By position in `checks`. A slip that a later notice repeats keeps its id."""
    subjects = {fact.id: fact for fact in record.facts}
    ids = {}
    for position, check in enumerate(record.checks or ()):
        if check.verdict == "mismatch":
            subject = subjects.get(check.subject or "")
            parts = (
                record.retailer or record.source.sha256,
                *(check.rule, check.published, check.recomputed),
                *(getattr(subject, name, None) for name in _IDENTIFYING),
            )
            text = "\n".join(part or "" for part in parts)
            ids[position] = hashlib.sha256(text.encode()).hexdigest()[:_ID_LENGTH]
    return ids


def current_findings(connection: Connection, today: date) -> list[Finding]:
    """Those of the latest versions, largest first."""
    reviews = valid_reviews(connection, today)
    subject = (facts.c.sha256 == checks.c.sha256) & (facts.c.id == checks.c.subject)
    query = (
        select(checks, notices.c.name, *facts.c["kind", *SCOPE])
        .select_from(checks.join(notices).outerjoin(facts, subject))
        .where(_IS_FINDING, notices.c.is_latest)
    )
    cited = defaultdict(list)
    for row in connection.execute(select(citations).join(checks).where(_IS_FINDING)):
        cited[row.sha256, row.check_position].append(row.cited_sha256)
    rows = connection.execute(query)
    found = [_finding(row, reviews, cited[row.sha256, row.position]) for row in rows]
    return sorted(found, key=lambda each: (-abs(each.yen_per_kwh or Decimal()), each.name, each.id))


def _finding(row: Any, reviews: dict[str, Review], cited: list[str]) -> Finding:
    return Finding(
        id=row.finding,
        scope=Scope(**{name: getattr(row, name) for name in SCOPE}),
        review=reviews.get(row.finding),
        involves=frozenset([row.sha256, *cited]),
        **{name: getattr(row, name) for name in Finding._fields if name in row._fields},
    )


def valid_reviews(connection: Connection, today: date) -> dict[str, Review]:
    query = select(*acceptances.c["finding", *Review._fields]).where(
        acceptances.c.withdrawn_on.is_(None),
        or_(acceptances.c.expires_on.is_(None), acceptances.c.expires_on >= today),
    )
    return {finding: Review(*rest) for finding, *rest in connection.execute(query)}


def accept(connection: Connection, ids: Iterable[str], review: Review, today: date) -> None:
    """Takes the place of any earlier acceptance, which stays on record as withdrawn."""
    for finding in ids:
        withdraw(connection, [finding], today)
        values = {"finding": finding, "accepted_on": today, **review._asdict()}
        connection.execute(acceptances.insert(), values)


def withdraw(connection: Connection, ids: Iterable[str], today: date) -> None:
    standing = acceptances.c.finding.in_(ids) & acceptances.c.withdrawn_on.is_(None)
    connection.execute(acceptances.update().where(standing).values(withdrawn_on=today))
