"""Walks a document once, and collects every figure with its labels."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import takewhile

from extractor.interpret.labelling.headings import heads_with_figure, is_unit_line
from extractor.interpret.labelling.outline import Outline
from extractor.interpret.labelling.references import (
    References,
    remark_of,
    sets_off_tax,
    table_remarks,
)
from extractor.interpret.labelling.sentences import read_sentences
from extractor.interpret.labelling.tables import read_table
from extractor.interpret.labels import Label
from extractor.interpret.layout.grid import Row, distinct, holds_values
from extractor.interpret.layout.lines import Block, Line
from extractor.interpret.mentions import Mention
from extractor.interpret.phrases import Phrase
from extractor.interpret.refusal import headless_row
from extractor.interpret.terms import stated_terms, window_terms
from extractor.interpret.vocabulary import ADJUSTMENTS, CHARGES
from extractor.record.facts import Term

_IS_PART = re.compile("[(・]?(?:うち|内訳)|[├└┣┗]")
_PER_LINE = ("measure", "shift", "block", "minimum_charge", "kwh", "contract")
_OPTIONAL = {"per", "scale", "block", "kwh", "contract", "symbol"}


def rows_of(blocks: Sequence[Block]) -> Iterator[tuple[int, list[Phrase]]]:
    """Each line, and each row of a table, with the number of its block."""
    for number, block in enumerate(blocks):
        if isinstance(block, Line):
            yield number, [block.phrase]
        else:
            yield from ((number, [cell.phrase for cell in distinct(row)]) for row in block)


@dataclass
class Survey:
    references: References
    anchor: str | None
    mentions: list[Mention] = field(default_factory=list)
    terms: list[Term] = field(default_factory=list)
    _outline: Outline = field(default_factory=Outline)
    _line_above: list[Label] = field(default_factory=list)
    _plan: list[Label] = field(default_factory=list)

    def walk(self, blocks: Sequence[Block]) -> None:
        for number, block in enumerate(blocks):
            if isinstance(block, Line):
                found = self._read_line(block, number)
            else:
                found = self._read_table(block, number, blocks[number + 1 : number + 7])
            for mention in found:
                mention.block, mention.section = number, self._outline.section
            self.mentions += found

    def _read_line(self, line: Line, number: int) -> list[Mention]:
        phrase = line.phrase
        if "。" in phrase.chars or phrase.chars[0] in "・◇◆■●○" or phrase.note_number is not None:
            self._outline.pass_prose()
        context = self._outline.labels(with_note=True)
        self.terms += stated_terms(phrase, context, self.anchor)
        if not phrase.parse.figures or line.level is not None or heads_with_figure(phrase):
            self._outline.read(phrase, line.level, line.is_stray)
            self._line_above, self._plan = [], []
        if not phrase.parse.figures:
            return []
        self._outline.pass_content()
        mentions = read_sentences(phrase, self.references, number, context)
        carried = self._carried_over(mentions[0]) if mentions else []
        shared = carried + self._plan_above(mentions) + self.references.anchor(phrase, number)
        shared += self.references.footnotes(phrase, number)
        last = next((m for m in reversed(mentions) if not m.host), None)
        if last and not _IS_PART.match(phrase.chars):
            is_item = "。" not in phrase.chars
            self._line_above = (last.labels + carried)[:12] if is_item else _topic(mentions[0])
        for mention in mentions:
            mention.labels += shared + context
            if line.is_stray:
                mention.refusal = headless_row()
        return mentions

    def _plan_above(self, mentions: Sequence[Mention]) -> list[Label]:
        """Steps ①, ② and so on, under a line that prices a plan, are that plan's."""
        if mentions and not "①" <= mentions[0].phrase.chars[0] <= "⑳":
            is_item = "。" not in mentions[0].phrase.chars
            self._plan = [
                x.only("menu") for x in mentions[0].labels if is_item and "menu" in x.says
            ]
            return []
        return self._plan

    def _carried_over(self, first: Mention) -> list[Label]:
        """A line such as 高圧 ▲0.50円 goes on from one like 燃料費調整単価 低圧 ▲1.00円."""
        if self._line_above and self._line_above[0].origin == "lead-in":
            return self._line_above if "。" in first.phrase.chars else []
        if _IS_PART.match(first.phrase.chars):
            return [label.only("area", "voltage", "menu") for label in self._line_above]
        fields = {name for label in first.labels for name in label.fields} - _OPTIONAL
        above = {name for label in self._line_above for name in label.fields}
        is_parallel = fields and "subject" not in fields and fields <= above
        is_multiplier = any(label.text.strip(":").endswith("×") for label in first.labels)
        is_tier = not fields and any(map(first.said, ("kwh", "block", "contract")))
        is_change = fields == {"measure"} and not any(label.says_sum for label in first.labels)
        if not (is_parallel or is_multiplier or is_tier or is_change):
            return []
        spent = (*_PER_LINE, *fields, *(["when"] if "measure" in fields else []))
        return [label.without(*spent) for label in self._line_above]

    def _read_table(
        self, rows: list[Row], number: int, following: Sequence[Block]
    ) -> list[Mention]:
        # A list without column headers may go on from the note above it.
        context = self._outline.labels(with_note=holds_values(rows[0]))
        self._outline.pass_content(ends_note=True)
        self._line_above = []
        notes = takewhile(_is_note, following)
        remarks = [
            remark_of(line.phrase)
            for line in notes
            if isinstance(line, Line) and not line.phrase.note_number
        ]
        for line in following[:1]:
            remarks += table_remarks(line.phrase) if isinstance(line, Line) else []
        context += [remark for remark in remarks if remark.fields]
        has_year = any(label.year for label in context)
        self.terms += window_terms(rows)
        for cell in distinct([cell for row in rows for cell in row]):
            if len(cell.phrase.chars) > 20:
                self.terms += stated_terms(cell.phrase, context, self.anchor)
        mentions = list(
            read_table(rows, self.references, number, None if has_year else self.anchor)
        )
        _mark_billing_months(mentions)
        legends = [x for mention in mentions for x in mention.labels if x.origin == "legend"]
        if any(map(sets_off_tax, legends)):
            context.insert(0, Label("note", legends[0].text).saying(tax="excluded"))
        for mention in mentions:
            mention.labels += context
        return mentions


def _topic(first: Mention) -> list[Label]:
    """The next paragraph may go on about the charge that this one began with."""
    subjects = [
        subject for subject in first.said("subject") if subject in (*ADJUSTMENTS, "procurement")
    ]
    return [Label("lead-in", first.phrase.chars[:40]).saying(subject=s) for s in subjects[:1]]


def _is_note(block: Block) -> bool:
    return isinstance(block, Line) and (
        block.phrase.note_number is not None or is_unit_line(block.phrase)
    )


def _mark_billing_months(mentions: Sequence[Mention]) -> None:
    """A bare 2025年5月 over a trade price is the month traded, unless it also dates a price."""
    priced = {*CHARGES, "shorthand", "average_fuel"}
    if not any(
        {"crude", "spot", "average_market"}.intersection(label.subjects)
        for m in mentions
        for label in m.labels
    ):
        return
    billing = {
        label
        for mention in mentions
        if priced.intersection(mention.said("subject")[:1])
        for label in mention.labels
        if label.whens
    }
    for mention in mentions:
        mention.labels = [
            label.saying(dates_prices="yes") if label in billing else label
            for label in mention.labels
        ]
