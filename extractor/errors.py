"""The failures that a user can mend. Anything else is a fault of ours."""


class UnreadableError(Exception):
    """A file is missing, damaged, locked, over a limit or not a notice. It stops only that file."""

    def __init__(self, cause: str, name: str | None = None) -> None:
        super().__init__(cause, name)
        self.cause = cause
        self.name = name

    def __str__(self) -> str:
        return f"{self.name}: {self.cause}" if self.name else self.cause


class SettingsError(ValueError):
    """A profile, reference file or option is faulty. The message names the file and the key."""


class RunError(Exception):
    """The run cannot go on: a full disk, a lost database."""
