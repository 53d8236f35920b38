import shutil
import subprocess
from datetime import date, datetime
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal

import openpyxl
import pytest

from extractor.record.checks import Formula, Operand
from extractor.report.entry import Acceptance, Entry
from extractor.report.workbook import assemble, write_workbook
from extractor.report.workbook.formulas import over_cells
from tests.report.records import record, sample_entries, saying


@pytest.fixture
def book(tmp_path):
    def write(entries, language="en"):
        write_workbook(entries, tmp_path / "audit.xlsx", language)
        return openpyxl.load_workbook(tmp_path / "audit.xlsx")

    return write


def table(sheet):
    header, *rows = sheet.values
    return [dict(zip(header, row, strict=True)) for row in rows]


def recalculated(workbook, folder):
    """openpyxl saves no results, so LibreOffice has to work out every one."""
    program = shutil.which("soffice") or shutil.which("libreoffice")
    if not program:
        pytest.skip("LibreOffice is not installed")
    workbook.save(folder / "bare.xlsx")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    options = ["--headless", "--convert-to", "xlsx", "--outdir", folder / "calculated"]
    subprocess.run([program, profile, *options, folder / "bare.xlsx"], check=True, timeout=180)
    return openpyxl.load_workbook(folder / "calculated" / "bare.xlsx", data_only=True)


def recomputing(name, expression, result, **operands):
    notice = record(name)
    notice.checks[0].recomputed = str(result)
    notice.checks[0].formula = Formula(
        expression=expression,
        operands=[Operand(name=name, value=value) for name, value in operands.items()],
    )
    return Entry(notice)


def borderline_cases():
    """Ties at half a sen, ties that only a difference shows, and whole yen to be truncated."""
    sen = Decimal("0.01")
    for gap in range(-45000, 45001, 2000):
        for unit in map(Decimal, ("0.165", "0.245")):
            result = (gap * unit / 1000).quantize(sen, ROUND_HALF_UP)
            expression = "ROUND(({a}-{b})*{u}/1000,2)"
            yield recomputing(
                f"tie {gap} {unit}", expression, result, a=79800 + gap, b=79800, u=unit
            )
    for step in range(60):
        term = Decimal("10.605") + step * sen
        result = (term - Decimal("10.60")).quantize(sen, ROUND_HALF_UP)
        yield recomputing(f"sum {step}", "ROUND({a}-{x},2)", result, a=term, x="10.60")
        yield recomputing(f"gap {step}", "{a}-{x}", term - Decimal("10.6"), a=term, x="10.60")
        rate = Decimal("8.03") + step * sen
        result = ((rate - 8) * 100).quantize(1, ROUND_DOWN)
        yield recomputing(f"bill {step}", "ROUNDDOWN(({r}-8)*{k},0)", result, r=rate, k=100)


def test_libreoffice_gets_our_results_and_follows_a_changed_input(book, tmp_path):
    workbook = book([Entry(record("0 changed")), *borderline_cases(), *sample_entries()])
    sheet = workbook["Recomputations"]
    assert all(cell.data_type == "f" for cell in sheet["F"][1:])
    assert (sheet["I2"].value, sheet["J2"].value) == ("Average fuel price, 2025-05", 38800)
    sheet["J2"] = 80800
    changed, *rows = table(recalculated(workbook, tmp_path)["Recomputations"])
    assert changed["Recomputed (formula)"] == 0.17
    assert len(rows) > 250
    assert [row for row in rows if row["Recomputed (formula)"] != row["nencho's result"]] == []


def test_roundings_and_sums_are_guarded_against_binary_noise():
    formula = Formula(
        expression="ROUNDDOWN(MIN({a},ROUND({a}*({b}+1),-2)),0)-{b}",
        operands=[Operand(name="a", value=1), Operand(name="b", value=2)],
    )
    expected = "=ROUND(ROUNDDOWN(ROUND(MIN(Z#,ROUND(ROUND(Z#*(AB#+1),9),-2)),9),0)-AB#,9)"
    assert over_cells(formula, 25) == expected


def test_findings_come_largest_first_and_accepted_ones_last(book):
    accepted = {0: Acceptance("sato", "Refunded", date(2025, 12, 31))}
    entries = [
        Entry(record("known", off_by="9"), accepted=accepted, finding_ids={0: "3fa9"}),
        Entry(record("small", off_by="0.01")),
        Entry(record("large", off_by="2.50")),
    ]
    large, small, known = table(book(entries)["Findings"])
    assert [row["File"] for row in (large, small, known)] == ["large", "small", "known"]
    assert (large["Published"], large["Recomputed"], large["Difference"]) == (-4.27, -6.77, 2.5)
    assert (known["Verdict"], known["Finding ID"]) == ("Accepted", "3fa9")
    assert known["Accepted until"] == datetime(2025, 12, 31)


def test_prices_are_numbers_with_their_printed_decimals(book):
    sheet = book([Entry(record(off_by="0.07"))], "ja")["単価一覧"]
    [row] = table(sheet)
    assert (row["エリア"], row["単価"], row["検証結果"]) == ("東京", -6.7, "不一致")
    assert sheet["G2"].number_format == "#,##0.00"


def test_every_sheet_has_a_frozen_header_a_filter_and_fitted_columns(book):
    workbook = book([Entry(record("全角" * 10))], "ja")
    assert workbook.sheetnames == ["指摘事項", "単価一覧", "再計算", "お知らせ一覧"]
    for sheet in workbook:
        assert sheet.freeze_panes == "B2"
        assert sheet.auto_filter.ref == sheet.dimensions
        assert 40 <= sheet.column_dimensions["A"].width <= 45
        assert all(cell.value for cell in sheet[1])


@pytest.mark.parametrize(
    "text", ["=1+1", "{=1+1}", "@SUM(A1)", "-1", "<r><t>\"a\" & 'b'</t></r>", "mailto:a", "_x000D_"]
)
def test_names_and_a_notices_text_stay_text(book, text):
    workbook = book([Entry(saying(text))])
    for sheet in workbook:
        name = sheet["A2"]
        # openpyxl leaves the format's escape for an underscore in place.
        assert (name.value.replace("_x005F", ""), name.data_type) == (text, "s")
        assert name.quotePrefix
        assert name.hyperlink is None
    cells = [cell for sheet in workbook for row in sheet for cell in row]
    assert [cell.coordinate for cell in cells if cell.data_type == "f"] == ["F2"]


def test_rows_past_a_sheets_limit_go_on_another(book, monkeypatch):
    monkeypatch.setattr(assemble, "MOST_ROWS", 2)
    workbook = book([Entry(record(name)) for name in "abcd"])
    sheets = [sheet for sheet in workbook if sheet.title.startswith("Recomputations")]
    assert [[row["File"] for row in table(sheet)] for sheet in sheets] == [["a", "b"], ["c", "d"]]
    assert "J2" in sheets[1]["F2"].value
