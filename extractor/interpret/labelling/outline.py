"""Keeps track of the headings and lead-in sentences that stand over each block."""

import re
from dataclasses import dataclass, field

from extractor.interpret.grammar import label_of, sentences, topics
from extractor.interpret.labelling.headings import (
    ASKS,
    is_heading,
    marker_of,
)
from extractor.interpret.labelling.references import (
    legend_spans,
    remark_of,
    self_contained_spans,
    table_remarks,
)
from extractor.interpret.labels import Label
from extractor.interpret.menus import names_cohort
from extractor.interpret.phrases import Phrase, Span
from extractor.interpret.vocabulary import ADJUSTMENTS, CHARGES
from extractor.japanese.dates import When

_ANNOUNCES = re.compile(
    "下記|以下|下表|次の|とおり|通り|:$|調整単価です"
    "|(?:単価|調整|料金|価格|月分).*(?:お知らせ|ご案内|ご報告|確定|決まり)(?!してい|してお)"
)
_ELSEWHERE = re.compile(
    "(?:圧|エリア)[^。]*(?:別途|個別|同封|郵送|担当|異な|掲載|ご覧|対象外|お問い?合|ページ|ません)"
)
_OF_PRICES = re.compile(
    r"\)?(?:の|に適用[^、]{0,4})?(?:電気)?(?:単価|燃料費|燃調|料金|調整|は)|\W*$"
)
_TELLS_OF_AN_END = re.compile("月[^月]{0,3}(?:で|をもって|が)(?:おしまい|終了|終わ|最後)")
_POINTS_DOWN = re.compile("下記|以下|下表|次の")
_LINK = re.compile(
    "こちら|[>›»].*[>›»]|一覧へ|クリック|ログイン|^(?:TOP|HOME|トップ|ホーム)[/|>›»]|ヘルプセンター"
    "|(?:シミュレーション|マイページ|サイトマップ)(?![でかにをの])"
)
_DEEPEST = 12
_LONGEST_CORNER = 4


@dataclass(slots=True)
class _Section:
    number: int
    label: Label | None
    marker: str = ""
    level: int | None = None
    opens_run: bool = False
    lead_ins: list[Label] = field(default_factory=list)
    has_prose: bool = False
    is_row: bool = False  # The last of several with only figures under them: a row of a table.
    is_stray: bool = False  # A table's header: it may end a heading, but is none.
    is_link_to: set[str] = field(default_factory=set)

    @property
    def could_be_title(self) -> bool:
        label = self.label
        is_of_month = label and "単価" in label.text and label.whens
        return bool(label and (label.subjects or is_of_month))

    @property
    def is_dated_title(self) -> bool:
        label = self.label
        return bool(label and label.subjects and label.whens and label.says.get("shift") != ("-1",))

    @property
    def is_bare_month(self) -> bool:
        label = self.label
        is_plain_line = self.level is None and self.marker in ("", "(参考", "参考")
        return bool(
            label
            and is_plain_line
            and label.whens
            and not label.whens[0].has_days
            and label.fields <= {"when", "symbol", "shift"}
        )

    @property
    def is_bare_stage(self) -> bool:
        return bool(self.label and self.level is None and self.label.fields == {"stage"})

    def can_end(self, old: "_Section") -> bool:
        """A title that names a charge and its month stands over all that names less."""
        return not old.is_dated_title or bool(
            self.label and self.label.subjects and (self.marker or self.label.whens)
        )

    @property
    def sorts(self) -> set[str]:
        """What it tells its content apart by."""
        label = self.label
        if not label:
            return set()
        sorts = label.fields & {"area", "voltage", "menu", "when", "shift", "commodity"}
        return {"subject"} if label.subjects else sorts | ({"year"} if label.year else set())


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
        has_moved_on = is_of_fuel = False
        for section in reversed(self._stack):
            labels += reversed(section.lead_ins)
            if (label := section.label) and not section.is_stray:
                # A heading of unknown words, or of the fuel part, has left the islands behind.
                is_left = "component" in label.says and (
                    has_moved_on or ((is_of_fuel or label.whens) and self._is_title(section))
                )
                labels.append(label.without("component", "subject") if is_left else label)
                has_moved_on |= not label.fields and len(label.text) > _LONGEST_CORNER
                is_of_fuel |= label.subjects == ("adjustment",)
        return labels

    def pass_prose(self) -> None:
        """What follows a flattened table is not about its last row."""
        for section in self._stack:
            section.has_prose = True
            if (
                section.is_row
                and section.label
                and section.label.fields & {"component", "block", "when"}
            ):
                is_billed = any(when.basis != "plain" for when in section.label.whens)
                section.is_stray |= not is_billed

    def pass_content(self, ends_note: bool = False) -> None:
        self._unbroken = 0
        if ends_note:
            self._note = []

    def read(self, phrase: Phrase, level: int | None, is_stray: bool) -> None:
        """Takes in a line that holds no figure, or a heading that does."""
        chars = phrase.chars
        if chars == "記" or not re.search(r"\w", chars) or _LINK.search(chars):
            return
        if chars == "以上":
            del self._stack[self._title_depth() :]
        elif is_heading(phrase, level):
            self._enter(phrase, level)
            self._stack[-1].is_stray |= is_stray
        else:
            self._lead_in(phrase)

    def _title_depth(self) -> int:
        titled = (i for i, section in enumerate(self._stack) if section.could_be_title)
        return next(titled, 0) + 1

    def _is_title(self, section: _Section) -> bool:
        return section is self._stack[self._title_depth() - 1]

    def _lead_in(self, phrase: Phrase) -> None:
        hidden = legend_spans(phrase)
        lead_ins = self._stack[-1].lead_ins
        is_note = phrase.note_number is not None
        if is_note:
            self._note = [label_of(phrase.parse, "lead-in", None, hidden).only("subject", "payer")]
        if not is_note or self._unbroken:
            lead_ins.append(remark_of(phrase))
            lead_ins += table_remarks(phrase)
            for span in sentences(phrase.chars):
                label = label_of(phrase.parse, "lead-in", span, hidden)
                if _ELSEWHERE.search(label.text) and not _POINTS_DOWN.search(label.text):
                    label = label.without("voltage", "area")
                if _ANNOUNCES.search(label.text) and not is_note:
                    lead_ins.append(_announced(label, phrase, span))
                    self._note = []
                else:
                    lead_ins.append(
                        label.only("period", "summands", *["voltage"] * bool(self._unbroken))
                    )
        lead_ins[:] = [label for label in lead_ins if label.fields][-8:]
        self._unbroken = 0

    def _enter(self, phrase: Phrase, level: int | None) -> None:
        label = label_of(phrase.parse, "heading", hidden=self_contained_spans(phrase))
        if _TELLS_OF_AN_END.search(label.text) and set(CHARGES).isdisjoint(label.subjects):
            label = label.without("when")  # What follows is about the months after it.
        self._count += 1
        new = _Section(self._count, label, marker_of(phrase.chars), level, not self._unbroken)
        self._note = []
        if level is None and phrase.chars.endswith(ASKS):
            # Each question of a list opens a new topic.
            del self._stack[self._title_depth() :]
            self._unbroken = 0
        elif not self._unbroken:
            ended = self._stack[self._depth_for(new) :]
            del self._stack[len(self._stack) - len(ended) :]
            new.is_row = bool(ended) and not (new.marker or level or ended[0].has_prose)
        elif self._is_rival(new):
            self._stack.pop()
            self._unbroken -= 1
            if not new.marker and level is None and not label.subjects:
                # Two such lines in a row are a menu of links, and neither is a heading.
                new.label = label.without("area", "voltage", "menu")
                new.is_link_to = new.sorts | _Section(0, label).sorts
        else:
            self._nest(new)

        new.is_stray = level is None and {"before", "after"} <= set(label.says.get("stage", ()))
        self._stack.append(new)
        self._drop_column_headers()
        self._unbroken += 1
        del self._stack[2:-_DEEPEST]

    def _drop_column_headers(self) -> None:
        """Two lines of just a month or a stage, one right after the other, head columns."""
        run = [s for s in self._stack[-self._unbroken - 1 :] if s.is_bare_month]
        if len({s.label.whens[0].basis for s in run if s.label}) < len(run):
            for section in run:
                section.is_stray = True
        staged = [s for s in self._stack[-self._unbroken - 1 :] if s.is_bare_stage]
        for section in staged if len(staged) > 1 else ():
            section.is_stray = True

    def _nest(self, new: _Section) -> None:
        """Headings in a row stand over the same content, such as a banner above a title."""
        run = self._stack[-self._unbroken :]
        del self._stack[-self._unbroken :]
        if new.level is not None or new.marker or new.sorts:
            del self._stack[self._depth_for(new) :]
        for section in run:
            if new.level is not None and section.level is not None and section.level > new.level:
                section.level = None
        # A long run is a menu, or the headers of a flattened table under the line that opens it.
        sorts = run[0].sorts & {"when", "menu", "area"}
        is_caption = run[0].opens_run and sorts and not any(sorts & s.sorts for s in run[1:])
        kept = run[:1] + run[1:][-4:] if is_caption else run[-4:]
        self._stack += kept
        self._unbroken = len(kept)

    def _is_rival(self, new: _Section) -> bool:
        last = self._stack[-1]
        if (last.marker, last.level) != (new.marker, new.level):
            return False
        is_title = len(self._stack) == self._title_depth() and last.sorts == {"subject"}
        if new.label and last.label and names_cohort(new.label) > names_cohort(last.label):
            return False
        return not is_title and bool(new.sorts & (last.sorts | last.is_link_to) - {"when"})

    def _depth_for(self, new: _Section) -> int:
        """Where on the stack a heading of this style belongs."""
        depth = len(self._stack)
        if new.level is not None:
            # A PDF may set its headings as large as its title.
            deeper = (
                i
                for i, old in enumerate(self._stack)
                if old.level
                and old.level >= new.level
                and (
                    (old.level > 1 and i >= self._title_depth())
                    or new.can_end(old)
                    or new.could_be_title
                )
            )
            depth = next(deeper, depth)
        if new.marker:
            same = (i for i in range(depth) if self._stack[i].marker == new.marker)
            ended = (i for i in same if not self._stack[i].level and new.can_end(self._stack[i]))
            return max(ended, default=depth)
        return depth if new.level is not None else self._depth_of_plain(new)

    def _depth_of_plain(self, new: _Section) -> int:
        """A bare line ends the last bare line of its own sort; an area does not end a subject."""
        for index in range(len(self._stack) - 1, self._title_depth() - 1, -1):
            old = self._stack[index]
            if old.marker or old.level or not new.can_end(old):
                break
            if new.sorts & old.sorts or not (new.sorts or old.sorts):
                return index
        return len(self._stack)


def _dates_prices(chars: str, when: When) -> bool:
    """A bare month may be that of anything: 11月の市場価格が確定しましたので…."""
    return when.basis != "plain" or when.is_range or bool(_OF_PRICES.match(chars, when.end))


def _announced(label: Label, phrase: Phrase, span: Span) -> Label:
    """An announcement is about its topic: in …単価は、支援により次のとおり, not the support."""
    marked = topics(phrase.parse, span, markers="は|を|につ")
    earlier = [name for name in topics(phrase.parse, (0, span[0]), "は") if name in CHARGES]
    ranked = dict.fromkeys([*marked, *label.subjects])
    subjects = tuple(name for name in ranked if name in label.subjects and name != "unknown")
    subjects = subjects or tuple(earlier[:1])
    kept = label.without("menu", "measure", "block", "flat_rate", "subject", "kwh", "shift")
    if not subjects or subjects[0] in ADJUSTMENTS:
        kept = kept.without("component")
    return Label(
        "lead-in",
        label.text,
        {**kept.says, **({"subject": subjects} if subjects else {})},
        [when for when in kept.whens if _dates_prices(phrase.chars, when)],
        kept.periods,
        label.year,
    )
