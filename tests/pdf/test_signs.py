import pytest
from PIL import Image, ImageDraw

from extractor.document import Trait
from extractor.read.pdf import read_pdf
from tests.pdf.drawing import box, line, outline, pdf, read, table, text, with_trait

FIGURE = text(100, 700, "7.41")
TRIANGLE = "91 700 m 99 700 l 95 707.5 l "


@pytest.mark.parametrize(
    ("drawing", "printed"),
    [
        (box(93, 703, 5, 0.7, "0 g"), "−7.41"),
        (box(93, 703, 5, 0.7, "1 0 0 rg"), "−7.41"),
        (line(94, 703.5, 99, 703.5), "−7.41"),
        (line(89, 703.5, 98, 703.5, "1.2 w 1 J"), "−7.41"),
        (TRIANGLE + "f ", "▲7.41"),
        (TRIANGLE + "h B ", "▲7.41"),
        (TRIANGLE + "91 700 l h f ", "▲7.41"),
        (".5 w " + TRIANGLE + "s ", "△7.41"),
        (line(91, 700, 99, 700) + line(99, 700, 95, 707) + line(95, 707, 91, 700), "△7.41"),
        ("93 702 m 98 702 l 95.5 706 l f ", "▲7.41"),
        (line(93, 703.5, 99, 703.5) + line(96, 700.5, 96, 706.5), "+7.41"),
        ("q 1 0 0 1 -30 0 cm " + TRIANGLE + "f Q ", "▲ 7.41"),
        (box(93, 703, 5, 0.7, "1 g"), "7.41"),
        (box(93, 703, 5, 0.7, "0 g") + box(90, 695, 9.5, 16), "7.41"),
        (line(100, 698.5, 120, 698.5), "7.41"),
        (box(99, 698, 22, 11, "1 1 0 rg"), "7.41"),
    ],
)
def test_a_drawn_sign_is_read(drawing, printed):
    document = read_pdf(pdf(drawing + FIGURE))
    assert (outline(document), with_trait(document)) == ([printed], "")


def test_a_sign_may_be_an_image():
    image = Image.new("L", (40, 40), 255)
    ImageDraw.Draw(image).polygon([(2, 37), (37, 37), (20, 3)], fill=0)
    assert read("q 9 0 0 9 90 699 cm /Image Do Q " + FIGURE, image=image) == ["▲7.41"]


def test_signs_drawn_in_one_path_reach_their_own_cells():
    rows = [["区分", "単価"], ["低圧", "1.10"], ["高圧", "2.20"], ["特高", "3.30"]]
    signs = "194 669.5 5 .7 re 194 629.5 5 .7 re f"
    assert [row[1] for row in read(table(rows) + signs)[0]] == ["単価", "−1.10", "2.20", "−3.30"]


def test_a_drawn_sign_is_read_on_a_rotated_page():
    content = "0 1 -1 0 750 0 cm " + TRIANGLE + "f " + FIGURE
    assert read(content) == read(content, page_entries="/Rotate 90") == ["▲7.41"]


@pytest.mark.parametrize(
    "code", ["0003", "0002", "0000", "0009", "0020", "00A0", "00AD", "3000", "E000"]
)
@pytest.mark.parametrize(("glyph", "printed"), [("a", "−7.41"), ("b", "▲7.41"), ("d", "7.41")])
def test_a_sign_is_read_whatever_it_is_mapped_to(code, glyph, printed):
    content = text(92, 700, glyph, font="T") + FIGURE
    assert read(content, maps_to=code) == [printed]


@pytest.mark.parametrize("label", [text(62, 700, "単価 "), text(20, 700, "単価 ")])
def test_a_minus_mapped_to_a_space_survives_after_a_real_space(label):
    content = label + text(92, 700, "a", font="T") + FIGURE
    assert read(content, maps_to="0020") == ["単価 −7.41"]


@pytest.mark.parametrize(
    ("sign", "printed"),
    [
        (text(90, 700, "▲"), "▲7.41"),
        (text(90, 700, "△"), "△7.41"),
        (text(94.5, 700, "-", font="S"), "−7.41"),
        (text(91, 700, "s", font="Z"), "▲7.41"),
    ],
)
def test_a_sign_in_a_font_that_is_not_embedded_is_read(sign, printed):
    assert read(sign + FIGURE) == [printed]


def test_single_characters_of_a_missing_font_are_not_dropped():
    places = zip((90, 100, 105, 115, 125), ("▲", "7", "円", "95", "銭"), strict=True)
    assert read("".join(text(x, 700, chars) for x, chars in places)) == ["▲7円95銭"]


@pytest.mark.parametrize(
    "ink",
    [
        "91 707 m 99 707 l 95 700 l f ",
        "93 700 m 94 708 98 698 99 706 c S ",
        box(93, 701, 5, 5, "0 g"),
        line(98, 703.5, 122, 703.5),
        line(98, 702.5, 122, 702.5) + line(98, 704.5, 122, 704.5),
        line(98, 699, 122, 708),
        text(92, 700, "c", font="T"),
        text(95, 700, "\x01", font="H"),
    ],
)
def test_other_ink_against_a_figure_puts_it_in_doubt(ink):
    assert set(with_trait(read_pdf(pdf(ink + FIGURE)))) & set("741")


def test_a_drawn_decimal_point_puts_the_figure_in_doubt():
    content = text(100, 700, "7") + box(106, 700, 1.2, 1.2, "0 g") + text(108, 700, "41")
    assert with_trait(read_pdf(pdf(content)))


def test_dashed_rules_and_bullets_are_no_signs():
    dashes = "".join(box(x, 703, 3, 0.5, "0 g") for x in range(40, 95, 5))
    bullet = box(89, 651, 4, 4, "0 g") + text(100, 650, "2025年5月")
    document = read_pdf(pdf(dashes + FIGURE + bullet))
    assert (outline(document), with_trait(document)) == (["7.41", "2025年5月"], "")


@pytest.mark.parametrize(
    "mark",
    [text(120, 704, "1", size=6), text(120, 700, "1", size=7, state="3 Ts"), text(120, 704, "1")],
)
def test_a_superscript_is_kept_apart_from_its_figure(mark):
    document = read_pdf(pdf(FIGURE + mark))
    assert (outline(document), with_trait(document, Trait.RAISED)) == (["7.411"], "1")


def test_a_subscript_stays_in_line():
    document = read_pdf(pdf(text(100, 700, "D") + text(105, 697.5, "1", 7) + text(108.5, 700, "=")))
    assert (outline(document), with_trait(document, Trait.RAISED)) == (["D1="], "")


@pytest.mark.parametrize(
    "shifts", [[(0, 0)], [(0.3, 0)], [(0.3, 0), (0, 0.3), (0.3, 0.3)], [(1, -1)]]
)
def test_text_struck_several_times_is_read_once(shifts):
    content = "".join(text(100 + x, 700 + y, "▲11.00円") for x, y in [(0, 0), *shifts])
    document = read_pdf(pdf(content))
    assert (outline(document), with_trait(document)) == (["▲11.00円"], "")


@pytest.mark.parametrize(
    "ink",
    [
        "84 696 m 99 696 l 99 712 l 91 714 l 84 712 l f ",
        "91 701 m 99 701 l 95 693 l f ",
        "90 700 m 93 712 96 696 99 707 c S ",
    ],
    ids=["taller than the line", "hanging below it", "a scribble"],
)
def test_ink_that_does_not_fit_the_line_still_casts_doubt(ink):
    assert with_trait(read_pdf(pdf(ink + FIGURE))) == "7"


def test_a_badge_behind_a_figure_casts_no_doubt():
    badge = "q .9 g 97 697 m 123 697 l 126 703 l 123 710 l 97 710 l f Q "
    assert with_trait(read_pdf(pdf(badge + FIGURE))) == ""
