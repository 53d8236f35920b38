"""Keeps one file's failure from stopping the others, and gives the run's exit code."""

from collections.abc import Callable, Collection
from pathlib import Path

from extractor.cli import exits
from extractor.errors import RunError, SettingsError, UnreadableError
from extractor.pipeline import unreadable_record
from extractor.read import file_name
from extractor.record.notice import Record


class Outcomes:
    def __init__(self) -> None:
        self._statuses: set[str | None] = set()
        self._faulted = False

    def attempt(self, path: Path, work: Callable[[Path], list[Record]]) -> list[Record]:
        """The file's records, or an unreadable one that says why there are none."""
        try:
            records = work(path)
        except UnreadableError as error:
            records = [unreadable_record(file_name(path), error.cause)]
        except (SettingsError, RunError):
            raise
        except Exception as error:
            self._faulted = True
            records = [unreadable_record(file_name(path), exits.describe_fault(error))]
        self._statuses.update(record.status for record in records)
        return records

    def exit_code(self, fail_on: Collection[str] = exits.BY_STATUS.keys()) -> int:
        return exits.RUN_FAILED if self._faulted else exits.exit_code(self._statuses, fail_on)
