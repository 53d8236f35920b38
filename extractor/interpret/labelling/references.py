"""What one part of a notice says about another: symbols, footnotes and the use of brackets."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import TypeVar

from extractor.interpret.grammar import label_of, sentences
from extractor.interpret.labels import Label
from extractor.interpret.phrases import LONGEST_PHRASE, Cue, Phrase, Span
from extractor.interpret.vocabulary import FUELS

T = TypeVar("T")

_CUSTOMARY = {"α": "crude", "β": "lng", "γ": "coal", "δ": "spot"}
_PRODUCT = re.compile(r"([A-E](?:'| ?[12])?)×([α-δ](?:'| ?[12])?)")
_LEGEND = re.compile(
    r"(?:\(\)|\[\]|括弧|かっこ|カッコ)(?:書き)?(?:内|の中)?(?:の(?:数値|数字|金額|単価))?は?(?!に)[^。\]]+"
    r"|(?<![^、。])[^、。]{2,12}[をは](?:括弧|かっこ|カッコ)(?:内|の中|書き)[にで]"
)
_ASIDE_WITH_FIGURE = re.compile(r"[([](?:\D{1,12}|\d\d?月分\D{0,8})\d+[.,円]\d+[^()[\]]{0,6}[)\]]")
_OF_THE_TABLE = re.compile(
    "(?:(?:この|[上下]の?|次の|以下の)?表|[上下]記|[上下](?=の)|各.{0,4}欄)中?の?(?:単価|金額|数[値字])?は"
)
_OF_ALL_PRICES = re.compile("調整単価[^。は]*は、?(?:すべて|全て|いずれも)、?(?:消費)?税")
_IN_GAS_UNITS = re.compile(r"\W?単位\W*円/[Mm]3(?!.*kWh)")
_USAGE = re.compile(
    r"(?:使用(?:電力)?量[:は]?(?:月間?)?|月間?|\dA[、・,])([\d,]{3,7})kWh|(\d{3})kWh(?:/月|の?ご?使用|の場合)"
)


def legend_spans(phrase: Phrase) -> list[Span]:
    """Where the text explains what brackets mean, which says nothing of other figures."""
    return [match.span() for match in _LEGEND.finditer(phrase.chars)]


def self_contained_spans(phrase: Phrase) -> list[Span]:
    """Those, and brackets that name a figure of their own: 平均燃料価格[基準27,400]."""
    asides = _ASIDE_WITH_FIGURE.finditer(phrase.chars, 2)
    return [*legend_spans(phrase), *(match.span() for match in asides)]


class References:
    """Looks things up from a block of the document; the nearest statement wins."""

    def __init__(self, rows: Iterable[tuple[int, Sequence[Phrase]]]) -> None:
        self._symbols: dict[str, list[tuple[int, Label]]] = defaultdict(list)
        self._notes: dict[str, list[tuple[int, Label]]] = defaultdict(list)
        self._anchors: dict[str, list[tuple[int, Label]]] = defaultdict(list)
        self._partners: dict[str, Label] = {}
        self._legends: list[tuple[int, Label]] = []
        self._usages: list[tuple[int, str]] = []
        for block, row in rows:
            for phrase in row:
                if (phrase.parse.cues or phrase.folded.marks) and len(
                    phrase.chars
                ) <= LONGEST_PHRASE:
                    self._learn(block, phrase)
            self._learn_row(block, row)

    def define(self, symbol: str, block: int, label: Label) -> None:
        self._symbols[symbol].append((block, replace(label, origin="symbol")))

    def symbol(self, symbol: str, block: int) -> list[Label]:
        """Its definition, and that of a symbol within it: α is the share of A, and A is crude."""
        labels = []
        defined, partner = (
            _nearest(self._symbols.get(symbol, ()), block),
            self._partners.get(symbol),
        )
        if definition := partner or defined:
            labels += [definition, *([defined] if partner and defined else [])]
            for inner in () if definition.subjects else definition.says.get("symbol", ()):
                if inner_definition := _nearest(self._symbols.get(inner, ()), block):
                    labels.append(inner_definition)
        if symbol[0] in _CUSTOMARY and not any(label.subjects for label in labels):
            labels.append(
                Label("symbol", symbol).saying(subject=_CUSTOMARY[symbol[0]], measure="factor")
            )
        return labels

    def legend(self, block: int) -> Label | None:
        near = [(at, legend) for at, legend in self._legends if abs(at - block) <= 12]
        is_sole = len(self._legends) == 1 and self._legends[0][0] < block
        return _nearest(self._legends if is_sole else near, block)

    def footnotes(self, phrase: Phrase, block: int) -> list[Label]:
        """The notes that the phrase's marks point to."""
        found = (
            next((note for at, note in self._notes.get(number, ()) if at > block), None)
            for position, number in phrase.folded.marks
            if position > 1
        )
        return [note for note in found if note]

    def anchor(self, note: Phrase, block: int) -> list[Label]:
        """The words that a numbered footnote hangs on, with all the months so marked there."""
        anchors = [(at, x) for at, x in self._anchors.get(note.note_number or "", ()) if at < block]
        if not anchors:
            return []
        last, label = anchors[-1]
        return [replace(label, whens=[w for at, x in anchors if at == last for w in x.whens])]

    def example_usage(self, block: int) -> str | None:
        """The kWh that an example bill assumes."""
        return _nearest(self._usages, block)

    def _learn(self, block: int, phrase: Phrase) -> None:
        parse = phrase.parse
        self._learn_formula(phrase.chars)
        for span in legend_spans(phrase):
            self._legends.append((block, label_of(parse, "legend", span)))
        for match in _USAGE.finditer(phrase.chars):
            self._usages.append((block, (match[1] or match[2]).replace(",", "")))
        for position, number in phrase.folded.marks:
            if position < 2 and phrase.note_number is not None:
                self._notes[number].append((block, remark_of(phrase)))
            elif number:
                anchor = label_of(parse, "note", (max(0, position - 16), position))
                is_month = not parse.figures and len(phrase.chars) < 24
                kept = anchor.only("subject", "payer", *["when"] * is_month)
                self._anchors[number].append((block, kept))
        for name, tag in pairwise(parse.cues):
            if (
                name.values[0] in FUELS
                and tag.field == "symbol"
                and phrase.chars[name.end : tag.start] == "("
            ):
                self.define(
                    tag.values[0],
                    block,
                    Label("symbol", phrase.chars).saying(subject=name.values[0]),
                )
        defined = [cue for cue in parse.cues if _opens_definition(phrase, cue)]
        ends = [cue.start for cue in defined[1:]] + [len(phrase.chars)]
        for cue, end in zip(defined, ends, strict=False):
            self._define_by(cue.values[0], block, label_of(parse, "symbol", (cue.end, end)))

    def _learn_row(self, block: int, row: Sequence[Phrase]) -> None:
        """A symbol in one cell, defined by the cells after it."""
        symbol = lone_symbol(row[0]) if row else None
        cells = row[1:3] if symbol else ()
        labels = [label_of(cell.parse, "symbol") for cell in cells if not cell.parse.figures]
        if symbol and labels:
            whens = [when for label in labels for when in label.whens if when.basis == "plain"]
            self._define_by(symbol, block, replace(labels[0], whens=whens))

    def _learn_formula(self, chars: str) -> None:
        """In A×α+B×β−X, each Greek letter is the factor of its partner, and X the offset."""
        for match in _PRODUCT.finditer(chars):
            factor = Label("symbol", match[0]).saying(
                measure="factor", symbol=match[1].replace(" ", "")
            )
            self._partners[match[2].replace(" ", "")] = factor
        if "×" in chars and chars.endswith("-X"):
            self._partners["X"] = Label("symbol", "-X").saying(subject="offset")

    def _define_by(self, symbol: str, block: int, label: Label) -> None:
        if len(set(FUELS).intersection(label.subjects)) > 1:
            return  # It defines several symbols at once.
        if label.subjects or "factor" in label.says.get("measure", ()):
            self.define(symbol, block, label.without("menu", "per"))


def sets_off_tax(legend: Label) -> bool:
    """Whether brackets differ by holding the tax, so that the figure before them lacks it."""
    is_all = legend.fields.isdisjoint({"stage", "measure", "shift", "when"})
    return is_all and legend.says.get("tax") == ("included",)


def lone_symbol(phrase: Phrase) -> str | None:
    """The symbol that is all of a cell."""
    cues = phrase.parse.cues
    if len(cues) == 1 and cues[0].field == "symbol":
        rest = phrase.chars[: cues[0].start] + phrase.chars[cues[0].end :]
        return None if rest.strip("():") else cues[0].values[0]
    return None


def remark_of(phrase: Phrase, span: Span | None = None) -> Label:
    """What a note says of the figures above it: their unit, or that tax or subsidy is left out."""
    label = label_of(phrase.parse, "note", span, legend_spans(phrase))
    about_others = set(label.subjects) - {"adjustment", "total", "shorthand", "unknown"}
    if phrase.parse.figures:
        return label.only()
    if about_others:
        is_of_all = _OF_ALL_PRICES.search(label.text) and len(label.says.get("tax", ())) == 1
        return label.only(*["tax"] * bool(is_of_all))
    is_before = label.says.get("stage") == ("before",) and not re.search(
        "場合|終[了わ]|対象外|戻|月分?から|前の?[^。]*から", label.text
    )
    is_gas = bool(_IN_GAS_UNITS.match(label.text))
    return label.only("tax", "scale", "sign", *["stage"] * is_before, *["commodity"] * is_gas)


def table_remarks(phrase: Phrase) -> list[Label]:
    """Those of its sentences that say outright that they are about the table."""
    spans = (span for span in sentences(phrase.chars) if _OF_THE_TABLE.match(phrase.chars, span[0]))
    return [remark_of(phrase, span) for span in spans]


def _opens_definition(phrase: Phrase, cue: Cue) -> bool:
    """A：平均原油価格 or ①原油, but not α：0.0275."""
    if cue.field != "symbol":
        return False
    if phrase.chars[cue.end : cue.end + 1] in (":", "="):
        return all(figure.start != cue.end + 1 for figure in phrase.parse.figures)
    return cue.start == 0 and "①" <= phrase.chars[0] <= "⑳"


def _nearest(entries: Sequence[tuple[int, T]], block: int) -> T | None:
    return min(entries, key=lambda entry: abs(entry[0] - block))[1] if entries else None
