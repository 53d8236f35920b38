import csv
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

from extractor.batch import settings
from extractor.record.notice import Record
from tests.batch.notices import FAR_MONTH, notice, price, tokyo, trade_prices, with_slip

SAMPLES = Path(__file__).parents[2] / "samples"


def test_the_samples_give_every_output_and_their_one_mistake(any_desk):
    result = any_desk.batch(paths=[SAMPLES])

    assert result.exit_code == 1
    assert "published -10.24, recomputed -10.42" in result.stdout
    assert len(result.stdout.splitlines()) < 24
    records = [Record.model_validate_json(p.read_bytes()) for p in any_desk.out.glob("records/*")]
    assert {record.source.name for record in records} == {p.name for p in SAMPLES.iterdir()}
    assert any_desk.sql("SELECT count(*) FROM unit_prices") == [
        (sum(len(record.prices) for record in records),)
    ]
    assert "hinagata-2025-09.pdf" in (any_desk.out / "report.html").read_text("utf-8")
    assert openpyxl.load_workbook(any_desk.out / "audit.xlsx").worksheets[0].max_row > 1


def test_a_finding_keeps_its_crop_after_its_archive_is_gone(desk):
    sample = "hinagata-2025-09.pdf"
    shutil.make_archive(desk.inbox / "september", "zip", SAMPLES, sample)
    desk.batch()
    desk.clear()
    desk.put(tokyo("aoba", "2025-05"))

    result = desk.batch()

    assert result.exit_code == 0
    assert "1 finding is open in notices of other runs" in result.stdout
    assert "data:image/png;base64," in (desk.out / "report.html").read_text("utf-8")


def test_a_second_run_reads_nothing_and_touches_nothing(any_desk):
    any_desk.put(with_slip())
    any_desk.put(b"no notice", "memo.txt")
    first = any_desk.batch()

    def state():
        files = [path for path in any_desk.out.rglob("*") if not path.name.endswith(".lock")]
        return any_desk.tables(), {path: path.stat().st_mtime_ns for path in files}

    before = state()
    second = any_desk.batch()

    assert "2 files: 0 read, 2 unchanged" in second.stdout
    assert second.stdout.splitlines()[1:] == first.stdout.splitlines()[1:]
    assert second.exit_code == first.exit_code == 1
    assert state() == before


def test_a_run_with_nothing_new_loads_no_reader_and_no_report(desk):
    desk.put(with_slip())
    desk.batch()

    process = subprocess.run(
        desk.command_line(), env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"}, capture_output=True
    )

    imported = {line.split()[-1] for line in process.stderr.decode().splitlines()}
    assert "sqlalchemy" in imported
    assert not imported & {"alembic", "jinja2", "pandas", "pypdfium2", "extractor.interpret"}


def test_a_lost_output_is_written_again(desk):
    sha256 = desk.put(with_slip())
    desk.batch()
    before = desk.outputs()
    (desk.out / "records" / f"{sha256}.json").unlink()
    (desk.out / "unit_prices.csv").unlink()

    desk.batch()

    assert desk.outputs() == before


def test_a_new_release_or_profile_reads_again(desk, monkeypatch):
    desk.put(tokyo("aoba", "2025-05"))
    desk.batch()
    monkeypatch.setattr(settings, "_nencho", lambda: "another release")
    assert "1 read" in desk.batch().stdout

    profiles = desk.folder / "profiles"
    profiles.mkdir()
    (profiles / "aoba.toml").write_text('recognise = ["青葉"]', "utf-8")
    assert "1 read" in desk.batch("--profiles", profiles).stdout
    assert "0 read" in desk.batch("--profiles", profiles).stdout
    (profiles / "aoba.toml").write_text('recognise = ["あおば"]', "utf-8")
    assert "1 read" in desk.batch("--profiles", profiles).stdout


def test_new_reference_data_checks_stored_notices_again(any_desk):
    any_desk.put(notice("aoba", FAR_MONTH, price("-6.19", FAR_MONTH)))
    assert "1 unproven" in any_desk.batch().stdout
    any_desk.clear()
    reference = any_desk.folder / "reference"
    reference.mkdir()
    figures = "\n".join(f"{fact['kind']} = {fact['value']}" for fact in trade_prices(FAR_MONTH))
    (reference / "new.toml").write_text(
        f'[[trade_prices]]\nperiod = "2089-12/2090-02"\nsource = "test"\n{figures}\n'
        f'[[subsidy]]\nfrom = "{FAR_MONTH}"\nthrough = "{FAR_MONTH}"\n'
        'voltage = "low"\nvalue = 0\nsource = "test"\n'
    )

    any_desk.batch("--reference", reference)

    assert any_desk.sql("SELECT proof, notice_status FROM unit_prices") == [("proven", "verified")]


@pytest.mark.parametrize("option", ["--profiles", "--reference"])
def test_faulty_settings_are_a_wrong_call_and_store_nothing(desk, option):
    desk.put((SAMPLES / "tatoe-2025-04.txt").read_bytes(), "notice.txt")
    (desk.folder / "faulty.toml").write_text("misspelt = 1")

    result = desk.batch(option, desk.folder)

    assert result.exit_code == 2
    assert "faulty.toml" in result.stderr
    assert desk.sql("SELECT * FROM readings") == []


@pytest.mark.parametrize(
    ("fail_on", "code"),
    [(None, 1), ("unreadable,incomplete", 4), ("incomplete", 3), ("none", 0)],
)
def test_fail_on_sets_the_exit_code(desk, fail_on, code):
    desk.put(with_slip())
    desk.put(notice("botan", FAR_MONTH, price("1.00", FAR_MONTH)))
    desk.put(b"", "empty.pdf")

    assert desk.batch(*(["--fail-on", fail_on] if fail_on else [])).exit_code == code


def test_a_missing_file_is_reported_and_the_rest_go_on(desk):
    desk.put(tokyo("aoba", "2025-05"))

    result = desk.batch(paths=[desk.folder / "gone.pdf", desk.inbox])

    assert result.exit_code == 4
    assert "gone.pdf: no such file" in result.stdout
    assert "gone.pdf" in (desk.out / "report.html").read_text("utf-8")
    assert desk.sql("SELECT status FROM notices") == [("verified",)]


def test_outputs_within_the_inbox_are_not_taken_for_notices(desk):
    desk.out = desk.inbox
    desk.put(tokyo("aoba", "2025-05"))
    desk.batch()

    assert "1 file: 0 read" in desk.batch().stdout


def test_retailer_names_only_those_that_print_none_and_is_remembered(desk):
    desk.put(tokyo("aoba", "2025-05"))
    desk.put(tokyo(None, "2025-05"))
    desk.put(tokyo("profiled", "2025-05", format="own").model_copy(update={"publisher": None}))
    desk.batch()

    desk.batch("--retailer", "牡丹電力株式会社")
    desk.batch()

    assert sorted(desk.sql("SELECT retailer, publisher FROM unit_prices")) == [
        ("aoba", "aoba株式会社"),
        ("profiled", "牡丹電力株式会社"),
        ("牡丹電力", "牡丹電力株式会社"),
    ]


def test_the_summary_says_in_japanese_why_a_file_is_unreadable(desk):
    desk.put(b"", "empty.pdf")

    assert "empty.pdf: ファイルが空です" in desk.batch("--lang", "ja").stdout


def test_a_record_that_a_power_cut_left_empty_is_written_again(desk):
    sha256 = desk.put(tokyo("aoba", "2025-05"))
    desk.batch()
    (desk.out / "records" / f"{sha256}.json").write_bytes(b"")

    desk.batch()

    assert desk.record(sha256)["status"] == "verified"


def test_the_summary_ranks_findings_and_missing_inputs(desk):
    desk.put(with_slip("small", "-6.18"))
    desk.put(with_slip("large", "6.19"))
    desk.put(notice("one", "2090-05", price("1.00", "2090-05")))
    desk.put(notice("two", "2091-05", *(price("1.00", "2091-05", menu=m) for m in "AB")))

    summary = desk.batch().stdout

    assert summary.index("large-2025-05") < summary.index("small-2025-05")
    assert summary.index("2090-12") < summary.index("2089-12")


def test_the_summary_lists_retailers_that_have_sent_nothing_this_month(desk):
    desk.put(tokyo("aoba", "2025-04"))
    desk.put(tokyo("botan", "2025-04"))
    desk.put(tokyo("closed", "2025-03"))
    desk.batch()
    desk.clear()
    desk.put(tokyo("aoba", "2025-05"))

    assert "A notice for 2025-04 but none for 2025-05: botan\n" in desk.batch().stdout
    assert "2025年5月分が未着の事業者：botan\n" in desk.batch("--lang", "ja").stdout


def test_the_csv_keeps_numbers_as_numbers_and_text_as_text(any_desk):
    menus = ["=1+1", "＝2+2", " @SUM(A1)", "-従量", 'a,"b"\nc', "nul\0"]
    any_desk.put(notice("aoba", "2025-05", *(price("-6.10", "2025-05", menu=m) for m in menus)))
    any_desk.batch()

    path = any_desk.out / "unit_prices.csv"
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))

    assert path.read_bytes().startswith(b"\xef\xbb\xbfretailer,publisher,kind,month,")
    assert {row["value"] for row in rows} == {"-6.10"}
    assert {row["menu"] for row in rows} == {
        *("'=1+1", "'＝2+2", "' @SUM(A1)", "'-従量", 'a,"b"\nc', "nul\ufffd")
    }


def test_each_line_saved_by_extract_is_a_notice(desk):
    lines = [tokyo(retailer, "2025-05").to_json() for retailer in ("aoba", "botan")]
    desk.put("\n".join([*lines, json.dumps({"facts": 1})]).encode(), "month.jsonl")

    result = desk.batch()

    assert "1 unreadable, 2 verified" in result.stdout
    assert "month.jsonl #3 (month.jsonl): broken record" in result.stdout


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_terminal_gets_a_bar_and_a_log_gets_plain_lines(desk):
    desk.put(tokyo("aoba", "2025-05"))
    log = desk.batch().stderr
    screen, terminal = os.openpty()

    subprocess.run(desk.command_line(), stderr=terminal, env=os.environ | {"TERM": "xterm"})

    assert "Reading: 1/1\n" in log
    assert "\x1b" not in log
    assert "━".encode() in os.read(screen, 65536)
    os.close(screen)
    os.close(terminal)
