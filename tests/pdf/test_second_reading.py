from importlib.util import find_spec

import pytest

from extractor.document import Trait
from extractor.errors import SettingsError
from extractor.read.pdf import read_pdf, second_reading
from tests.pdf.drawing import box, pdf, table, with_trait

ROWS = [["エリア", "5月分", "6月分"], ["東京", "▲7.41", "▲7.08"], ["中部", "1.10", "1.33"]]
needs_camelot = pytest.mark.skipif(not find_spec("camelot"), reason="needs nencho[camelot]")


@needs_camelot
@pytest.mark.parametrize("rules", ["hv", "h"])
def test_two_readings_that_agree_change_nothing(rules):
    data = pdf(table(ROWS, rules=rules))
    assert read_pdf(data, cross_read=True) == read_pdf(data)


@needs_camelot
def test_a_figure_that_camelot_reads_otherwise_is_disputed():
    drawn_minus = box(194, 649.5, 5, 0.7, "0 g")
    document = read_pdf(pdf(table(ROWS) + drawn_minus), cross_read=True)
    assert with_trait(document, Trait.DISPUTED) == "−1.10"
    assert document.doubts == ["page 1: camelot's reading of the table differs at −1.10"]


def test_without_camelot_the_message_gives_the_install_command(monkeypatch):
    monkeypatch.setattr(second_reading, "find_spec", lambda _: None)
    with pytest.raises(SettingsError, match=r"pip install 'nencho\[camelot\]'"):
        read_pdf(pdf(table(ROWS)), cross_read=True)
