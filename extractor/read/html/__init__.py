"""Web pages: what a browser would show of their content, with its place in the source."""

import html
import re
from collections.abc import Iterator

from extractor.document import Block, Document, Heading, Paragraph, Text
from extractor.read import limits, media
from extractor.read.encoding import decode
from extractor.read.html.flow import flow, preformatted, text_of
from extractor.read.html.tables import definitions, grid, is_layout
from extractor.read.html.tree import HEADINGS, Element, parse
from extractor.read.html.visibility import prune
from extractor.read.text import text_blocks

_CHARSET = re.compile(rb"""(?:charset|encoding)\s*=\s*["']?([\w-]{1,40})""", re.I)
_STRUCTURES = HEADINGS | {"table", "dl", "pre"}


def read_html(data: bytes, charset: str | None = None) -> Document:
    if not charset and (declared := _CHARSET.search(data, 0, 8192)):
        charset = declared[1].decode()
    root = parse(decode(data, charset))
    title = next((html.unescape(title.source_text()[:500]) for title in root.find("title")), "")
    prune(root)
    limits.CHARACTERS.enforce(len(root.source_text()))
    return Document(list(_blocks(root)), media.HTML, title=" ".join(title.split()) or None)


def _blocks(element: Element) -> Iterator[Block]:
    for item in flow(element, _STRUCTURES):
        if isinstance(item, Text):
            yield Paragraph(item)
        elif item.tag == "pre":
            yield from text_blocks(preformatted(item))
        elif item.tag == "table" and not is_layout(item):
            yield from _blocks(_outside_cells(item))
            yield grid(item)
        elif item.tag == "dl" and (table := definitions(item)):
            yield table
        elif item.tag in HEADINGS and next(item.find("table", "p"), None) is None:
            if text := text_of(item, " "):
                yield Heading(text, int(item.tag[1]))
        else:
            yield from _blocks(item)


def _outside_cells(part: Element) -> Element:
    """The caption and any stray text, which a browser shows above the table."""
    return Element(
        part.tag if part.tag != "table" else "div",
        children=[
            _outside_cells(child) if isinstance(child, Element) else child
            for child in part.children
            if not (isinstance(child, Element) and child.tag in ("td", "th"))
        ],
    )
