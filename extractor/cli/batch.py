"""nencho batch"""

import sys
from pathlib import Path

import click

from extractor.batch.closing import closing_lines
from extractor.batch.outputs import Destination
from extractor.batch.progress import Progress
from extractor.batch.run import Request, run
from extractor.batch.settings import Settings
from extractor.batch.workers import all_cores
from extractor.cli import exits, options, streams
from extractor.report.describe import plain
from extractor.report.language import choose_language, words_in
from extractor.store.address import find_database


@click.command("batch")
@click.argument("paths", metavar="PATH...", nargs=-1, required=True, type=options.NOTICE)
@click.option(
    "--out",
    metavar="DIR",
    required=True,
    type=click.Path(file_okay=False, path_type=Path),
    help="The folder for records/, unit_prices.csv, report.html and audit.xlsx.",
)
@options.db
@click.option(
    "--jobs",
    metavar="N",
    type=click.IntRange(min=1),
    help="How many files to read at once.  [default: all cores]",
)
@click.option("--retailer", metavar="NAME", help="The publisher of notices that print none.")
@options.fail_on("mismatch,unreadable")
@options.jepx
@options.reference
@options.customs
@options.profiles
@options.cross_read
@options.lang
def command(
    paths: tuple[Path, ...],
    out: Path,
    db: str | None,
    jobs: int | None,
    retailer: str | None,
    fail_on: frozenset[str],
    jepx: tuple[Path, ...],
    reference_folders: tuple[Path, ...],
    customs: Path | None,
    profile_folders: tuple[Path, ...],
    cross_read: bool,
    lang: str | None,
) -> None:
    """Check files, folders and zip archives into a database, and write the reports.

    Only new files are read. It is safe to run again at any time, also after a crash.

    \b
    Examples:
      nencho batch inbox/2025-05 --out audit
      nencho batch may.zip --out audit --db postgresql://auditor@localhost/tariffs
    """
    if retailer is not None and (not retailer.strip() or plain(retailer) != retailer):
        raise click.BadParameter("it is no name.", param_hint="--retailer")
    words = words_in(choose_language(lang))
    destination = Destination(out, find_database(db, out), words.language)
    settings = Settings(profile_folders, cross_read, reference_folders, customs, jepx)
    request = Request(paths, destination, settings, jobs or all_cores(), retailer)
    summary = run(request, Progress(words))
    for line in closing_lines(summary, destination.report, words):
        streams.print_styled(line)
    sys.exit(exits.exit_code(summary.standing, fail_on))
