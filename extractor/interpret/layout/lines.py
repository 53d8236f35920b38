"""Lines that are in no table: a label with its figure, or the remains of a table not rebuilt."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from extractor.document import Text
from extractor.interpret.layout.grid import GridCell, Row
from extractor.interpret.layout.words import KINDS, Word, split_words
from extractor.interpret.phrases import Parser, Phrase
from extractor.interpret.vocabulary import CHARGES

UNIT = re.compile(r"[円銭]?(?:/\w{1,3})?×?")


@dataclass(frozen=True, slots=True)
class Line:
    phrase: Phrase
    level: int | None = None
    is_stray: bool = False  # It is of a table that could not be rebuilt.

    @property
    def opens_with_figure(self) -> bool:
        figures = self.phrase.parse.figures
        return bool(figures) and not figures[0].start

    @property
    def is_bare_figure(self) -> bool:
        parse = self.phrase.parse
        return self.opens_with_figure and not (parse.cues or parse.whens)


Block = Line | list[Row]


def with_stray_labels(lines: Sequence[Line], parser: Parser) -> list[Line]:
    """The labels before a stray row were its headers, and head nothing that follows the table."""
    rows = [index for index, line in enumerate(lines) if line.is_stray]
    marked = list(lines)
    for index, line in enumerate(lines):
        is_cut_off = index + 1 in rows and _ends_in_figure(line) and _goes_on(lines[index + 1])
        if is_cut_off:
            marked[index] = replace(line, is_stray=True)
        elif rows and rows[0] < index and line.phrase.parse.figures and not _has_subject(line):
            # Among stray rows, or alone after them with no name above it, a figure is of one more.
            is_unnamed = (
                line.is_bare_figure or (_lacks_unit(line) and marked[index - 1].is_stray)
            ) and not _has_subject(lines[index - 1])
            marked[index] = replace(line, is_stray=index < rows[-1] or is_unnamed or line.is_stray)
    lines, start = list(marked), 0
    for index, line in enumerate(lines):
        if line.is_stray:
            run = [list(split_words(label.phrase, 0, parser)) for label in lines[start:index]]
            start += _opens_with_caption(run)
            marked[start:index] = [replace(label, is_stray=True) for label in lines[start:index]]
        if line.phrase.parse.figures or line.is_stray:
            start = index + 1
    return marked


def _lacks_unit(line: Line) -> bool:
    return not any(figure.has_currency for figure in line.phrase.parse.figures)


def _ends_in_figure(line: Line) -> bool:
    parse = line.phrase.parse
    return bool(parse.figures) and parse.figures[-1].end == len(parse.chars)


def _goes_on(line: Line) -> bool:
    """Whether it opens with the second line of a cell."""
    return line.phrase.chars.startswith("(")


def _has_subject(line: Line) -> bool:
    return any(cue.field == "subject" for cue in line.phrase.parse.cues)


def _opens_with_caption(run: Sequence[Sequence[Word]]) -> bool:
    """Whether the first line is unlike the headers below it."""
    axes = [word.axis for line in run for word in line if word.axis != "name"]
    is_alone = len(run) > 2 or (len(run) == 2 and len(run[1]) > 1)
    is_title = bool(run) and any(w.cell.label.subjects for w in run[0]) and run[0][0].axis == "when"
    return (is_alone or is_title) and all(
        word.axis == "name" or (axes.count(word.axis) == 1 and word.axis not in KINDS - {"subject"})
        for word in run[0]
    )


def with_figures_paired(lines: Sequence[Line], parser: Parser) -> list[Line]:
    """A value on a line of its own belongs to the label on the line above."""
    paired: list[Line] = []
    cards = _months_over_cards(lines)
    for line in lines:
        role = GridCell.of(line.phrase).role
        label = paired[-1].phrase if paired else None
        if label and label.parse.figures and UNIT.fullmatch(line.phrase.chars):
            joined = parser.phrase(Text.join([label.text, line.phrase.text]))
            paired[-1] = replace(paired[-1], phrase=joined)
        elif not label or label.parse.figures or line.is_stray or paired[-1].is_stray:
            paired.append(line)
        elif role == "gap" and label.parse.cues:
            paired.pop()
        elif line.opens_with_figure and not (_heads_section(label) or label in cards):
            count = 2 if _are_one_month(paired[-2:]) else 1
            names = Text.join([name.phrase.text for name in paired[-count:]], " ")
            paired[-count:] = [Line(parser.phrase(Text.join([names, line.phrase.text], ":")))]
        else:
            paired.append(line)
    return paired


def _are_one_month(lines: Sequence[Line]) -> bool:
    """A billing month and its usage month, each on a line of its own."""
    bare = [
        x.phrase.parse.whens
        for x in lines
        if not (x.phrase.parse.cues or x.phrase.parse.figures or x.is_stray)
    ]
    return {when.basis for whens in bare for when in whens} == {"billing", "usage"} and all(
        len(whens) == 1 for whens in bare
    )


def _months_over_cards(lines: Sequence[Line]) -> list[Phrase]:
    """Months that each stand over a figure and then the same further label head all of those."""
    cards = [
        (month.phrase, label.phrase.chars)
        for month, value, label in zip(lines, lines[1:], lines[2:], strict=False)
        if month.phrase.parse.whens and value.opens_with_figure and not label.phrase.parse.whens
        if all(
            c.values[0] in (*CHARGES, "shorthand")
            for c in month.phrase.parse.cues
            if c.field == "subject"
        )
    ]
    labels = Counter(label for _, label in cards)
    return [month for month, label in cards if labels[label] > 1]


def _heads_section(line: Phrase) -> bool:
    fields = {cue.field for cue in line.parse.cues} - {"nothing"}
    return "お知らせ" in line.chars or bool(fields and fields <= {"area", "voltage", "menu"})


def _breaks_off(line: Line) -> bool:
    """Whether a line of figures ends in the name of one more."""
    parse = line.phrase.parse
    ends_in_name = any(c.field == "subject" and c.end == len(parse.chars) for c in parse.cues)
    return ends_in_name and bool(parse.figures)


def with_orphans_astray(blocks: list[Block]) -> list[Block]:
    """A figure alone after a line of figures is of an unknown row. A row's label is no heading."""
    for index, (before, line) in enumerate(pairwise(list(blocks))):
        if not (isinstance(before, Line) and isinstance(line, Line)):
            continue
        is_orphan = line.is_bare_figure and before.phrase.parse.figures and not line.level
        if is_orphan or (_breaks_off(before) and line.opens_with_figure):
            blocks[index + 1] = replace(line, is_stray=True)
        elif line.is_bare_figure and line.is_stray and index and not before.level:
            blocks[index] = replace(before, is_stray=True)
    return blocks
