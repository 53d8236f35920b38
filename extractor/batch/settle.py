"""The second step of a run: hold every stored notice against the reference and the others.

Each stored result bears a fingerprint of all that went into it, and is made again only when that
differs. So the outcome depends on which notices there are, and not on how the runs were cut.
"""

from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Future
from functools import partial
from itertools import groupby
from typing import NamedTuple

from pydantic import TypeAdapter

from extractor.batch import reading
from extractor.batch.context import SECONDS_FOR_A_FILE, Context
from extractor.batch.progress import Advance
from extractor.batch.workers import Result, WorkerError
from extractor.compare.history import History
from extractor.compare.outline import Outline, Quote
from extractor.compare.peers import Agreement, Peers, of_use
from extractor.compare.rules import Evidence, cross_check
from extractor.compare.versions import Version, differences, find_versions
from extractor.errors import RunError
from extractor.fingerprint import fingerprint
from extractor.japanese.companies import retailer_id
from extractor.store.database import get_state, set_state
from extractor.store.notices import Notices
from extractor.store.readings import SETTLED, Heading, Readings, unpack
from extractor.store.rows import Rows, rows_of


class _Draft(NamedTuple):
    """All that a worker needs to make a notice's rows. The records are packed."""

    heading: Heading
    record: bytes
    earlier_version: bytes | None
    version: Version
    evidence: Evidence
    checked_with: str


def settle(context: Context) -> None:
    audited_with = context.settings.audit_fingerprint()
    if get_state(context.connection, SETTLED) == audited_with:
        return
    readings = Readings(context.connection)
    outdated = [
        each for each in readings.headings() if not each.audited_with.startswith(audited_with)
    ]
    _audit_again(context, [(heading, (), audited_with) for heading in outdated])

    outlines = _outlines(readings.headings())
    versions = find_versions(outlines)
    peers = Peers({sha256: outlines[sha256] for sha256 in outlines if versions[sha256].is_latest})
    _audit_with_agreements(context, outlines, peers, audited_with)

    # One transaction: another system sees all of a run's results, or none.
    _publish(context, _weigh(readings, outlines, versions, peers), versions)
    set_state(context.connection, SETTLED, audited_with)
    context.connection.commit()


def _outlines(headings: Sequence[Heading]) -> dict[str, Outline]:
    parse = TypeAdapter(Outline).validate_json
    outlines = {}
    for heading in headings:
        outline = parse(heading.outline)
        outlines[heading.sha256] = outline._replace(retailer=outline.retailer or _given_id(heading))
    return outlines


def _given_id(heading: Heading) -> str | None:
    return heading.given_publisher and retailer_id(heading.given_publisher)


def _audit_with_agreements(
    context: Context, outlines: Mapping[str, Outline], peers: Peers, audited_with: str
) -> None:
    from extractor.batch.hearsay import gaps_filled

    past_the_data = gaps_filled(reading.reference_of(context.settings), peers.agreements())
    outdated = []
    for heading in Readings(context.connection).headings():
        agreements = of_use(past_the_data, outlines[heading.sha256]) if past_the_data else ()
        wanted = audited_with + (f"+{fingerprint(agreements)}" if agreements else "")
        if heading.audited_with != wanted:
            outdated.append((heading, agreements, wanted))
    _audit_again(context, outdated)


def _audit_again(
    context: Context, outdated: Sequence[tuple[Heading, tuple[Agreement, ...], str]]
) -> None:
    readings = Readings(context.connection)
    tasks = ((readings.record(heading.sha256), agreed) for heading, agreed, _ in outdated)
    audit = partial(reading.audit_again, context.settings)
    done = context.workers.map(audit, tasks, SECONDS_FOR_A_FILE)
    with context.progress.step("batch_audited", len(outdated)) as advance:
        for (_, job), (heading, _, audited_with) in zip(done, outdated, strict=True):
            readings.replace(_result(job, heading), audited_with=audited_with)
            readings.checkpoint()
            advance()
    context.connection.commit()


def _weigh(
    readings: Readings,
    outlines: Mapping[str, Outline],
    versions: Mapping[str, Version],
    peers: Peers,
) -> Iterator[tuple[str, Evidence]]:
    """One retailer at a time, oldest month first, so that only its own prices are in memory."""
    parse = TypeAdapter(list[Quote]).validate_json

    def order(sha256: str) -> tuple[str, str, str, str]:
        retailer, month, issued_on, *_ = outlines[sha256]
        return retailer or "", month or "", str(issued_on or ""), sha256

    for retailer, hashes in groupby(sorted(outlines, key=order), lambda h: outlines[h].retailer):
        history = History()
        for sha256 in hashes:
            month = outlines[sha256].billing_month or ""
            quotes = parse(readings.quotes(sha256)) if retailer and month else []
            evidence = Evidence(
                tuple(history.requoted(month, quotes)),
                tuple(history.departures(month, quotes)),
                tuple(peers.dissents(outlines[sha256])),
            )
            if versions[sha256].is_latest:
                history.add(sha256, month, quotes)
            yield sha256, evidence


def _publish(
    context: Context, weighed: Iterator[tuple[str, Evidence]], versions: Mapping[str, Version]
) -> None:
    readings, notices = Readings(context.connection), Notices(context.connection)
    headings = {heading.sha256: heading for heading in readings.headings()}
    published = notices.fingerprints()

    def drafts(advance: Advance) -> Iterator[_Draft]:
        for sha256, evidence in weighed:
            advance()
            heading, version = headings[sha256], versions[sha256]
            earlier = headings[version.replaces] if version.replaces else None
            checked_with = fingerprint(heading, version, evidence, earlier and earlier.read_with)
            if published.get(sha256) != checked_with:
                records = readings.record(sha256), earlier and readings.record(earlier.sha256)
                yield _Draft(heading, *records, version, evidence, checked_with)

    with context.progress.step("batch_compared", len(headings)) as advance:
        for draft, job in context.workers.map(_rows, drafts(advance), SECONDS_FOR_A_FILE):
            if draft.heading.sha256 in published:
                notices.remove(draft.heading.sha256)
            notices.add(_result(job, draft.heading))


def _rows(draft: _Draft) -> Rows:
    record = unpack(draft.record)
    if record.status != "unreadable":
        record.publisher = record.publisher or draft.heading.given_publisher
        record.retailer = record.retailer or _given_id(draft.heading)
    earlier = draft.earlier_version
    changes = differences(unpack(earlier), record) if earlier else []
    return rows_of(cross_check(record, draft.evidence), draft.version, changes, draft.checked_with)


def _result(job: Future[Result], heading: Heading) -> Result:
    try:
        return job.result()
    except WorkerError as error:
        raise RunError(f"{heading.name} ({heading.sha256}): checking it {error}") from error
