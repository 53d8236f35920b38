"""nencho explain"""

from pathlib import Path

import click

from extractor.cli import options, streams
from extractor.interpret.profiles import load_profiles
from extractor.pipeline import explain_file


@click.command("explain")
@click.argument("file", type=options.NOTICE)
@options.profiles
def command(file: Path, profile_folders: tuple[Path, ...]) -> None:
    """Show the labels that gave each figure its meaning, nearest first, or why it is unread.

    \b
    Example:
      nencho explain notice.pdf --profiles my-profiles
    """
    streams.print_line("\n".join(explain_file(file, load_profiles(profile_folders))))
