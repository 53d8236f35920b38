"""The last step of a run: the files in --out, which are only a picture of the database."""

import shutil
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from extractor.batch.context import Context
from extractor.batch.inputs import Refusal
from extractor.fingerprint import fingerprint
from extractor.record.checks import Language
from extractor.report.files import replacing
from extractor.store.address import Address
from extractor.store.findings import valid_reviews
from extractor.store.notices import Listed, Notices


@dataclass(frozen=True)
class Destination:
    folder: Path
    database: Address
    language: Language

    @property
    def records(self) -> Path:
        return self.folder / "records"

    @property
    def prices(self) -> Path:
        return self.folder / "unit_prices.csv"

    @property
    def report(self) -> Path:
        return self.folder / "report.html"

    @property
    def workbook(self) -> Path:
        return self.folder / "audit.xlsx"

    def record(self, sha256: str) -> Path:
        return self.records / f"{sha256}.json"

    def own_paths(self) -> set[Path]:
        """What is no notice, though --out may lie within a folder of notices, or be one."""
        paths = [self.records, self.prices, self.report, self.workbook]
        if file := self.database.file:
            paths += [Path(f"{file}{suffix}") for suffix in ("", "-journal", "-wal", "-shm")]
        return {path.resolve() for path in paths}


def write_outputs(
    context: Context, destination: Destination, refusals: Sequence[Refusal], today: date
) -> None:
    listed = Notices(context.connection).listed()
    reviews = valid_reviews(context.connection, today)
    edition = fingerprint(
        [notice.checked_with for notice in listed],
        sorted(reviews.items()),
        sorted(refusals),
        destination.language,
    ).encode()
    stamp = destination.folder / ".edition"
    if _holds(stamp, edition) and _all_present(destination, listed):
        return
    from extractor.batch.papers import Papers

    stamp.unlink(missing_ok=True)
    destination.records.mkdir(exist_ok=True)
    _sweep_drafts([destination.folder, destination.records])
    Papers(destination, reviews, refusals).write(context)
    update_file(stamp, edition)


def update_file(path: Path, content: bytes) -> None:
    """Thousands of small files cannot each wait for the disk. `_all_present` sees what is lost."""
    if not _holds(path, content):
        with replacing(path, sync=False) as file:
            file.write(content)


def _holds(path: Path, content: bytes) -> bool:
    with suppress(FileNotFoundError):
        return path.read_bytes() == content
    return False


def _all_present(destination: Destination, listed: Sequence[Listed]) -> bool:
    papers = (destination.prices, destination.report, destination.workbook)
    records = (destination.record(notice.sha256) for notice in listed)
    return all(path.is_file() and path.stat().st_size for path in (*papers, *records))


def _sweep_drafts(folders: Iterable[Path]) -> None:
    """What the writers had no time to remove when a run was killed."""
    for folder in folders:
        for draft in folder.glob(f".*.{'[0-9a-f]' * 8}.tmp"):
            if draft.is_dir():
                shutil.rmtree(draft)
            else:
                draft.unlink()
