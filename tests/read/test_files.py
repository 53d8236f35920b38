"""Encodings, mail, and files that are refused."""

import os
import random
import zipfile
from contextlib import suppress
from email.message import EmailMessage
from io import BytesIO
from pathlib import Path

import pytest
from openpyxl import Workbook

from extractor.document import Trait
from extractor.errors import UnreadableError
from extractor.read import file_name, limits, load_bytes
from tests.read.views import digits_are_in_place, outline, read, with_trait

NOTICE = "燃料費調整単価のお知らせ\n区分\t5月分\n低圧\t▲1.20円\n"
OUTLINE = ["燃料費調整単価のお知らせ", [["区分", "5月分"], ["低圧", "▲1.20円"]]]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding",
    ["utf-8-sig", "cp932", "euc_jp", "iso2022_jp", "utf-16", "utf-16-le", "utf-16-be", "utf-32"],
)
def test_encodings_and_line_ends(encoding, line_end):
    assert outline(NOTICE.replace("\n", line_end).encode(encoding)) == OUTLINE


def test_file_cut_within_a_character_keeps_the_rest():
    assert outline((NOTICE + "以上").encode()[:-1])[:2] == OUTLINE


def test_content_decides_the_medium():
    assert read(NOTICE, "notice.pdf").media_type == "text/plain"
    assert read("<p>本文", "notice.txt").media_type == "text/html"
    assert read("区分,5月分\n低圧,1.20", "notice").media_type == "text/csv"


def mail(**options):
    message = EmailMessage()
    message["From"] = "a@example.com"
    message["Subject"] = "5月の単価"
    message.set_content(NOTICE, **options)
    return message


@pytest.mark.parametrize(
    "options", [{"cte": "base64"}, {"cte": "quoted-printable"}, {"charset": "iso-2022-jp"}]
)
def test_mail_body_and_subject(options):
    data = mail(**options).as_bytes()
    assert outline(data) == OUTLINE
    assert read(data).title == "5月の単価"


def test_plain_mail_keeps_the_lines_of_the_file():
    assert digits_are_in_place(mail(cte="8bit").as_bytes().decode())


def test_mail_gives_one_alternative_and_its_attachments():
    message = mail()
    message.add_alternative("<p>本文", subtype="html")
    message.add_attachment(NOTICE.encode("cp932"), "text", "plain", filename="単価.txt")
    message.add_attachment(b"\xd0\xcf\x11\xe0", "application", "msword", filename="旧.doc")
    assert outline(message.as_bytes()) == ["本文", *OUTLINE]
    assert "旧.doc" in read(message.as_bytes()).doubts[0]


def archive(members):
    with zipfile.ZipFile(out := BytesIO(), "w", zipfile.ZIP_DEFLATED) as packed:
        for name, content in members.items():
            packed.writestr(name, content)
    return out.getvalue()


def workbook_with(old, new):
    Workbook().save(out := BytesIO())
    with zipfile.ZipFile(out) as packed:
        return archive({name: packed.read(name).replace(old, new) for name in packed.namelist()})


HUGE_MERGE = b'<mergeCells><mergeCell ref="A1:XFD1048576"/></mergeCells><pageMargins'
REFUSED = {
    "empty": lambda: b" \n",
    "damaged, or no PDF": lambda: random.Random(1).randbytes(5000),
    "old or password-locked": lambda: b"\xd0\xcf\x11\xe0" + bytes(600),
    "zip archive": lambda: archive({"a.txt": "a"}),
    "no Excel workbook": lambda: archive({"[Content_Types].xml": "", "word/document.xml": ""}),
    "workbook is damaged": lambda: workbook_with(b"<sheetData", b"<"),
    "header of the mail": lambda: "Content-Type: text/csv; name*=a\0b''%41\n\n" + NOTICE * 9,
    "JSON, not a notice": lambda: '{"facts": []}',
    "bytes in a text": lambda: b"a" * (limits.TEXT_BYTES.most + 1),
    "characters of text": lambda: b"a" * (limits.CHARACTERS.most + 1),
    "lines of text": lambda: "a\n" * (limits.LINES.most + 1),
    "lines in a mail": lambda: "Content-Type: text/plain\n" + "X: y\n" * limits.MAIL_LINES.most,
    "style rules in a page": lambda: "<style>" + "p{}" * (limits.STYLE_RULES.most + 1),
    "style rules tried": lambda: (
        "<style>" + "i p{left:0}" * 1000 + "</style><i></i>" + "<p>" * 1000
    ),
    "levels of nesting": lambda: "<div>" * 200_000,
    "table cells": lambda: "<table>" + "<tr><td colspan=1000 rowspan=9999>a<td>b" * 500,
    "200,000 table cells": lambda: workbook_with(b"<pageMargins", HUGE_MERGE),
    "unpacked workbook": lambda: archive({"xl/a.xml": bytes(limits.UNPACKED_BYTES.most + 1)}),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_refusal_names_its_cause(cause):
    with pytest.raises(UnreadableError, match=cause):
        read(REFUSED[cause]())


@pytest.mark.parametrize(
    "page",
    [
        "<html><title>404 Not Found</title><h1>Oops</h1>",
        "<!DOCTYPE html><h1>お探しのページは見つかりませんでした</h1>",
        "Not Found",
    ],
)
def test_saved_error_page_is_refused_by_name(page):
    with pytest.raises(UnreadableError, match="not a PDF file but a web server's error page"):
        read(page, "2025-05.pdf")


def test_missing_file_folder_and_huge_file(tmp_path):
    with (tmp_path / "huge.txt").open("wb") as huge:
        huge.truncate(300_000_000)
    (tmp_path / "folder").mkdir()
    causes = {"gone.pdf": "no such file", "folder": "is a folder", "huge.txt": "over the limit"}
    for name, cause in causes.items():
        with pytest.raises(UnreadableError, match=f"^{name}: {cause}"):
            load_bytes(tmp_path / name)


@pytest.mark.parametrize(
    ("raw", "name"), [("単価.pdf".encode("cp932"), "単価.pdf"), (b"a\x81.pdf", "a\\x81.pdf")]
)
def test_name_that_is_not_utf8(raw, name):
    assert file_name(Path(os.fsdecode(raw))) == name


def test_time_limit_stops_even_code_that_swallows_errors():
    def stubborn():
        while True:
            with suppress(Exception):
                sum(range(10_000))

    refused = pytest.raises(UnreadableError, match="limit of 0 seconds")
    with refused, limits.time_limit(limits.Limit(0, "seconds")):
        stubborn()


def test_figure_after_a_lost_character_is_in_doubt():
    lost = (NOTICE * 3 + "高圧 ▲0.90円").encode().replace("▲0".encode(), b"\xe2\x960")
    assert with_trait(lost, Trait.DOUBTFUL) == "\ufffd0.90"
    assert with_trait("低圧 –1.20円".encode("cp932", "replace"), Trait.DOUBTFUL) == "?1.20"
