"""The first step of a run: read the files that the database does not know yet, and store them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from extractor.batch import inputs, reading
from extractor.batch.context import SECONDS_FOR_A_FILE, Context
from extractor.batch.inputs import Input, Refusal
from extractor.batch.progress import Advance
from extractor.batch.workers import WorkerError
from extractor.store.readings import Reading, Readings


@dataclass
class Delivery:
    """What a run was given. `paths` is by hash, and `read` counts those that it had to read."""

    paths: dict[str, str] = field(default_factory=dict)
    refusals: list[Refusal] = field(default_factory=list)
    read: int = 0


def take_in(context: Context, files: Sequence[Path | Refusal], publisher: str | None) -> Delivery:
    """Files are stored in the order given, so a run that resumes numbers them as a whole one."""
    intake = _Intake(context)
    read = partial(reading.read, context.settings)

    def unread(advance: Advance) -> Iterator[Input]:
        for found in inputs.load(files):
            if isinstance(found, Refusal):
                intake.delivery.refusals.append(found)
            elif intake.admit(found):
                yield found
                continue
            advance()

    with context.progress.step("batch_reading", inputs.estimate(files)) as advance:
        for file, job in context.workers.map(read, unread(advance), SECONDS_FOR_A_FILE):
            try:
                intake.store(file, *job.result())
            except WorkerError as error:
                intake.store_failure(file, f"reading it {error}")
            advance()
    if publisher:
        intake.name_publisher(publisher)
    context.connection.commit()
    return intake.delivery


class _Intake:
    def __init__(self, context: Context) -> None:
        self.delivery = Delivery()
        self._readings = Readings(context.connection)
        self._known = self._readings.known()
        self._read_with = context.settings.reading_fingerprint()
        self._audited_with = context.settings.audit_fingerprint()

    def admit(self, file: Input) -> bool:
        """Notes the file as delivered, and tells whether it has to be read."""
        if file.sha256 in self.delivery.paths:
            return False
        self.delivery.paths[file.sha256] = file.path
        known = self._known.get(file.sha256)
        if known and known.read_with == self._read_with:
            return False
        self.delivery.read += 1
        return True

    def store(self, file: Input, result: Reading, is_original: bool) -> None:
        write = self._readings.replace if file.sha256 in self._known else self._readings.add
        write(result, read_with=self._read_with, audited_with=self._audited_with)
        if is_original:
            self._readings.keep_original(file.sha256, file.data)
        self._readings.checkpoint()

    def store_failure(self, file: Input, cause: str) -> None:
        """The machine may be to blame, so what an earlier run read from this file is kept."""
        known = self._known.get(file.sha256)
        if known is None:
            failure = reading.unreadable(file, cause)
            self._readings.add(failure, read_with=None, audited_with=self._audited_with)
        elif known.read_with is not None:
            self.delivery.refusals.append(Refusal(file.path, cause))

    def name_publisher(self, publisher: str) -> None:
        for sha256, known in self._readings.known().items():
            unnamed = known.publisher is None and known.given_publisher != publisher
            if unnamed and sha256 in self.delivery.paths:
                self._readings.name_publisher(sha256, publisher)
