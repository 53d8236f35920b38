"""Small PDFs written operator by operator, so that each test controls exactly what is drawn."""

from extractor.document import Table, Trait
from extractor.read.pdf import read_pdf

# F: Japanese, not embedded. H, S, Z: Helvetica, Symbol and ZapfDingbats.
# T: embedded, with a minus at `a`, a ▲ at `b`, a blot at `c` and a blank at `d`.
_RESOURCES = """<< /Font <<
/F << /Type /Font /Subtype /Type0 /BaseFont /HeiseiMin-W3 /Encoding /UniJIS-UCS2-H
  /DescendantFonts [<< /Type /Font /Subtype /CIDFontType0 /BaseFont /HeiseiMin-W3 /W [1 230 500]
  /CIDSystemInfo << /Registry (Adobe) /Ordering (Japan1) /Supplement 2 >>
  /FontDescriptor << /FontName /HeiseiMin-W3 /Flags 6 /Ascent 880 /Descent -120 >> >>] >>
/H << /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>
/S << /Type /Font /Subtype /Type1 /BaseFont /Symbol >>
/Z << /Type /Font /Subtype /Type1 /BaseFont /ZapfDingbats >>
/T << /Type /Font /Subtype /Type3 /FontBBox [0 0 800 800] /FontMatrix [.001 0 0 .001 0 0]
  /FirstChar 97 /LastChar 100 /Widths [800 800 800 400] /ToUnicode 4 0 R
  /Encoding << /Differences [97 /g1 /g2 /g3 /g4] >>
  /CharProcs << /g1 5 0 R /g2 6 0 R /g3 7 0 R /g4 8 0 R >> >> >>
/ExtGState << /Clear << /ca 0 >> /Faint << /ca .3 >> /Multiply << /BM /Multiply >> >>
/Properties << /Off 9 0 R /On 10 0 R >>
/XObject << /Form 11 0 R /Image 12 0 R >> >>"""


def _stream(content, entries=""):
    data = content if isinstance(content, bytes) else content.encode("latin-1")
    return f"<< {entries} /Length {len(data)} >>\nstream\n".encode() + data + b"\nendstream"


def pdf(*pages, page_entries="", form="", form_entries="", image=None, maps_to="0003"):
    """`maps_to` is the Unicode value of T's glyphs; `image` is a grey Pillow image."""
    size, pixels = (image.size, image.tobytes()) if image else ((1, 1), b"\xff")
    kids = " ".join(f"{13 + 2 * index} 0 R" for index in range(len(pages)))
    unicode = " ".join(f"<{code}> <{maps_to}>" for code in (61, 62, 63, 64))
    objects = [
        "<< /Type /Catalog /Pages 2 0 R"
        " /OCProperties << /OCGs [9 0 R 10 0 R] /D << /OFF [9 0 R] >> >> >>",
        f"<< /Type /Pages /Kids [{kids}] /Count {len(pages)} >>",
        _RESOURCES,
        _stream(f"begincmap 4 beginbfchar {unicode} endbfchar endcmap"),
        _stream("800 0 100 320 700 400 d1 100 320 600 80 re f"),
        _stream("800 0 50 0 750 700 d1 50 0 m 750 0 l 400 700 l f"),
        _stream("800 0 50 0 750 700 d1 50 700 m 750 700 l 400 0 l f"),
        _stream("400 0 0 0 0 0 d1"),
        "<< /Type /OCG /Name (off) >>",
        "<< /Type /OCG /Name (on) >>",
        _stream(form, f"/Subtype /Form /BBox [0 0 595 842] /Resources 3 0 R {form_entries}"),
        _stream(
            pixels,
            f"/Subtype /Image /Width {size[0]} /Height {size[1]}"
            " /ColorSpace /DeviceGray /BitsPerComponent 8",
        ),
    ]
    for content in pages:
        objects.append(
            "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Resources 3 0 R"
            f" /Contents {len(objects) + 2} 0 R {page_entries} >>"
        )
        objects.append(_stream(content))
    data, table = b"%PDF-1.5\n", f"xref\n0 {len(objects) + 1}\n0000000000 65535 f \n"
    for number, body in enumerate(objects, 1):
        table += f"{len(data):010} 00000 n \n"
        data += b"%d 0 obj\n%b\nendobj\n" % (number, body.encode() if type(body) is str else body)
    trailer = f"trailer << /Root 1 0 R /Size {len(objects) + 1} >>\nstartxref\n{len(data)}\n%%EOF"
    return data + (table + trailer).encode()


def width(chars, size=10):
    return sum(0.5 if char.isascii() else 1 for char in chars) * size


def text(x, y, chars, size=10, font="F", state=""):
    codes = chars.encode("utf-16-be" if font == "F" else "latin-1").hex()
    return f"q {state} BT /{font} {size} Tf {x} {y} Td <{codes}> Tj ET Q\n"


def centred(x, y, chars, size=10):
    return text(x - width(chars, size) / 2, y, chars, size)


def line(x0, y0, x1, y1, state=""):
    return f"q .5 w {state} {x0} {y0} m {x1} {y1} l S Q\n"


def box(x, y, across, up, state="1 g"):
    return f"q {state} {x} {y} {across} {up} re f Q\n"


def table(rows, left=60, top=700, column=100, row=20, rules="hv"):
    """Centred cells. `rules` holds h for horizontal ones and v for vertical ones."""
    right, bottom = left + column * len(rows[0]), top - row * len(rows)
    content = ""
    for r, cells in enumerate(rows):
        for c, chars in enumerate(cells):
            content += centred(left + column * (c + 0.5), top - row * (r + 0.5) - 3.5, chars)
    if "h" in rules:
        content += "".join(line(left, y, right, y) for y in range(bottom, top + 1, row))
    if "v" in rules:
        content += "".join(line(x, bottom, x, top) for x in range(left, right + 1, column))
    return content


def outline(document):
    """Each block as its text or its rows; a merged cell is repeated at each of its positions."""
    return [rows_of(b) if isinstance(b, Table) else b.text.chars for b in document.blocks]


def rows_of(block):
    height = max(cell.row + cell.row_span for cell in block.cells)
    across = max(cell.column + cell.column_span for cell in block.cells)
    rows = [[""] * across for _ in range(height)]
    for cell in block.cells:
        for row in rows[cell.row : cell.row + cell.row_span]:
            row[cell.column : cell.column + cell.column_span] = [cell.text.chars] * cell.column_span
    return rows


def read(*pages, **options):
    return outline(read_pdf(pdf(*pages, **options)))


def with_trait(document, trait=Trait.DOUBTFUL):
    """The characters that have it."""
    parts = [p for b in document.blocks for p in (b.cells if isinstance(b, Table) else [b])]
    pairs = (pair for p in parts for pair in zip(p.text.chars, p.text.traits, strict=True))
    return "".join(char for char, traits in pairs if traits & trait)
