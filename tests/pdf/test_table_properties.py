from hypothesis import given, settings
from hypothesis import strategies as st

from extractor.document import Table
from extractor.read.pdf import read_pdf
from tests.pdf.drawing import box, centred, line, pdf, read, table, text

figures = st.from_regex(r"[▲+-]?[1-9][0-9]?\.[0-9]{2}円?", fullmatch=True)
labels = st.text("東京中部関西低圧単価", min_size=2, max_size=4)


@st.composite
def tables(draw):
    columns = draw(st.integers(1, 5))
    header = draw(st.lists(labels, min_size=columns + 1, max_size=columns + 1))
    row = st.tuples(labels, *[figures] * columns).map(list)
    return [header, *draw(st.lists(row, min_size=1, max_size=6))]


@settings(max_examples=60)
@given(
    tables(),
    st.sampled_from(["hv", "h", "v", ""]),
    st.integers(60, 85),
    st.integers(13, 30),
    st.randoms(),
)
def test_any_plain_table_comes_back_in_any_drawing_order(rows, rules, column, row, chance):
    operations = table(rows, left=40, column=column, row=row, rules=rules).splitlines()
    chance.shuffle(operations)
    assert read("\n".join(operations)) == [rows]


@st.composite
def merged_cells(draw):
    """Rectangles (row, column, rows, columns) that tile a grid below a full first row."""
    height, width = draw(st.integers(2, 5)), draw(st.integers(2, 5))
    cells = [(0, column, 1, 1) for column in range(width)]
    free = [(row, column) for row in range(1, height) for column in range(width)]
    while free:
        row, column = free[0]
        rows, columns = draw(st.integers(1, 3)), draw(st.integers(1, 3))
        wanted = {(row + r, column + c) for r in range(rows) for c in range(columns)}
        if not wanted <= set(free):
            rows, columns, wanted = 1, 1, {free[0]}
        cells.append((row, column, rows, columns))
        free = [position for position in free if position not in wanted]
    return cells


@settings(max_examples=60)
@given(merged_cells(), st.booleans())
def test_rules_give_back_any_merges(cells, as_boxes):
    content = ""
    for index, (row, column, rows, columns) in enumerate(cells):
        x, y, across, up = 50 + 60 * column, 700 - 20 * (row + rows), 60 * columns, 20 * rows
        content += centred(x + across / 2, y + up / 2 - 3.5, f"欄{index}")
        # Each cell framed by itself, or by thin filled bars that stop short of the corners.
        content += (
            f"{x + 1} {y + 1} {across - 2} {up - 2} re S\n"
            if as_boxes
            else "".join(
                [box(x + 0.5, at, across - 1, 0.5, "0 g") for at in (y, y + up)]
                + [box(at, y + 0.5, 0.5, up - 1, "0 g") for at in (x, x + across)]
            )
        )
    borders = sorted({row for row, *_ in cells} | {row + rows for row, _, rows, _ in cells})
    expected = [
        (f"欄{i}", borders.index(row), column, borders.index(row + rows) - borders.index(row), span)
        for i, (row, column, rows, span) in enumerate(cells)
    ]
    (found,) = read_pdf(pdf(content)).blocks
    assert [
        (c.text.chars, c.row, c.column, c.row_span, c.column_span) for c in found.cells
    ] == expected


def scattered(words, strokes):
    """Words on a coarse lattice, so that none overprints another, among arbitrary rules."""
    content = "".join(text(40 + 55 * x, 760 - 11 * y, word) for (x, y), word in words.items())
    for x, y, length, is_level in strokes:
        x, y = 37 + 55 * x, 758 - 11 * y
        content += line(x, y, x + 55 * length, y) if is_level else line(x, y, x, y - 11 * length)
    return content


def assert_sound(document):
    """No cell overlaps another."""
    for block in (block for block in document.blocks if isinstance(block, Table)):
        positions = [
            (row, column)
            for cell in block.cells
            for row in range(cell.row, cell.row + cell.row_span)
            for column in range(cell.column, cell.column + cell.column_span)
        ]
        assert len(positions) == len(set(positions)) >= len(block.cells) > 0
        assert min(min(positions)) >= 0


places = st.tuples(st.integers(0, 5), st.integers(0, 14))
strokes = st.tuples(st.integers(0, 6), st.integers(0, 15), st.integers(1, 6), st.booleans())


@settings(max_examples=150)
@given(
    st.dictionaries(places, labels | figures, min_size=1, max_size=40),
    st.lists(strokes, max_size=14),
)
def test_no_layout_loses_or_repeats_a_character(words, rules):
    document = read_pdf(pdf(scattered(words, rules)))
    assert_sound(document)
    parts = [part for block in document.blocks for part in getattr(block, "cells", [block])]
    found = "".join("".join(part.text.chars.split()) for part in parts)
    assert sorted(found) == sorted("".join(words.values()))
