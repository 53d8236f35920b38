"""Which characters a person sees. Geometry finds the suspects, and rendering judges them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import compress, count, starmap

from extractor.document import Box, Trait
from extractor.read.layout.geometry import ByHeight, area, grown, intersect
from extractor.read.layout.lines import marked
from extractor.read.layout.sheet import Rect, enclose
from extractor.read.pdf.artwork import Artwork, Paint
from extractor.read.pdf.characters import Characters, Style, read_characters, read_styles
from extractor.read.pdf.scene import WHITE, Scene, is_alike

# Shares of a glyph that show. Between the two, people would disagree about it.
_HIDDEN, _SEEN = 0.3, 0.7
_SMALLEST = 1.5  # Points.
_SCALE = 2
_BLACK = (0, 0, 0, 255)

Shares = Iterator[tuple[int, float]]


def sort_by_sight(scene: Scene, artwork: Artwork) -> tuple[Characters, Characters]:
    """The characters that are seen, and those that are not.

    PDFium drops a character that repeats one just before it, even if that one is hidden. So
    the page is read again without the objects that hide anything, until none is left.
    """
    styles = read_styles(scene)
    seen, hidden = _part(scene, artwork, read_characters(scene, styles))
    found = hidden
    while found.glyphs:
        spent = set(hidden.owners)
        partly_seen = seen.where([owner in spent for owner in seen.owners])
        seen, found = _part(scene, artwork, read_characters(scene, styles, spent))
        seen, hidden = partly_seen.plus(seen), hidden.plus(found)
    return seen, hidden


def _part(scene: Scene, artwork: Artwork, text: Characters) -> tuple[Characters, Characters]:
    spots = [glyph.spot for glyph in text.glyphs if glyph.spot]
    if not spots:
        return text, text
    under, styles = _Overlaps(spots), set(text.styles)
    shares: dict[int, float] = defaultdict(lambda: 1.0)
    for test in (
        _clipped(text, spots, styles),
        _undrawn(scene, text, spots, styles),
        _covered(scene, artwork, text, under),
        _camouflaged(scene, artwork, text, under, styles),
    ):
        for index, share in test:
            shares[index] -= 1 - share
    if not shares:
        return text, Characters.none()
    shown = [True] * len(spots)
    for index, share in shares.items():
        shown[index] = share > _HIDDEN and not (share < _SEEN and text.glyphs[index].char == " ")
        if _HIDDEN < share < _SEEN:
            text.glyphs[index] = marked(text.glyphs[index], Trait.DOUBTFUL)
    return text.where(shown), text.where([not flag for flag in shown])


def _painted_in(styles: set[Style], text: Characters) -> Iterable[int]:
    return compress(count(), map(styles.__contains__, text.styles)) if styles else ()


def _core(spot: Box) -> Rect:
    """The part of a glyph's box that most glyphs put ink in."""
    dx, dy = 0.12 * (spot.right - spot.left) - 0.01, 0.17 * (spot.bottom - spot.top) - 0.01
    return Rect(spot.left + dx, spot.top + dy, spot.right - dx, spot.bottom - dy)


class _Overlaps:
    """Finds the glyphs that an area reaches."""

    def __init__(self, spots: Sequence[Box]) -> None:
        self.spots = spots

    @cached_property
    def _index(self) -> ByHeight:
        return ByHeight([(spot[2] + spot[4]) / 2 for spot in self.spots])

    def level_with(self, rect: Rect) -> list[int]:
        return self._index.between(rect.top - 1, rect.bottom + 1)

    def within(self, rect: Rect, indices: Iterable[int]) -> list[int]:
        spots, left, right = self.spots, rect.left, rect.right
        near = (i for i in indices if spots[i][3] > left and spots[i][1] < right)
        return [i for i in near if _core(spots[i]).meets(rect)]


def _clipped(text: Characters, spots: Sequence[Box], styles: set[Style]) -> Shares:
    """Unpainted, too small to read, off the page or outside the clip."""
    _, lefts, tops, rights, bottoms = zip(*spots, strict=True)
    corners = (min(lefts), min(tops)), (max(rights), max(bottoms))
    safe = {clip for clip in {s.clip for s in styles} if all(starmap(clip.rect.holds, corners))}
    suspects = {s for s in styles if not (s.inks and s.size > _SMALLEST and s.clip in safe)}
    for index in _painted_in(suspects, text):
        style, (_, left, top, right, bottom) = text.styles[index], spots[index]
        x0, y0, x1, y1 = limit = style.clip.rect
        if not style.inks or (style.size <= _SMALLEST and text.glyphs[index].size <= _SMALLEST):
            yield index, 0
        elif not (x0 <= left and y0 <= top and right <= x1 and bottom <= y1):
            core = _core(spots[index])
            yield index, area(intersect(core, limit)) / area(core) if area(core) > 0 else 0


def _undrawn(scene: Scene, text: Characters, spots: Sequence[Box], styles: set[Style]) -> Shares:
    """On a layer that is off, in a faded form or behind a shaped clip: it renders as nothing."""
    shaped = {style for style in styles if not style.clip.exact}
    clipped = {text.owners[index] for index in _painted_in(shaped, text)}
    groups = [*scene.veiled(), *([owner] for owner in clipped)]
    owned = defaultdict(list)
    for index, owner in enumerate(text.owners if groups else ()):
        owned[owner].append(index)
    for group in groups:
        indices = [index for owner in group for index in owned.get(owner, ())]
        # Without its font a Japanese character renders as nothing anyway.
        sample = next((i for i in indices if _has_outline(text, i)), None)
        if sample is None:
            continue
        rect = intersect(enclose(Rect(*spots[i][1:]) for i in indices), scene.rect)
        paper = _BLACK if is_alike(text.styles[sample].inks[0], WHITE) else WHITE
        if area(rect) > 0 and scene.render(owned.keys() & group, rect, 1, paper).getcolors(1):
            yield from ((index, 0) for index in indices)


def _has_outline(text: Characters, index: int) -> bool:
    char, painted = text.glyphs[index].char, bool(text.styles[index].inks)
    return painted and char != " " and (text.styles[index].font.embedded or char.isascii())


def _covered(scene: Scene, artwork: Artwork, text: Characters, under: _Overlaps) -> Shares:
    """An object hides whatever lies where it looks the same on white paper and on black."""
    orders = list(map(scene.order.__getitem__, text.owners))
    first = min(orders)
    for cover in (paint for paint in artwork.areas if scene.order[paint.handle] > first):
        order, level = scene.order[cover.handle], under.level_with(cover.rect)
        if not level or min(map(orders.__getitem__, level)) > order:
            continue
        if below := under.within(cover.rect, (i for i in level if orders[i] < order)):
            yield from _left_open(scene, cover, {i: _core(under.spots[i]) for i in below})


def _left_open(scene: Scene, cover: Paint, cores: dict[int, Rect]) -> Shares:
    from PIL import ImageChops

    rect = intersect(enclose(cores.values()), cover.rect)
    on_white, on_black = (scene.render([cover.handle], rect, _SCALE, p) for p in (WHITE, _BLACK))
    opaque = ImageChops.difference(on_white, on_black).convert("L").point([1] * 24 + [0] * 232)
    scale = opaque.width / rect.width
    for index, core in cores.items():
        part = opaque.crop(_pixels(intersect(core, rect), rect, scale))
        share = part.histogram()[1] / max(part.width * part.height, 1)
        yield index, 1 - share * area(intersect(core, rect)) / area(core)


def _pixels(part: Rect, whole: Rect, scale: float) -> tuple[int, int, int, int]:
    left, top = int((part.left - whole.left) * scale), int((part.top - whole.top) * scale)
    return left, top, left + max(int(part.width * scale), 1), top + max(int(part.height * scale), 1)


def _camouflaged(
    scene: Scene, artwork: Artwork, text: Characters, under: _Overlaps, styles: set[Style]
) -> Shares:
    """Of the colour of whatever lies behind it."""
    palettes = {style.inks for style in styles} - {()}
    pale = {inks for inks in palettes if all(is_alike(ink, WHITE) for ink in inks)}
    suspects = set(_painted_in({style for style in styles if style.inks in pale}, text))
    for colour in {shade.colour for shade in artwork.areas}:
        alike = {inks for inks in palettes - pale if colour and is_alike(inks[0], colour)}
        for shade in (a for a in artwork.areas if a.colour == colour) if alike else ():
            level = (i for i in under.level_with(shade.rect) if text.styles[i].inks in alike)
            suspects.update(under.within(shade.rect, level))
    if not suspects:
        return
    rect = intersect(grown(enclose(_core(under.spots[i]) for i in suspects), 1), scene.rect)
    if not area(rect) > 0:
        return
    backdrop = scene.render(scene.artwork(), rect, 1)
    for index in suspects:
        if (core := _core(under.spots[index])).meets(rect):
            part = backdrop.crop(_pixels(intersect(core, rect), rect, backdrop.width / rect.width))
            pixels = part.tobytes()
            colours = Counter(zip(pixels[::3], pixels[1::3], pixels[2::3], strict=True))
            inks = text.styles[index].inks
            lost = sum(
                n for paper, n in colours.items() if all(is_alike(ink, paper) for ink in inks)
            )
            yield index, 1 - lost / (part.width * part.height)
