"""A whole run: take the files in, settle the database, write the outputs, sum up."""

from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass
from datetime import date
from functools import partial
from pathlib import Path

from extractor.batch.context import Context
from extractor.batch.inputs import find_files
from extractor.batch.intake import take_in
from extractor.batch.outputs import Destination, write_outputs
from extractor.batch.progress import Progress
from extractor.batch.settings import Settings
from extractor.batch.settle import settle
from extractor.batch.summary import Summary, summarise
from extractor.batch.workers import Workers
from extractor.errors import RunError
from extractor.store.database import hold_lock, open_for_writing


@dataclass(frozen=True)
class Request:
    paths: Sequence[Path]
    destination: Destination
    settings: Settings
    jobs: int
    publisher: str | None


def run(request: Request, progress: Progress) -> Summary:
    destination = request.destination
    try:
        destination.folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise RunError(f"cannot create {destination.folder}: {error.strerror}") from error
    on_wait = partial(progress.say, "batch_waiting")
    with (
        hold_lock(destination.folder / ".lock", on_wait),
        open_for_writing(destination.database, on_wait) as connection,
        closing(Workers(request.jobs)) as workers,
    ):
        context = Context(connection, workers, request.settings, progress)
        today = date.today()
        files = find_files(request.paths, destination.own_paths())
        delivery = take_in(context, files, request.publisher)
        settle(context)
        write_outputs(context, destination, delivery.refusals, today)
        return summarise(connection, delivery, today)
