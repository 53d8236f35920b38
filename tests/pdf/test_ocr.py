import io
import socket
import unicodedata
from pathlib import Path

import pypdfium2
import pytest
from PIL import Image

from extractor.document import Table, Trait
from extractor.errors import UnreadableError
from extractor.read import limits, ocr
from extractor.read.ocr.spelling import respell
from extractor.read.pdf import read_pdf
from tests.pdf.drawing import box, line, outline, pdf, rows_of, table, text, with_trait

needs_ocr = pytest.mark.skipif(not ocr.is_installed(), reason="needs nencho[ocr]")
INSTALL = r"pip install 'nencho\[ocr\]'"
ROWS = [["Area", "May", "June"], ["East", "▲7.41", "-7.08"], ["West", "1.10", "75,524"]]
FULL_PAGE = "q 595 0 0 842 0 0 cm /Image Do Q "
SMALL_PAGE = "/CropBox [40 620 380 720]"
PASTED = "q 340 0 0 100 40 620 cm /Image Do Q "


def drawn_table():
    """In the fonts that PDFium brings, so that it renders on any machine."""
    content = "".join(line(60, y, 360, y) for y in range(640, 701, 20))
    content += "".join(line(x, 640, x, 700) for x in range(60, 361, 100))
    for r, row in enumerate(ROWS):
        for c, chars in enumerate(row):
            content += text(90 + 100 * c, 686 - 20 * r, chars.lstrip("▲"), font="H")
    return content + text(181, 666, "s", font="Z")


def picture(data=None):
    with pypdfium2.PdfDocument(data or pdf(drawn_table(), page_entries=SMALL_PAGE)) as document:
        return document[0].render(scale=200 / 72).to_pil().convert("L")


def saved(image, kind="PNG", **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


@pytest.fixture
def without_ocr(monkeypatch):
    monkeypatch.setattr(ocr, "is_installed", lambda: False)


@needs_ocr
@pytest.mark.parametrize(("angle", "kind"), [(1.5, "JPEG"), (-92, "PNG"), (180, "PNG")])
def test_an_image_is_read_at_any_angle_with_no_network(angle, kind, monkeypatch):
    monkeypatch.setattr(socket.socket, "connect", lambda *_: pytest.fail("went to the network"))
    image = picture().rotate(angle, Image.Resampling.BICUBIC, expand=True, fillcolor=255)
    document = ocr.read_image(saved(image, kind), f"image/{kind.lower()}")
    assert outline(document) == [ROWS]
    assert with_trait(document, Trait.OCR) == "".join(chars for row in ROWS for chars in row)


@needs_ocr
def test_places_in_an_image_are_points_at_its_resolution():
    document = ocr.read_image(saved(picture(), dpi=(200, 200)), "image/png")
    assert document.blocks[0].cells[0].text.spots[0] == pytest.approx((1, 50, 25, 57, 35), abs=3)


@needs_ocr
def test_a_japanese_scan_gives_the_tables_of_its_original():
    original = Path("samples/hinagata-2025-09.pdf").read_bytes()
    image = picture(original)
    scan = image.crop((0, 0, image.width, 900)).rotate(0.8, Image.Resampling.BICUBIC, fillcolor=255)
    found, expected = (
        rows_of(next(block for block in document.blocks if isinstance(block, Table)))
        for document in (ocr.read_image(saved(scan), "image/png"), read_pdf(original))
    )
    assert [fold(str(row)) for row in found] == [fold(str(row)) for row in expected]


def fold(chars):
    return unicodedata.normalize("NFKC", chars).replace(" ", "")


@needs_ocr
def test_a_pasted_table_is_read_among_the_text():
    document = read_pdf(pdf(text(60, 740, "単価のお知らせ") + PASTED, image=picture()))
    assert (outline(document), document.doubts) == (["単価のお知らせ", ROWS], [])
    assert "単" not in with_trait(document, Trait.OCR)


@needs_ocr
def test_the_picture_outranks_a_scanners_text_layer():
    layer = text(181, 666, "47.41", state="3 Tr")
    assert outline(read_pdf(pdf(PASTED + layer, image=picture(), page_entries=SMALL_PAGE))) == [
        ROWS
    ]


@needs_ocr
def test_a_figure_whose_point_has_faded_is_in_doubt():
    faded = picture(pdf(drawn_table() + box(195.6, 664, 2.7, 4), page_entries=SMALL_PAGE))
    assert "4" in with_trait(ocr.read_image(saved(faded), "image/png"))


@needs_ocr
def test_light_headings_on_a_dark_band_are_read():
    band = box(60, 680, 300, 20, ".25 g")
    band += "".join(
        text(90 + 100 * c, 686, w, font="H", state="1 g") for c, w in enumerate(ROWS[0])
    )
    image = picture(pdf(drawn_table() + band, page_entries=SMALL_PAGE))
    assert outline(ocr.read_image(saved(image), "image/png")) == [ROWS]


@needs_ocr
def test_a_blank_image_is_refused():
    with pytest.raises(UnreadableError, match="no text was found"):
        ocr.read_image(saved(Image.new("L", (300, 200), 255)), "image/png")


@pytest.mark.usefixtures("without_ocr")
class TestWithoutTheExtra:
    def test_an_image_gets_the_install_command(self):
        with pytest.raises(UnreadableError, match=INSTALL):
            ocr.read_image(saved(picture()), "image/png")

    @pytest.mark.parametrize("page", [FULL_PAGE, text(100, 700, "abcabc", font="T")])
    def test_a_pdf_with_no_legible_page_gets_the_install_command(self, page):
        with pytest.raises(UnreadableError, match=INSTALL):
            read_pdf(pdf(page))

    @pytest.mark.parametrize("pages", [("", FULL_PAGE), (PASTED,)])
    def test_a_picture_of_text_is_never_passed_over_in_silence(self, pages):
        data = pdf(text(60, 740, "単価") + pages[0], *pages[1:], image=picture())
        (doubt,) = read_pdf(data).doubts
        assert doubt.startswith(f"page {len(pages)} ")
        assert doubt.endswith(ocr.NEEDS_OCR)

    def test_a_backdrop_makes_no_scan_of_a_page_with_hidden_text(self):
        content = FULL_PAGE + text(60, 740, "▲7.41", state="3 Tr") + text(60, 740, "▲7.08")
        document = read_pdf(pdf(content))
        assert (outline(document), document.doubts) == (["▲7.08"], [])

    def test_text_of_no_size_in_a_scanners_layer_is_ignored(self):
        flat = "".join(text(x, 700, "1", state="3 Tr 1 0 0 0 0 700 cm") for x in (60, 200))
        layer = text(60, 740, "▲7.41", state="3 Tr")
        assert outline(read_pdf(pdf(FULL_PAGE + flat + layer))) == ["▲7.41"]

    def test_a_logo_is_no_doubt(self):
        logo = "q 60 0 0 20 60 780 cm /Image Do Q "
        assert read_pdf(pdf(text(60, 740, "単価") + logo, image=picture())).doubts == []

    @pytest.mark.parametrize(
        "page",
        [FULL_PAGE + text(60, 740, "▲7.41", state="3 Tr"), text(60, 740, "▲7.41") + FULL_PAGE],
    )
    def test_a_scanners_text_layer_is_read_as_ocr(self, page):
        assert with_trait(read_pdf(pdf(page)), Trait.OCR) == "▲7.41"


def test_a_damaged_image_is_refused():
    with pytest.raises(UnreadableError, match="the image is damaged"):
        ocr.read_image(saved(picture())[:500], "image/png")


def test_a_huge_image_is_refused_before_it_is_decoded(monkeypatch):
    monkeypatch.setattr(limits, "PIXELS", limits.PIXELS._replace(most=1000))
    with pytest.raises(UnreadableError, match="pixels in an image"):
        ocr.read_image(saved(picture())[:500], "image/png")


@pytest.mark.parametrize(
    ("recognised", "meant"),
    [
        ("東京工リア", "東京エリア"),
        ("電カ量", "電力量"),
        ("電力プラン", "電力プラン"),
        ("3カ月", "3カ月"),
        ("メ二ュ一", "メニュー"),
        ("一7.41", "−7.41"),
        ("メニュー7.41", "メニュー7.41"),
        ("7,41円", "7.41円"),
        ("0,197", "0.197"),
        ("75,524円/kI", "75,524円/kl"),
        ("1.1O円", "1.10円"),
    ],
)
def test_look_alikes_are_told_apart_by_their_neighbours(recognised, meant):
    assert respell(recognised, [False] * len(recognised)) == meant


@pytest.mark.parametrize(("descends", "meant"), [(True, "75,524"), (False, "75.524")])
def test_a_point_that_hangs_below_the_line_is_a_comma(descends, meant):
    assert respell("75.524", [descends] * 6) == meant


@pytest.mark.parametrize(
    ("rules", "place"),
    [(True, "120 0 0 35 60 300"), (False, "340 0 0 100 40 300"), (True, "90 0 0 16 265 662")],
    ids=["small", "without rules", "in a cell"],
)
def test_a_picture_of_figures_on_a_page_of_text_is_not_skipped_in_silence(
    rules, place, without_ocr
):
    drawn = drawn_table() if rules else drawn_table().replace(" S Q", " n Q")
    image = picture(pdf(drawn, page_entries=SMALL_PAGE))
    content = "".join(
        text(60, 200 - 15 * row, "毎度ありがとうございます。" * 3) for row in range(5)
    )
    content += table([["区分", "5月分", "6月分"], ["低圧", "1.10", ""]])
    [doubt] = read_pdf(pdf(content + f"q {place} cm /Image Do Q", image=image)).doubts
    assert doubt.startswith("page 1 has a picture that may hold text")


def test_a_backdrop_under_a_drawn_table_is_no_picture_of_text(without_ocr):
    assert not read_pdf(pdf(PASTED + drawn_table(), image=Image.new("L", (4, 4), 240))).doubts


def test_a_picture_in_which_ocr_finds_nothing_is_a_doubt(monkeypatch):
    monkeypatch.setattr(ocr, "is_installed", lambda: True)
    monkeypatch.setattr(ocr, "read_picture", lambda *_: None)
    [doubt] = read_pdf(pdf(PASTED + text(60, 780, "お知らせ"), image=picture())).doubts
    assert doubt.endswith("OCR finds no text there")
