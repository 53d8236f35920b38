"""LaTeX formulas, as converters from PDF write them, turned into the characters they show."""

import re
import unicodedata

from extractor.document import Text, Trait
from extractor.read.spans import captured, group, marked, standing_for, substitute

_SYMBOLS = {
    "times": "×",
    "div": "÷",
    "cdot": "×",
    "pm": "±",
    "minus": "−",
    "triangle": "△",
    "bigtriangleup": "△",
    "vartriangle": "△",
    "Delta": "△",
    "blacktriangle": "▲",
    "triangledown": "▽",
    "blacktriangledown": "▼",
    "sim": "～",
    "approx": "≒",
    "fallingdotseq": "≒",
    "le": "≦",
    "leq": "≦",
    "leqq": "≦",
    "ge": "≧",
    "geq": "≧",
    "geqq": "≧",
    "to": "→",
    "rightarrow": "→",
    "prime": "'",
    "yen": "¥",
    "ast": "*",
    "dots": "…",
    "cdots": "…",
    "ldots": "…",
    "quad": " ",
    "qquad": " ",
    "varepsilon": "ε",
    "\\": " ",
    ";": " ",
    ":": " ",
    ",": "",
    "!": "",
    # Full-width, so that they are not taken for grouping.
    "{": "｛",
    "}": "｝",
}
_LAYOUT = re.compile(r"text\w*|math\w+|mbox|rm|bf|boldsymbol|left|right|[bB]igg?[lr]?|\w+style")
_DEEPEST = 8

_FORMULA = re.compile(r"\$\$(.{1,2000}?)\$\$|(?<!\\)\$([^$]{1,500})\$|\\\((.{1,500}?)\\\)")
_IS_LATEX = re.compile(r"[\\_^=]|^[^$\s]{1,12}$")
_ENVIRONMENT = re.compile(r"\\(?:begin|end)\{\w+\*?\}|(?<!\\)&")
_COMMAND = re.compile(r"\\(?![dt]?frac)([A-Za-z]+|.)")
_FRACTION = re.compile(r"\\[dt]?frac\s*\{([^{}]*)\}\s*\{([^{}]*)\}")
_SUPERSCRIPT = re.compile(r"\^(?:\{([^{}]*)\}|([^{]))")
# A group that is no argument of a fraction or a superscript.
_GROUP = re.compile(r"(?<!frac)(?<![}^])\{([^{}]*)\}")
_LEFTOVER = re.compile(r"[{}_]")
_SPACES = re.compile(" {2,}")


def without_latex(line: Text) -> Text:
    return substitute(line, _FORMULA, _formula) if "$" in line.chars or "\\" in line.chars else line


def plain_formula(formula: Text) -> Text:
    formula = substitute(formula, _ENVIRONMENT)
    formula = substitute(formula, _COMMAND, _symbol)
    for _ in range(_DEEPEST):
        formula = substitute(formula, _FRACTION, _fraction)
        formula = substitute(formula, _SUPERSCRIPT, _superscript)
        formula = substitute(formula, _GROUP, captured)
    return substitute(substitute(formula, _LEFTOVER), _SPACES, " ").strip()


def _formula(line: Text, match: re.Match[str]) -> Text:
    """Two prices in dollars on one line are no formula."""
    formula = captured(line, match)
    if match[2] and not _IS_LATEX.search(formula.chars):
        return group(line, match)
    return plain_formula(formula)


def _symbol(formula: Text, match: re.Match[str]) -> Text:
    name = match[1]
    if _LAYOUT.fullmatch(name):
        return Text()
    return standing_for(group(formula, match), _SYMBOLS.get(name, _greek(name)))


def _greek(name: str) -> str:
    try:
        return unicodedata.lookup(f"GREEK SMALL LETTER {name}")
    except KeyError:
        return name


def _fraction(formula: Text, match: re.Match[str]) -> Text:
    above, below = (group(formula, match, part).strip() for part in (1, 2))
    return Text.join([_bracketed(above, "+-−＋－"), _bracketed(below, "+-−＋－×÷/")], "/")


def _bracketed(term: Text, operators: str) -> Text:
    if any(char in operators for char in term.chars[1:]):
        return Text.join([Text.at("("), term, Text.at(")")])
    return term


def _superscript(formula: Text, match: re.Match[str]) -> Text:
    raised = captured(formula, match)
    return raised if raised.chars == "'" else marked(raised, Trait.RAISED)
