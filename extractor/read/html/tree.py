"""An HTML tree, built as forgivingly as a browser builds it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from extractor.read import limits
from extractor.read.html.tokens import Opening, Run, tokens

HEADINGS = frozenset({"h1", "h2", "h3", "h4", "h5", "h6"})
BLOCKS = HEADINGS | {
    *("address", "article", "aside", "blockquote", "body", "caption", "center", "dd", "details"),
    *("div", "dl", "dt", "fieldset", "figcaption", "figure", "footer", "form", "header", "hr"),
    *("legend", "li", "main", "nav", "ol", "p", "pre", "section", "summary", "table", "td", "th"),
    *("tr", "ul"),
}
_VOID = {
    *("area", "base", "br", "col", "embed", "frame", "hr", "img", "input", "link", "meta"),
    *("param", "source", "track", "wbr"),
}
_CELLS = {"td", "th", "caption"}
_ROW_GROUPS = {"thead", "tbody", "tfoot"}
_TABLE_PARTS = {"table", "tr", "colgroup", *_CELLS, *_ROW_GROUPS}
# Tags that old pages open line after line and never close. Past a depth, they are ignored.
_USUAL_DEPTH = 100
_NEVER_CLOSED = {"font", "center", "nobr"}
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
    path = [Element("")]  # The open elements, outermost first.
    for count, token in enumerate(tokens(source)):
        limits.ELEMENTS.enforce(count)
        if isinstance(token, Run):
            path[-1].children.append(token)
        elif isinstance(token, Opening):
            _open(token, path)
        elif token.tag not in ("body", "html"):
            _close(token.tag, path)
    return path[0]


def _open(opening: Opening, path: list[Element]) -> None:
    tag = opening.tag
    if tag in _ENDS:
        _close_implied(*_ENDS[tag], path)
    if tag in _NEVER_CLOSED and len(path) > _USUAL_DEPTH:
        return
    element = Element(tag, opening.attributes, parent=path[-1])
    path[-1].children.append(element)
    if tag not in _VOID:
        path.append(element)
        limits.NESTING.enforce(len(path))


def _close(tag: str, path: list[Element]) -> None:
    """A stray closing tag does not reach out of its table or cell."""
    barriers = {"table"} if tag in _TABLE_PARTS else _CELLS
    closed = HEADINGS if tag in HEADINGS else {tag}
    for depth in range(len(path) - 1, 0, -1):
        if path[depth].tag in closed:
            del path[depth:]
            return
        if path[depth].tag in barriers:
            return


def _close_implied(ended: set[str], barriers: set[str], path: list[Element]) -> None:
    for depth in range(len(path) - 1, 0, -1):
        if path[depth].tag in barriers:
            return
        if path[depth].tag in ended:
            del path[depth:]
