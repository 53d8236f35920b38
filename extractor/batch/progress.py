"""How far a run has come: a bar on a terminal, plain lines in a log."""

import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import partial

from rich.console import Console

from extractor.report.language import Words

Advance = Callable[[], None]

_SECONDS_BETWEEN_LINES = 10


class Progress:
    def __init__(self, console: Console, words: Words) -> None:
        self._console = console
        self._words = words

    def say(self, phrase: str) -> None:
        self._console.out(self._words(phrase), highlight=False)

    def step(self, phrase: str, total: int) -> AbstractContextManager[Advance]:
        """Gives the function to call for each item done. `total` may be an estimate."""
        show = self._bar if self._console.is_terminal and total else self._lines
        return show(self._words(phrase), total)

    @contextmanager
    def _bar(self, title: str, total: int) -> Iterator[Advance]:
        from rich import progress

        columns = (*progress.Progress.get_default_columns(), progress.MofNCompleteColumn())
        with progress.Progress(*columns, console=self._console, transient=True) as bar:
            yield partial(bar.advance, bar.add_task(title, total=total))

    @contextmanager
    def _lines(self, title: str, total: int) -> Iterator[Advance]:
        done, last_line = 0, time.monotonic()

        def advance() -> None:
            nonlocal done, last_line
            done += 1
            if done < total and time.monotonic() - last_line > _SECONDS_BETWEEN_LINES:
                self._console.out(f"{title}: {done}/{total}", highlight=False)
                last_line = time.monotonic()

        yield advance
        if done:
            self._console.out(f"{title}: {done}/{done}", highlight=False)
