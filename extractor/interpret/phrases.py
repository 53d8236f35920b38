"""Finds the figures, dates and known wordings in a run of text."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import zip_longest
from typing import NamedTuple

from extractor.document import Box, CellPosition, LinePosition, Text
from extractor.interpret.vocabulary import Idiom, Wording, idioms, wordings_for
from extractor.japanese.dates import When, Year, find_whens, find_years
from extractor.japanese.folding import Folded, fold
from extractor.japanese.numerals import Figure, find_figures
from extractor.record.base import Place

Span = tuple[int, int]

LONGEST_PHRASE = 3000  # Reading one takes time as the square of its length.


_NO_FIGURES = re.compile(
    r"https?:[!-~]+|[\w.+-]{1,64}@[a-z][\w.-]+|\d{2,4}(?:-\d{2,4}){2}", re.ASCII
)
_PLAIN_AMOUNT = re.compile(r"[▲+-]?\d{1,3}[.,]\d+円?")
_ONLY_NUMBERS = re.compile(r"[\d ,.()▲+±-]+")
_ITEM_NUMBERS = re.compile(r"\([1-9]\)(?:[+-]\([1-9]\))*")
_ASIDE = re.compile(r"\([^()]{0,60}\)")
_NOUN = r"[^\W\d_ぁ-んα-ω]"
_NAME_OF_AN_AMOUNT = re.compile(
    rf"(?P<name>{_NOUN}{{0,20}}?)(?P<adjustment>調整(?:単価|額|費|金))"
    rf"|{_NOUN}{{2,20}}(?:単価|価格|額|金|費|料|率|税)(?!{_NOUN})"
)
_PATTERNS = {
    "lag": re.compile(r"(\d)[かヶカケ]月前(?:から|~)(\d)[かヶカケ]月前|(\d)[かヶカケ]月前"),
    "clock": re.compile(r"(\d\d?)(?:時|:00)(?:から|[~-])(\d\d?)(?:時|:00)"),
    "symbol": re.compile(
        r"(?:(?<![A-Za-z\d])[A-EPX](?![A-Za-z])|[α-δ])(?:'| ?[12](?![\d.,円銭k年月]))?|[①-⑳]"
    ),
}


class Cue(NamedTuple):
    """A wording, and what it says."""

    field: str
    values: tuple[str, ...]
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Parse:
    chars: str
    figures: Sequence[Figure]
    whens: Sequence[When]
    years: Sequence[Year]
    cues: Sequence[Cue]
    idioms: Mapping[int, Idiom | None]  # By the start of the figure that they act on.


class Phrase:
    """A paragraph or a cell. Offsets in `parse` are those of the folded text."""

    def __init__(self, text: Text, folded: Folded, parser: "Parser") -> None:
        self.text, self.folded, self.chars = text, folded, folded.chars
        self._parser = parser

    @cached_property
    def parse(self) -> Parse:
        return self._parser.parse(self.chars)

    @property
    def note_number(self) -> str | None:
        """The number of the mark that opens a footnote; empty for a mark without one."""
        marks = self.folded.marks
        return marks[0][1] if marks and not self.chars[: marks[0][0]].strip("•・-") else None

    def printed(self, start: int, end: int) -> Text:
        origins = self.folded.origins
        return self.text[origins[start] : origins[end - 1] + 1].strip()


class Parser:
    """Parses each distinct text of a document once."""

    def __init__(self, added_wordings: Iterable[Wording] = (), year: int | None = None) -> None:
        self._year = year
        self._added = tuple(added_wordings)
        self._folded: dict[tuple[str, bytes], Folded] = {}
        self._parsed: dict[str, Parse] = {}

    def phrase(self, text: Text) -> Phrase:
        key = text.chars, text.traits
        if key not in self._folded:
            self._folded[key] = fold(text)
        return Phrase(text, self._folded[key], self)

    def parse(self, chars: str) -> Parse:
        if chars not in self._parsed:
            self._parsed[chars] = self._parse(chars)
        return self._parsed[chars]

    def _parse(self, chars: str) -> Parse:
        if _PLAIN_AMOUNT.fullmatch(chars):
            return Parse(chars, list(find_figures(chars)), (), (), (), {})
        taken = bytearray(len(chars))

        def claim(start: int, end: int) -> bool:
            if any(taken[start:end]):
                return False
            taken[start:end] = b"\1" * (end - start)
            return True

        for match in _NO_FIGURES.finditer(chars):
            if not any(find_whens(match[0])) or not match[0][0].isdigit():
                claim(*match.span())
        whens = [when for when in find_whens(chars, self._year) if claim(when.start, when.end)]
        years = [year for year in find_years(chars) if claim(year.start, year.end)]
        amounts = [figure for figure in _amounts(chars) if claim(figure.start, figure.end)]
        acting = {figure.start: _idiom_of(chars, figure) for figure in amounts}
        figures = [f for f in amounts if not ((idiom := acting[f.start]) and idiom.ignore)]
        cues: list[Cue] = []
        if not all(taken):
            for cue in self._candidates(chars):
                if (cues and cues[-1][2:] == cue[2:]) or claim(cue.start, cue.end):
                    cues.append(cue)
            cues = list(_compounded(cues))
            rest = "".join(" " if used else char for char, used in zip(chars, taken, strict=True))
            cues = sorted([*cues, *_unknown_names(rest)], key=lambda cue: cue.start)
        return Parse(chars, figures, whens, years, cues, acting)

    def _candidates(self, chars: str) -> list[Cue]:
        """Every wording that matches, leftmost first and then longest first."""
        added, known = (
            [
                Cue(wording.field, wording.values, *match.span())
                for wording in source
                for match in wording.pattern.finditer(chars)
            ]
            for source in (self._added, wordings_for(chars))
        )
        known = [c for c in known if not any(a.start <= c.start < a.end >= c.end for a in added)]
        known += [
            Cue(
                field,
                tuple(filter(None, match.groups())) or (match[0].replace(" ", ""),),
                *match.span(),
            )
            for field, pattern in _PATTERNS.items()
            for match in pattern.finditer(chars)
        ]
        return sorted(added + known, key=lambda cue: (cue.start, -cue.end))


def spans_of(items: Iterable[Cue | When | Year | Figure]) -> list[tuple[int, int]]:
    return [(item.start, item.end) for item in items]


def _idiom_of(chars: str, figure: Figure) -> Idiom | None:
    if figure.end - figure.start == len(chars):
        return None
    aside = _ASIDE.match(chars, figure.end)
    rest = aside.end() if aside else figure.end
    for idiom in idioms():
        if (
            (not idiom.figure or idiom.figure.fullmatch(chars, figure.start, figure.end))
            and (
                not idiom.after
                or idiom.after.match(chars, rest)
                or _fits_past_bracket(idiom, chars, rest)
            )
            and (
                not idiom.before
                or idiom.before.search(chars, max(0, figure.start - 40), figure.start)
            )
        ):
            return idiom
    return None


def _fits_past_bracket(idiom: Idiom, chars: str, rest: int) -> bool:
    """In 2月分(7,665円)と比べて, the comparison is with the figure."""
    is_comparison = (
        idiom.says.get("measure") in ("earlier", "threshold") and chars[rest : rest + 1] == ")"
    )
    return bool(is_comparison and idiom.after and idiom.after.match(chars, rest + 1))


def place_of(text: Text) -> Place | None:
    spots = [spot for spot in text.spots if spot]
    match spots[0] if spots else None:
        case Box(page=page):
            boxes = [spot[1:] for spot in spots if isinstance(spot, Box) and spot.page == page]
            lefts, tops, rights, bottoms = zip(*boxes, strict=True)
            left, top, right, bottom = min(lefts), min(tops), max(rights), max(bottoms)
            box = round(left, 1), round(top, 1), round(right, 1), round(bottom, 1)
            return Place(page=page, box=box)
        case LinePosition(line, column):
            # Where a line ends between a sign and its digits, the digits give the place.
            pairs = zip(text.chars, text.spots, strict=True)
            digit = next((spot for char, spot in pairs if char.isdecimal()), None)
            if isinstance(digit, LinePosition) and digit.line != line:
                line, column = digit
            return Place(line=line, column=column)
        case CellPosition(sheet, cell):
            return Place(sheet=sheet, cell=cell)
    return None


def _amounts(chars: str) -> Iterator[Figure]:
    """Among words, a number with no unit, point or ▲ is a count."""
    stands_alone = _ONLY_NUMBERS.fullmatch(chars) and not _ITEM_NUMBERS.fullmatch(chars)
    for figure in find_figures(chars):
        if stands_alone or not figure.is_bare_integer or chars[figure.start] == "▲":
            yield figure


def _compounded(cues: Sequence[Cue]) -> Iterator[Cue]:
    """軽減 and 支援事業 back to back are one noun, and a particle after it acts on both."""
    for cue, following in zip_longest(cues, cues[1:]):
        runs_on = following and cue[:2] == following[:2] and cue.end == following.start
        if not (runs_on and cue.field == "subject"):
            yield cue


def _unknown_names(rest: str) -> Iterator[Cue]:
    """A figure named by words that we do not know must not pass for what its heading names."""
    for match in _NAME_OF_AN_AMOUNT.finditer(rest):
        is_shorthand = match["adjustment"] and not match["name"]
        yield Cue("subject", ("shorthand" if is_shorthand else "unknown",), *match.span())


def is_in_closed_aside(chars: str, start: int, cue: Cue, cues: Sequence[Cue]) -> bool:
    """Whether it stands in brackets that do not also hold the figure."""
    opened = chars.rfind("(", start, cue.start)
    if opened < 0 or ")" in chars[opened : cue.start]:
        return False
    closed = chars.find(")", cue.end)
    return closed >= 0 and not any(map(str.isdigit, chars[cues[-1].end : closed]))
