"""The `nencho` command. Each subcommand is the `command` of the module with its name."""

import gc
import os
from importlib import import_module

import click

from extractor.cli import exits, streams
from extractor.version import VERSION

# Listed here, so that `nencho --help` need not import them.
_COMMANDS = {
    "check": "Recompute each notice's figures and give a verdict.",
    "extract": "Print each notice's record as JSON Lines.",
    "batch": "Check folders and archives into a database and reports.",
    "accept": "Accept a finding of a batch, with reviewer and reason.",
    "explain": "Show the labels that gave each figure its meaning.",
    "calc": "Compute a unit price from a known tariff.",
    "reference": "Show the tariffs and outside data that the audit knows.",
    "schema": "Print the record's JSON Schema.",
}


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = import_module(f"{__name__}.{cmd_name}").command
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(_COMMANDS.items()))

    # Both steps are guarded, since click would turn a closed pipe or Ctrl-C in them into exit 1.
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with exits.failures_as_exit_codes():
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> None:
        with exits.failures_as_exit_codes():
            super().invoke(ctx)


@click.group("nencho", cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION, prog_name="nencho", message="%(prog)s %(version)s")
def nencho() -> None:
    """Read Japanese fuel-cost adjustment notices (燃料費調整単価) and audit their arithmetic.

    \b
    Exit codes: 0 verified, 1 mismatch, 2 wrong call, 3 incomplete,
    4 unreadable, 70 the run itself failed.
    """


def main() -> None:
    # Reading makes many small objects and hardly a cycle: the usual pace of collection is waste.
    gc.set_threshold(50_000)
    # Else pydantic opens every installed package's metadata to look for some.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    streams.use_utf8()
    try:
        nencho.main(prog_name="nencho")
    finally:
        streams.drop_unwritable_output()
        # Spares Python a last collection, of memory that the system is about to take back.
        gc.freeze()
