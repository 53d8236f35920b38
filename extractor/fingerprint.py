"""Short names for content, which change when it does."""

import hashlib
from collections.abc import Iterable
from pathlib import Path


def fingerprint(*values: object) -> str:
    """For plain values, whose `repr` is the same in every process: no sets."""
    return hashlib.sha256(repr(values).encode()).hexdigest()[:32]


def fingerprint_files(paths: Iterable[Path], suffixes: tuple[str, ...] = (".toml",)) -> str:
    """Each file, and each folder's files with these suffixes. Moving them changes nothing."""
    files = [file for path in paths for file in _files(path, suffixes)]
    return fingerprint([(file.name, hashlib.sha256(file.read_bytes()).digest()) for file in files])


def _files(path: Path, suffixes: tuple[str, ...]) -> list[Path]:
    if not path.is_dir():
        return [path]
    return sorted(file for file in path.rglob("*") if file.suffix in suffixes and file.is_file())
