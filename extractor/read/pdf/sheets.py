"""A page's seen characters and artwork to upright sheets, one for each direction of writing."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from extractor.read.layout.geometry import Matrix
from extractor.read.layout.sheet import Glyph, Rule, Sheet
from extractor.read.pdf.artwork import THIN, Artwork
from extractor.read.pdf.characters import Characters
from extractor.read.pdf.scene import Scene
from extractor.read.pdf.signs import SignReader

_SAME_DIRECTION = 4  # Degrees.


def build_sheets(scene: Scene, text: Characters, artwork: Artwork) -> list[Sheet]:
    """The direction with the most text comes first."""
    sheets = []
    while text.glyphs:
        angles: Counter[float] = Counter()
        for style, count in Counter(text.styles).items():
            angles[style.angle] += count
        angle = angles.most_common(1)[0][0]
        if len(angles) == 1:
            own, text = text, Characters.none()
        else:
            along = [_turn_between(style.angle, angle) < _SAME_DIRECTION for style in text.styles]
            own, text = _levelled(text.where(along), angle), text.where([not a for a in along])
        sheet = _sheet(scene, own.glyphs, artwork, angle)
        glyphs = SignReader(scene, own, sheet, angle).read(artwork)
        sheets.append(replace(sheet, glyphs=glyphs))
    return sheets


def _turn_between(one: float, other: float) -> float:
    return abs((one - other + 180) % 360 - 180)


def _levelled(text: Characters, angle: float) -> Characters:
    turns = (angle - style.angle for style in text.styles)
    return text._replace(glyphs=list(map(_moved, text.glyphs, turns)))


def _moved(glyph: Glyph, turn: float) -> Glyph:
    """Into the upright space of text that leans a little differently."""
    left, baseline = Matrix.turning(turn).point(glyph.left, glyph.baseline)
    return Glyph(left, left + glyph.right - glyph.left, baseline, *glyph[3:])


def merge_sheets(recognised: Sheet, sheets: Sequence[Sheet]) -> list[Sheet]:
    """Puts what OCR found among the text that runs in the same direction."""
    others = []
    for sheet in sheets:
        if _turn_between(sheet.angle, recognised.angle) < _SAME_DIRECTION:
            moved = [_moved(glyph, recognised.angle - sheet.angle) for glyph in sheet.glyphs]
            recognised = replace(recognised, glyphs=[*recognised.glyphs, *moved])
        else:
            others.append(sheet)
    return sorted([recognised, *others], key=lambda sheet: -len(sheet.glyphs))


def _sheet(scene: Scene, glyphs: Sequence[Glyph], artwork: Artwork, angle: float) -> Sheet:
    turn = Matrix.turning(angle)
    lines = [turn.rect(*line.rect) if angle else line.rect for line in artwork.lines]
    # A dot or a corner piece belongs to the rules of both directions.
    horizontals = [Rule((y0 + y1) / 2, x0, x1) for x0, y0, x1, y1 in lines if y1 - y0 <= THIN]
    verticals = [Rule((x0 + x1) / 2, y0, y1) for x0, y0, x1, y1 in lines if x1 - x0 <= THIN]
    shades = [turn.rect(*shade.rect) for shade in artwork.shades if shade.is_box]
    return Sheet(glyphs, turn.rect(*scene.rect), horizontals, verticals, shades, angle)
