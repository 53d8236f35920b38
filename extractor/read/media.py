"""Tells what a file is from its content, since names and extensions are often wrong."""

import re
from pathlib import PurePath

from extractor.document import Document, Table
from extractor.errors import UnreadableError
from extractor.read.encoding import wide_encoding

PDF = "application/pdf"
PNG = "image/png"
JPEG = "image/jpeg"
HTML = "text/html"
TEXT = "text/plain"
CSV = "text/csv"
JSON = "application/json"
MAIL = "message/rfc822"
WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

_SIGNATURES = {b"\x89PNG": PNG, b"\xff\xd8\xff": JPEG, b"PK\x03\x04": WORKBOOK}
_REFUSED: dict[bytes | tuple[bytes, ...], str] = {
    b"\xd0\xcf\x11\xe0": "an old or password-locked Office file: save it as unlocked .xlsx or PDF",
    b"{\\rtf": "a rich-text file: save it as PDF or text",
    (b"GIF87a", b"GIF89a", b"II*\0", b"MM\0*", b"RIFF"): "neither PNG nor JPEG: convert it first",
    (b"\x1f\x8b", b"7z\xbc\xaf", b"Rar!", b"\xfd7zXZ"): "a compressed archive: unpack it first",
}
_PDF_HEADER = re.compile(rb"%PDF-\d")
_OPENS_AS_JSON = re.compile(r'\s*+(?:\[\s*+)?\{\s*+["}]')
_OPENS_AS_HTML = re.compile(r"\s*<(?:!|\?xml|(?:html|head|body|meta|title|style|script)\b)", re.I)
_HTML_BLOCK = re.compile(r"<(?:html|body|table|tr|div|p|h[1-6]|section|dl|ul|pre)[\s>]", re.I)
_MARKDOWN_BLOCK = re.compile(r"^(?:#{1,6} |\|)", re.M)
_MAIL_HEADERS = re.compile(r"(?:From [^\n]*\n)?(?:[A-Za-z][!-9;-~]*:[^\n]*\n(?:[ \t][^\n]*\n)*)+")
_MIME_HEADER = re.compile(r"^(?:content-type|content-transfer-encoding):", re.I | re.M)
_ERROR_WORDS = re.compile(
    r"\b(?:40[0134]|410|50[0234])\b\W{0,3}(?:error|エラー|$)|not found|forbidden|access denied"
    r"|service unavailable|(?:ページ|ファイル)[がはを]?.{0,8}(?:見つか|みつか|存在しま)",
    re.I,
)


def sniff(data: bytes) -> str:
    if not data or data.isspace():
        raise UnreadableError("the file is empty")
    for signature, media_type in _SIGNATURES.items():
        if data.startswith(signature):
            return media_type
    for signatures, what in _REFUSED.items():
        if data.startswith(signatures):
            raise UnreadableError(f"it is {what}")
    # Viewers accept a PDF whose header lies within the first kilobyte.
    if _PDF_HEADER.search(data, 0, 1024):
        return PDF
    wide = wide_encoding(data)
    media_type = _sniff_text(data[:65536].decode(wide or "latin-1", "replace"))
    # A mail that an editor saved again is no longer encoded as its header says.
    return TEXT if wide and media_type == MAIL else media_type


def _sniff_text(head: str) -> str:
    head = head.removeprefix("\ufeff")
    if _OPENS_AS_JSON.match(head):
        return JSON
    headers = _MAIL_HEADERS.match(head)
    if headers and _MIME_HEADER.search(headers[0]):
        return MAIL
    if _OPENS_AS_HTML.match(head) and not head.lstrip().startswith("<!--"):
        return HTML
    if _HTML_BLOCK.search(head) and ("</body" in head or not _MARKDOWN_BLOCK.search(head)):
        return HTML
    return TEXT


def refuse_error_page(document: Document, name: str) -> Document:
    """A failed download leaves the server's error page under the name of the file asked for."""
    suffix = PurePath(name).suffix.lower()
    if suffix not in (".pdf", ".xlsx", ".png", ".jpg", ".jpeg"):
        return document
    opening = [block.text.chars for block in document.blocks[:5] if not isinstance(block, Table)]
    for line in (document.title or "", *opening):
        if len(line) < 100 and _ERROR_WORDS.search(line):
            raise UnreadableError(
                f"it is not a {suffix[1:].upper()} file but a web server's error page"
                f" (“{line}”): download it again"
            )
    return document
