"""Arguments and options that several commands share, as decorators."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from extractor.cli.exits import BY_STATUS

_Command = TypeVar("_Command", bound=Callable[..., Any])

_FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)
_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
# A notice that is missing or locked is unreadable, and no wrong call.
NOTICE = click.Path(readable=False, path_type=Path)

files = click.argument("files", metavar="FILE...", nargs=-1, required=True, type=NOTICE)
profiles = click.option(
    "--profiles",
    "profile_folders",
    metavar="DIR",
    multiple=True,
    type=_FOLDER,
    help="A folder of your own retailer profiles. Repeatable.",
)
cross_read = click.option(
    "--cross-read",
    is_flag=True,
    help="Read each PDF table a second time, with camelot, and compare.",
)
jepx = click.option(
    "--jepx",
    metavar="CSV",
    multiple=True,
    type=_FILE,
    help="JEPX's spot results, as downloaded. Repeatable.",
)
reference = click.option(
    "--reference",
    "reference_folders",
    metavar="DIR",
    multiple=True,
    type=_FOLDER,
    help="A folder of your own reference data. Repeatable.",
)
customs = click.option(
    "--customs",
    metavar="CSV",
    type=_FILE,
    help="The customs' monthly import table, d61ma.csv, as downloaded.",
)
db = click.option(
    "--db",
    metavar="URL",
    envvar="NENCHO_DB",
    help="sqlite:///FILE or postgresql://USER@HOST/NAME; also NENCHO_DB.  [default: DIR/nencho.db]",
)
lang = click.option(
    "--lang",
    type=click.Choice(["en", "ja"]),
    help="The language of verdicts and reports.  [default: the locale's]",
)


def fail_on(default: str) -> Callable[[_Command], _Command]:
    return click.option(
        "--fail-on",
        metavar="STATUSES",
        multiple=True,
        default=[default],
        callback=_statuses,
        help=f"The statuses that give their exit code, or none.  [default: {default}]",
    )


def _statuses(_: click.Context, __: click.Parameter, lists: tuple[str, ...]) -> frozenset[str]:
    names = frozenset(" ".join(lists).replace(",", " ").split()) - {"none"}
    if unknown := names - BY_STATUS.keys():
        raise click.BadParameter(f"{min(unknown)!r} is not one of {', '.join(BY_STATUS)} or none.")
    return names
