"""The page's templates. Every value is escaped, so a notice's text stays text."""

import base64
from functools import cache, partial
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template

from extractor.report import describe
from extractor.report.findings import difference
from extractor.report.language import Language, words_in
from extractor.version import VERSION

FOLDER = Path(__file__).with_name("templates")

_IN_WORDS = (
    describe.contract,
    describe.month,
    describe.months,
    describe.place,
    describe.unit,
)


def template(name: str, language: Language) -> Template:
    return _environment(language).get_template(name)


def macros(name: str, language: Language) -> Any:
    """A template's macros, as functions that return HTML."""
    return template(name, language).module


def to_base64(data: bytes) -> str:
    return base64.b64encode(data).decode("ascii")


@cache
def _environment(language: Language) -> Environment:
    words = words_in(language)
    environment = Environment(
        loader=FileSystemLoader(FOLDER),
        autoescape=True,
        auto_reload=False,
        undefined=StrictUndefined,
        finalize=_shown,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(
        words=words, describe=describe, difference=difference, version=VERSION
    )
    environment.filters.update({each.__name__: partial(each, words=words) for each in _IN_WORDS})
    environment.filters.update(figure=describe.figure, base64=to_base64)
    return environment


def _shown(value: object) -> object:
    # By exact type, since Markup is a str that we made ourselves.
    if type(value) is str:
        return describe.plain(value)
    return "" if value is None else value
