"""Writes the outputs, spread over the workers. Only a few notices are in memory at a time."""

from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import wait
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from pydantic_core import from_json, to_json

from extractor.batch import reading
from extractor.batch.context import SECONDS_FOR_A_FILE, Context
from extractor.batch.inputs import Refusal
from extractor.batch.outputs import Destination, update_file
from extractor.batch.prices_csv import write_prices
from extractor.batch.workers import WorkerError
from extractor.errors import RunError
from extractor.record.facts import Scope
from extractor.record.notice import Record, Source
from extractor.report.entry import Acceptance, Change, Entry
from extractor.report.html import PreparedPage, assemble_report, prepare_page
from extractor.store.database import connect
from extractor.store.findings import Review, finding_ids
from extractor.store.notices import Listed, Notices
from extractor.store.rows import Row
from extractor.store.tables import SCOPE


class _Stored(NamedTuple):
    notice: Listed
    record: str
    changes: list[Row]
    original: bytes | None = None


@dataclass(frozen=True)
class Papers:
    destination: Destination
    reviews: Mapping[str, Review]
    refusals: Sequence[Refusal]

    def write(self, context: Context) -> None:
        workers, destination = context.workers, self.destination
        # Neither can be divided, so each gets a worker while the others prepare the pages.
        whole = {
            destination.workbook: workers.submit(Papers._write_workbook, self),
            destination.prices: workers.submit(_write_prices, destination),
        }
        pages, reference = self._pages(context), reading.reference_of(context.settings)
        try:
            assemble_report(pages, destination.report, destination.language, reference)
        except RunError:
            # Left to end by themselves, they leave no drafts on a disk that may be full.
            wait(whole.values())
            raise
        for path, job in whole.items():
            try:
                job.result()
            except WorkerError as error:
                raise RunError(f"{path}: writing it {error}") from error

    def _pages(self, context: Context) -> Iterator[PreparedPage]:
        notices = Notices(context.connection)
        listed = notices.listed()
        stored = (_load(notices, notice, with_evidence=True) for notice in listed)
        present = partial(_present, self.destination, self.reviews)
        with context.progress.step("batch_written", len(listed)) as advance:
            for task, job in context.workers.map(present, stored, SECONDS_FOR_A_FILE):
                try:
                    page = job.result()
                except WorkerError:
                    # A file that crashes the renderer costs its crops, and not the report.
                    page = present(task._replace(original=None))
                if page:
                    yield page
                advance()
        for entry in self._refused():
            yield prepare_page(entry, self.destination.language)

    def _write_workbook(self) -> None:
        from extractor.report.workbook import write_workbook

        def entries(notices: Notices) -> Iterator[Entry]:
            for notice in notices.listed():
                if notice.is_latest:
                    yield _entry(_load(notices, notice, with_evidence=False), self.reviews)
            yield from self._refused()

        destination = self.destination
        with connect(destination.database) as connection:
            write_workbook(entries(Notices(connection)), destination.workbook, destination.language)

    def _refused(self) -> Iterator[Entry]:
        for path, cause in sorted(self.refusals):
            yield Entry(Record(source=Source(name=path), status="unreadable", error=cause))


def _load(notices: Notices, notice: Listed, with_evidence: bool) -> _Stored:
    sha256 = notice.sha256
    needs_original = with_evidence and notice.is_latest and notice.status == "mismatch"
    return _Stored(
        notice,
        notices.record(sha256),
        notices.changes(sha256) if notice.replaces else [],
        notices.original(sha256) if needs_original else None,
    )


def _write_prices(destination: Destination) -> None:
    with connect(destination.database) as connection:
        write_prices(Notices(connection).unit_prices(), destination.prices)


def _present(
    destination: Destination, reviews: Mapping[str, Review], stored: _Stored
) -> PreparedPage | None:
    """Writes the notice's record. Only a latest version has a place on the page."""
    indented = to_json(from_json(stored.record), indent=2) + b"\n"
    update_file(destination.record(stored.notice.sha256), indented)
    if not stored.notice.is_latest:
        return None
    return prepare_page(_entry(stored, reviews), destination.language)


def _entry(stored: _Stored, reviews: Mapping[str, Review]) -> Entry:
    record = Record.model_validate_json(stored.record)
    ids = finding_ids(record)
    return Entry(
        record,
        load_original=lambda: stored.original,
        accepted={n: Acceptance(*reviews[id_]) for n, id_ in ids.items() if id_ in reviews},
        finding_ids=ids,
        replaces=stored.notice.replaces,
        changes=[
            Change(
                row["kind"], Scope(**{n: row[n] for n in SCOPE}), row["old_value"], row["new_value"]
            )
            for row in stored.changes
        ],
    )
