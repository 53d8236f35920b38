import ast
import re
import string
import tomllib
from pathlib import Path
from typing import get_args

import pytest
from rich.cells import cell_len

from extractor.errors import SettingsError
from extractor.pipeline import unreadable_record
from extractor.record.checks import Check, Message, Proof, Verdict
from extractor.record.facts import Area, Kind, Unit, Unread
from extractor.record.notice import Status
from extractor.report import language
from extractor.report.language import choose_language, words_in
from extractor.report.terminal import notice_lines
from tests.report.records import record, saying


def printed(notice, lang="en"):
    text = "\n".join(notice_lines(notice, words_in(lang)))
    return re.sub(r"\x1b\[\d+m", "", text).splitlines()


def unchecked(missing):
    message = Message(en=f"It needs {missing}.", ja=f"{missing} が必要です。")
    fields = {"rule": "fuel-price-formula", "subject": "f1", "basis": "notice"}
    return Check(verdict="unchecked", missing=[missing], message=message, **fields)


def test_a_verified_notice_takes_one_line():
    assert printed(record(off_by=0)) == ["a.pdf: verified - 1 of 1 price proven"]


def test_unread_figures_are_named_beside_their_reason():
    unread = [Unread(printed=f"{n}円", why="no label names it") for n in range(1, 5)]
    assert printed(record(off_by=0, unread=unread))[1:] == [
        "  Unread figures",
        "      4  1円, 2円, 3円, …: no label names it",
    ]


def test_a_verified_notice_with_an_unproven_earlier_price_says_why_it_is_verified():
    notice = record(off_by=0)
    earlier = notice.prices[0].model_copy(update={"month": "2025-04", "proof": "unproven"})
    notice.prices.append(earlier)
    assert printed(notice) == ["a.pdf: verified - 1 of 2 prices proven (all of those for 2025-05)"]


def test_a_mismatch_shows_both_figures_the_working_and_the_place():
    assert printed(record()) == [
        "a.pdf: mismatch - 0 of 1 price proven",
        "  Mismatch: Unit price, 2025-05, Tokyo, low voltage [fuel-price-formula]",
        "    Published    -6.76 yen/kWh",
        "    Recomputed   -6.77 yen/kWh",
        "    Working      (38,800 − 79,800) × 0.165 ÷ 1,000 = −6.765 → −6.77",
        "    Place        line 3, column 7, printed as ▲6.76円",
        "    Effect       0.01 yen/kWh, against the customer",
        "    Source       the supply terms",
        "    Explanation  They differ.",
    ]


def test_japanese_columns_line_up():
    rows = printed(record(), "ja")[2:]
    labels = [row.split()[0] for row in rows]
    assert labels == ["公表値", "再計算値", "計算過程", "記載箇所", "影響", "出典", "説明"]
    assert {cell_len(row[: row.index(row.split()[1], 6)]) for row in rows} == {14}


def test_hundreds_of_unchecked_prices_are_grouped_by_reason():
    checks = [unchecked("jepx")] * 300
    checks += [unchecked(f"coefficients 2024-{month:02}") for month in range(1, 11)] * 10
    assert printed(record(checks=checks, status="incomplete"))[1:] == [
        "  Unchecked",
        "    300  Unit price: It needs jepx.",
        "    100  Unit price: It needs coefficients 2024-10. Likewise in 9 other cases.",
    ]


def test_a_long_tail_of_reasons_is_counted_and_not_listed():
    lines = printed(record(checks=[unchecked(f"input{n}") for n in range(50)]))
    assert len(lines) == 9
    assert lines[-1].strip() == "and 44 more"


def test_markup_is_printed_as_it_is():
    markup = "[red]x[/] :smile: [link=file:///]y"
    lines = printed(saying(markup))
    assert lines[0].startswith(markup)
    assert sum(markup in line for line in lines) == 5


@pytest.mark.parametrize("control", ["\x1b[2J", "\x9b2J", "\r", "\n", "\u202e", "\x07", "\u2028"])
def test_control_characters_never_reach_the_terminal(control):
    lines = printed(saying(f"a{control}b"))
    assert len(lines) == len(printed(saying("ab")))
    assert all(line.isprintable() for line in lines)


@pytest.mark.parametrize(
    ("cause", "japanese"),
    [
        ("no such file", "ファイルが見つかりません"),
        ("the attachment a.pdf was not read: the PDF is damaged", "a.pdf は未読取です：PDF が破損"),
        ("a cause {with} no translation", "a cause {with} no translation"),
    ],
)
def test_causes_are_translated_where_they_can_be(cause, japanese):
    [line] = printed(unreadable_record("x.pdf", cause), "ja")
    assert line.startswith("x.pdf: 読取不能 - ")
    assert japanese in line


@pytest.mark.parametrize(
    ("flag", "environment", "expected"),
    [
        (None, {"LANG": "ja_JP.UTF-8"}, "ja"),
        (None, {"LANG": "ja_JP.UTF-8", "LC_ALL": "C"}, "en"),
        (None, {"LANG": "en_US.UTF-8", "LC_MESSAGES": "ja_JP.eucJP"}, "ja"),
        (None, {"LANG": "de_DE.UTF-8"}, "en"),
        ("en", {"LANG": "ja_JP.UTF-8"}, "en"),
        ("ja", {"LANG": "C"}, "ja"),
    ],
)
def test_the_flag_outranks_the_locale(monkeypatch, flag, environment, expected):
    for name in ("LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.setenv(name, environment.get(name, ""))
    assert choose_language(flag) == expected


def test_every_reason_for_an_unread_figure_is_in_causes_toml():
    sources = (Path(language.__file__).parents[1] / "interpret").rglob("*.py")
    nodes = (node for path in sources for node in ast.walk(ast.parse(path.read_bytes())))
    calls = (n for n in nodes if isinstance(n, ast.Call) and ast.unparse(n.func) == "Refusal")
    reasons = {
        "".join(part.value if isinstance(part, ast.Constant) else "…" for part in parts)
        for why in (call.args[0] for call in calls)
        if isinstance(why, ast.Constant | ast.JoinedStr)
        for parts in [getattr(why, "values", [why])]
    }
    assert len(reasons) > 10
    assert {reason for reason in reasons if words_in("ja").cause(reason) == reason} == set()


def test_an_unknown_language_is_refused():
    with pytest.raises(SettingsError, match="choose en or ja"):
        choose_language("fr")


@pytest.mark.parametrize(
    ("section", "codes"),
    {
        "kind": Kind,
        "area": Area,
        "unit": Unit,
        "status": Status,
        "proof": Proof,
        "verdict": Verdict,
    }.items(),
)
def test_every_code_of_the_record_has_its_term(section, codes):
    assert set(words_in("ja").section(section)) == set(get_args(codes))


def test_both_languages_have_the_same_blanks():
    def blanks(phrase):
        return {name for _, name, _, _ in string.Formatter().parse(phrase) if name}

    english, japanese = (words_in(lang).section("phrase") for lang in ("en", "ja"))
    assert [key for key in english if blanks(english[key]) != blanks(japanese[key])] == []
    causes = tomllib.loads(Path(language.__file__).with_name("causes.toml").read_text("utf-8"))
    assert [en for en, ja in causes.items() if en.count("{}") != ja.count("{}")] == []
