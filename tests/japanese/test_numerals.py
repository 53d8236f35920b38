from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from extractor.document import Text, Trait
from extractor.japanese.folding import fold, fold_plain
from extractor.japanese.numerals import find_figures

WIDE = str.maketrans("0123456789.,", "０１２３４５６７８９．，")


def parse_yen(printed):
    """The value of a text that is one amount and nothing else."""
    chars = fold_plain(printed)
    figure = next(find_figures(chars), None)
    return figure.value if figure and (figure.start, figure.end) == (0, len(chars)) else None


@pytest.mark.parametrize(
    ("printed", "yen"),
    [
        ("▲4円12銭", "-4.12"),
        ("△０．３０円", "-0.30"),
        ("▲ 8.50", "-8.50"),
        ("1 円 69 銭 4 厘", "1.694"),
        ("18銭3厘", "0.183"),
        ("22.9銭", "0.229"),
        ("2円5銭", "2.05"),  # 銭 are hundredths, not the digits after a point.
        ("マイナス0.87円/kWh", "-0.87"),
        ("＋38銭／ｋＷｈ", "0.38"),
        ("±0銭", "0.00"),
        ("▲0.00", "0.00"),
        ("51,200 円/㎘", "51200"),
        ("¥-1.20", "-1.20"),
        ("0.0000315", "0.0000315"),
    ],
)
def test_amount_keeps_its_sign_and_precision(printed, yen):
    # As text, because Decimal equality would forgive a lost trailing zero.
    assert f"{parse_yen(printed):f}" == yen


@pytest.mark.parametrize("minus", "-−－‐‑–—―ーｰ▲△▼")
def test_every_minus_sign_is_one(minus):
    assert parse_yen(f"{minus}1.23円") == Decimal("-1.23")


@pytest.mark.parametrize(
    "printed", ["1,23円", "1.2.3円", "6円77", "1万2千3円", "19践1厘", "1.20円▲", "▲(1.20円)"]
)
def test_broken_digits_are_no_value(printed):
    assert {
        figure.value for figure in find_figures(fold_plain(printed)) if figure.has_currency
    } <= {None}
    assert parse_yen(printed) is None


@pytest.mark.parametrize(
    "printed", ["260kWh", "30A", "10%", "1,200万円", "3か月", "15キロワット時"]
)
def test_counts_are_no_figures(printed):
    assert list(find_figures(fold_plain(printed))) == []


@pytest.mark.parametrize(
    ("printed", "folded"),
    [
        ("①1.23", "①1.23"),
        ("2.50¹", "2.50"),
        ("2.50※1", "2.50"),
        ("単価(注2) 1.80", "単価1.80"),
        ("※2025年", "2025年"),
        ("D ₁", "D1"),
        ("関⻄", "関西"),
        ("ｴﾈﾙｷﾞｰ", "エネルギー"),
        ("低圧，高圧は1,000円", "低圧、高圧は1,000円"),
        ("1.20 3.40", "1.20 3.40"),
    ],
)
def test_folding_never_runs_a_mark_into_a_number(printed, folded):
    assert fold_plain(printed) == folded


def test_a_raised_digit_is_a_note_mark():
    folded = fold(Text.join([Text.at("2.50"), Text.at("1", traits=Trait.RAISED)]))
    assert (folded.chars, folded.marks) == ("2.50", [(4, "1")])


@given(st.integers(1, 9_999_999), st.booleans(), st.sampled_from(["", " "]), st.booleans())
def test_yen_and_sen_read_as_the_decimal_does(sen, is_negative, space, is_wide):
    sign, (yen, rest) = "▲" * is_negative, divmod(sen, 100)
    expected = Decimal(-sen if is_negative else sen).scaleb(-2)
    for printed in (
        f"{sign}{yen:,}.{rest:02}円",
        space.join([sign, f"{yen:,}", "円", str(rest), "銭"]),
    ):
        assert parse_yen(printed.translate(WIDE) if is_wide else printed) == expected


@given(st.text("0123456789.,円銭▲-※注() \n①¹ｶﾞキロワット時", max_size=30))
def test_each_folded_character_points_back_in_order(printed):
    folded = fold(Text.at(printed))
    assert len(folded.origins) == len(folded.chars)
    assert folded.origins == sorted(folded.origins)
    assert all(0 <= origin < len(printed) for origin in folded.origins)
