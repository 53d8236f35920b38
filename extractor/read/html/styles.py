"""The little of CSS that decides whether text is seen: simple selectors and a few properties."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from extractor.read import limits
from extractor.read.html.tree import Element

Style = dict[str, str]

_COMMENT = re.compile(r"/\*.*?(?:\*/|\Z)|<!--|-->", re.S)
_BRACE = re.compile(r"([{}])")
_DECLARATION = re.compile(
    r"(?<![\w-])(display|visibility|opacity|font-size|text-decoration|vertical-align|content"
    r"|left|text-indent|white-space|height|max-height|overflow|transition|animation)(?:-line)?\s*:([^;]*)"
)
_COMPOUND = re.compile(r"(?:\*|[\w-]++)?(?:[.#][\w-]++)*")
_NAME = re.compile(r"[.#]?[\w-]+")
_HIDING_CLASSES = frozenset({"hidden", "is-hidden", "d-none", "sr-only", "visually-hidden"})
_SHOWN_WHEN_WIDE = re.compile(r"\b(?:sm|md|lg|xl)[:-](?:block|flex|grid|inline|table)")
_BEFORE = re.compile(r"::?before$")
# The page is read as on a wide screen.
_WIDE_SCREEN = re.compile(r"@layer|@media(?!.*(?:max-width|\bnot\b))(?:.*screen|(?!.*print))", re.S)


class _Rule(NamedTuple):
    weight: tuple[int, int, int]
    order: int
    path: list[set[str]]  # The names that each of the element's ancestors, and it, must have.
    style: Style


class Stylesheet:
    def __init__(self, root: Element) -> None:
        self._rules: defaultdict[str, list[_Rule]] = defaultdict(list)
        self._trials = 0
        self._in_page = {n for e in root.walk() if isinstance(e, Element) for n in _names(e)}
        sheets = (s for s in root.find("style") if s.attributes.get("media") != "print")
        css = _COMMENT.sub("", "".join(sheet.source_text() for sheet in sheets))
        limits.STYLE_RULES.enforce(css.count("{") + css.count(","))
        for order, (selectors, body) in enumerate(_rule_sets(css)):
            if style := _declarations(body):
                for selector in selectors.split(","):
                    self._add(selector.strip(), order, style)

    def _add(self, selector: str, order: int, style: Style) -> None:
        if _BEFORE.search(selector):
            selector = _BEFORE.sub("", selector)
            style = {"before": style["content"]} if "content" in style else {}
        compounds = selector.replace(">", " ").split()
        if all(_COMPOUND.fullmatch(compound) for compound in compounds):
            path = [set(_NAME.findall(compound)) for compound in compounds]
            if path and path[-1] and self._in_page.issuperset(set().union(*path)):
                weight = (selector.count("#"), selector.count("."), len(path))
                self._rules[min(path[-1])].append(_Rule(weight, order, path, style))

    def style_of(self, element: Element) -> Style:
        rules = [rule for name in _names(element) for rule in self._rules.get(name, ())]
        self._trials += len(rules)
        limits.STYLE_TRIALS.enforce(self._trials)
        styles = [rule.style for rule in sorted(rules) if _selects(rule.path, element)]
        if "style" in element.attributes:
            styles.append(_declarations(element.attributes["style"]))
        style = _conventional(element)
        for later in styles:
            for name, value in later.items():
                if "!" in value or "!" not in style.get(name, ""):
                    style[name] = value
        return {name: value.partition("!")[0].strip() for name, value in style.items()}


def _rule_sets(css: str) -> Iterator[tuple[str, str]]:
    preludes: list[str] = []
    pieces = _BRACE.split(css)
    for before, brace in zip(pieces[::2], pieces[1::2], strict=False):
        if brace == "{":
            preludes.append(before.rpartition(";")[2].strip())
        elif preludes:
            selectors = preludes.pop()
            if len(preludes) < 4 and all(_WIDE_SCREEN.match(outer[:200]) for outer in preludes):
                yield selectors, before


def _declarations(body: str) -> Style:
    return {name: value.strip() for name, value in _DECLARATION.findall(body.lower())}


def _conventional(element: Element) -> Style:
    """What the usual frameworks make of a class, since a linked stylesheet is not at hand."""
    classes = element.attributes.get("class", "")
    hidden = _HIDING_CLASSES.intersection(classes.split()) and not _SHOWN_WHEN_WIDE.search(classes)
    return {"display": "none"} if hidden else {}


def _names(element: Element) -> set[str]:
    classes = element.attributes.get("class", "").split()
    return {element.tag, "#" + element.attributes.get("id", ""), *("." + name for name in classes)}


def _selects(path: list[set[str]], element: Element) -> bool:
    *wanted, own = path
    if not own <= _names(element):
        return False
    ancestor = element.parent
    while wanted and ancestor:
        if wanted[-1] <= _names(ancestor):
            wanted.pop()
        ancestor = ancestor.parent
    return not wanted
