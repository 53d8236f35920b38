"""What holds for the page and the workbook alike."""

import re
import shlex
import shutil

import pytest
from click.testing import CliRunner

from extractor.cli import nencho
from extractor.errors import RunError
from extractor.report.entry import Entry
from extractor.report.html import assemble, assemble_report, prepare_page, write_report
from extractor.report.workbook import write_workbook
from tests.report.records import MISTAKEN, entry_of, record, sample_entries, saying

writers = pytest.mark.parametrize("write", [write_report, write_workbook])


@writers
def test_the_same_notices_in_any_order_give_the_same_bytes(write, tmp_path):
    entries = [*sample_entries(), Entry(record("a")), Entry(record("b"))]
    write(iter(entries), tmp_path / "first", "en")
    write(reversed(entries), tmp_path / "second", "en")
    assert (tmp_path / "first").read_bytes() == (tmp_path / "second").read_bytes()


@writers
def test_a_failure_leaves_the_earlier_file_and_nothing_else(write, tmp_path):
    def entries():
        yield Entry(record())
        raise OSError(28, "No space left on device")

    path = tmp_path / "paper"
    path.write_text("earlier")
    with pytest.raises(RunError, match="paper: No space left on device"):
        write(entries(), path, "en")
    assert list(tmp_path.iterdir()) == [path]
    assert path.read_text() == "earlier"


@writers
def test_a_missing_folder_is_a_clear_error(write, tmp_path):
    with pytest.raises(RunError, match=r"cannot write .*paper: No such file or directory"):
        write([], tmp_path / "absent" / "paper", "en")


@writers
def test_characters_that_no_file_can_hold_are_replaced(write, tmp_path):
    notice = saying("a\x00\x1b\ufffeb")
    notice.source.name = "undecodable \udc82"
    write([Entry(notice)], tmp_path / "paper", "ja")
    assert (tmp_path / "paper").stat().st_size > 1000


def test_the_manuals_command_writes_a_page_with_a_crop(tmp_path, monkeypatch, pytestconfig):
    manual = (pytestconfig.rootpath / "docs" / "report.md").read_text("utf-8")
    [arguments] = re.findall(r"```sh\nnencho (.*)\n", manual)
    shutil.copytree(MISTAKEN.path.parent, tmp_path / "samples")
    monkeypatch.chdir(tmp_path)
    assert CliRunner().invoke(nencho, shlex.split(arguments)).exit_code == 1
    html = (tmp_path / "report.html").read_text("utf-8")
    assert "指摘事項" in html
    assert html.count("data:image/png") == 1


def test_700_notices_with_two_crops_each_can_be_mailed(tmp_path):
    page = prepare_page(entry_of(MISTAKEN.path), "ja")
    [finding] = page.findings
    page = page._replace(findings=[finding._replace(evidence=finding.evidence * 2)] * 2)
    assert 700 * sum(len(each.evidence) for each in page.findings) > assemble.MAILABLE_BYTES
    assemble_report([page] * 700, tmp_path / "report.html", "ja")
    html = (tmp_path / "report.html").read_text("utf-8")
    assert len(html.encode()) < 25_000_000
    assert all("<img" in finding for finding in html.split('<details class="finding"')[1:])
