"""A fraction set over and under a bar, rewritten along the line of its formula."""

from collections.abc import Sequence

from extractor.read.layout.lines import Line, build_lines
from extractor.read.layout.sheet import Glyph, Rule

_OPERATORS = "×＝=+＋−－-÷(（"
_SUMS = "+＋−－-"
_LONGEST_BAR = 300.0


def inline_fractions(glyphs: Sequence[Glyph], horizontals: Sequence[Rule]) -> Sequence[Glyph]:
    bars = [rule for rule in horizontals if rule.end - rule.start < _LONGEST_BAR]
    operators = [glyph for glyph in glyphs if glyph.char in _OPERATORS] if bars else []
    for bar in bars:
        for operator in operators:
            beside = min(abs(bar.start - operator.right), abs(operator.left - bar.end))
            if (
                abs(operator.middle - bar.at) < 0.35 * operator.size
                and beside < 1.5 * operator.size
            ):
                glyphs = _inline(glyphs, bar, operator)
                break
    return glyphs


def _inline(glyphs: Sequence[Glyph], bar: Rule, operator: Glyph) -> Sequence[Glyph]:
    over = [g for g in glyphs if bar.start < g.centre < bar.end]
    above = build_lines(g for g in over if 0.2 < (bar.at - g.middle) / g.size < 1.3)
    below = build_lines(g for g in over if 0.2 < (g.middle - bar.at) / g.size < 1.3)
    if not len(above) == len(below) == 1 or any(len(line.split()) > 1 for line in above + below):
        return glyphs
    slash = above[0].glyphs[-1]._replace(char="/")
    written = [*_term(above[0]), slash, *_term(below[0])]
    moved = Line(written).squeezed(bar.start, bar.end, operator.baseline)
    gone = {g for g in over if 0.2 < abs(g.middle - bar.at) / g.size < 1.3}
    return [glyph for glyph in glyphs if glyph not in gone] + moved


def _term(line: Line) -> list[Glyph]:
    glyphs = list(line.glyphs)
    if any(glyph.char in _SUMS for glyph in glyphs[1:]) and glyphs[0].char not in "(（":
        return [glyphs[0]._replace(char="("), *glyphs, glyphs[-1]._replace(char=")")]
    return glyphs
