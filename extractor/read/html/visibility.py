"""Prunes a page to what a person reads as its content."""

import re

from extractor.read.html.styles import Style, Stylesheet
from extractor.read.html.tokens import Run
from extractor.read.html.tree import BLOCKS, Element

_NEVER_SHOWN = {
    *("script", "style", "template", "noscript", "title", "svg", "canvas", "iframe", "object"),
    *("select", "textarea", "datalist", "audio", "video", "rt", "rp", "del", "s", "strike"),
}
_MENU_NAME = re.compile(
    r"(?<![a-z])(?:g?navi?|navigation|navbar|(?:global|side|sub|main)?menu|breadcrumbs?|pankuzu"
    r"|topic-?path|sidebar|pagetop|pagination)(?![a-z])",
    re.I,
)
_FOOTER_NAME = re.compile(r"(?:(?:l|site|page|global)[-_]?)?footer", re.I)
_OWNER_OR_NOTE = re.compile(
    r"株式会社|有限会社|合同会社|協同組合|[(（]株[)）]|㈱|©|copy(?:right|;)|\(c\)|Co\.|Inc\."
    r"|※|[(（]注",
    re.I,
)
_ZERO = re.compile(r"0(?:\.0+)?(?:[a-z]+|%)?")
_OFF_SCREEN = re.compile(r"-\d{4,}px|-\d{3,}r?em")
_CSS_ESCAPE = re.compile(r"\\([0-9a-f]{2,4}) ?")
_SIGNS = set("-−－▲△+＋")


def prune(root: Element) -> None:
    _prune(root, Stylesheet(root))


def _prune(parent: Element, stylesheet: Stylesheet) -> None:
    kept: list[Element | Run] = []
    for child in parent.children:
        if isinstance(child, Element):
            style = stylesheet.style_of(child)
            if _is_removed(child, style) or _is_menu(child):
                continue
            _prune(child, stylesheet)
            _apply(style, child)
            if _is_footer(child):
                _keep_owner_and_notes(child)
        kept.append(child)
    parent.children = kept


def _is_removed(element: Element, style: Style) -> bool:
    if element.tag in ("html", "body"):  # Hidden only until a script has loaded.
        return False
    return (
        element.tag in _NEVER_SHOWN
        or "hidden" in element.attributes
        or style.get("display") == "none"
        or (element.tag == "dialog" and "open" not in element.attributes)
    )


def _is_blanked(style: Style) -> bool:
    fades_in = "transition" in style or "animation" in style
    flat = any(_ZERO.fullmatch(style.get(name, "")) for name in ("height", "max-height"))
    return bool(
        style.get("visibility") in ("hidden", "collapse")
        or "line-through" in style.get("text-decoration", "")
        or (_ZERO.fullmatch(style.get("opacity", "")) and not fades_in)
        or any(_OFF_SCREEN.fullmatch(style.get(name, "")) for name in ("left", "text-indent"))
        or (flat and style.get("overflow") == "hidden")
    )


def _apply(style: Style, element: Element) -> None:
    """Rewrites an element as plain markup that looks the same. A blanked cell keeps its place."""
    if not style or element.tag in ("html", "body"):
        return
    if _is_blanked(style):
        element.children = []
    elif _ZERO.fullmatch(style.get("font-size", "")):
        # Often set on a container only to close the gaps between children of their own size.
        element.children = [*element.elements()]
    if element.tag in ("span", "small", "font", "a"):
        if style.get("vertical-align") == "super":
            element.tag = "sup"
        elif style.get("display") == "block":
            element.tag = "div"
    if element.tag in ("div", "p") and style.get("white-space", "").startswith("pre"):
        element.tag = "pre"
    _insert_sign(style.get("before", ""), element)


def _insert_sign(content: str, element: Element) -> None:
    """A stylesheet may supply the ▲ of a negative price."""
    sign = _CSS_ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), content).strip("\"' ")
    first = next((n for n in element.walk() if isinstance(n, Run) and n.chars.strip()), None)
    if sign in _SIGNS and element.tag != "li" and first and first.chars.strip()[0].isdigit():
        element.children.insert(0, first._replace(chars=sign))


def _is_menu(element: Element) -> bool:
    """メニュー also means a tariff plan, so a name alone is not enough: it must be mostly links."""
    attributes = element.attributes
    if element.tag == "nav" or attributes.get("role") in ("navigation", "menu", "search"):
        # An unclosed <nav> holds the whole page.
        return next(element.find("main", "article", "table", "h1"), None) is None
    if not _MENU_NAME.search(f"{attributes.get('id', '')} {attributes.get('class', '')}"):
        return False
    linked = sum(_length(link) for link in element.find("a"))
    return linked > 0.6 * _length(element) and next(element.find("table"), None) is None


def _length(element: Element) -> int:
    return len("".join(element.source_text().split()))


def _is_footer(element: Element) -> bool:
    """The page's own footer. That of an article or a card holds its notes."""
    attributes = element.attributes
    names = [element.tag, attributes.get("id", ""), *attributes.get("class", "").split()]
    if attributes.get("role") != "contentinfo" and not any(map(_FOOTER_NAME.fullmatch, names)):
        return False
    ancestor = element.parent
    while ancestor and ancestor.tag not in ("article", "section", "main", "figure", "table"):
        ancestor = ancestor.parent
    return ancestor is None


def _keep_owner_and_notes(footer: Element) -> None:
    """The publisher's name, or a footnote, may stand nowhere else."""
    if next(footer.find(*BLOCKS, "br"), None) is None:
        if not _OWNER_OR_NOTE.search(footer.source_text()):
            footer.children = []
        return
    for part in footer.elements():
        _keep_owner_and_notes(part)
    footer.children = [
        child
        for child in footer.children
        if isinstance(child, Element) or _OWNER_OR_NOTE.search(child.chars)
    ]
