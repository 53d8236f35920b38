import io
import zlib
from pathlib import Path

import pypdfium2
import pytest
from reportlab.lib.pdfencrypt import StandardEncryption
from reportlab.pdfgen.canvas import Canvas

from extractor.errors import UnreadableError
from extractor.read import limits
from extractor.read.pdf import read_pdf, scene
from tests.pdf.drawing import outline, pdf, text

PAGE = text(100, 700, "▲7.41")


def encrypted(password):
    file = io.BytesIO()
    canvas = Canvas(file, encrypt=StandardEncryption(password, "owner", canCopy=0, strength=128))
    canvas.drawString(100, 700, "-7.41")
    canvas.save()
    return file.getvalue()


def test_an_empty_user_password_opens():
    assert outline(read_pdf(encrypted(""))) == ["-7.41"]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (encrypted("secret"), "locked with a password"),
        (pdf(PAGE)[:900], "damaged"),
        (b"%PDF-1.7\n", "damaged"),
        (pdf(""), "shows no text"),
        (pdf(text(100, 700, "7.41", state="3 Tr")), "shows no text"),
        (pdf(*[PAGE] * 501), "limit of 500 pages"),
    ],
    ids=["locked", "cut off", "header only", "blank", "invisible", "long"],
)
def test_a_refusal_names_its_cause(data, cause):
    with pytest.raises(UnreadableError, match=cause):
        read_pdf(data)


def test_a_page_with_too_many_objects_is_refused(monkeypatch):
    monkeypatch.setattr(scene, "PAGE_OBJECTS", limits.PAGE_OBJECTS._replace(most=3))
    with pytest.raises(UnreadableError, match="objects drawn on a page"):
        read_pdf(pdf(PAGE * 4))


def test_a_missing_page_is_a_doubt():
    document = read_pdf(pdf(PAGE, PAGE).replace(b"15 0 R]", b"99 0 R]"))
    assert (outline(document), document.doubts) == (["▲7.41"], ["page 2 of the PDF is damaged"])


def test_reading_leaves_the_installed_fonts_to_other_users_of_pdfium():
    def rendered():
        with pypdfium2.PdfDocument(pdf(text(100, 700, "燃料費"))) as document:
            return document[0].render().to_pil().tobytes()

    before = rendered()
    read_pdf(pdf(PAGE))
    assert rendered() == before


@pytest.mark.parametrize("path", sorted(Path("samples").glob("*.pdf")), ids=lambda path: path.name)
def test_every_drawn_character_has_a_place_on_its_page(path):
    document = read_pdf(path.read_bytes())
    parts = [part for block in document.blocks for part in getattr(block, "cells", [block])]
    pairs = [pair for p in parts for pair in zip(p.text.chars, p.text.spots, strict=True)]
    assert len(pairs) > 200
    for page, left, top, right, bottom in (spot for char, spot in pairs if not char.isspace()):
        assert 1 <= page <= document.pages
        assert 0 <= left < right < 850
        assert 0 <= top < bottom < 850


def test_text_at_no_finite_place_is_not_read():
    vast = "9" * 38 + ".0"
    assert outline(read_pdf(pdf(PAGE + text(vast, vast, "1", size=vast)))) == ["▲7.41"]


def test_equal_lines_in_a_missing_font_are_all_read():
    lines = "".join(text(60, y, "同じ文が続いても、どの行も読まれます。") for y in (700, 685))
    assert len(read_pdf(pdf(lines)).blocks) == 2


def test_a_stream_that_unpacks_to_too_much_is_refused():
    packed = zlib.compress(b"0 0 1 1 re f " * 3_200_000, 1)
    with pytest.raises(UnreadableError, match="bytes in an unpacked PDF stream"):
        read_pdf(pdf(packed))


def test_a_huge_image_is_refused():
    data = pdf(PAGE + "/Image Do").replace(b"/Width 1 /Height 1", b"/Width 20000 /Height 20000")
    with pytest.raises(UnreadableError, match="pixels in an image"):
        read_pdf(data)
