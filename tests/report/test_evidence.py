import hashlib
import io
from dataclasses import replace
from decimal import Decimal

import pypdfium2
import pytest
from PIL import Image, ImageChops

from extractor.read.pdf.native import isolated
from extractor.report.evidence import Evidence, Original
from extractor.report.evidence.crops import Crop
from extractor.report.findings import findings_of
from tests.generator.render import save
from tests.report.records import MISTAKEN, entry_of

RED, BLUE = (196, 30, 30), (20, 95, 190)


def evidence_of(entry):
    [finding] = findings_of(entry.record, "mismatch")
    return Original(entry).evidence(finding.subject, finding.inputs)


def mistaken_as(path):
    return save(MISTAKEN.page(MISTAKEN.mistake), path)


def outline(crop, colour):
    """The picture within the outlines of one colour."""
    picture = Image.open(io.BytesIO(crop.png)).convert("RGB")
    difference = ImageChops.difference(picture, Image.new("RGB", picture.size, colour))
    box = difference.convert("L").point(lambda level: 255 * (level == 0)).getbbox()
    return box and picture.crop(box)


def marked(quotes, role):
    cells = (cell for quote in quotes for row in quote.rows for cell in row)
    return [run.text for cell in cells for run in cell.runs if run.role == role]


def test_a_crop_outlines_the_suspect_figure_and_its_inputs():
    entry = entry_of(MISTAKEN.path)
    [crop] = evidence_of(entry).full
    [subject] = (fact for fact in entry.record.facts if fact.value == Decimal("-10.24"))
    left, top, right, bottom = subject.at.box
    suspect = outline(crop, RED)
    assert suspect.size == pytest.approx((2 * (right - left + 4), 2 * (bottom - top + 4)), abs=3)
    assert (0, 0, 0) in {colour for _, colour in suspect.getcolors()}
    assert outline(crop, BLUE).height > suspect.height


def test_the_brief_evidence_is_the_suspect_figures_own_line():
    [full], [brief] = evidence_of(entry_of(MISTAKEN.path))
    assert outline(brief, RED).tobytes() == outline(full, RED).tobytes()
    assert len(brief.png) < len(full.png) / 3


def test_a_page_with_a_crop_box_is_outlined_in_the_same_place(tmp_path):
    pdf = pypdfium2.PdfDocument(MISTAKEN.path)
    pdf[0].set_cropbox(30, 20, 580, 820)
    pdf.save(tmp_path / "trimmed.pdf")
    paths = (MISTAKEN.path, tmp_path / "trimmed.pdf")
    whole, trimmed = (outline(evidence_of(entry_of(path)).full[0], RED) for path in paths)
    assert trimmed.size == pytest.approx(whole.size, abs=1)
    assert trimmed.histogram()[0] == pytest.approx(whole.histogram()[0], rel=0.25)


def test_a_scan_is_outlined_by_its_resolution():
    png = io.BytesIO()
    pypdfium2.PdfDocument(MISTAKEN.path)[0].render(scale=4).to_pil().save(
        png, "PNG", dpi=(288, 288)
    )
    scan = png.getvalue()
    entry = replace(entry_of(MISTAKEN.path), load_original=lambda: scan)
    entry.record.source.media_type = "image/png"
    entry.record.source.sha256 = hashlib.sha256(scan).hexdigest()
    [crop], [of_pdf] = evidence_of(entry).full, evidence_of(entry_of(MISTAKEN.path)).full
    assert (crop.width, crop.height) == pytest.approx((of_pdf.width, of_pdf.height), abs=12)
    assert (0, 0, 0) in {colour for _, colour in outline(crop, RED).getcolors()}


@pytest.mark.parametrize("name", ["notice.txt", "notice.html"])
def test_text_is_quoted_under_its_tables_header(tmp_path, name):
    [quote] = evidence_of(entry_of(mistaken_as(tmp_path / name))).full
    assert marked([quote], "suspect") == ["▲10.24"]
    assert marked([quote], "input") == ["▲8.02", "▲2.40"]
    assert [cell.runs[0].text for cell in quote.rows[0]] == ["項目", "中部エリア", "北陸エリア"]
    assert len(quote.rows) == 4


def test_a_pdf_whose_fonts_cannot_be_drawn_is_quoted(tmp_path):
    entry = entry_of(mistaken_as(tmp_path / "fonts-only-named.pdf"))
    with isolated():  # As on a machine with no Japanese font.
        assert marked(evidence_of(entry).full, "suspect") == ["▲10.24"]


def test_a_box_with_nothing_in_it_is_never_cropped():
    entry = entry_of(MISTAKEN.path)
    [finding] = findings_of(entry.record, "mismatch")
    for box in ((1, 1, 20, 10), (5000, 5000, 5100, 5010), (90, 90, 10, 10)):
        finding.subject.at.box = box
        assert not any(isinstance(shown, Crop) for shown in evidence_of(entry).full)


def test_a_file_that_is_gone_or_changed_is_no_evidence(tmp_path):
    entry = entry_of(MISTAKEN.path)
    changed = MISTAKEN.path.read_bytes() + b"\n"
    for load in (None, lambda: None, (tmp_path / "gone.pdf").read_bytes, lambda: changed):
        assert evidence_of(replace(entry, load_original=load)) == Evidence()
