"""The generator is the other tests' yardstick, so it is itself held against published prices."""

from decimal import Decimal
from io import BytesIO

import pdfplumber
import pytest

from tests.generator.conditions import ANNOUNCED_TRADE_PRICES, conditions, with_month_before
from tests.generator.render import RENDERERS, as_text
from tests.generator.samples import FOLDER, SAMPLES, generate
from tests.generator.tariffs import TARIFFS


def printed_characters(data, suffix):
    """A PDF's bytes vary with the font and with reportlab's version; what it prints does not."""
    if suffix != ".pdf":
        return data
    with pdfplumber.open(BytesIO(data)) as pdf:
        text = "".join(char["text"] for page in pdf.pages for char in page.chars)
    # A font that is not embedded has one glyph for each of these pairs.
    return text.translate(str.maketrans("〜−", "～－")).split()


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample.name)
def test_sample_is_what_the_generator_writes(sample):
    suffix = sample.path.suffix
    generated = RENDERERS[suffix](sample.page(sample.mistake))
    assert printed_characters(sample.path.read_bytes(), suffix) == printed_characters(
        generated, suffix
    ), "run python -m tests.generator"


def test_samples_folder_holds_only_the_samples():
    assert {path.name for path in FOLDER.glob("[!.]*")} == {sample.name for sample in SAMPLES}


def test_samples_quote_only_announced_trade_prices():
    months = {str(m.month) for sample in SAMPLES for m in with_month_before(sample.month)}
    assert months <= ANNOUNCED_TRADE_PRICES.keys()


@pytest.mark.parametrize(
    ("area", "month", "price", "block"),
    [
        ("hokuriku", "2025-05", "-6.77", None),  # -6.765: a tie goes away from zero.
        ("hokuriku", "2025-04", "-7.95", None),
        ("chubu", "2025-03", "0.06", None),
        ("tokyo", "2025-05", "-6.19", None),
        ("kansai", "2025-09", "0.37", "5.58"),
        ("shikoku", "2025-05", "-6.02", "-66.24"),
    ],
)
def test_arithmetic_gives_prices_that_real_retailers_published(area, month, price, block):
    assert str(TARIFFS[area].billed(conditions(month))) == price
    if block:
        assert str(TARIFFS[area].billed_block(conditions(month))) == block


def test_override_changes_one_printing_of_a_figure_and_nothing_else():
    months = with_month_before("2025-04")
    right = as_text(generate("island_sum", *months)).decode()
    override = {"unit_price kyushu 2025-04 low": Decimal("0.93")}
    wrong = as_text(generate("island_sum", *months, override)).decode()
    assert right.count("0.39円") == 2
    assert wrong == right.replace("0.39円", "0.93円", 1)
