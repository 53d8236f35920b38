"""How much one file may hold. Each limit lies far above any real notice."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from extractor.errors import UnreadableError


class Limit(NamedTuple):
    most: int
    what: str

    def enforce(self, count: float) -> None:
        if count > self.most:
            raise self.refusal()

    def refusal(self) -> UnreadableError:
        return UnreadableError(f"over the limit of {self.most:,} {self.what}")


FILE_BYTES = Limit(100_000_000, "bytes in a file")
TEXT_BYTES = Limit(20_000_000, "bytes in a text, HTML or mail file")
UNPACKED_BYTES = Limit(50_000_000, "bytes in an unpacked workbook")
CHARACTERS = Limit(1_000_000, "characters of text")
PAGES = Limit(500, "pages")
CELLS = Limit(200_000, "table cells")
ELEMENTS = Limit(300_000, "HTML elements")
NESTING = Limit(200, "levels of nesting")
PIXELS = Limit(100_000_000, "pixels in an image")
SECONDS = Limit(120, "seconds of processor time for a file")


class _OutOfTime(BaseException):
    """Not an `Exception`, which a parser that forgives damage would swallow."""


def _interrupt(*_: object) -> None:
    raise _OutOfTime


@contextmanager
def time_limit(limit: Limit = SECONDS) -> Iterator[None]:
    """Counts processor time, so that a busy machine refuses nothing that an idle one reads.

    Only the main thread of a Unix process can be interrupted; elsewhere this does nothing.
    """
    in_main_thread = threading.current_thread() is threading.main_thread()
    if not (in_main_thread and hasattr(signal, "setitimer")):
        yield
        return
    handler = signal.signal(signal.SIGVTALRM, _interrupt)
    timer = signal.setitimer(signal.ITIMER_VIRTUAL, limit.most)
    try:
        yield
    except _OutOfTime:
        raise limit.refusal() from None
    finally:
        signal.signal(signal.SIGVTALRM, handler)
        signal.setitimer(signal.ITIMER_VIRTUAL, *timer)
