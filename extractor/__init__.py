"""nencho reads fuel-cost adjustment notices and audits their arithmetic.

Importing this package is quick: each function loads what it needs when first used.
"""

from __future__ import annotations

from importlib import import_module
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from extractor.errors import SettingsError, UnreadableError
from extractor.version import VERSION as __version__

if TYPE_CHECKING:
    from collections.abc import Iterable

    from extractor.frames import to_frame
    from extractor.record.notice import Record

    _Path = str | PathLike[str]

__all__ = [
    "Record",
    "SettingsError",
    "UnreadableError",
    "__version__",
    "check",
    "extract",
    "to_frame",
]

_LAZY = {"Record": "extractor.record.notice", "to_frame": "extractor.frames"}


def extract(
    path: _Path, *, profiles: _Path | Iterable[_Path] = (), cross_read: bool = False
) -> Record:
    """The record of one notice, unchecked. Raises `UnreadableError`.

    `profiles` are folders of retailer profiles, beside the built-in ones.
    """
    from extractor.interpret.profiles import load_profiles
    from extractor.pipeline import extract_file

    return extract_file(Path(path), load_profiles(_paths(profiles)), cross_read)


def check(
    record: Record,
    *,
    jepx: _Path | Iterable[_Path] = (),
    reference: _Path | Iterable[_Path] = (),
    customs: _Path | None = None,
) -> Record:
    """A copy of the record with its `status`, `prices` and `checks`.

    The keywords name outside data, as the options of `nencho check` do.
    """
    from extractor.audit import audit
    from extractor.audit.reference import load_reference

    known = load_reference(_paths(reference), Path(customs) if customs else None, _paths(jepx))
    return audit(record, known)


def _paths(given: _Path | Iterable[_Path]) -> tuple[Path, ...]:
    return (Path(given),) if isinstance(given, str | PathLike) else tuple(map(Path, given))


def __getattr__(name: str) -> object:
    if name not in _LAZY:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_LAZY[name]), name)
