"""Reading the files that reference data comes in, with errors that name the file."""

import csv
import io
import tomllib
from decimal import Decimal
from pathlib import Path

from pydantic import ValidationError

from extractor.audit.reference.entries import ReferenceFile
from extractor.errors import SettingsError


def read_folder(folder: Path) -> list[ReferenceFile]:
    if not folder.is_dir():
        raise SettingsError(f"{folder}: no such folder")
    paths = sorted(folder.glob("*.toml"))
    if not paths:
        raise SettingsError(f"{folder}: holds no .toml file")
    return [_read_toml(path) for path in paths]


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise SettingsError(f"{path}: {error.strerror}") from error


def csv_rows(path: Path, data: bytes) -> list[list[str]]:
    try:
        return list(csv.reader(io.StringIO(_decoded(path, data), newline="")))
    except csv.Error as error:
        raise SettingsError(f"{path}: not a CSV file: {error}") from error


def _read_toml(path: Path) -> ReferenceFile:
    text = _decoded(path, read_bytes(path))
    try:
        return ReferenceFile.model_validate(tomllib.loads(text, parse_float=Decimal))
    except tomllib.TOMLDecodeError as error:
        raise SettingsError(f"{path}: {error}") from error
    except ValidationError as error:
        fault = error.errors()[0]
        key = ".".join(str(step + 1 if isinstance(step, int) else step) for step in fault["loc"])
        raise SettingsError(f"{path}: {key}: {fault['msg']}") from error


def _decoded(path: Path, data: bytes) -> str:
    for encoding in ("utf-8-sig", "cp932"):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            continue
    raise SettingsError(f"{path}: neither UTF-8 nor CP932 text")
