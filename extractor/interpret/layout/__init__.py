"""Prepares a document's blocks for reading: whole sentences, whole formulas and whole tables."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise, takewhile

from extractor.document import Document, Heading, Table, Text
from extractor.interpret.labelling.headings import ASKS, is_title
from extractor.interpret.layout.flattened import rebuild_tables
from extractor.interpret.layout.grid import Row, distinct, fill_blanks, holds_values, lay_out
from extractor.interpret.layout.lines import Block, Line, with_orphans_astray
from extractor.interpret.layout.slid import has_slid, realign, trimmed
from extractor.interpret.layout.words import Word, is_one_wording
from extractor.interpret.phrases import LONGEST_PHRASE, Parser
from extractor.japanese.companies import LEGAL_FORM

_GOES_ON = re.compile(r"[+×÷=≒]|-[^\d]|-[\d.,]+円.{0,5}\(")
_BROKEN_FIGURE = re.compile(r"\d\n[年月日円銭厘]|銭\n\d厘")
_ENDS_MID_CLAUSE = re.compile("、[^。]*(?:[はがをのた]|[値割]引き)$")
_FIGURE_IN_CLAUSE = re.compile(
    r"[▲+-]?\d[\d.,]*円(?:\d\d?銭)?(?:/\w{1,3}(?<![ぁ-ん]))?[ぁ-ん]{1,6}"
)
_KANA_OF_A_SENTENCE = 12
_LONGEST_LETTERHEAD = 6
_NEW_ITEM = re.compile(r"[^\w(~「]|\(?\d+[.)](?!\d)|[①-⑳]")
_ENDS_SENTENCE = re.compile(r"(?:[。:]\)?|ます|です)$")
_SENTENCE = re.compile(
    r"。|[^α-δxy]=(?![a-e+-]{3,9} ?[▲+\d-])|お知らせ|について"
    r"|:.*\d(?![\dkt])|×[\d.]+\+.*×|\)×.*[÷/]1,?000"
)
_MARKED = re.compile(
    r"[■◆●◇□○◎★【\[<〈]|\((?:参考|\d)\)(?![令平和成\d年]{0,7}\d月).|\d\.?[^\d\W年月日円銭ktかヶ契灯]"
)


def arrange(document: Document, parser: Parser) -> list[Block]:
    blocks: list[Block] = []
    for block in document.blocks:
        if isinstance(block, Table):
            blocks += _table(block, parser)
        else:
            level = block.level if isinstance(block, Heading) else None
            for phrase in map(parser.phrase, _in_pieces(block.text)):
                is_formula = level and "=" in phrase.chars and phrase.parse.figures
                _add_line(blocks, Line(phrase, None if is_formula else level), parser)
    return with_orphans_astray(list(_with_rebuilt_tables(blocks, parser)))


def _in_pieces(text: Text) -> Iterator[Text]:
    """A page saved as one long line is cut between sentences."""
    start = 0
    while (stop := text.chars.find("。", start + LONGEST_PHRASE // 3) + 1) > 0:
        yield text[start:stop]
        start = stop
    yield text[start:] if start else text


def _table(table: Table, parser: Parser) -> list[Block]:
    rows = lay_out(table, parser)
    if all(len(distinct(row)) == 1 for row in rows):
        return [Line(distinct(row)[0].phrase) for row in rows]
    if _is_letterhead(rows) or _is_questions(rows):
        return [Line(cell.phrase) for cell in distinct([cell for row in rows for cell in row])]
    if not table.merges_known and _has_centred_bands(rows):
        return [Line(cell.phrase, is_stray=True) for row in rows for cell in distinct(row)]
    is_ragged = len(set(map(len, rows))) > 1
    if not is_ragged and not table.merges_known and has_slid(rows):
        rows, is_ragged = list(map(trimmed, rows)), True
    blocks: list[Block] = []
    for part, width in realign(rows) if is_ragged else [(rows, len(rows[0]))]:
        if width:
            _join_split_headers(part, parser)
            fill_blanks(part, table.merges_known, width)
            blocks.append(part)
        else:
            blocks += (Line(cell.phrase, is_stray=True) for row in part for cell in distinct(row))
    return blocks


def _has_centred_bands(rows: Sequence[Row]) -> bool:
    """Whether a month or an area is first named between two rows, as if set halfway down both."""
    first = next((index for index, row in enumerate(rows) if holds_values(row)), len(rows))
    named = {
        name for row in rows[: first + 1] for cell in distinct(row) for name in cell.label.fields
    }
    bands = [
        cells[0]
        for row, below in pairwise(rows[first + 1 :])
        if len(cells := distinct(row)) == 1 and holds_values(below)
    ]
    return sum(bool(band.label.fields & {"when", "area"} - named) for band in bands) > 1


def _is_questions(rows: Sequence[Row]) -> bool:
    """A list of questions, each with an answer in whole sentences."""
    pairs = [cells for row in rows if len(cells := distinct(row)) == 2]
    asked = [q for q, a in pairs if q.phrase.chars.endswith(ASKS) and "。" in a.phrase.chars]
    return 2 * len(asked) > len(rows)


def _is_letterhead(rows: Sequence[Row]) -> bool:
    """A few rows of no figures, which name the sender or the day."""
    parses = [cell.phrase.parse for row in rows for cell in distinct(row)]
    if len(rows) > _LONGEST_LETTERHEAD or any(parse.figures for parse in parses):
        return False
    is_dated = any(when.as_date() and not when.is_range for p in parses for when in p.whens)
    return is_dated or any(re.search(LEGAL_FORM, parse.chars) for parse in parses)


def _join_split_headers(rows: list[Row], parser: Parser) -> None:
    """A header's second line may have come as a row of its own: 燃料費 over 調整単価."""
    for upper, lower in pairwise(takewhile(lambda row: not holds_values(row), rows)):
        for column, (above, below) in enumerate(zip(upper, lower, strict=True)):
            if (
                above
                and below
                and not above.label.year
                and upper.count(above) == lower.count(below) == 1
            ):
                first, second = Word(above, 0, True), Word(below, 1, True)
                if above is not below and is_one_wording(
                    first, joined := first.joined(second, parser)
                ):
                    upper[column] = lower[column] = joined.cell


def _add_line(blocks: list[Block], line: Line, parser: Parser) -> None:
    last = blocks[-1] if blocks else None
    if not line.phrase.chars:
        return
    joins = (_continues_formula, _is_aside, _continues_sentence)
    if (
        isinstance(last, Line)
        and not (last.level or line.level)
        and any(goes_on(last, line) for goes_on in joins)
    ):
        blocks[-1] = Line(parser.phrase(Text.join([last.phrase.text, line.phrase.text], "\n")))
    else:
        blocks.append(line)


def _continues_formula(last: Line, line: Line) -> bool:
    before = last.phrase.chars
    is_formula = ("=" in before or "×" in before) and "。" not in before and len(before) < 2000
    is_head = len(before) < 40 and not last.phrase.parse.figures and "。" not in before
    is_body = line.phrase.chars[0] == "=" and bool(line.phrase.parse.figures)
    return (is_formula and bool(_GOES_ON.match(line.phrase.chars))) or (is_head and is_body)


def _is_aside(last: Line, line: Line) -> bool:
    """A line such as (値引き前 ▲7.01円) under a line that ends in a figure."""
    if not re.fullmatch(r"\([^()]*\)", line.phrase.chars):
        return False
    before, parse = last.phrase.parse, line.phrase.parse
    ends_in_figure = bool(before.figures) and before.figures[-1].end == len(before.chars)
    is_labelled = parse.cues or len(before.figures) == 1
    return ends_in_figure and bool(parse.figures and is_labelled)


def _continues_sentence(last: Line, line: Line) -> bool:
    """Authors, and copied text, break lines in the middle of a sentence."""
    before, after = last.phrase.chars, line.phrase.chars
    is_broken = (
        "。" in after
        and line.phrase.note_number is None
        and _BROKEN_FIGURE.search(f"{before[-2:]}\n{after[:2]}")
    )
    is_mid_clause = _ENDS_MID_CLAUSE.search(before[-40:]) and _FIGURE_IN_CLAUSE.match(after)
    if len(before) < 2000 and (is_broken or is_mid_clause):
        return True
    if not 30 <= len(before) < 2000 or _ENDS_SENTENCE.search(before[-3:]) or is_title(last.phrase):
        return False
    if before.count("(") > before.count(")") and re.match(r"[^(]*\)[ぁ-ん]", after):
        return True
    if _NEW_ITEM.match(after) or line.phrase.note_number is not None:
        return False
    # A row of a flattened table may hold a comma too, but it ends in a figure or a bracket.
    could_be_row = re.search(r"[)\d円銭hlt]$", before) and not re.match("[ぁ-ん]", after)
    could_be_row = could_be_row and len(re.findall("[ぁ-ん]", before)) < _KANA_OF_A_SENTENCE
    is_prose = "、" in before or "。" in before or "は" in before
    return is_prose and not could_be_row and bool(re.search("[。、]", after))


def _with_rebuilt_tables(blocks: Iterable[Block], parser: Parser) -> Iterator[Block]:
    for is_fragment, run in groupby(blocks, _could_be_in_table):
        members = list(run)
        lines = [line for line in members if isinstance(line, Line)]
        if is_fragment and any(re.search(r"\d", line.phrase.chars) for line in lines):
            yield from rebuild_tables(lines, parser)
        else:
            yield from members


def _could_be_in_table(block: Block) -> bool:
    if not isinstance(block, Line) or block.level is not None or block.is_stray:
        return False
    chars = block.phrase.chars
    parse = block.phrase.parse
    has_subject = any(cue.field == "subject" for cue in parse.cues)
    is_caption = (
        _MARKED.match(chars) and not parse.figures and (has_subject or chars[0] not in "[<【")
    )
    is_header = "単位:" in chars and len(parse.whens) > 1
    is_sentence = _SENTENCE.search(chars) and not is_header
    return block.phrase.note_number is None and not is_caption and not is_sentence
