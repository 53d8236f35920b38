"""From the paths that a run is given to the bytes of each notice, one at a time."""

import hashlib
import zipfile
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import partial
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from extractor.batch import archives
from extractor.errors import UnreadableError
from extractor.read import load_bytes, printable
from extractor.saved import saved_records

_CLUTTER = {"__macosx", "thumbs.db", "desktop.ini"}
_CLUTTER_PREFIXES = (".", "~$")  # Hidden files, and Office's lock files.


class Input(NamedTuple):
    """`path` is for messages: an archive's member is written as if the archive were a folder."""

    path: str
    sha256: str
    data: bytes

    @property
    def name(self) -> str:
        return PurePosixPath(self.path).name


class Refusal(NamedTuple):
    """What gave no bytes to read, and so has no hash to be stored under."""

    path: str
    cause: str


def find_files(paths: Sequence[Path], ours: Collection[Path]) -> list[Path | Refusal]:
    """In the order given; a folder by name. `ours` are the run's own outputs, resolved."""
    visited: set[Path] = set()

    def walk(folder: Path) -> Iterator[Path | Refusal]:
        real = folder.resolve()
        if real in visited:
            return
        visited.add(real)
        try:
            children = sorted(folder.iterdir(), key=lambda child: _by_name(child.name))
            for child in children:
                if _is_clutter(child.name) or real / child.name in ours:
                    continue
                if child.is_dir():
                    yield from walk(child)
                elif child.is_file() or not child.exists():
                    yield child
                else:
                    yield Refusal(_shown(child), "is no regular file")
        except OSError as error:
            yield Refusal(_shown(folder), f"cannot be opened: {error.strerror}")

    return [found for path in paths for found in (walk(path) if _is_folder(path) else [path])]


def load(files: Sequence[Path | Refusal]) -> Iterator[Input | Refusal]:
    for file in files:
        if isinstance(file, Refusal):
            yield file
        else:
            yield from _expand(_shown(file), partial(Path, file), archives.Allowance(), depth=0)


def estimate(files: Sequence[Path | Refusal]) -> int:
    """About how many notices `load` will give."""
    count = len(files)
    for file in (file for file in files if isinstance(file, Path)):
        if file.suffix.lower() == ".zip" and (archive := archives.open_archive(file, "")):
            with archive:
                count += len(list(archives.members(archive))) - 1
    return count


def _expand(
    path: str, fetch: Callable[[], Path | bytes], allowance: archives.Allowance, depth: int
) -> Iterator[Input | Refusal]:
    try:
        source = fetch()
        if archive := archives.open_archive(source, path):
            with archive:
                yield from _members(path, archive, allowance, depth + 1)
        else:
            yield from _notices(path, source if isinstance(source, bytes) else load_bytes(source))
    except UnreadableError as error:
        yield Refusal(path, error.cause)


def _members(
    path: str, archive: zipfile.ZipFile, allowance: archives.Allowance, depth: int
) -> Iterator[Input | Refusal]:
    archives.DEPTH.enforce(depth)
    allowance.claim(archive)
    members = sorted(archives.members(archive), key=lambda member: _by_name(member.name))
    if not members:
        raise UnreadableError("the archive is empty")
    for name, info in members:
        if not any(map(_is_clutter, name.split("/"))):
            unpack = partial(archives.unpack, archive, info)
            yield from _expand(f"{path}/{name}", unpack, allowance, depth)


def _notices(path: str, data: bytes) -> Iterator[Input]:
    """A file is one notice, except for JSON Lines, where each record is one."""
    try:
        records = saved_records(data, PurePosixPath(path).name) or []
    except UnreadableError:
        records = []
    if len(records) <= 1:
        yield _input(path, data)
        return
    for number, record in enumerate(records, 1):
        yield _input(f"{path} #{number} ({record.source.name})", record.to_json().encode())


def _input(path: str, data: bytes) -> Input:
    return Input(path, hashlib.sha256(data).hexdigest(), data)


def _is_folder(path: Path) -> bool:
    try:
        return path.is_dir()
    except OSError:
        return False


def _is_clutter(name: str) -> bool:
    hidden = name.startswith(_CLUTTER_PREFIXES) and name not in (".", "..")
    return hidden or name.lower() in _CLUTTER


def _by_name(name: str) -> tuple[str, str]:
    """Without the extension, so that may.pdf arrives before its re-issue may-2.pdf."""
    return name.rpartition(".")[0] or name, name


def _shown(path: Path) -> str:
    return printable(path.as_posix())
