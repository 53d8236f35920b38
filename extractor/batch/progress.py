"""How far a run has come: a bar on a terminal, plain lines in a log."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import partial

from extractor.report.language import Words

Advance = Callable[[], None]

_SECONDS_BETWEEN_LINES = 10


class Progress:
    def __init__(self, words: Words) -> None:
        self._words = words

    def say(self, phrase: str) -> None:
        _log(self._words(phrase))

    def step(self, phrase: str, total: int) -> AbstractContextManager[Advance]:
        """Gives the function to call for each item done. `total` may be an estimate."""
        show = self._bar if sys.stderr.isatty() and total else self._lines
        return show(self._words(phrase), total)

    @contextmanager
    def _bar(self, title: str, total: int) -> Iterator[Advance]:
        from rich import console, progress

        columns = (*progress.Progress.get_default_columns(), progress.MofNCompleteColumn())
        terminal = console.Console(stderr=True)
        with progress.Progress(*columns, console=terminal, transient=True) as bar:
            yield partial(bar.advance, bar.add_task(title, total=total))

    @contextmanager
    def _lines(self, title: str, total: int) -> Iterator[Advance]:
        done, last_line = 0, time.monotonic()

        def advance() -> None:
            nonlocal done, last_line
            done += 1
            if done < total and time.monotonic() - last_line > _SECONDS_BETWEEN_LINES:
                _log(f"{title}: {done}/{total}")
                last_line = time.monotonic()

        yield advance
        if done:
            _log(f"{title}: {done}/{done}")


def _log(line: str) -> None:
    print(line, file=sys.stderr, flush=True)
