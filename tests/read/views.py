"""A document's parts in forms that are easy to compare."""

from extractor.document import Table
from extractor.read import read_document


def read(source, name="notice"):
    return read_document(source.encode() if isinstance(source, str) else source, name)


def rows(table):
    """A blank is "", and the rest of a merged cell is "<" beside its start or "^" below it."""
    height = max(cell.row + cell.row_span for cell in table.cells)
    width = max(cell.column + cell.column_span for cell in table.cells)
    grid = [[None] * width for _ in range(height)]
    for cell in table.cells:
        for down in range(cell.row_span):
            for across in range(cell.column_span):
                assert grid[cell.row + down][cell.column + across] is None, "cells overlap"
                text = "^" if down else "<" if across else cell.text.chars
                grid[cell.row + down][cell.column + across] = text
    return [[text or "" for text in row] for row in grid]


def outline(source):
    """Each line as a string and each table as its rows."""
    blocks = read(source).blocks
    return [rows(block) if isinstance(block, Table) else block.text.chars for block in blocks]


def texts(document):
    for block in document.blocks:
        yield from (cell.text for cell in block.cells) if isinstance(block, Table) else [block.text]


def with_trait(source, trait):
    return "".join(
        char
        for text in texts(read(source))
        for char, traits in zip(text.chars, text.traits, strict=True)
        if traits & trait
    )


def digits_are_in_place(source):
    lines = source.split("\n")
    placed = [
        (char, spot)
        for text in texts(read(source))
        for char, spot in zip(text.chars, text.spots, strict=True)
        if char.isdigit()
    ]
    return placed and all(lines[line - 1][column - 1] == char for char, (line, column) in placed)
