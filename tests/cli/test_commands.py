import json
from pathlib import Path

import pytest
from click.testing import CliRunner

from extractor.cli import check, nencho
from extractor.errors import RunError, SettingsError


def run(line):
    return CliRunner().invoke(nencho, line.split(), catch_exceptions=False)


def records(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


def statuses(result):
    return [record["status"] for record in records(result)]


@pytest.mark.parametrize(
    ("line", "code"),
    [
        ("check verified.txt", 0),
        ("check verified.txt incomplete.txt", 3),
        ("check incomplete.txt gone.txt", 4),
        ("check gone.txt mismatch.txt incomplete.txt", 1),
        ("check --fail-on mismatch,unreadable incomplete.txt", 0),
        ("check --fail-on unreadable --fail-on incomplete mismatch.txt incomplete.txt", 3),
        ("check --fail-on none mismatch.txt gone.txt", 0),
        ("extract mismatch.txt incomplete.txt", 0),
        ("extract verified.txt .", 4),
        ("check", 2),
        ("chek verified.txt", 2),
        ("check --fail-on mismatches verified.txt", 2),
        ("check --jepx gone.csv verified.txt", 2),
        ("check --jepx mismatch.txt verified.txt", 2),
        ("check --report verified.txt verified.txt", 2),
    ],
)
def test_exit_code(line, code):
    assert run(line).exit_code == code


def test_one_line_for_each_file_in_order():
    result = run("check --json mismatch.txt gone.pdf verified.txt mismatch.txt")
    assert statuses(result) == ["mismatch", "unreadable", "verified", "mismatch"]
    assert records(result)[1]["error"] == "no such file"
    assert result.stderr == "nencho: gone.pdf: no such file\n"


def test_extract_leaves_the_audit_out():
    (record,) = records(run("extract verified.txt"))
    assert record["billing_month"] == "2025-06"
    assert not {"status", "prices", "checks"} & set(record)


def test_verdict_names_the_path_and_both_figures(folder):
    shown = run(f"check --lang en ../{folder.name}/mismatch.txt").stdout
    assert shown.startswith(f"../{folder.name}/mismatch.txt: mismatch")
    assert "1.30" in shown
    assert "1.20" in shown


def test_report_is_written():
    assert run("check --report new/page.html mismatch.txt gone.txt").exit_code == 1
    assert "架空電力" in Path("new/page.html").read_text("utf-8")


def test_saved_records_are_checked_like_their_notices():
    files = "verified.txt mismatch.txt gone.txt"
    Path("saved.jsonl").write_text(run(f"extract {files}").stdout, "utf-8")
    assert run("check --json saved.jsonl").stdout == run(f"check --json {files}").stdout


@pytest.mark.parametrize(("encoding", "indent"), [("utf-8-sig", 2), ("utf-16", None), ("cp932", 0)])
def test_corrected_record_gets_a_new_verdict(encoding, indent):
    (record,) = records(run("check --json mismatch.txt"))
    text = json.dumps(record, ensure_ascii=False, indent=indent).replace('"1.30"', '"1.20"')
    Path("corrected.json").write_text(text, encoding, "replace")
    assert statuses(run("check --json corrected.json")) == ["verified"]


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ('"value": "1.20"', '"valeu": "1.20"', "valeu"),
        ('"value": "1.20"', '"value": "▲1.20"', "value: Input should be a valid decimal"),
        ('"value": "1.20"', '"value": 1e999', "digits"),
        ('"id": "f2"', '"id": "f1"', "two facts have the id f1"),
        ('"schema_version": 1', '"schema_version": 2', "schema_version"),
        ('"facts":', '"facts"', "line 2, column"),
        ("}\n", ",\n", "line"),
        ("架空", "\\ud800", "not valid JSON"),
    ],
)
def test_broken_record_names_its_fault_and_spares_the_others(old, new, fault):
    line = run("extract verified.txt").stdout
    Path("saved.jsonl").write_text(line + line.replace(old, new) + line, "utf-8")
    result = run("check --json saved.jsonl")
    assert statuses(result) == ["verified", "unreadable", "verified"]
    assert fault in result.stderr
    assert "saved.jsonl: broken record" in result.stderr
    assert result.exit_code == 4


def test_retailer_follows_a_corrected_publisher():
    (record,) = records(run("extract verified.txt"))
    Path("corrected.json").write_text(json.dumps(record | {"publisher": "見本電力株式会社"}))
    assert records(run("check --json corrected.json"))[0]["retailer"] == "見本電力"


def test_json_of_another_program_is_not_called_a_broken_record():
    Path("settings.json").write_text('{"colour": "red"}')
    assert "settings.json: it is JSON, but no record" in run("check --json settings.json").stderr


def test_fault_of_ours_on_one_file_spares_the_others_and_is_never_exit_1(monkeypatch):
    audit = check.audit

    def faulty(record, reference):
        if record.source.name == "verified.txt":
            raise KeyError("month")
        return audit(record, reference)

    monkeypatch.setattr(check, "audit", faulty)
    result = run("check --json --fail-on mismatch verified.txt mismatch.txt")
    assert statuses(result) == ["unreadable", "mismatch"]
    assert "verified.txt: internal error (KeyError: 'month')" in result.stderr
    assert result.exit_code == 70


@pytest.mark.parametrize(
    ("error", "code", "message"),
    [
        (SettingsError("a.toml: area"), 2, "a.toml: area"),
        (RunError("the disk is full"), 70, "the disk is full"),
        (EOFError(), 70, "internal error"),
        (KeyboardInterrupt(), 130, "interrupted"),
    ],
)
def test_failure_of_the_run(monkeypatch, error, code, message):
    def fail(*_):
        raise error

    monkeypatch.setattr(check, "load_profiles", fail)
    result = run("check verified.txt")
    assert (result.exit_code, result.stdout) == (code, "")
    assert message in result.stderr
