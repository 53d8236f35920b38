"""The rich console that commands print on."""

from rich.console import Console as RichConsole


class Console(RichConsole):
    def on_broken_pipe(self) -> None:
        """rich would exit with 1, which here means a mismatch."""
        raise BrokenPipeError
