"""What only a real process shows: locales, pipes and imports."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from extractor.version import VERSION

HEAVY = {"pdfplumber", "pypdfium2", "sqlalchemy", "pandas", "numpy", "openpyxl", "jinja2", "lxml"}


def run(*args, stdout=subprocess.PIPE, stderr=subprocess.PIPE, **variables):
    return subprocess.run(
        [sys.executable, "-c", "from extractor.cli import main; main()", *args],
        stdout=stdout,
        stderr=stderr,
        env=os.environ | {"PYTHONPATH": str(Path(__file__).parents[2])} | variables,
        encoding="utf-8",
        check=False,
    )


def test_version():
    assert run("--version").stdout == f"nencho {VERSION}\n"


@pytest.mark.parametrize(
    ("args", "unwanted"),
    [(["--help"], {*HEAVY, "pydantic", "rich"}), (["check", "verified.txt"], {*HEAVY, "rich"})],
)
def test_no_heavy_library_is_loaded_without_need(args, unwanted):
    result = run(*args, PYTHONPROFILEIMPORTTIME="1")
    loaded = {line.rpartition("|")[2].strip() for line in result.stderr.splitlines()}
    assert result.returncode == 0
    assert "click" in loaded
    assert not loaded & unwanted


@pytest.mark.skipif(sys.platform != "linux", reason="other systems allow only Unicode names")
def test_utf8_output_in_an_ascii_locale_for_names_in_any_encoding():
    names = ["単価.txt".encode(), "単価.txt".encode("cp932"), b"\x81.txt"]
    for name in names:
        os.link("verified.txt", name)
    result = run("extract", *names, LC_ALL="C", PYTHONUTF8="0", PYTHONCOERCECLOCALE="0")
    records = [json.loads(line) for line in result.stdout.splitlines()]
    assert [record["source"]["name"] for record in records] == ["単価.txt", "単価.txt", "\\x81.txt"]
    assert "架空電力" in result.stdout


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX pipes")
@pytest.mark.parametrize("args", [["check", "verified.txt"], ["extract", "verified.txt"], ["-h"]])
def test_closed_pipe_ends_quietly(args):
    reader, writer = os.pipe()
    os.close(reader)
    result = run(*args, stdout=writer)
    os.close(writer)
    assert (result.returncode, result.stderr) == (141, "")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_full_disk_fails_the_run():
    with Path("/dev/full").open("w") as full:
        result = run("check", "--json", "mismatch.txt", stdout=full)
    assert result.returncode == 70
    assert result.stderr == "nencho: [Errno 28] No space left on device\n"


def test_unreadable_file_is_named_once_where_both_streams_meet():
    result = run("check", "gone.pdf", stderr=subprocess.STDOUT)
    assert result.stdout.count("no such file") == 1
