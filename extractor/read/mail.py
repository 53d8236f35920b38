"""Saved mail (.eml) and web archives (.mht): the body, then each attachment."""

from collections.abc import Callable
from email import message_from_bytes
from email.errors import MessageError
from email.header import decode_header
from email.message import Message

from extractor.document import Document
from extractor.errors import UnreadableError
from extractor.read import limits, media
from extractor.read.encoding import decode
from extractor.read.html import read_html
from extractor.read.text import read_text

_Reader = Callable[[bytes, str], Document]


def read_mail(data: bytes, read_attachment: _Reader) -> Document:
    limits.TEXT_BYTES.enforce(len(data))
    limits.MAIL_LINES.enforce(max(data.count(b"\n"), data.count(b"\r")))
    try:
        mail = message_from_bytes(data)
        parts = _parts(mail)
        charsets = [part.get_content_charset() for part in parts]
    except RecursionError:
        raise limits.NESTING.refusal() from None
    except ValueError as error:
        raise UnreadableError(f"a header of the mail is damaged: {error}") from error
    limits.MAIL_PARTS.enforce(len(parts))
    documents, doubts = [], []
    for part, charset in zip(parts, charsets, strict=True):
        content = _content(part)
        if name := _file_name(part):
            try:
                documents.append(read_attachment(content, name))
            except UnreadableError as error:
                doubts.append(f"the attachment {name} was not read: {error.cause}")
        elif part.get_content_type() == "text/html":
            documents.append(read_html(content, charset))
        else:
            # A body that stands in the file as it is keeps the file's line numbers.
            first_line = data.count(b"\n", 0, max(data.rfind(content), 0)) + 1
            documents.append(read_text(decode(content, charset), first_line))
    return Document(
        [block for document in documents for block in document.blocks],
        media.MAIL,
        title=_header_text(mail.get("Subject", "")) or None,
        doubts=[*doubts, *(doubt for document in documents for doubt in document.doubts)],
    )


def _parts(part: Message) -> list[Message]:
    """What is worth reading: one of several alternatives, and no logo or signature."""
    if part.is_multipart():
        children = [_parts(child) for child in part.get_payload() if isinstance(child, Message)]
        children = [parts for parts in children if parts]
        # Alternatives run from the plainest to the richest.
        chosen = children[-1:] if part.get_content_subtype() == "alternative" else children
        return [leaf for parts in chosen for leaf in parts]
    kind = part.get_content_type()
    if "signature" in kind or (kind.startswith("image/") and "Content-ID" in part):
        return []
    return [part] if _file_name(part) or kind in ("text/plain", "text/html") else []


def _file_name(part: Message) -> str:
    name = part.get_filename()
    return (_header_text(name) or "(unnamed)") if name else ""


def _content(part: Message) -> bytes:
    content = part.get_payload(decode=True)
    return content if isinstance(content, bytes) else b""


def _header_text(header: str) -> str:
    try:
        words = decode_header(header)
        text = "".join(w if isinstance(w, str) else decode(w, charset) for w, charset in words)
    except (MessageError, UnreadableError, UnicodeError):
        return ""
    return " ".join(text.encode(errors="replace").decode().split())
