"""Cutting and rewriting `Text` while each character keeps its place."""

import html
import re
from collections.abc import Callable, Iterator
from itertools import repeat

from extractor.document import LinePosition, Text, Trait

Rewrite = Callable[[Text, re.Match[str]], Text]

# What stands for a character that an encoding lost. Against a figure, it may have been the sign.
_DAMAGED_FIGURE = re.compile(r"[\ufffd〓?] ?\d[\d,.]*|\d\ufffd")
_ENTITY = re.compile(r"&(?:#\d{1,7};?|#[xX][0-9a-fA-F]{1,6};?|[A-Za-z][A-Za-z0-9]{1,31};?)")


def located(chars: str, line: int = 1, column: int = 1) -> Text:
    """`chars` as they stand in a file from the given place on."""
    spots: list[LinePosition] = []
    for number, row in enumerate(chars.split("\n"), line):
        spots += map(LinePosition, repeat(number), range(column, column + len(row) + 1))
        column = 1
    return substitute(Text(chars, spots[:-1], bytes(len(chars))), _DAMAGED_FIGURE, _in_doubt)


def _in_doubt(text: Text, match: re.Match[str]) -> Text:
    return marked(group(text, match), Trait.DOUBTFUL)


def group(text: Text, match: re.Match[str], name: int | str = 0) -> Text:
    return text[match.start(name) : match.end(name)]


def captured(text: Text, match: re.Match[str]) -> Text:
    """The group of whichever alternative matched."""
    return group(text, match, match.lastindex or 0)


def standing_for(original: Text, chars: str) -> Text:
    """`chars` in the place of the markup that they replace."""
    return Text.at(chars, original.spots[0], original.traits[0])


def marked(text: Text, trait: Trait) -> Text:
    return Text(text.chars, text.spots, bytes(traits | trait for traits in text.traits))


def substitute(text: Text, pattern: re.Pattern[str], rewrite: Rewrite | str = "") -> Text:
    pieces: list[Text] = []
    done = 0
    for match in pattern.finditer(text.chars):
        new = Text.at(rewrite) if isinstance(rewrite, str) else rewrite(text, match)
        pieces += text[done : match.start()], new
        done = match.end()
    return Text.join([*pieces, text[done:]]) if pieces else text


def split(text: Text, separator: re.Pattern[str]) -> Iterator[Text]:
    done = 0
    for match in separator.finditer(text.chars):
        yield text[done : match.start()]
        done = match.end()
    yield text[done:]


def lines_of(text: Text) -> list[Text]:
    return list(split(text, re.compile("\n")))


def unescape(text: Text) -> Text:
    """Resolves HTML's character references."""
    return substitute(text, _ENTITY, _referenced)


def _referenced(text: Text, match: re.Match[str]) -> Text:
    chars = html.unescape(match[0])
    return group(text, match) if chars == match[0] else standing_for(group(text, match), chars)
