import io
import os
import zipfile

import openpyxl
import pytest

from extractor.batch import archives, inputs
from extractor.batch.inputs import Input
from extractor.read.limits import Limit


def zipped(members, method=zipfile.ZIP_DEFLATED):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


@pytest.fixture
def found(tmp_path):
    """What a folder of these files gives: each path with its bytes, or the cause of its refusal."""

    def load(files):
        for name, content in files.items():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_bytes(content)
        return {
            each.path.removeprefix(f"{tmp_path.as_posix()}/"): each[-1]
            for each in inputs.load(inputs.find_files([tmp_path], ours=()))
        }

    return load


def test_folders_are_walked_by_name_without_their_clutter(found):
    names = ["b/may-2.txt", "b/may.txt", "a.txt", ".DS_Store", "Thumbs.db", "~$book.xlsx"]

    assert list(found(dict.fromkeys(names, b"x"))) == ["a.txt", "b/may.txt", "b/may-2.txt"]


def test_a_link_to_a_parent_and_a_pipe_do_not_hang_the_walk(found, tmp_path):
    (tmp_path / "loop").symlink_to(tmp_path)
    os.mkfifo(tmp_path / "pipe")

    assert found({"a.txt": b"x"}) == {"a.txt": b"x", "pipe": "is no regular file"}


@pytest.mark.parametrize("encoding", ["cp932", "utf-8"])
def test_member_names_without_the_utf8_flag(found, encoding):
    # The second byte of 表 is a backslash in CP932.
    name = "単価表/５月.txt".encode(encoding)
    archive = zipped({"x" * len(name): b"notice"}).replace(b"x" * len(name), name)

    assert found({"may.zip": archive}) == {"may.zip/単価表/５月.txt": b"notice"}


def test_a_member_name_never_becomes_a_path(desk):
    desk.put(zipped({"../../escaped.txt": b"one", f"{desk.folder}/rooted.txt": b"two"}), "a.zip")

    desk.batch()

    assert sorted(desk.sql("SELECT name FROM notices")) == [("escaped.txt",), ("rooted.txt",)]
    assert list(desk.folder.rglob("*.txt")) == []


def test_archives_nest_one_level_and_a_workbook_is_no_archive(found):
    book = io.BytesIO()
    openpyxl.Workbook().save(book)
    inner = zipped({"book.xlsx": book.getvalue(), "deep.zip": zipped({"a.txt": b"x"})})

    assert found({"a.zip": zipped({"inner.zip": inner, "__MACOSX/._inner.zip": b"x"})}) == {
        "a.zip/inner.zip/book.xlsx": book.getvalue(),
        "a.zip/inner.zip/deep.zip": "over the limit of 2 archives, one inside the other",
    }


def test_the_limit_on_a_file_holds_for_what_a_member_unpacks_to(found, monkeypatch):
    monkeypatch.setattr(archives, "FILE_BYTES", Limit(1000, "bytes in a file"))

    assert found({"a.zip": zipped({"big.txt": bytes(1001), "small.txt": b"x"})}) == {
        "a.zip/big.txt": "over the limit of 1,000 bytes in a file",
        "a.zip/small.txt": b"x",
    }


@pytest.mark.parametrize(("limit", "most"), [("UNPACKED_BYTES", 999), ("MEMBERS", 1)])
def test_an_archive_past_its_limits_is_refused_whole(found, monkeypatch, limit, most):
    monkeypatch.setattr(archives, limit, Limit(most, "things"))

    assert found({"a.zip": zipped({"a": bytes(500), "b": bytes(500)})}) == {
        "a.zip": f"over the limit of {most} things"
    }


def test_a_member_that_understates_its_size_is_not_unpacked(found):
    size = 1_000_003
    archive = zipped({"a.txt": bytes(size)}).replace(size.to_bytes(4, "little"), b"\x09\0\0\0")

    assert found({"a.zip": archive})["a.zip/a.txt"].startswith("damaged in its archive")


def test_damaged_locked_and_oddly_packed_archives_say_so(found):
    locked = bytearray(zipped({"a.txt": b"x"}))
    locked[locked.index(b"PK\x01\x02") + 8] |= 1

    causes = found(
        {
            "cut.zip": zipped({"a.txt": b"x"})[:40],
            "locked.zip": bytes(locked),
            "odd.zip": zipped({"a.txt": b"x"}, zipfile.ZIP_BZIP2),
            "void.zip": zipped({}),
        }
    )

    assert causes["cut.zip"].startswith("a damaged zip archive")
    assert causes["locked.zip/a.txt"].startswith("locked with a password")
    assert causes["odd.zip/a.txt"].startswith("packed by a method other than deflate")
    assert causes["void.zip"] == "the archive is empty"


def test_the_estimate_counts_the_members_of_archives(tmp_path):
    (tmp_path / "a.zip").write_bytes(zipped({"a": b"1", "folder/": b"", "b": b"2"}))
    (tmp_path / "c.txt").write_bytes(b"3")
    files = inputs.find_files([tmp_path], ours=())

    assert inputs.estimate(files) == sum(isinstance(f, Input) for f in inputs.load(files)) == 3
