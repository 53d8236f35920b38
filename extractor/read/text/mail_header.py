"""The header that a mail program puts above a notice saved or copied as text."""

import re

_FIELD = re.compile(
    r"[\s>]{0,8}([A-Za-z][A-Za-z-]{0,40}|差出人|送信者|送信元|送信日時|受信日時|日時|日付|宛先|件名"
    r"|題名|返信先|添付ファイル|重要度) ?[:：](.*(?:\n[ \t]+\S.*){0,20})\n"
)
_FORWARDED = re.compile(r"\s{0,8}(?:-{2,}.{0,40}-{2,}|From .*)\n")
_SENDER = {"from", "差出人", "送信者", "送信元"}
_SUBJECT = ("subject", "件名", "題名")


def pasted_header(text: str) -> tuple[str | None, int]:
    """The subject and the header's length. The day a mail was sent is not the notice's date."""
    banner = _FORWARDED.match(text)
    end = banner.end() if banner else 0
    fields: dict[str, str] = {}
    while (field := _FIELD.match(text, end)) and not (fields and field[0].startswith("\n")):
        fields[field[1].lower()] = field[2]
        end = field.end()
    if len(fields) < 2 or _SENDER.isdisjoint(fields):
        return None, 0
    return next((" ".join(fields[name].split()) for name in _SUBJECT if name in fields), None), end
