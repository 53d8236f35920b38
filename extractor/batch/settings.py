"""What a run reads and audits with, and the fingerprints that tell when that has changed."""

from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from extractor.fingerprint import fingerprint, fingerprint_files


@cache
def _nencho() -> str:
    """The code and its data, not the version: an install from git changes under one number."""
    return fingerprint_files([Path(__file__).parents[1]], (".py", ".toml"))


@dataclass(frozen=True)
class Settings:
    profile_folders: tuple[Path, ...] = ()
    cross_read: bool = False
    reference_folders: tuple[Path, ...] = ()
    customs: Path | None = None
    jepx: tuple[Path, ...] = ()

    def reading_fingerprint(self) -> str:
        can_read_scans = find_spec("rapidocr") is not None
        profiles = fingerprint_files(self.profile_folders)
        return fingerprint(_nencho(), profiles, self.cross_read, can_read_scans)

    def audit_fingerprint(self) -> str:
        paths = filter(None, (*self.reference_folders, self.customs, *self.jepx))
        return fingerprint(_nencho(), fingerprint_files(paths))
