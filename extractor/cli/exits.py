"""Exit codes. 1 means a mismatch, so no failure may end in Python's or click's own 1."""

import os
import sys
import traceback
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager

import click

from extractor.cli.streams import warn
from extractor.errors import RunError, SettingsError, UnreadableError

# With several files, the first that applies.
BY_STATUS = {"mismatch": 1, "unreadable": 4, "incomplete": 3}
WRONG_CALL = 2
RUN_FAILED = 70
# What a shell reports for a program ended by SIGINT and by SIGPIPE.
INTERRUPTED = 130
PIPE_CLOSED = 141


def exit_code(statuses: Iterable[str | None], fail_on: Collection[str] = BY_STATUS.keys()) -> int:
    failing = set(statuses).intersection(fail_on)
    return next((code for status, code in BY_STATUS.items() if status in failing), 0)


def describe_fault(error: BaseException) -> str:
    """One line on a fault of ours. With NENCHO_DEBUG set, its traceback is printed too."""
    if os.environ.get("NENCHO_DEBUG"):
        traceback.print_exception(error)
    summary = f"{type(error).__name__}: {error}".partition("\n")[0]
    return f"internal error ({summary}); set NENCHO_DEBUG=1 for the traceback"


@contextmanager
def failures_as_exit_codes() -> Iterator[None]:
    try:
        try:
            yield
        finally:
            if sys.stdout:
                sys.stdout.flush()
    except (click.exceptions.Exit, click.UsageError):
        raise
    except (Exception, KeyboardInterrupt) as error:
        code, message = _outcome(error)
        if message:
            warn(message)
        raise click.exceptions.Exit(code) from error


def _outcome(error: BaseException) -> tuple[int, str | None]:
    match error:
        case BrokenPipeError():
            return PIPE_CLOSED, None
        case KeyboardInterrupt() | click.Abort():
            return INTERRUPTED, "interrupted"
        case UnreadableError():
            return BY_STATUS["unreadable"], str(error)
        case SettingsError() | click.ClickException():
            return WRONG_CALL, str(error)
        case RunError() | OSError():
            return RUN_FAILED, str(error)
        case _:
            return RUN_FAILED, describe_fault(error)
