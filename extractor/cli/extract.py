"""nencho extract"""

import sys
from pathlib import Path

import click

from extractor.cli import options, streams
from extractor.cli.outcomes import Outcomes
from extractor.interpret.profiles import load_profiles
from extractor.pipeline import extract_file
from extractor.read import printable
from extractor.record.notice import Record


@click.command("extract")
@options.files
@options.profiles
@options.cross_read
def command(files: tuple[Path, ...], profile_folders: tuple[Path, ...], cross_read: bool) -> None:
    """Print each notice's record as one line of JSON, without checking it.

    \b
    Example:
      nencho extract notices/*.pdf > records.jsonl
    """
    profiles = load_profiles(profile_folders)
    outcomes = Outcomes()

    def extracted(path: Path) -> list[Record]:
        return [extract_file(path, profiles, cross_read)]

    for path in files:
        for record in outcomes.attempt(path, extracted):
            if record.error:
                streams.warn(f"{printable(path)}: {record.error}")
            streams.print_line(record.to_json())
    sys.exit(outcomes.exit_code())
