"""Plain text, Markdown and CSV: one paragraph for each line, and the tables that can be told."""

import re
from collections.abc import Iterator, Sequence

from extractor.document import Block, Document, Heading, Table, Text
from extractor.read import limits, media
from extractor.read.grid import paragraphs, rejoined
from extractor.read.sheet import sheet_blocks
from extractor.read.spans import captured, lines_of, located, substitute
from extractor.read.text.aligned import aligned_table
from extractor.read.text.boxed import boxed_table
from extractor.read.text.delimited import pipe_table, tab_table
from extractor.read.text.mail_header import pasted_header
from extractor.read.text.markup import (
    is_list_item,
    with_narrow_markup,
    without_list_dash,
    without_markup,
    without_quote_marks,
)
from extractor.read.text.separated import csv_cells, separator_of
from extractor.read.text.wrapping import unwrapped

_BOLD_LEVEL = 6
_HEADING = re.compile(r" {0,3}(#{1,6})[ \u3000]+")
_BOLD_LINES = re.compile(r"^ *\*\*[^*\n]{1,200}(?:\n[^*\n]{1,200}){1,3}\*\* *$", re.M)
_FORMULA_LINES = re.compile(r"^\$\$[^$\n]{0,500}(?:\n[^$\n]{0,500}){1,10}\$\$ *$", re.M)
_BOLD_LINE = re.compile(r"\*\*[^*]+\*\*|<(b|strong)>[^<]+</\1>")
_DECORATION = re.compile(r"[-=*_|:+─━＝\s]{3,}|\||```\w*|\$\$")
_CELL_END = re.compile(r"^([^|]*)\|\s*$")


def read_text(chars: str, first_line: int = 1) -> Document:
    limits.CHARACTERS.enforce(len(chars))
    limits.LINES.enforce(chars.count("\n"))
    subject, length = pasted_header(chars)
    text = located(chars, first_line)[length:]
    if separator := separator_of(text):
        return Document(list(sheet_blocks(csv_cells(text, separator))), media.CSV, title=subject)
    return Document(text_blocks(text), media.TEXT, title=subject)


def text_blocks(text: Text) -> list[Block]:
    limits.LINES.enforce(text.chars.count("\n"))
    text = substitute(with_narrow_markup(text), _BOLD_LINES, _on_one_line)
    text = substitute(text, _FORMULA_LINES, _on_one_line)
    lines = [without_quote_marks(line) for line in lines_of(text)]
    blocks: list[Block] = []
    tables: list[Table] = []
    for block in _blocks(lines):
        if isinstance(block, Table):
            tables.append(block)
        else:
            blocks += (*rejoined(tables), block)
            tables = []
    return unwrapped([*blocks, *rejoined(tables)])


def _blocks(lines: Sequence[Text]) -> Iterator[Block]:
    # Where each finder may look again: none goes twice over lines that it gave up on.
    resume = dict.fromkeys((tab_table, boxed_table, pipe_table, aligned_table), 0)
    index = 0
    while index < len(lines):
        for find in (find for find, start in resume.items() if start <= index):
            table, resume[find] = find(lines, index)
            if table:
                yield table
                index = resume[find]
                break
        else:
            yield from _prose(lines, index)
            index += 1


def _on_one_line(text: Text, match: re.Match[str]) -> Text:
    return Text.join(lines_of(captured(text, match)), " ")


def _prose(lines: Sequence[Text], index: int) -> Iterator[Block]:
    line = lines[index].strip()
    if not line or _DECORATION.fullmatch(line.chars):
        return
    line = substitute(line, _CELL_END, captured)
    if hashes := _HEADING.match(line.chars):
        yield Heading(without_markup(line[hashes.end() :]), len(hashes[1]))
    elif _BOLD_LINE.fullmatch(line.chars):
        yield Heading(without_markup(line), _BOLD_LEVEL)
    else:
        in_list = any(is_list_item(near.chars) for near in lines[max(index - 1, 0) : index + 2])
        yield from paragraphs(without_markup(without_list_dash(line, in_list)))
