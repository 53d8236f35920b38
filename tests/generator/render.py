"""A page as the bytes of a text, HTML or PDF file."""

from html import escape
from io import BytesIO

from reportlab import platypus
from reportlab.lib.enums import TA_CENTER, TA_RIGHT
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfbase.ttfonts import TTFont

from tests.generator.page import ABOVE, LEFT, Table

HTML_TAGS = {"title": "h1", "heading": "h2", "sender": "p", "body": "p"}
HTML_HEAD = """<!doctype html>
<html lang="ja">
<meta charset="utf-8">
<title>お知らせ</title>
<style>table { border-collapse: collapse } td, th { border: 1px solid; padding: 4px 12px }</style>
"""
PDF_STYLES = {
    "title": {"fontSize": 14, "leading": 20, "alignment": TA_CENTER, "spaceAfter": 8},
    "heading": {"fontSize": 11, "leading": 16, "spaceBefore": 8, "keepWithNext": True},
    "sender": {"fontSize": 9, "leading": 14, "alignment": TA_RIGHT},
    "body": {"fontSize": 9, "leading": 14},
}


def as_text(page):
    """Tables are separated by tabs, with merged cells left blank, as a copy from a browser is."""
    lines = []
    for block in page.blocks:
        if isinstance(block, Table):
            lines += ["", *map("\t".join, _without_marks(block)), ""]
        elif block.role in ("title", "heading"):
            lines += ["", block.text, ""]
        else:
            lines.append(block.text)
    return ("\n".join(lines).replace("\n\n\n", "\n\n").rstrip("\n") + "\n").encode()


def as_html(page):
    elements = [
        _html_table(block)
        if isinstance(block, Table)
        else _element(HTML_TAGS[block.role], block.text)
        for block in page.blocks
    ]
    return (HTML_HEAD + "\n".join(elements) + "\n</html>\n").encode()


def as_pdf(page, font_file=None):
    """With a TrueType `font_file` its glyphs are embedded; without, the font is only named."""
    font = TTFont("Embedded", font_file) if font_file else UnicodeCIDFont("HeiseiKakuGo-W5")
    pdfmetrics.registerFont(font)
    flowables = [
        (_pdf_table if isinstance(block, Table) else _pdf_paragraph)(block, font.fontName)
        for block in page.blocks
    ]
    file = BytesIO()
    margins = dict.fromkeys(("leftMargin", "rightMargin", "topMargin", "bottomMargin"), 48)
    platypus.SimpleDocTemplate(file, invariant=True, **margins).build(flowables)
    return file.getvalue()


RENDERERS = {".txt": as_text, ".html": as_html, ".pdf": as_pdf}


def save(page, path):
    """Write the page in the form that the path's suffix names."""
    path.write_bytes(RENDERERS[path.suffix](page))
    return path


def _without_marks(table):
    return [["" if cell in (LEFT, ABOVE) else cell for cell in row] for row in table.rows]


def _element(tag, text, **spans):
    attributes = "".join(f' {name}="{span}"' for name, span in spans.items() if span > 1)
    return f"<{tag}{attributes}>{escape(text)}</{tag}>"


def _html_table(table):
    rows = [""] * len(table.rows)
    for r, c, rowspan, colspan in table.cells():
        tag = "th" if r < table.header_rows else "td"
        rows[r] += _element(tag, table.rows[r][c], rowspan=rowspan, colspan=colspan)
    return "\n".join(["<table>", *(f"<tr>{row}</tr>" for row in rows), "</table>"])


def _pdf_paragraph(line, font):
    style = ParagraphStyle(line.role, fontName=font, wordWrap="CJK", **PDF_STYLES[line.role])
    return platypus.Paragraph(escape(line.text), style)


def _pdf_table(table, font):
    everywhere = ((0, 0), (-1, -1))
    style = [
        ("FONT", *everywhere, font, 9),
        ("GRID", *everywhere, 0.5, "black"),
        ("ALIGN", *everywhere, "CENTER"),
        ("VALIGN", *everywhere, "MIDDLE"),
        *(("BACKGROUND", (0, r), (-1, r), "#e4ebf3") for r in range(table.header_rows)),
        *(
            ("SPAN", (c, r), (c + colspan - 1, r + rowspan - 1))
            for r, c, rowspan, colspan in table.cells()
            if rowspan * colspan > 1
        ),
    ]
    rows = _without_marks(table)
    return platypus.Table(rows, style=style, hAlign="LEFT", spaceBefore=4, spaceAfter=6)
