"""Retailer profiles: a few lines of TOML that say what a notice leaves unsaid."""

import re
import tomllib
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import Annotated, Literal

from pydantic import StringConstraints, ValidationError, field_validator

from extractor.errors import SettingsError
from extractor.interpret.vocabulary import Wording, shapes, wordings
from extractor.japanese.folding import fold_plain
from extractor.record.base import Model
from extractor.record.facts import Area, Kind, Voltage

Words = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]

_MEANINGS_OF_PARTS = {
    "unit_price_before_subsidy": [("subject", "adjustment"), ("stage", "before")],
    "unit_price_change": [("subject", "adjustment"), ("measure", "change")],
    "fuel_component": [("subject", "adjustment")],
    "subsidy": [("subject", "reduction"), ("payer", "subsidy")],
    "discount": [("subject", "reduction"), ("payer", "discount")],
    "minimum_block": [("block", "minimum")],
    "tax_excluded": [("tax", "excluded")],
    "menu": [("menu", "named")],
    "unread": [("subject", "other")],
}


class StatedScheme(Model):
    """The tariff scheme that a retailer's prices follow: all of them, or one menu's."""

    name: Literal["current", "older"]
    capped: bool | None = None
    menu: Words | None = None
    voltage: Voltage | None = None


class Profile(Model):
    """Without `recognise`, a profile only adds its wordings, for every notice."""

    id: Words
    recognise: list[Words] = []
    retailer: Words | None = None
    publisher: Words | None = None
    area: Area | None = None
    voltage: Voltage | None = None
    scheme: list[StatedScheme] = []
    requires: list[Kind] = []
    wordings: dict[Words, str] = {}

    @field_validator("wordings")
    @classmethod
    def _meanings_are_known(cls, entries: dict[str, str]) -> dict[str, str]:
        for words, meaning in entries.items():
            if meaning not in _meanings():
                known = ", ".join(sorted(_meanings()))
                raise ValueError(f"{words} means {meaning!r}, which is none of: {known}")
            if not fold_plain(words):
                raise ValueError(f"{words} is only a note mark")
        return entries

    def added_wordings(self) -> list[Wording]:
        return [
            Wording(field, (value,), re.escape(fold_plain(words)))
            for words, meaning in self.wordings.items()
            for field, value in _meanings()[meaning]
        ]


def load_profiles(folders: Iterable[Path] = ()) -> list[Profile]:
    """The user's profiles, which outrank the built-in ones, then those."""
    return [profile for folder in folders for profile in _load_folder(folder)] + _built_in()


def recognise(profiles: Sequence[Profile], folded_text: str) -> Profile | None:
    for profile in profiles:
        if profile.recognise and all(fold_plain(w) in folded_text for w in profile.recognise):
            return profile
    return None


@cache
def _built_in() -> list[Profile]:
    return _load_folder(Path(__file__).with_name("retailers"))


def _load_folder(folder: Path) -> list[Profile]:
    if not folder.is_dir():
        raise SettingsError(f"{folder}: no such folder of profiles")
    return [_load_file(path) for path in sorted(folder.glob("*.toml"))]


def _load_file(path: Path) -> Profile:
    try:
        entries = tomllib.loads(path.read_text("utf-8-sig"))
        profile = Profile.model_validate({"id": path.stem} | entries)
    except ValidationError as error:
        faults = (f"{'.'.join(map(str, e['loc']))}: {e['msg']}" for e in error.errors())
        raise SettingsError(f"{path}: {'; '.join(faults)}") from error
    except (OSError, UnicodeError, tomllib.TOMLDecodeError) as error:
        raise SettingsError(f"{path}: not readable as TOML in UTF-8: {error}") from error
    if not profile.recognise and (idle := profile.model_fields_set - {"id", "wordings"}):
        raise SettingsError(f"{path}: recognise: must name some words for {min(idle)} to apply")
    return profile


@cache
def _meanings() -> dict[str, list[tuple[str, str]]]:
    kinds = {
        kind: [("subject", shape.subjects[0])] for kind, shape in shapes().items() if shape.subjects
    }
    qualifiers = {
        wording.values[0]: [(wording.field, wording.values[0])]
        for wording in wordings()
        if wording.field in ("area", "voltage")
    }
    return kinds | qualifiers | _MEANINGS_OF_PARTS
