"""How much one file may hold. Each limit lies far above any real notice."""

import signal
import threading
import time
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
TEXT_BYTES = Limit(20_000_000, "bytes in a text, page, mail or saved record")
UNPACKED_BYTES = Limit(50_000_000, "bytes in an unpacked workbook")
STREAM_BYTES = Limit(40_000_000, "bytes in an unpacked PDF stream")
CHARACTERS = Limit(1_000_000, "characters of text")
LINES = Limit(50_000, "lines of text")
PAGES = Limit(500, "pages")
PAGE_OBJECTS = Limit(300_000, "objects drawn on a page")
CELLS = Limit(200_000, "table cells")
ELEMENTS = Limit(500_000, "tags and texts in HTML or XML")
STYLE_RULES = Limit(200_000, "style rules in a page")
STYLE_TRIALS = Limit(500_000, "style rules tried on a page's elements")
NESTING = Limit(200, "levels of nesting")
MAIL_LINES = Limit(300_000, "lines in a mail")
MAIL_PARTS = Limit(50, "parts in a mail")
RECORDS = Limit(50_000, "saved records in a file")
PIXELS = Limit(100_000_000, "pixels in an image")
SECONDS = Limit(120, "seconds of processor time for a file")

_TICK_SECONDS = 0.25


class _OutOfTime(BaseException):
    """Not an `Exception`, which a parser that forgives damage would swallow."""


@contextmanager
def time_limit(limit: Limit = SECONDS) -> Iterator[None]:
    """Counts this thread's processor time, so that a busy machine reads what an idle one does.

    Only the main thread of a Unix process can be interrupted; elsewhere this does nothing.
    """
    in_main_thread = threading.current_thread() is threading.main_thread()
    if not (in_main_thread and hasattr(signal, "setitimer")):
        yield
        return
    deadline = time.thread_time() + limit.most

    def interrupt_if_late(*_: object) -> None:
        if time.thread_time() > deadline:
            raise _OutOfTime

    handler = signal.signal(signal.SIGVTALRM, interrupt_if_late)
    timer = signal.setitimer(signal.ITIMER_VIRTUAL, _TICK_SECONDS, _TICK_SECONDS)
    try:
        yield
    except _OutOfTime:
        raise limit.refusal() from None
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, *timer)
        signal.signal(signal.SIGVTALRM, handler)
