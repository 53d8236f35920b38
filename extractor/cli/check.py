"""nencho check"""

import sys
from collections.abc import Sequence
from functools import partial
from pathlib import Path

import click

from extractor.audit import audit
from extractor.audit.reference import Reference, load_reference
from extractor.cli import options, streams
from extractor.cli.outcomes import Outcomes
from extractor.interpret.profiles import Profile, load_profiles
from extractor.pipeline import extract_bytes
from extractor.read import file_name, load_bytes, printable
from extractor.record.notice import Record
from extractor.report.entry import Entry
from extractor.report.language import Words, choose_language, words_in
from extractor.report.terminal import notice_lines
from extractor.saved import saved_records


@click.command("check")
@options.files
@click.option("--json", "as_json", is_flag=True, help="Print full records as JSON Lines.")
@click.option(
    "--report",
    metavar="FILE.html",
    type=click.Path(dir_okay=False, writable=True, path_type=Path),
    help="Also write a page with the evidence for each finding.",
)
@options.fail_on("mismatch,unreadable,incomplete")
@options.jepx
@options.reference
@options.customs
@options.profiles
@options.cross_read
@options.lang
def command(
    files: tuple[Path, ...],
    as_json: bool,
    report: Path | None,
    fail_on: frozenset[str],
    jepx: tuple[Path, ...],
    reference_folders: tuple[Path, ...],
    customs: Path | None,
    profile_folders: tuple[Path, ...],
    cross_read: bool,
    lang: str | None,
) -> None:
    """Recompute each notice's figures and give a verdict.

    A FILE is a notice, or records saved by `nencho extract`. Each is judged by itself.

    \b
    Examples:
      nencho check notice.pdf
      nencho check --json --jepx spot_summary_2025.csv notices/*.pdf
    """
    if report and report.resolve() in (path.resolve() for path in files):
        raise click.BadParameter("it would overwrite a notice.", param_hint="--report")
    language = choose_language(lang)
    reference = load_reference(reference_folders, customs, jepx)
    check = partial(_checked, load_profiles(profile_folders), cross_read, reference)
    show = _print_json if as_json else partial(_print_verdict, words_in(language))
    outcomes = Outcomes()
    entries = []
    for path in files:
        for record in outcomes.attempt(path, check):
            if record.error and (as_json or not streams.share_a_destination()):
                streams.warn(f"{printable(path)}: {record.error}")
            show(path, record)
            if report:
                original = partial(load_bytes, path) if _was_read_from(path, record) else None
                entries.append(Entry(record, original))
    if report:
        from extractor.report.html import write_report

        report.parent.mkdir(parents=True, exist_ok=True)
        write_report(entries, report, language, reference)
    sys.exit(outcomes.exit_code(fail_on))


def _checked(
    profiles: Sequence[Profile], cross_read: bool, reference: Reference, path: Path
) -> list[Record]:
    name, data = file_name(path), load_bytes(path)
    records = saved_records(data, name) or [extract_bytes(name, data, profiles, cross_read)]
    return [r if r.status == "unreadable" else audit(r, reference) for r in records]


def _was_read_from(path: Path, record: Record) -> bool:
    """A saved record bears the name of its notice, not of the file that holds it."""
    return record.source.name == file_name(path)


def _print_json(_: Path, record: Record) -> None:
    streams.print_line(record.to_json())


def _print_verdict(words: Words, path: Path, record: Record) -> None:
    if _was_read_from(path, record):
        # Files in different folders often share a name.
        source = record.source.model_copy(update={"name": printable(path)})
        record = record.model_copy(update={"source": source})
    for line in notice_lines(record, words):
        streams.print_styled(line)
