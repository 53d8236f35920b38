"""The members of a zip archive, unpacked in memory: no name in it ever becomes a path."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from extractor.errors import UnreadableError
from extractor.read.limits import FILE_BYTES, Limit

MEMBERS = Limit(50_000, "files in an archive")
UNPACKED_BYTES = Limit(4_000_000_000, "bytes in an unpacked archive")
DEPTH = Limit(2, "archives, one inside the other")

_SIGNATURES = (b"PK\x03\x04", b"PK\x05\x06")
_OFFICE_PARTS = {"[Content_Types].xml", "mimetype"}
_ENCRYPTED, _UTF8_NAME = 0x1, 0x800
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError)
# zipfile unpacks other methods without any bound, whatever size is asked for.
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)


class Member(NamedTuple):
    name: str
    info: zipfile.ZipInfo


class Allowance:
    """What one archive, with those inside it, has claimed of the limits."""

    def __init__(self) -> None:
        self._members = self._bytes = 0

    def claim(self, archive: zipfile.ZipFile) -> None:
        sizes = [info.file_size for info in archive.infolist()]
        self._members += len(sizes)
        self._bytes += sum(size for size in sizes if size <= FILE_BYTES.most)
        MEMBERS.enforce(self._members)
        UNPACKED_BYTES.enforce(self._bytes)


def open_archive(source: Path | bytes, name: str) -> zipfile.ZipFile | None:
    """None for any other file, and for a workbook, which is a zip file too."""
    if not _head(source).startswith(_SIGNATURES):
        return None
    try:
        archive = zipfile.ZipFile(io.BytesIO(source) if isinstance(source, bytes) else source)
    except (*_DAMAGE, NotImplementedError) as error:
        if name.lower().endswith(".zip"):
            raise UnreadableError(f"a damaged zip archive ({error})") from error
        return None
    if _OFFICE_PARTS.isdisjoint(archive.namelist()):
        return archive
    archive.close()
    return None


def members(archive: zipfile.ZipFile) -> Iterator[Member]:
    for info in archive.infolist():
        name = _decoded_name(info).replace("\\", "/")
        if name and not name.endswith("/"):
            yield Member(name, info)


def unpack(archive: zipfile.ZipFile, info: zipfile.ZipInfo) -> bytes:
    FILE_BYTES.enforce(info.file_size)
    if info.flag_bits & _ENCRYPTED:
        raise UnreadableError("locked with a password: unpack the archive first")
    if info.compress_type not in _METHODS:
        raise UnreadableError("packed by a method other than deflate: unpack the archive first")
    try:
        with archive.open(info) as member:
            # A member that lied about its size is cut off there, and fails its checksum.
            return member.read(info.file_size + 1)
    except (*_DAMAGE, NotImplementedError) as error:
        raise UnreadableError(f"damaged in its archive ({error})") from error


def _head(source: Path | bytes) -> bytes:
    if isinstance(source, bytes):
        return source[:4]
    # Whoever loads the file next will say why it cannot be opened.
    with suppress(OSError):
        if source.is_file():
            with source.open("rb") as file:
                return file.read(4)
    return b""


def _decoded_name(info: zipfile.ZipInfo) -> str:
    """Without the flag, zipfile assumes CP437. Macs write UTF-8 and Japanese Windows CP932."""
    if not info.flag_bits & _UTF8_NAME:
        for encoding in ("utf-8", "cp932"):
            with suppress(UnicodeError):
                return info.orig_filename.encode("cp437").decode(encoding)
    return info.filename
