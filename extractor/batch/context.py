"""What every step of a run works with."""

from dataclasses import dataclass

from sqlalchemy import Connection

from extractor.batch.progress import Progress
from extractor.batch.settings import Settings
from extractor.batch.workers import Workers
from extractor.read import limits

# The readers' own limit counts processor time, and cannot stop a library that is stuck.
SECONDS_FOR_A_FILE = limits.SECONDS.most * 2.5


@dataclass(frozen=True)
class Context:
    connection: Connection
    workers: Workers
    settings: Settings
    progress: Progress
