"""Keeps track of the headings and lead-in sentences that stand over each block."""

import re
from dataclasses import dataclass, field

from extractor.interpret.labels import Label, label_of, topics
from extractor.interpret.phrases import Phrase
from extractor.interpret.references import legend_spans, remark_of

_MARKER = re.compile(r"\(参考|参考|\(\d+\)|\d+[.)]?(?![\d年月kか/])|[①-⑳]|[^\w(]")
_SENTENCE = re.compile(r"。|[、=].*(?:ます|です|ください|ました)$|=")
_ANNOUNCES = re.compile("下記|以下|下表|次の|とおり|通り|お知らせ|ご案内|確定|:$")
_LINK = re.compile("こちら|[>›»].*[>›»]|一覧へ|クリック")
_RIVAL_FIELDS = ("area", "voltage")
_DEEPEST = 12


@dataclass(slots=True)
class _Section:
    number: int
    label: Label | None
    marker: str = ""
    level: int | None = None
    lead_ins: list[Label] = field(default_factory=list)


class Outline:
    """Text and PDF carry no levels, so a heading also ends the last one with the same marker."""

    def __init__(self) -> None:
        self._stack = [_Section(0, None)]
        self._unbroken = 0  # How many headings were entered since the last content.
        self._note: list[Label] = []
        self._count = 0

    @property
    def section(self) -> int:
        return self._stack[-1].number

    def labels(self, with_note: bool = False) -> list[Label]:
        labels = list(self._note) if with_note else []
        for section in reversed(self._stack):
            labels += reversed(section.lead_ins)
            labels += [section.label] if section.label else []
        return labels

    def pass_content(self, ends_note: bool = False) -> None:
        self._unbroken = 0
        if ends_note:
            self._note = []

    def read(self, phrase: Phrase, level: int | None) -> None:
        """Takes in a line that holds no figure, or a heading that does."""
        chars = phrase.chars
        if chars == "記" or not re.search(r"\w", chars) or _LINK.search(chars):
            return
        if chars == "以上":
            del self._stack[self._title_depth() :]
        elif is_heading(phrase, level):
            self._enter(phrase, level)
        else:
            self._lead_in(phrase)

    def _title_depth(self) -> int:
        titled = (i for i, s in enumerate(self._stack) if s.label and s.label.subjects)
        return next(titled, 0) + 1

    def _lead_in(self, phrase: Phrase) -> None:
        label = label_of(phrase.parse, "lead-in", hidden=legend_spans(phrase))
        lead_ins = self._stack[-1].lead_ins
        if phrase.note_number is not None:
            self._note = [label.only("subject", "payer")]
        if _ANNOUNCES.search(phrase.chars) and phrase.note_number is None:
            lead_ins.append(_announced(label, phrase))
            self._note = []
        elif self._unbroken or phrase.note_number is None:
            lead_ins += [label.only("period", "summands"), remark_of(phrase)]
        lead_ins[:] = [label for label in lead_ins if label.fields][-6:]
        self._unbroken = 0

    def _enter(self, phrase: Phrase, level: int | None) -> None:
        label = label_of(phrase.parse, "heading", hidden=legend_spans(phrase))
        marker = _marker(phrase.chars)
        self._count += 1
        self._note = []
        if self._unbroken and self._is_rival(label, marker, level):
            self._stack.pop()
            self._unbroken -= 1
            if not marker and level is None:
                # Two such lines in a row are a menu of links, and neither is a heading.
                label = label.without(*_RIVAL_FIELDS)
        elif not self._unbroken:
            del self._stack[self._depth_for(marker, level) :]
        else:
            self._nest(marker, level)
        self._stack.append(_Section(self._count, label, marker, level))
        self._unbroken += 1
        del self._stack[2:-_DEEPEST]

    def _nest(self, marker: str, level: int | None) -> None:
        """Headings in a row stand over the same content, such as a banner above a title."""
        run = self._stack[-self._unbroken :]
        del self._stack[-self._unbroken :]
        if level is not None or marker:
            del self._stack[self._depth_for(marker, level) :]
        for section in run:
            if level is not None and section.level is not None and section.level > level:
                section.level = None
        self._stack += run[-4:]
        self._unbroken = len(run[-4:])

    def _is_rival(self, label: Label, marker: str, level: int | None) -> bool:
        last = self._stack[-1]
        if not last.label or (last.marker, last.level) != (marker, level):
            return False
        if any(name in label.says and name in last.label.says for name in _RIVAL_FIELDS):
            return True
        return bool(label.subjects and last.label.subjects and len(self._stack) > self._title_depth())

    def _depth_for(self, marker: str, level: int | None) -> int:
        """Where on the stack a heading of this style belongs."""
        depth = len(self._stack)
        if level is not None:
            deeper = (i for i, s in enumerate(self._stack) if s.level and s.level >= level)
            depth = next(deeper, depth)
        for index in range(depth - 1, 0, -1):
            section = self._stack[index]
            if section.marker == marker and (marker or level is None) and not section.level:
                is_title = not marker and index < self._title_depth()
                return depth if is_title else index
            if not marker and (section.marker or section.level):
                break
        return depth


def is_heading(phrase: Phrase, level: int | None) -> bool:
    if level is not None and phrase.note_number is None:
        return len(phrase.chars) < 120 and not phrase.chars.endswith("。")
    cues = phrase.parse.cues
    defines_symbol = bool(cues) and cues[0].field == "symbol" and ":" in phrase.chars[:4]
    return not (
        phrase.parse.figures
        or phrase.note_number is not None
        or defines_symbol
        or len(phrase.chars) > 70
        or _SENTENCE.search(phrase.chars)
        or is_unit_line(phrase)
    )


def is_unit_line(phrase: Phrase) -> bool:
    return bool(re.match(r"[(\[<【]?(?:単位|円|銭|税[込抜]|消費税)", phrase.chars))


def _announced(label: Label, phrase: Phrase) -> Label:
    """An announcement is about its topic: in …単価は、支援により次のとおり, not the support."""
    marked = topics(phrase.parse, (0, len(phrase.chars)), markers="は|を|につ")
    ranked = dict.fromkeys([*marked, *label.subjects])
    subjects = tuple(name for name in ranked if name in label.subjects and name != "unknown")
    kept = label.without("menu", "measure", "block", "flat_rate", "subject", "kwh", "shift")
    return Label("lead-in", label.text, {**kept.says, **({"subject": subjects} if subjects else {})}, kept.whens, kept.periods, label.year)


def _marker(chars: str) -> str:
    match = _MARKER.match(chars)
    return re.sub("[①-⑳]", "①", re.sub(r"\d+[.)]?", "1", match[0])) if match else ""
