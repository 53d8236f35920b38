"""CSV, with commas, semicolons, tabs or pipes. The csv module would lose each character's place."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from extractor.document import Cell, Text, Trait
from extractor.read import limits
from extractor.read.grid import is_figure
from extractor.read.spans import captured, group, marked, substitute

_SAMPLE_LENGTH = 50_000
_QUOTED = r' *+=?"((?:[^"]|""){0,10000}+)" *+'
_QUOTED_BESIDE_TAB = re.compile(r'\t"|"\t')
_DOUBLED_QUOTE = re.compile(r'(")"')
_ENDS_GROUP = re.compile(r"(?<![\d.,])\d{1,3}$")
_OPENS_GROUP = re.compile(r"\d{3}(?![\d,])")
_EXCEL_HINT = re.compile(r"sep=.?")


def separator_of(text: Text) -> str | None:
    """The separator of a CSV file; None for other text, whose commas group digits or clauses."""
    sample = text[:_SAMPLE_LENGTH]
    tabs = sample.chars.count("\t")
    if tabs and _QUOTED_BESIDE_TAB.search(sample.chars):
        return "\t"
    for separator in "\t|":
        if _is_padded(sample.chars, separator):
            return separator
    for separator in ";,":
        parts_words = re.search(rf"\D{separator}|{separator}\D", sample.chars)
        if parts_words and sample.chars.count(separator) > tabs and _is_table(sample, separator):
            return separator
    return None


def _is_padded(sample: str, separator: str) -> bool:
    """A spreadsheet fills every line, even a title's, to the same number of fields."""
    lines = [line for line in sample.split("\n")[:-1] if line]
    counts = {line.count(separator) for line in lines}
    titles = [line for line in lines if separator not in line.rstrip(separator)]
    return len(counts) == 1 and 0 < len(titles) < len(lines)


def _is_table(sample: Text, separator: str) -> bool:
    """Figures stand in rows of equal width more often than a separator cuts one in two."""
    in_rows = cut = width = 0
    for fields in _records(sample, separator):
        mended = _mended(fields) if separator == "," else fields
        if len(mended) == width and any(is_figure(field.strip()) for field in mended):
            in_rows += 2
        elif len(mended) < len(fields):
            cut += 1
        if len(mended) > 1:
            width = len(mended)
    return in_rows > cut


def csv_cells(text: Text, separator: str) -> Iterator[Cell]:
    """The filled cells, row by row."""
    width = count = 0
    for row, fields in enumerate(_records(text, separator)):
        if row == 0 and _EXCEL_HINT.fullmatch(fields[0].chars):
            continue
        limits.CELLS.enforce(count := count + len(fields))
        if separator == ",":
            fields = _fitted(fields, width)
        if len(fields) > 1:
            width = len(fields)
        for column, field in enumerate(fields):
            if shown := field.strip():
                yield Cell(shown, row, column)


def _records(text: Text, separator: str) -> Iterator[list[Text]]:
    pattern = re.compile(rf"(?:{_QUOTED}|([^{separator}\n]*+))([{separator}\n]|\Z)")
    fields: list[Text] = []
    for match in pattern.finditer(text.chars):
        fields.append(_field(text, match))
        if match[3] != separator:
            yield fields
            fields = []


def _field(text: Text, match: re.Match[str]) -> Text:
    if match[1] is None:
        return group(text, match, 2)
    return substitute(group(text, match, 1), _DOUBLED_QUOTE, captured)


def _fitted(fields: list[Text], width: int) -> list[Text]:
    """Unquoted, 75,524 is one figure or two. The width of the row above decides, or nothing."""
    mended = _mended(fields)
    if len(mended) == len(fields) or len(fields) == width:
        return fields
    if len(mended) in (1, width):
        return mended
    return [marked(field, Trait.DOUBTFUL) for field in mended]


def _mended(fields: Sequence[Text]) -> list[Text]:
    """The fields, with the commas that may group digits put back."""
    groups = [[fields[0]]]
    for before, field in pairwise(fields):
        if _ENDS_GROUP.search(before.chars[-5:]) and _OPENS_GROUP.match(field.chars):
            groups[-1].append(field)
        else:
            groups.append([field])
    return [parts[0] if len(parts) == 1 else Text.join(parts, ",") for parts in groups]
