"""The choice of language, and the words of each, which live in words.toml."""

import locale
import os
import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from extractor.errors import SettingsError
from extractor.record.checks import Language, Message

__all__ = ["Language", "Words", "choose_language", "words_in"]

_LOCALE_VARIABLES = ("LC_ALL", "LC_MESSAGES", "LANG")


def choose_language(flag: str | None) -> Language:
    """The language that `--lang` names, else the locale's, else English."""
    if flag not in (None, "en", "ja"):
        raise SettingsError(f"unknown language {flag!r}: choose en or ja")
    return "ja" if (flag or _locale_name()).lower().startswith("ja") else "en"


def _locale_name() -> str:
    for variable in _LOCALE_VARIABLES:
        if name := os.environ.get(variable):
            return name
    # Windows sets none of the variables, and answers Japanese_Japan.
    return locale.getlocale()[0] or ""


class Words:
    """Every fixed wording of one language, by section and key."""

    def __init__(self, language: Language) -> None:
        self.language = language
        index = ("en", "ja").index(language)
        self._sections: dict[str, dict[str, str]] = {
            section: {key: pair[index] for key, pair in pairs.items()}
            for section, pairs in _load("words.toml").items()
        }

    def __call__(self, key: str, /, **values: object) -> str:
        """A phrase with its blanks filled. In `one|many`, the blank `n` picks the form."""
        forms = self._sections["phrase"][key].split("|")
        return forms[0 if values.get("n") == 1 else -1].format(**values)

    def name(self, section: str, code: str) -> str:
        """The trade's term for a code. One that has no term yet is shown as it is."""
        return self._sections[section].get(code, code)

    def section(self, section: str) -> dict[str, str]:
        return self._sections[section]

    def of(self, message: Message | None) -> str:
        if message is None:
            return ""
        return message.ja if self.language == "ja" else message.en

    def cause(self, english: str) -> str:
        """Why a file or a figure stayed unread, which a record says only in English."""
        # The limit bounds the search, since a cause may quote a notice's text.
        if self.language == "ja" and len(english) < 400:
            for pattern, japanese in _causes():
                if match := pattern.fullmatch(english):
                    return japanese.format(*map(self.cause, match.groups()))
        return english


@cache
def _causes() -> list[tuple[re.Pattern[str], str]]:
    return [
        (re.compile("(.+?)".join(map(re.escape, english.split("{}")))), japanese)
        for english, japanese in _load("causes.toml").items()
    ]


def _load(name: str) -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name(name).read_text("utf-8"))


@cache
def words_in(language: Language) -> Words:
    return Words(language)
