"""Splits flattened text into the words that were once its cells."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, zip_longest

from extractor.document import Text
from extractor.interpret.labels import Label
from extractor.interpret.layout.grid import GridCell, as_parts
from extractor.interpret.phrases import Parser, Phrase, spans_of

_VALUE = (
    r"(?:[▲△+＋±]\s?|[-−－]|マイナス|プラス)?\d[\d,.，．]*(?:\s?円(?:\s?\d+\s?銭)?|\s?銭)?(?:\s?\d\s?厘)?"
    r"(?:\s?[/／]\s?(?:[kｋ][WＷ][hｈ]|[kｋ][lｌ]|[tｔ]|月))?"
)
_WORD = re.compile(
    rf"(?:{_VALUE}|[(（](?:税[込抜]\s?)?{_VALUE}[)）])(?:[(（]\s?{_VALUE}\s?[)）]?)?"
    r"(?:\s?[(（]?[※注*]\d?[)）]?)?(?:\s?[(（][A-Za-zＡ-Ｚ][)）])?(?:(?!\S)|(?<=[円銭])(?=[\d▲△+-])(?!\d\d?[銭厘]))|\S+"
)
# Text copied from a PDF has a space on either side of digits: 令和 7 年 9 月分.
_SPACE_IN_DATE = re.compile(
    r"(?<=\d) (?=[年月日時]|[かヶカ]月|[kｋ][WＷ])"
    r"|(?<=[年和成~～の]) (?=\d\d? [年月k])|(?<=月) (?=\d\d? 日)"
)
_CONTINUES = re.compile(
    r"[\[~/]|[①-⑨a-e](?:[+-][①-⑨a-e])*$|[A-E](?:[+-][A-E])+$|"
    r"\(.\)(?:[+-]\(.\))+$|\((?!.\)..)|との|への|[にのを]|まで|から|こえ|して|超え|料金[にへ]"
    r"|(?:反映|適用)済|(?:単価|価格|料金|平均|電力|管内|エリア|場合)(?:\(.*\))?$"
)
_WITH_MONTH = re.compile(r"[▲+-]?[\d.,]+円?\([\d年]+月\)")
_NAME_NEXT = re.compile(r"\s*[^\W\d]{2}")
_FOR_REFERENCE = re.compile(r"[([]ご?参考")
_UNFINISHED = re.compile(r"(?:[~、・のをに]|から|よる|おける|平成|令和)$|\([^)]*$|\[[^\]]*$")
CORNER = re.compile("区分|種別|項目|エリア$|単位$|プラン名?$|電圧$|適用月|^年月")  # Heads labels.
KINDS = {"subject", "sum", "stage", "change"}  # The axes that say what a figure is.
_AXES = ("subject", "block", "menu", "area", "voltage", "meter_reading", "hours")


@dataclass(frozen=True, slots=True, eq=False)
class Word:
    cell: GridCell
    line: int
    opens_line: bool

    @property
    def chars(self) -> str:
        return self.cell.phrase.chars

    @property
    def axis(self) -> str:
        return axis_of(self.cell.label)

    def joined(self, following: "Word", parser: Parser) -> "Word":
        text = Text.join([self.cell.phrase.text, following.cell.phrase.text], "\n")
        return Word(GridCell.of(parser.phrase(text)), self.line, self.opens_line)


def axis_of(label: Label) -> str:
    """What a header tells its column, or its row, apart by."""
    says, measures = label.says, label.says.get("measure", ())
    # In JEPX平均値(7月), the month only says what was averaged.
    is_averaged = label.text.endswith("月)") or "spot" in label.subjects
    if "lists" in says:
        return "name"
    axes = {
        "change": "change" in measures or "yearly_change" in measures,
        "sum": "sum" in measures,
        "when": label.is_dated and not (label.subjects and is_averaged),
        "stage": says.get("stage", ("applied",)) != ("applied",),
        **{name: name in says for name in _AXES},
        "applied": "stage" in says,
        "symbol": "symbol" in says,
        "year": label.year is not None,
        "tax": "tax" in says and (label.text[0] == "税" or not {"scale", "per"} & says.keys()),
    }
    is_per_kwh = says.get("per") == ("kwh",) and (
        "scale" not in says or label.text.startswith("1kWh")
    )
    axis = next((axis for axis, holds in axes.items() if holds), "block" if is_per_kwh else "name")
    return "subject" if axis == "applied" else axis


def inherit(above: list[GridCell], own: list[GridCell]) -> list[GridCell]:
    """A row keeps the labels above it up to the first that it replaces."""
    axes = {axis_of(cell.label) for cell in own}
    if "menu" in axes or (own and axis_of(own[0].label) == "name"):
        axes |= {"menu", "name"}
    if any("energy_rate" in cell.label.subjects for cell in own):
        axes.add("block")
    if "change" in axes:
        axes.add("when")
    if axes & {*KINDS, "symbol"}:
        axes |= {*KINDS, "symbol"}
    kept = next((i for i, cell in enumerate(above) if axis_of(cell.label) in axes), len(above))
    return above[: min(kept, len(above) - 1, 6)] + own if own else []


def split_words(phrase: Phrase, line: int, parser: Parser) -> Iterator[Word]:
    text = phrase.text.strip()
    matches = list(_WORD.finditer(_SPACE_IN_DATE.sub("_", text.chars)))
    cells = [GridCell.of(parser.phrase(text[slice(*match.span())])) for match in matches]
    parts = as_parts(cells, parser)
    for match, printed in zip(matches, cells, strict=True):
        cell = parts.get(printed, printed)
        parse = cell.phrase.parse
        says_more = (
            parse.whens
            or "=" in parse.chars
            or cell.label.fields - {"per", "scale", "tax", "symbol"}
        )
        if cell.role == "value" and says_more and not _WITH_MONTH.fullmatch(parse.chars):
            cell.role = "label"  # A figure that names itself is no cell of a matrix.
        word = Word(cell, line, not match.start())
        is_bullet = re.fullmatch(r"\d\.?|\(\d\)|[-・•]", word.chars) and match.end() < len(text)
        is_divider = word.chars == "/" and _NAME_NEXT.match(text.chars, match.end())
        if word.chars and not (is_divider or (word.opens_line and is_bullet)):
            yield word


def merge_words(words: Sequence[Word], parser: Parser) -> list[Word]:
    """Joins the lines of a cell again: 2025年 / 5月分 / との単価差."""
    merged: list[Word] = []
    lines = (list(line) for _, line in groupby(words, lambda word: word.line))
    # A line of nothing but brackets is a row: each is under a word of its own.
    apart = {w for line in lines if line[1:] and all(w.chars[0] == "(" for w in line) for w in line}
    for word, following in zip_longest(words, words[1:]):
        joined = merged[-1].joined(word, parser) if merged else None
        if [other.axis for other in merged[-2:]] == ["year", "year"]:
            merged.append(word)  # A row of years, and now the first of their months.
        elif (
            (
                following
                and word.chars == "平均"
                and is_one_wording(word, word.joined(following, parser))
            )
            or word in apart
            or _opens_row_of_periods(merged, word)
        ):
            merged.append(word)
        elif joined and (_belong_together(merged[-1], word, joined) or _names_period(merged, word)):
            merged[-1] = joined
        else:
            merged.append(word)
    return merged


def is_one_wording(first: Word, joined: Word) -> bool:
    """Whether a known wording, or a date, runs across the end of the first word."""
    parse = joined.cell.phrase.parse
    known = [cue for cue in parse.cues if cue.values != ("unknown",)]
    spans = spans_of(known) + spans_of(parse.whens)
    return any(start < len(first.chars) < end for start, end in spans)


def _belong_together(last: Word, word: Word, joined: Word) -> bool:
    label, seam = last.cell.label, len(last.chars)
    restates = word.chars.endswith("後") and word.chars[:2] in last.chars[-4:]  # 国の支援, 支援後
    if restates or (label.subjects == ("base",) and word.cell.label.subjects):
        return False
    if last.axis == "year" and label.year and label.year.is_fiscal:
        return False
    if is_one_wording(last, joined):
        return True
    if _FOR_REFERENCE.match(word.chars) and (word.axis in ("when", "year") or not word.opens_line):
        return False
    if word.chars[0] == "~" and last.axis != "when":
        return False
    if _CONTINUES.match(word.chars) or _UNFINISHED.search(last.chars):
        return True
    if "minimum_charge" in label.says and word.cell.label.says.get("block") == ("minimum",):
        return "kwh" not in label.says
    if not word.opens_line:
        # A spread label, 原 油, or a plan's letter.
        return len(word.chars) == 1 and (
            (seam == 1 and word.chars not in "βγ")
            or (last.axis in ("menu", "subject") and word.chars.isupper())
        )
    if (
        label.subjects == ("spot",)
        and word.axis == "when"
        and re.search("円|平均|実績", word.chars)
    ):
        return True
    if last.axis == word.axis == "when" and _is_period(word) and not _is_period(last):
        return len(label.whens) < 2 and all(when.basis != "plain" for when in label.whens)
    if (
        label.subjects == word.cell.label.subjects == ("reduction",)
        and "payer" not in word.cell.label.says
    ):
        return True
    is_tagged = "symbol" in label.says  # 国の値引き② is whole.
    return (
        word.axis == "stage"
        and not word.chars.endswith("の")
        and not (is_tagged or (last.chars.endswith("単価") and word.chars.endswith("単価")))
        and (label.subjects == ("reduction",) or "支援" in last.chars)
    )


def _opens_row_of_periods(before: Sequence[Word], word: Word) -> bool:
    months = [w for w in before[-2:] if w.axis == "when" and not _is_period(w)]
    return len(months) == 2 and word.opens_line and _is_period(word)


def _names_period(before: Sequence[Word], word: Word) -> bool:
    """平均燃料価格 under a period, unless it is the first row's label after a row of periods."""
    is_bare = [_is_period(w) and w.chars.endswith("月") for w in before[-2:]]
    is_fuel_price = word.cell.label.subjects[:1] in (("average_fuel",), ("base_fuel",))
    return is_fuel_price and is_bare in ([True], [False, True])


def _is_period(word: Word) -> bool:
    label = word.cell.label
    return bool(label.periods) or any(w.is_range and w.basis == "plain" for w in label.whens)
