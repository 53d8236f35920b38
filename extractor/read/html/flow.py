"""Lays an element's content out in lines, as a browser would."""

import re
from collections.abc import Iterator, Set

from extractor.document import Text, Trait
from extractor.read.html.tokens import Run
from extractor.read.html.tree import BLOCKS, Element
from extractor.read.spans import marked, substitute

# A line break in the source is no space between Japanese characters.
_WRAP = re.compile(r"(?<=[、-ヿ一-鿿])[ \t]*+\n[ \t\n]*+(?=[、-ヿ一-鿿])")
_WHITE_SPACE = re.compile(r"[ \t\n\f]{2,}|[\t\n\f\xa0]")
_UNSEEN = re.compile("[\u200b-\u200d\u2060\ufeff\xad]")
_SIGN_IMAGES = {"▲": "▲", "△": "△", "-": "-", "−": "−", "－": "－", "マイナス": "−"}


def flow(element: Element, whole: Set[str] = frozenset()) -> Iterator[Text | Element]:
    """The lines of an element, and between them, untouched, the elements named in `whole`."""
    pieces: list[Text] = []
    for item in (*_items(element, whole, raised=False), None):
        if isinstance(item, Text):
            pieces.append(item)
            continue
        if line := _collapsed(pieces):
            yield line
        pieces = []
        if item:
            yield item


def text_of(element: Element, separator: str = "\n") -> Text:
    return Text.join((line for line in flow(element) if isinstance(line, Text)), separator)


def preformatted(element: Element) -> Text:
    return Text.join(
        node.text() if isinstance(node, Run) else Text.at("\n" if node.tag == "br" else "")
        for node in element.walk()
    )


def _items(element: Element, whole: Set[str], raised: bool) -> Iterator[Text | Element | None]:
    """None ends a line."""
    for child in element.children:
        if isinstance(child, Run):
            yield marked(child.text(), Trait.RAISED) if raised else child.text()
        elif child.tag in whole:
            yield child
        elif child.tag == "img":
            yield Text.at(_SIGN_IMAGES.get(child.attributes.get("alt", ""), ""))
        elif child.tag in BLOCKS or child.tag == "br":
            yield None
            yield from _items(child, whole, raised)
            yield None
        else:
            yield from _items(child, whole, raised or child.tag == "sup")


def _collapsed(pieces: list[Text]) -> Text:
    if not any(piece.chars.strip() for piece in pieces):
        return Text()
    line = substitute(pieces[0] if len(pieces) == 1 else Text.join(pieces), _UNSEEN).strip()
    return substitute(substitute(line, _WRAP), _WHITE_SPACE, " ")
