"""Cuts HTML into tags and text.

lxml gives no columns, and html.parser takes quadratic time over tags that never close.
"""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from extractor.document import Text
from extractor.read.spans import located, unescape

_MOST_ATTRIBUTES = 100
_MARKUP = re.compile(
    r"<!--(?:-?>|.*?(?:--!?>|\Z))"
    r"""|<(/?)([a-zA-Z][^\s/>]*+)((?:=\s*+"[^"]*+"|=\s*+'[^']*+'|[^>])*+)>?"""
    r"|<[!?/][^>]*+>?",
    re.S,
)
_ATTRIBUTE = re.compile(r"""([^\s=/]++)(?:\s*+=\s*+(?:"([^"]*+)"|'([^']*+)'|(\S*+)))?""")
_RAW_TEXT_END = {
    tag: re.compile(rf"</{tag}\b|\Z", re.I) for tag in ("script", "style", "title", "textarea")
}


class Run(NamedTuple):
    """Source text. Most of a page is never shown, so places are worked out on demand."""

    chars: str
    line: int
    column: int

    def text(self) -> Text:
        return unescape(located(self.chars, self.line, self.column))


class Opening(NamedTuple):
    tag: str
    attributes: dict[str, str]


class Closing(NamedTuple):
    tag: str


def tokens(source: str) -> Iterator[Run | Opening | Closing]:
    line, line_start, counted = 1, 0, 0
    for start, end, markup in _pieces(source):
        if start < end:
            line += source.count("\n", counted, start)
            line_start = source.rfind("\n", counted, start) + 1 or line_start
            counted = start
            yield Run(source[start:end], line, start - line_start + 1)
        if not (markup and markup[2]):
            continue
        tag = markup[2].lower()
        if not markup[1]:
            yield Opening(tag, _attributes(markup[3]))
        if markup[1] or markup[3].endswith("/"):
            yield Closing(tag)


def _pieces(source: str) -> Iterator[tuple[int, int, re.Match[str] | None]]:
    """Where each stretch of text starts and ends, and the markup after it."""
    start = resume = 0
    while markup := _MARKUP.search(source, resume):
        yield start, markup.start(), markup
        start = resume = markup.end()
        opened = markup[2] if markup[2] and not markup[1] and not markup[3].endswith("/") else ""
        if (pattern := _RAW_TEXT_END.get(opened.lower())) and (
            end := pattern.search(source, start)
        ):
            resume = end.start()
    yield start, len(source), None


def _attributes(source: str) -> dict[str, str]:
    """Of two with one name, the first counts."""
    found = [match.groups("") for match in islice(_ATTRIBUTE.finditer(source), _MOST_ATTRIBUTES)]
    return {name.lower(): "".join(value) for name, *value in reversed(found)}
