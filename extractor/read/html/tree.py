"""A forgiving HTML tree whose text knows its line and column, which lxml's does not."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from html.parser import HTMLParser
from typing import NamedTuple

from extractor.document import Text
from extractor.read import limits
from extractor.read.spans import located, unescape

HEADINGS = frozenset({"h1", "h2", "h3", "h4", "h5", "h6"})
BLOCKS = HEADINGS | {
    *("address", "article", "aside", "blockquote", "body", "caption", "center", "dd", "details"),
    *("div", "dl", "dt", "fieldset", "figcaption", "figure", "footer", "form", "header", "hr"),
    *("legend", "li", "main", "nav", "ol", "p", "pre", "section", "summary", "table", "td", "th"),
    *("tr", "ul"),
}
_VOID = {
    "area",
    "base",
    "br",
    "col",
    "embed",
    "hr",
    "img",
    "input",
    "link",
    "meta",
    "source",
    "wbr",
}
_CELLS = {"td", "th", "caption"}
_ROW_GROUPS = {"thead", "tbody", "tfoot"}
_TABLE_PARTS = {"table", "tr", "colgroup", *_CELLS, *_ROW_GROUPS}
# Tags that old pages open line after line and never close. They add no depth.
_NEVER_CLOSED = {"font", "b", "i", "u", "a", "center", "nobr"}
# An opening tag ends these open elements, looking no further up than those.
_ENDS: dict[str, tuple[set[str], set[str]]] = {
    **dict.fromkeys(BLOCKS, ({"p"}, {"table", "button", *_CELLS})),
    **dict.fromkeys(("td", "th"), ({"colgroup", *_CELLS}, {"table"})),
    **dict.fromkeys(_ROW_GROUPS, (_TABLE_PARTS - {"table"}, {"table"})),
    **dict.fromkeys(("dt", "dd"), ({"dt", "dd", "p"}, {"dl", "table"})),
    "tr": ({"tr", "colgroup", *_CELLS}, {"table"}),
    "table": ({"table", "p"}, _CELLS),
    "li": ({"li", "p"}, {"ul", "ol", "table"}),
    "body": ({"head"}, set()),
}
# The parser would resolve references and lose their width, so it never sees an ampersand.
_AMPERSAND = "\ufdd0"


class Run(NamedTuple):
    """Source text. Most of a page is never shown, so places are worked out on demand."""

    chars: str
    line: int
    column: int

    def text(self) -> Text:
        return unescape(located(self.chars.replace(_AMPERSAND, "&"), self.line, self.column))


@dataclass(slots=True, eq=False)
class Element:
    tag: str
    attributes: dict[str, str] = field(default_factory=dict)
    parent: Element | None = None
    children: list[Element | Run] = field(default_factory=list)

    def elements(self) -> list[Element]:
        return [child for child in self.children if isinstance(child, Element)]

    def walk(self) -> Iterator[Element | Run]:
        """Everything below, in document order."""
        pending = self.children[::-1]
        while pending:
            yield (node := pending.pop())
            if isinstance(node, Element):
                pending += node.children[::-1]

    def find(self, *tags: str) -> Iterator[Element]:
        return (node for node in self.walk() if isinstance(node, Element) and node.tag in tags)

    def source_text(self) -> str:
        return "".join(node.chars for node in self.walk() if isinstance(node, Run))


def parse(source: str) -> Element:
    builder = _TreeBuilder()
    builder.feed(source.replace("&", _AMPERSAND))
    builder.close()
    return builder.open[0]


class _TreeBuilder(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.open = [Element("")]
        self.count = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.count += 1
        limits.ELEMENTS.enforce(self.count)
        if tag in _ENDS:
            self._end_implied(*_ENDS[tag])
        if tag in _NEVER_CLOSED and [element.tag for element in self.open[-3:]] == [tag] * 3:
            self.open.pop()
        parent = self.open[-1]
        element = Element(tag, {name: value or "" for name, value in reversed(attrs)}, parent)
        parent.children.append(element)
        if tag not in _VOID:
            self.open.append(element)
            limits.NESTING.enforce(len(self.open))

    def handle_endtag(self, tag: str) -> None:
        if tag in ("body", "html"):
            return
        barrier = "table" if tag in _TABLE_PARTS else "td"
        for depth in range(len(self.open) - 1, 0, -1):
            found = self.open[depth].tag
            if found == tag or (found in HEADINGS and tag in HEADINGS):
                del self.open[depth:]
                return
            if found == barrier or (found == "th" and barrier == "td"):
                return

    def handle_data(self, data: str) -> None:
        line, offset = self.getpos()
        self.open[-1].children.append(Run(data, line, offset + 1))

    def parse_marked_section(self, i: int, report: bool = True) -> int:
        """A browser takes `<![…>` for a comment; the base class may raise on it."""
        return self.parse_bogus_comment(i)

    def _end_implied(self, ended: set[str], barriers: set[str]) -> None:
        for depth in range(len(self.open) - 1, 0, -1):
            tag = self.open[depth].tag
            if tag in barriers:
                return
            if tag in ended:
                del self.open[depth:]
                if tag == "table":
                    return
