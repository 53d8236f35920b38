import re
from datetime import date, timedelta
from decimal import Decimal

import pytest

from extractor.audit.reference import load_reference
from extractor.audit.reference.entries import Subsidy, TradePrices
from extractor.audit.timing import window
from extractor.errors import SettingsError
from extractor.months import months_between
from extractor.record.checks import Citation
from tests.audit.records import REFERENCE, checked, fact, mismatches, proofs, with_verdict

AREAS = "北海道 東北 東京 中部 北陸 関西 中国 四国 九州"
NEW_MONTH = """
[[trade_prices]]
period = "2030-12/2031-02"
crude_price = 75519
lng_price = 96530
coal_price = 22788
source = "our own records"

[[subsidy]]
voltage = "low"
from = "2031-05"
through = "2031-05"
value = 1.1
source = "our own records"
"""


def folder_with(tmp_path, text):
    (tmp_path / "ours.toml").write_text(text, "utf-8")
    return [tmp_path]


def spot_file(tmp_path, first, days, encoding="utf-8", without=None):
    """Slot n costs n ÷ 2 yen in every area, so the day's mean is 12.25 and 8–20's is 14.25."""
    titles = [f"エリアプライス{name}(円/kWh)" for name in reversed(AREAS.split())]
    lines = [",".join(["受渡日", "約定総量(kWh)", "時刻コード", *titles])]
    for day in (first + timedelta(n) for n in range(days)):
        written = f"{day.year}/{day.month}/{day.day}"
        slots = [slot for slot in range(1, 49) if (day.day, slot) != without]
        lines += [f"{written},1,{slot}" + f",{slot / 2}" * 9 for slot in slots]
    path = tmp_path / "spot.csv"
    path.write_text("\r\n".join([*lines, ",,,,"]), encoding)
    return path


def test_built_in_data_has_no_gap():
    for month in months_between("2022-06", "2026-09"):
        assert REFERENCE.trade_prices(window(month))
        assert REFERENCE.surcharge(month)
        assert all(REFERENCE.subsidy(month, voltage) for voltage in ("low", "high"))
    assert len({scheme.area for scheme in REFERENCE.schemes_for(None, "low", "2025-05")}) == 10


def test_no_estimate_passes_for_announced():
    assert all(e.confirmed == (e.coal_price[0] == e.coal_price[1]) for e in REFERENCE.trade)


def test_own_folder_adds_a_month(tmp_path):
    reference = load_reference(folder_with(tmp_path, NEW_MONTH))
    result = checked("2031-05", [fact("unit_price", "-7.29")], area="tokyo", reference=reference)
    assert result.status == "verified"
    assert "our own records" in result.checks[0].sources


def test_own_bounds_never_contradict(tmp_path):
    reference = load_reference(folder_with(tmp_path, NEW_MONTH.replace("22788", "[22700, 22900]")))
    fields = {"area": "tokyo", "scheme": "current", "reference": reference}
    assert checked("2031-05", [fact("unit_price", "-1")], **fields).status == "incomplete"


def test_own_folder_overrides_an_entry(tmp_path):
    reference = load_reference(folder_with(tmp_path, NEW_MONTH.replace("2031-05", "2025-09")))
    assert reference.subsidy("2025-09", "low").value == Decimal("1.1")
    assert reference.subsidy("2025-10", "low").value == Decimal("2.0")


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ("value = 1.1", "valeu = 1.1", "subsidy.1.value: Field required"),
        ('through = "2031-05"', 'through = "2031-04"', "`through` is before `from`"),
        ("75519", "[3, 2]", "trade_prices.1.crude_price"),
        ("[[subsidy]]", "[[subsidy", "line 9"),
    ],
)
def test_faulty_file_is_named_with_its_key(tmp_path, right, wrong, message):
    with pytest.raises(SettingsError, match=f"ours.toml: .*{re.escape(message)}"):
        load_reference(folder_with(tmp_path, NEW_MONTH.replace(right, wrong)))


def test_hearsay_proves_but_never_contradicts_or_overrides():
    said = {"source": "two retailers", "cites": [Citation(sha256="ab", fact="f1")]}
    prices = {"crude_price": 75519, "lng_price": 96530, "coal_price": 22788}
    reference = REFERENCE.extended(
        [TradePrices(period="2030-12/2031-02", **prices, **said)],
        [Subsidy(first="2025-09", through="2031-05", voltage="low", value=1, **said)],
    )
    right, wrong = (
        checked(
            "2031-05", [fact("unit_price", v)], area="tokyo", scheme="current", reference=reference
        )
        for v in ("-7.19", "-7.91")
    )
    assert (right.status, right.checks[0].cites) == ("verified", said["cites"])
    assert wrong.status == "incomplete"
    assert reference.subsidy("2025-09", "low").value == Decimal("2.4")


@pytest.mark.parametrize("encoding", ["cp932", "utf-8-sig"])
@pytest.mark.parametrize(
    ("value", "qualifiers", "verdict"),
    [
        ("12.25", {"hours": "all_day"}, "match"),
        ("14.25", {"hours": "daytime"}, "match"),
        ("12.52", {"hours": "all_day"}, "mismatch"),
        ("14.25", {"hours": "daytime", "clock": "08:00/16:00"}, "mismatch"),
        ("12.25", {"hours": "all_day", "days": "2025-02-21/2025-03-20"}, "unchecked"),
    ],
)
def test_jepx_mean(tmp_path, encoding, value, qualifiers, verdict):
    reference = load_reference(jepx=[spot_file(tmp_path, date(2025, 3, 1), 31, encoding)])
    facts = [fact("market_price", value, period="2025-03/2025-03", **qualifiers)]
    [check] = checked("2025-05", facts, area="tokyo", reference=reference).checks
    assert (check.rule, check.verdict) == ("jepx-mean", verdict)


def test_one_missing_slot_gives_no_mean_of_the_rest(tmp_path):
    reference = load_reference(jepx=[spot_file(tmp_path, date(2025, 3, 1), 31, without=(9, 48))])
    facts = [fact("market_price", "12.25", period="2025-03/2025-03", hours="all_day")]
    [check] = checked("2025-05", facts, area="tokyo", reference=reference).checks
    assert (check.verdict, check.missing) == ("unchecked", ["jepx"])


def test_jepx_proves_a_high_voltage_price(tmp_path):
    # Fuel (42,500 − 46,100) × 0.098 → −0.35; island −0.01; market (12.25 − 8.22) × 0.284 → 1.14.
    facts = [fact("unit_price", "0.78", voltage="high")]
    assert checked("2025-05", facts, area="kyushu").prices[0].missing == ["jepx"]
    reference = load_reference(jepx=[spot_file(tmp_path, date(2025, 2, 21), 28)])
    assert proofs(checked("2025-05", facts, area="kyushu", reference=reference)) == ["proven"]


def test_customs_table_bounds_a_price_and_never_contradicts(tmp_path):
    rows = [f"{month},10,750,10,960 ,10,230" for month in ("2030/12", "2031/01", "2031/02")]
    header = "概況品コード,'30301',,'3050103',,'3010105',"
    path = tmp_path / "d61ma.csv"
    path.write_text("\n".join([header, *rows, "2031/03,-,-,-,-,-,-"]), "cp932")
    fields = {"area": "tokyo", "scheme": "current", "reference": load_reference(customs=path)}
    assert proofs(checked("2031-05", [fact("unit_price", "-6.19")], **fields)) == ["bounded"]
    assert proofs(checked("2031-06", [fact("unit_price", "-6.19")], **fields)) == ["unproven"]
    far_off = checked("2031-05", [fact("unit_price", "-1"), fact("coal_price", "30000")], **fields)
    assert (mismatches(far_off), len(with_verdict(far_off, "note", "trade-price"))) == ([], 1)


@pytest.mark.parametrize("content", [b"", b"a,b\n1,2\n", b"\x81\x00\xff\xfe"])
@pytest.mark.parametrize("option", ["jepx", "customs"])
def test_other_file_is_refused_by_name(tmp_path, option, content):
    path = tmp_path / "other.csv"
    path.write_bytes(content)
    with pytest.raises(SettingsError, match=r"other\.csv: "):
        load_reference(**{option: [path] if option == "jepx" else path})


def test_damaged_jepx_line_is_named(tmp_path):
    path = spot_file(tmp_path, date(2025, 3, 1), 1)
    path.write_text(path.read_text("utf-8").replace(",1.5", ",x", 1), "utf-8")
    with pytest.raises(SettingsError, match="line 4"):
        load_reference(jepx=[path])


def test_jepx_file_that_changed_is_read_again(tmp_path):
    march = ("tokyo", date(2025, 3, 1), date(2025, 3, 31), range(1, 49))
    for days, is_whole in ((30, False), (31, True)):
        path = spot_file(tmp_path, date(2025, 3, 1), days)
        assert (load_reference(jepx=[path]).spot.total(*march) is not None) == is_whole
