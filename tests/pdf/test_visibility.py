import zlib

import pytest
from PIL import Image

from extractor.read.pdf import read_pdf
from extractor.read.pdf.streams import may_have_layers
from tests.pdf.drawing import box, pdf, read, table, text, with_trait

OLD = text(100, 700, "▲7.41")
NEW = text(100, 700, "▲7.08")
ELSEWHERE = text(100, 600, "今月")
PATCH = box(95, 695, 60, 16)

HIDDEN = {
    "invisible render mode": text(100, 700, "▲7.41", state="3 Tr"),
    "clip-only render mode": text(100, 700, "▲7.41", state="7 Tr"),
    "white": text(100, 700, "▲7.41", state="1 g"),
    "white in CMYK": text(100, 700, "▲7.41", state="0 0 0 0 k"),
    "nearly white": text(100, 700, "▲7.41", state=".99 g"),
    "transparent": text(100, 700, "▲7.41", state="/Clear gs"),
    "yellow on yellow": box(90, 690, 80, 25, "1 1 0 rg")
    + text(100, 700, "▲7.41", state="1 1 0 rg"),
    "black on black": box(90, 690, 80, 25, "0 g") + OLD,
    "tiny": text(100, 700, "▲7.41", size=0.5),
    "clipped": f"q 0 0 50 50 re W n {OLD} Q ",
    "clipped to nothing": f"q 0 0 0 0 re W n {OLD} Q ",
    "in the hole of a clip": f"q 0 0 595 842 re 90 690 80 25 re W* n {OLD} Q ",
    "off the page": text(700, 700, "▲7.41") + text(100, -40, "▲7.41"),
    "under a white box": OLD + PATCH,
    "under a coloured box": OLD + box(95, 695, 60, 16, ".9 .9 1 rg"),
    "under two boxes": OLD + box(95, 695, 17, 16) + box(112, 695, 40, 16),
    "under a thick white line": OLD + "q 1 G 16 w 95 703 m 160 703 l S Q ",
    "under a rounded shape": OLD
    + "q 1 g 90 690 m 170 690 l 190 700 190 710 170 720 c 90 720 l f Q ",
    "under an image": OLD + "q 60 0 0 16 95 695 cm /Image Do Q ",
    "on a layer that is off": f"/OC /Off BDC {OLD} EMC ",
}


@pytest.mark.parametrize("fault", HIDDEN)
def test_text_that_is_not_seen_is_not_read(fault):
    assert read(HIDDEN[fault] + ELSEWHERE) == ["今月"]


@pytest.mark.parametrize("fault", sorted(HIDDEN.keys() - {"black on black"}))
def test_this_months_figure_is_read_over_last_months(fault):
    document = read_pdf(pdf(HIDDEN[fault] + NEW))
    assert [block.text.chars for block in document.blocks] == ["▲7.08"]
    assert not with_trait(document)


def test_an_unchanged_figure_is_read_over_its_hidden_twin():
    assert read(OLD + PATCH + OLD + PATCH + OLD) == ["▲7.41"]


def test_a_patch_may_replace_part_of_a_line():
    content = text(100, 700, "単価は7.41円") + box(130, 695, 20, 16) + text(130, 700, "7.08")
    assert read(content) == ["単価は7.08円"]


SEEN = {
    "white on a dark box": box(90, 690, 80, 25, "0 0 .5 rg") + text(100, 700, "▲7.41", state="1 g"),
    "under a highlighter": OLD + box(95, 695, 60, 16, "/Multiply gs 1 1 0 rg"),
    "under a tint": OLD + box(95, 695, 60, 16, "/Faint gs 1 0 0 rg"),
    "inside a frame drawn later": OLD + "80 680 100 50 re 82 682 96 46 re f* ",
    "under a box on a layer that is off": f"{OLD} /OC /Off BDC {PATCH} EMC ",
    "on a layer that is on": f"/OC /On BDC {OLD} EMC ",
    "outlined": text(100, 700, "▲7.41", state="1 g 1 Tr"),
    "pale grey": text(100, 700, "▲7.41", state=".8 g"),
}


@pytest.mark.parametrize("setting", SEEN)
def test_text_that_shows_is_read(setting):
    assert read(SEEN[setting]) == ["▲7.41"]


def test_white_text_shows_on_a_dark_image():
    content = "q 80 0 0 25 90 690 cm /Image Do Q " + text(100, 700, "▲7.41", state="1 g")
    assert read(content, image=Image.new("L", (2, 2))) == ["▲7.41"]


def test_the_crop_box_hides_what_lies_outside():
    assert read(OLD + ELSEWHERE, page_entries="/CropBox [50 300 500 650]") == ["今月"]


def test_a_form_is_read_where_it_is_placed():
    assert read(ELSEWHERE + "1 0 0 1 0 -200 cm /Form Do", form=OLD) == ["今月", "▲7.41"]


@pytest.mark.parametrize(
    ("content", "entries"),
    [
        ("q 0 0 50 50 re W n /Form Do Q", ""),
        ("/Form Do " + PATCH, ""),
        ("/Form Do", "/OC 9 0 R"),
        ("/OC /Off BDC /Form Do EMC", ""),
        ("/Clear gs /Form Do", "/Group << /S /Transparency >>"),
    ],
)
def test_a_hidden_form_is_not_read(content, entries):
    assert read(ELSEWHERE + content, form=OLD, form_entries=entries) == ["今月"]


@pytest.mark.parametrize(("flags", "figure"), [(4, "▲7.08"), (2, "▲7.41")])
def test_an_annotation_corrects_a_figure_unless_it_is_hidden(flags, figure):
    note = f"/Annots [<< /Subtype /FreeText /F {flags} /Rect [0 0 595 842] /AP << /N 11 0 R >> >>]"
    assert read(OLD, form=PATCH + NEW, page_entries=note) == [figure]


def test_a_half_covered_digit_is_in_doubt():
    assert with_trait(read_pdf(pdf(OLD + box(127.5, 695, 20, 16)))) == "1"


def test_two_figures_seen_in_one_place_are_in_doubt():
    assert with_trait(read_pdf(pdf(OLD + NEW))) == "4018"


def test_a_covered_table_leaves_no_rules():
    rows = [["区分", "単価"], ["低圧", "1.10"]]
    old = table([["旧", "表", "示"]] * 3, column=66, row=13)
    assert read(old + box(50, 640, 300, 80) + table(rows)) == [rows]


@pytest.mark.parametrize("hidden", [OLD + PATCH, HIDDEN["invisible render mode"], HIDDEN["white"]])
def test_a_figure_written_again_where_it_was_hidden_is_read(hidden):
    assert read(hidden + OLD) == ["▲7.41"]


@pytest.mark.parametrize(
    ("objects", "expected"),
    [
        (zlib.compress(b"<< /OCProperties 9 0 R >>"), True),
        (zlib.compress(b"<< /Type /Catalog >>"), False),
        (b"encrypted", True),
    ],
)
def test_layers_are_looked_for_in_object_streams(objects, expected):
    data = b"1 0 obj << /Type /ObjStm >>\nstream\n" + objects + b"\nendstream"
    assert may_have_layers(data) is expected
