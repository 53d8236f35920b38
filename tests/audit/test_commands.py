import pytest
from click.testing import CliRunner

from extractor.cli import nencho


def run(line):
    return CliRunner().invoke(nencho, [*line.split(), *([] if "--lang" in line else ["--lang=en"])])


@pytest.mark.parametrize(
    ("options", "lines"),
    [
        (
            "--area tokyo --month 2025-05",
            [
                "tokyo-current: −6.19 yen/kWh",
                "  (52,300 − 86,100) × 0.183 ÷ 1,000 = −6.1854 → −6.19",
            ],
        ),
        ("--area tokyo --month 2025-05 --scheme older", ["tokyo-older: 4.45 yen/kWh"]),
        ("--area tokyo --month 2025-09 --lang ja", ["tokyo-current: −9.90 円/kWh"]),
        ("--area tokyo --month 2021-04", ["tokyo-older: −4.32 yen/kWh"]),
        (
            "--area tokyo --month 2023-06",
            ["tokyo-current: −8.78 yen/kWh", "tokyo-older: 0.91 yen/kWh"],
        ),
        ("--area shikoku --month 2025-05 --voltage high", ["shikoku-high: −6.14 yen/kWh"]),
        (
            "--area kansai --month 2025-05",
            [
                "kansai-current, with the cap of regulated plans: 2.24 yen/kWh",
                "kansai-current, first 15 kWh: 59.40 yen/contract",
            ],
        ),
    ],
)
def test_calc_prints_the_price_and_its_working(options, lines):
    result = run(f"calc {options}")
    assert result.exit_code == 0
    assert set(lines) <= set(result.output.splitlines())


@pytest.mark.parametrize(
    ("options", "code", "text"),
    [
        ("--area tokyo --month 2031-05", 3, "--reference"),
        ("--area tokyo --month 2025-03 --voltage high", 3, "--jepx"),
        ("--area okinawa --month 2020-01", 3, "No scheme is known"),
        ("--area tokyo --month 2025-13", 2, "not a month"),
        ("--area tokyo --month 2025-05 --scheme mine", 2, "tokyo-older"),
    ],
)
def test_calc_says_what_it_lacks(options, code, text):
    result = run(f"calc {options}")
    assert (result.exit_code, text in result.output) == (code, True)


def test_reference_shows_figures_with_their_sources():
    output = run("reference --month 2025-09 --area kansai").output
    assert "Subsidy, high voltage: 1.2 yen/kWh (news.livedoor.com)" in output
    assert "Base unit price, first 15 kWh: 2.475" in output
    assert "tokyo" not in output


def test_reference_never_shows_an_estimate_as_announced():
    assert "2025-01/2025-03 (unconfirmed;" in run("reference --month 2025-06").output


def test_reference_says_how_to_add_a_month():
    assert "The subsidy of 2031-05 is not known: add it" in run("reference --month 2031-05").output
