"""nencho accept"""

from collections.abc import Sequence
from datetime import date, datetime
from functools import partial
from pathlib import Path

import click

from extractor.batch.closing import finding_lines
from extractor.cli import options, streams
from extractor.errors import SettingsError
from extractor.report import describe
from extractor.report.language import Words, choose_language, words_in
from extractor.store import findings
from extractor.store.address import find_database
from extractor.store.database import open_for_writing
from extractor.store.findings import Finding, Review


@click.command("accept")
@click.argument("ids", metavar="[FINDING]...", nargs=-1)
@click.option(
    "--out",
    metavar="DIR",
    type=click.Path(file_okay=False, path_type=Path),
    help="The folder that `nencho batch` wrote to.",
)
@options.db
@click.option("--reviewer", metavar="NAME", help="Who reviewed the finding.")
@click.option("--reason", metavar="TEXT", help="Why it need not fail the run.")
@click.option(
    "--expires",
    metavar="YYYY-MM-DD",
    type=click.DateTime(["%Y-%m-%d"]),
    help="The last day on which the acceptance holds.",
)
@click.option("--withdraw", is_flag=True, help="Take an acceptance back.")
@options.lang
def command(
    ids: tuple[str, ...],
    out: Path | None,
    db: str | None,
    reviewer: str | None,
    reason: str | None,
    expires: datetime | None,
    withdraw: bool,
    lang: str | None,
) -> None:
    """Record that a finding was reviewed. With no FINDING, list them all with their ids.

    An accepted finding stays visible and no longer fails a batch. It returns if its figures change.

    \b
    Examples:
      nencho accept --out audit
      nencho accept 3f9c21ab07 --out audit --reviewer Sato --reason "Refund agreed"
    """
    words, today = words_in(choose_language(lang)), date.today()
    if not ids and (reviewer or reason or expires or withdraw):
        raise click.UsageError("Name a FINDING. Without options, this command lists their ids.")
    review = _review(reviewer, reason, expires, today) if ids and not withdraw else None
    address = find_database(db, out)
    if address.file and not address.file.is_file():
        raise SettingsError(f"there is no database at {address}: run `nencho batch` first")
    with open_for_writing(address, partial(streams.warn, words("batch_waiting"))) as connection:
        known = {finding.id for finding in findings.current_findings(connection, today)}
        if unknown := set(ids) - known:
            raise SettingsError(f"no finding has the id {min(unknown)}: `nencho accept` lists them")
        if review:
            findings.accept(connection, ids, review, today)
        else:
            findings.withdraw(connection, ids, today)
        connection.commit()
        current = findings.current_findings(connection, today)
    _show([finding for finding in current if finding.id in ids or not ids], words)
    if ids:
        streams.print_line(words("accept_next_run"))


def _review(
    reviewer: str | None, reason: str | None, expires: datetime | None, today: date
) -> Review:
    reviewer, reason = (describe.plain(text or "").strip() for text in (reviewer, reason))
    if not (reviewer and reason):
        raise click.UsageError("To accept a finding, give --reviewer and --reason.")
    if expires and expires.date() < today:
        raise click.BadParameter("that day has passed.", param_hint="--expires")
    return Review(reviewer, reason, expires.date() if expires else None)


def _show(found: Sequence[Finding], words: Words) -> None:
    for finding in found:
        lines = finding_lines(finding, words)
        if review := finding.review:
            phrase = "accept_until" if review.expires_on else "accept_by"
            lines.append(f"  {'':{len(finding.id)}}  {words(phrase, **review._asdict())}")
        for line in lines:
            streams.print_line(describe.plain(line))
    if not found:
        streams.print_line(words("accept_no_findings"))
