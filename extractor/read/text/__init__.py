"""Plain text and Markdown: one paragraph for each line, and the tables that can be told."""

import re
from collections.abc import Iterator, Sequence

from extractor.document import Block, Document, Heading, Paragraph, Text
from extractor.read import limits, media
from extractor.read.spans import captured, lines_of, located, substitute
from extractor.read.text.delimited import pipe_table, tab_table
from extractor.read.text.markup import (
    is_list_item,
    without_list_dash,
    without_markup,
    without_quote_marks,
)

_BOLD_LEVEL = 6
_HEADING = re.compile(r" {0,3}(#{1,6})[ \u3000]+")
_BOLD_LINES = re.compile(r"^ *\*\*[^*\n]{1,200}(?:\n[^*\n]{1,200}){1,3}\*\* *$", re.M)
_BOLD_LINE = re.compile(r"\*\*[^*]+\*\*|<(b|strong)>[^<]+</\1>")
_DECORATION = re.compile(r"[-=*_|:+─━＝\s]{3,}|\||```\w*|\$\$")
_CELL_END = re.compile(r"^([^|]*)\|\s*$")


def read_text(chars: str) -> Document:
    limits.CHARACTERS.enforce(len(chars))
    return Document(list(text_blocks(located(chars))), media.TEXT)


def text_blocks(text: Text) -> Iterator[Block]:
    text = substitute(text, _BOLD_LINES, _on_one_line)
    lines = [without_quote_marks(line) for line in lines_of(text)]
    index = 0
    while index < len(lines):
        if found := tab_table(lines, index) or pipe_table(lines, index):
            table, index = found
            yield table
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
        shown = without_markup(without_list_dash(line, in_list))
        yield from (Paragraph(part.strip()) for part in lines_of(shown) if part.strip())
