"""Standard output and error: always UTF-8, and safe to close early."""

import io
import os
import re
import sys
from contextlib import suppress

import click

_CONTROL = re.compile("[\0-\x08\x0b-\x1f\x7f-\x9f]")


def use_utf8() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")


def print_line(line: str) -> None:
    print(line, flush=True)


def print_styled(line: str) -> None:
    """The styles reach only a terminal."""
    click.echo(line, color=False if os.environ.get("NO_COLOR") else None)


def warn(message: str) -> None:
    """A message may quote a file, whose control characters must not reach the terminal."""
    with suppress(OSError):
        print("nencho:", _CONTROL.sub("?", message), file=sys.stderr, flush=True)


def share_a_destination() -> bool:
    try:
        return os.path.sameopenfile(sys.stdout.fileno(), sys.stderr.fileno())
    except OSError:
        return False


def drop_unwritable_output() -> None:
    """Else Python tries again as it ends, complains, and changes the exit code."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
